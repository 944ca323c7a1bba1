using Grouser.Hardware;

namespace Grouser.Firmware;

/// <summary>
/// Makes every part, and gives each the others that it needs. All that the armed loop uses is allocated here.
/// </summary>
internal sealed class Controller
{
    // The engine takes a longer silence for a hang. On the stock runtime only the guards' own delay suffers.
    private const long LongestEngineBeatUs = 40_000, LongestStockBeatUs = 150_000;

    private readonly Rover _rover;
    private readonly Session _session;
    private readonly Slack _slack;

    public Controller()
    {
        var parameters = new Parameters();
        var table = new SoilTable();
        var mission = new SegmentQueue();
        var store = new Store(parameters, table, mission);
        store.Load();

        var wiring = new Wiring(parameters);
        var costs = new SelfTiming(wiring.Clock, wiring.Pins, parameters);
        WheelDrive drive = wiring.Pins is { } pins
            ? new StockDrive(wiring.Clock, pins, new Pace(costs.TickUs, costs.ClosingUs))
            : new EngineDrive(wiring.Clock);
        var beat = new Beat(wiring.Pins is null ? LongestEngineBeatUs : LongestStockBeatUs);
        Rover rover = _rover = new Rover(drive, beat, table, mission, new Lead(costs.StagingUs), wiring);
        rover.Configure(parameters);

        var sender = new Sender(wiring.Console);
        var request = new Request(parameters.Names);
        var tally = new Tally(drive);
        var capture = new Capture(drive, beat);
        var telemetry = new Telemetry(
            drive, rover.Body, rover.Mover, rover.Supervisor, rover.Battery, rover.Pose, rover.Filter, rover.Meters, rover.Trimmer, sender);
        var odom =
            new OdomLine(drive, beat, rover.Body, rover.Pose, rover.Filter, rover.Steering, tally, rover.Battery, rover.Supervisor, sender);
        var arming = new Arming(
            wiring, parameters, store, drive, rover.Body, rover.Supervisor, rover.Gauges, rover.Host, rover.Mover, mission, rover.Odometry,
            rover.Gyro, rover.Traction, tally);
        var driving = new DriveCommands(
            request, arming, rover.Supervisor, rover.Mover, rover.Tempo, rover.Governor, rover.Host, rover.Body, rover.Battery, drive);
        var commands = new Commands(
            request, rover.Supervisor,
            new ReportCommands(
                request, parameters, store, wiring.Pins, costs, drive, rover.Supervisor, rover.Mover, rover.Tempo, mission, rover.Battery,
                rover.Pose, rover.Gyro, tally),
            new DataCommands(request, rover.Mover, mission, rover.Odometry, rover.Filter, tally, capture, telemetry, odom, sender),
            driving, new SetupCommands(request, parameters, store, wiring, drive, rover.Supervisor, rover.Configure));
        var inbox = new Inbox(wiring.Console, sender, beat, driving, rover.Host);
        inbox.Reader = _session = new Session(inbox, new LineReader(inbox, sender), request, commands, sender, rover.Host);
        _slack = new Slack(
            rover.Guards, inbox, rover.Mover, rover.Tempo, capture, rover.Gyro, rover.Trimmer, _session, rover.Odometry, rover.Traction,
            odom, telemetry, rover.Host);

        rover.Gyro.Start(wiring.Clock);
        store.FreeBytes = Chip.Collect(compact: true);

        // The engine outlives a restart of the interpreter, and its counts with it.
        rover.Odometry.Reset(wiring.Clock.NowUs());
    }

    /// <summary>Runs the loop; it returns only by throwing.</summary>
    /// <param name="thrown">Why the last run ended, so that the motors are switched off first; none at boot.</param>
    public void Run(Fault thrown)
    {
        if (thrown != Fault.None)
        {
            _rover.Supervisor.Crash(thrown);
            _session.Abandon();
        }

        _rover.Drive.Run(_slack);
    }
}
