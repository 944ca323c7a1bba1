using Grouser.Hardware;

namespace Grouser.Firmware;

/// <summary>Makes and joins the parts that move, steer and guard the rover: all but the console and the storage.</summary>
internal sealed class Rover
{
    public readonly WheelDrive Drive;
    public readonly Body Body = new();
    public readonly Pose Pose = new();
    public readonly HostWatch Host = new();
    public readonly WheelMeter[] Meters = new WheelMeter[Wheels.Count];
    public readonly Tempo Tempo;
    public readonly Mover Mover;
    public readonly Governor Governor;
    public readonly PoseFilter Filter;
    public readonly GyroHeading Gyro;
    public readonly Steering Steering;
    public readonly Trimmer Trimmer;
    public readonly Odometry Odometry;
    public readonly TractionControl Traction;
    public readonly Battery Battery;
    public readonly Supervisor Supervisor;
    public readonly Gauges Gauges;
    public readonly Guards Guards;

    private readonly SoilTable _table;
    private readonly SoilWindow _window;
    private readonly TurnTable _turns;
    private readonly Stager _stager;
    private readonly LiveSegments _live;

    /// <param name="drive">The wheel loop.</param>
    /// <param name="beat">The rhythm of the periodic jobs.</param>
    /// <param name="table">The soil tables.</param>
    /// <param name="mission">The segments.</param>
    /// <param name="lead">How early to stage.</param>
    /// <param name="wiring">The sensors; null for none.</param>
    public Rover(WheelDrive drive, Beat beat, SoilTable table, SegmentQueue mission, Lead lead, Wiring? wiring)
    {
        Drive = drive;
        _table = table;
        _window = new SoilWindow(table, Body);
        _turns = new TurnTable(table, Body);
        _stager = new Stager(drive, Body, _window);
        _live = new LiveSegments(Body, _turns);
        Tempo = new Tempo(drive, Body, beat);
        Mover = new Mover(drive, _stager, mission, _live, Tempo, lead);
        Battery = new Battery(wiring?.BatterySense ?? new AnalogInput(-1), drive);
        Governor = new Governor(Mover, _live, Body, Battery);

        var guards = new WheelGuard[Wheels.Count];
        for (int i = 0; i < Wheels.Count; i++)
        {
            Meters[i] = new WheelMeter(drive, i, wiring?.CurrentSenses[i] ?? new AnalogInput(-1), Body);
            guards[i] = new WheelGuard(drive, i, Meters[i], Body);
        }

        Filter = new PoseFilter(Pose);
        Gyro = new GyroHeading(wiring?.Gyro, beat);
        Steering = new Steering(Body, Pose, Filter);
        Trimmer = new Trimmer(drive, Meters, Body, Steering, Mover, Tempo);
        Odometry = new Odometry(drive, beat, Body, Filter, Gyro, Steering, Trimmer, Mover);
        Traction = new TractionControl(drive, beat, Meters, table, Body, Steering, Filter, Trimmer);

        Supervisor = new Supervisor(drive, Mover, Body, wiring is null ? Fault.None : wiring.Fault);
        Gauges = new Gauges(Meters, guards, Battery, Body, Supervisor, Mover, Governor, Trimmer, Traction.Digging);
        Guards = new Guards(drive, beat, Supervisor, Mover, Host, Steering, Gauges);
        Mover.Reset(Mode.Idle);
    }

    /// <summary>Hands out the parameters and tables, after any change to them.</summary>
    [DisarmedOnly]
    public void Configure(Parameters parameters)
    {
        Body.Configure(parameters);
        Drive.Configure(parameters);
        Battery.Configure(parameters);
        _table.Configure(parameters);
        _window.Configure(parameters);
        _turns.Configure();
        _stager.Configure(parameters);
        _live.Configure(parameters);
        Tempo.Configure(parameters);
        Governor.Configure(parameters, _turns, _window);
        Filter.Configure(parameters);
        Gyro.Configure(parameters);
        Steering.Configure(parameters);
        Trimmer.Configure(parameters);
        Traction.Configure(parameters);
        Host.Configure(parameters);
        Gauges.Configure(parameters);
        Guards.Configure(parameters);
    }
}
