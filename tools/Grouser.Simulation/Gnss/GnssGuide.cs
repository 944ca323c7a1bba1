using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Terrain;

namespace Grouser.Simulation;

/// <summary>
/// Steers a <see cref="RunJob"/> by satellite. It finds the rover's place and heading; plans a mission in latitudes and longitudes
/// again from there; and then sends fixes. A mission in metres starts where the rover stands, so for one the rover backs up again.
/// </summary>
public sealed class GnssGuide : RunExtension, IDisposable
{
    /// <summary>The name of the receiver on a virtual rover.</summary>
    public const string SimulatedName = "sim";

    // Further than this from its first waypoint, the rover is likelier to have been given the wrong file.
    private const double FarthestStartM = 500;

    private Func<Plant, GeoFrame, IGnssReceiver>? _simulate;
    private IGnssReceiver? _receiver;
    private GnssTracker? _tracker;

    /// <summary>Steers by a receiver, which it then owns.</summary>
    public GnssGuide(IGnssReceiver receiver) => _receiver = receiver;

    /// <summary>Steers a virtual rover by a receiver that is made for its plant and for the mission's frame.</summary>
    public GnssGuide(Func<Plant, GeoFrame, IGnssReceiver> simulate) => _simulate = simulate;

    /// <summary>Raised for each fix that the board is given.</summary>
    public event Action<GnssReading>? FixTaken;

    /// <summary>Told what the rover is about to do, and why it waits.</summary>
    public Action<string>? Note { get; set; }

    /// <summary>Where the mission began, in its geographic frame: east, north, and anticlockwise from east.</summary>
    public Pose Start { get; private set; }

    /// <summary>How often the mission paused for want of a fix.</summary>
    public int Pauses => _tracker?.Pauses ?? 0;

    /// <summary>Opens a receiver by the names of <see cref="GnssReceiver.Open"/>, or a simulated one of RTK grade by <c>sim</c>.</summary>
    /// <exception cref="InputException">The name is malformed, or the receiver could not be on the rover of that port.</exception>
    /// <exception cref="LinkException">Nothing is there.</exception>
    public static GnssGuide Open(string source, Port port) => (source == SimulatedName, port.IsSimulated) switch
    {
        (true, true) => new((plant, frame) => new SimulatedReceiver(plant, frame)),
        (false, false) when source != port.Name => new(Real(source)),
        (false, false) => throw new InputException($"{source} is the board's port. The receiver needs one of its own."),
        (true, false) => throw new InputException("--gnss sim is only for --port sim."),
        _ => throw new InputException("A real receiver cannot see a virtual rover. Give --gnss sim, or name the board with --port."),
    };

    /// <inheritdoc/>
    public override RunPlan Prepare(Connection connection, RunPlan plan, CancellationToken cancellation)
    {
        (BoardClient client, LoadedMission? geographic) = (connection.Client, plan.Source?.Frame is null ? null : plan.Source);
        client.Require("GNSS missions");
        (plan.Installation with { Mission = [] }).Install(client, null, cancellation);

        GeoFrame? frame = geographic?.Frame;
        if (_simulate is not null)
        {
            Plant plant = connection.Virtual?.Plant ?? throw new InvalidOperationException("A simulated receiver needs a virtual board.");
            (_receiver, _simulate) = (_simulate(plant, frame ??= new(0, 0)), null);
        }

        GnssStart start = new(client, plan.Rover, _receiver!) { Note = Note };
        GnssFix first = start.AtRest(cancellation);
        frame ??= new(first.LatitudeDeg, first.LongitudeDeg);
        if (frame.DistanceM(first.LatitudeDeg, first.LongitudeDeg) is > FarthestStartM and double awayM)
        {
            throw new InputException(FormattableString.Invariant(
                $"The rover, at {first.LatitudeDeg:F6}, {first.LongitudeDeg:F6}, is {awayM:N0} m from the mission's first point. ")
                + $"Bring it within {FarthestStartM} m, or check the file.");
        }

        Note?.Invoke($"The fix is {Choices.Name(first.Quality)}, good to about {first.NoiseM:0.##} m.");
        Start = start.Find(frame, first, returns: geographic is null, cancellation);
        Note?.Invoke($"It faces {(450 - double.RadiansToDegrees(Start.HeadingRad)) % 360:F0}° from north.");
        _tracker = new(client, plan.Rover, _receiver!, frame, Start) { Note = Note };
        _tracker.FixTaken += reading => FixTaken?.Invoke(reading);
        if (geographic?.From(Start) is not { } mission)
        {
            return plan;
        }

        ElevationMap? terrain = plan.Terrain is { } map ? SeenFromStart(map, mission.Waypoints) : null;
        return RunPlan.Make(plan.Rover, plan.Soil, mission, null, terrain, cancellation).With(plan.Traction);
    }

    /// <inheritdoc/>
    public override MissionDriver Attach(Connection connection, RunPlan plan, MissionDriver driver) => _tracker!.Guide(driver);

    /// <summary>Moves a virtual rover's true path into the plan's frame, so that errors are measured from the path on the map.</summary>
    public override RunResult Finish(RunResult run) => run.Truth is not [var first, ..] ? run : run with
    {
        Truth = [.. run.Truth.Select(sample => sample with { Pose = InPlan(sample.Pose, first.Pose) })],
        End = InPlan(run.End, first.Pose),
    };

    /// <summary>Closes the receiver.</summary>
    public void Dispose() => _receiver?.Dispose();

    /// <summary>A run has two ports, so the message says which one failed.</summary>
    private static GnssReceiver Real(string source)
    {
        try
        {
            return GnssReceiver.Open(source);
        }
        catch (LinkException error)
        {
            throw new LinkException($"The GNSS receiver cannot be opened. {error.Message}", error);
        }
    }

    /// <summary>The part of a map round some waypoints, sampled again on a grid that is square with the rover.</summary>
    private ElevationMap SeenFromStart(ElevationMap map, IEnumerable<Waypoint> waypoints)
    {
        const double MarginM = 10, MostCellsAcross = 4000;
        Waypoint[] all = [default, .. waypoints];
        (double leftM, double bottomM) = (all.Min(point => point.XM) - MarginM, all.Min(point => point.YM) - MarginM);
        (double widthM, double depthM) = (all.Max(point => point.XM) + MarginM - leftM, all.Max(point => point.YM) + MarginM - bottomM);
        double cellM = Math.Max(Math.Min(map.Grid.CellXM, map.Grid.CellYM), Math.Max(widthM, depthM) / MostCellsAcross);
        MapGrid grid = new((int)(widthM / cellM) + 2, (int)(depthM / cellM) + 2, leftM, bottomM, cellM, cellM);

        (double sin, double cos) = Math.SinCos(Start.HeadingRad);
        float[] heightsM = new float[grid.Columns * grid.Rows];
        for (int cell = 0; cell < heightsM.Length; cell++)
        {
            (double x, double y) = grid.Centre(cell % grid.Columns, cell / grid.Columns);
            heightsM[cell] = (float)(map.Known(Start.XM + (x * cos) - (y * sin), Start.YM + (x * sin) + (y * cos))?.HeightM ?? double.NaN);
        }

        return new(grid, heightsM, map.Name);
    }

    /// <summary>The plant's heading is not wrapped, so it may be whole turns away from the one that was found.</summary>
    private Pose InPlan(Pose pose, Pose first) => GnssTracker.Relative(
        pose, Start with { HeadingRad = first.HeadingRad + Math.IEEERemainder(Start.HeadingRad - first.HeadingRad, Math.Tau) });
}
