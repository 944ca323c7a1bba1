using Grouser.Link;
using Grouser.Planning;

namespace Grouser.Simulation;

/// <summary>How a climb went, as far as the board can tell.</summary>
/// <param name="WheelErrorRad">Of the leading wheels at the target, by their encoders.</param>
/// <param name="Fault">What stopped it; null if it made the whole climb.</param>
public sealed record ClimbDrive(double WheelErrorRad, string? Fault);

/// <summary>Drives a manoeuvre through a board's console: to the target, a check of the wheels, and then the climb.</summary>
public sealed class ClimbDriver(ClimbJob job, Manoeuvre manoeuvre)
{
    /// <summary>An encoder that ends farther than this from its plan has not followed it, and the push would hit the step blind.</summary>
    private const double FollowedRad = 0.1;

    private readonly IReadOnlyList<Segment> _drive = SegmentCompiler.Compile(manoeuvre.Drive, job.Rover);
    private readonly IReadOnlyList<Segment> _push = SegmentCompiler.Compile(manoeuvre.Push, job.Rover);

    /// <summary>Each wheel's angle since the last <c>zero</c>, and whether there has been one since the board booted.</summary>
    public static (double[] AnglesRad, bool Zeroed) ReadWheels(BoardClient client, double countsPerRev)
    {
        Reply wheels = client.Send("wheels");
        return ([.. wheels.Numbers("counts").Select(counts => counts * Math.Tau / countsPerRev)], wheels.Number("zeroed") != 0);
    }

    /// <summary>Makes the wheels' present angles their zero.</summary>
    /// <param name="client">A disarmed board that has its wiring.</param>
    /// <returns>The angles at which they stood by the last zero, -pi to pi; null if there has been none since the board booted.</returns>
    public static double[]? Zero(BoardClient client)
    {
        (double[] anglesRad, bool zeroed) = ReadWheels(client, client.Get("counts_per_rev"));
        client.Send("zero");
        return zeroed ? [.. anglesRad.Select(rad => Math.IEEERemainder(rad, Math.Tau))] : null;
    }

    /// <summary>Leaves the motors off, however it ends.</summary>
    /// <param name="client">A disarmed board that has the rover's settings, with traction off.</param>
    /// <param name="arrived">Called at rest at the target, or wherever a fault stopped the rover.</param>
    /// <param name="cancellation">Ramps the rover to rest.</param>
    public ClimbDrive Drive(BoardClient client, Action? arrived, CancellationToken cancellation)
    {
        double[] before = ReadWheels(client, job.Rover.Motor.CountsPerRev).AnglesRad;
        string? fault = Play(client, _drive, cancellation);
        double[] after = ReadWheels(client, job.Rover.Motor.CountsPerRev).AnglesRad;
        double errorRad = manoeuvre.Target.WheelErrorRad([.. job.Request.WheelAnglesRad.Select((rad, i) => rad + after[i] - before[i])]);
        arrived?.Invoke();
        fault ??= errorRad > manoeuvre.WheelErrorRad + FollowedRad ? "wheels off target" : Play(client, _push, cancellation);
        return new(errorRad, fault);
    }

    private string? Play(BoardClient client, IReadOnlyList<Segment> segments, CancellationToken cancellation)
    {
        new Installation(job.Rover) { Mission = segments }.Install(client, null, cancellation);
        MissionResult result = new MissionDriver { TelemetryHz = 0 }.Drive(client, segments, cancellation);
        result.ThrowIfInterrupted();
        return result.End.Fault is null ? null : result.End.FaultText;
    }
}
