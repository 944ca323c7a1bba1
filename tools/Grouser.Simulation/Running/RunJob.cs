using Grouser.Link;
using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>The main job: puts a plan on a real or a virtual board, drives it, and leaves the board as its flash has it.</summary>
/// <param name="Plan">What to drive.</param>
/// <param name="Port">Where.</param>
public sealed record RunJob(RunPlan Plan, Port Port)
{
    /// <summary>For a virtual board, what is really there. Null takes what the plan believes.</summary>
    public PlantSetup? World { get; init; }

    /// <summary>For a virtual board, its runtime and its costs.</summary>
    public BoardSetup? Board { get; init; }

    /// <summary>Telemetry, fixes and pauses. By default the result keeps some ten thousand lines.</summary>
    public MissionDriver Driver { get; init; } = new() { MostLines = 10_000 };

    /// <summary>For a virtual board, whether to simulate a <see cref="RunResult.Baseline"/> too, on another core.</summary>
    public bool Baseline { get; init; }

    /// <summary>Whether to stop a board that is armed, and clear a fault. If not, such a board is refused.</summary>
    public bool Clear { get; init; }

    /// <summary>What else takes part, in order.</summary>
    public IReadOnlyList<RunExtension> Extensions { get; init; } = [];

    /// <summary>Does each long step, given its title, so that a caller can show the share done.</summary>
    public Action<string, Action<IProgress<double>?>> Step { get; init; } = (_, work) => work(null);

    /// <summary>Told what else is done to a real board.</summary>
    public Action<string>? Note { get; init; }

    /// <summary>Drives it. A run that is cut short once it has begun still gives its result: see <see cref="RunResult.Ending"/>.</summary>
    /// <exception cref="InputException">The rover's file is for another board.</exception>
    /// <exception cref="LinkException">The board cannot be reached, is busy, or refuses the plan.</exception>
    public RunResult Run(CancellationToken cancellation = default)
    {
        PlantSetup world = World ?? Plan.BelievedWorld;
        using CancellationTokenSource abandon = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            Task<RunResult>? baseline = Baseline && Port.IsSimulated && world.External is null && Plan.Traction != TractionMode.Off
                ? Task.Factory.StartNew(
                    () => Plan.With(TractionMode.Off).Simulate(world, Board, BaselineDriver, abandon.Token),
                    abandon.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                : null;
            RunResult run = Extensions.Aggregate(DriveOnPort(world, cancellation), (result, each) => each.Finish(result));
            bool comparable = run.Drive.Interruption is null && run.Plan.Trajectory == Plan.Trajectory;
            return comparable ? run with { Baseline = baseline?.GetAwaiter().GetResult() } : run;
        }
        finally
        {
            abandon.Cancel();
        }
    }

    /// <summary>Loads the link as the run does, but calls nothing of the caller's from the other thread.</summary>
    private MissionDriver BaselineDriver => new() { TelemetryHz = Driver.TelemetryHz, MostLines = 1000 };

    private RunResult DriveOnPort(PlantSetup world, CancellationToken cancellation)
    {
        using Connection connection = Connection.Open(Port, world, Board, cancellation);
        connection.Client.MakeReady(Clear);
        RunResult? run = null;
        try
        {
            // A virtual board ends with its connection.
            return Port.IsSimulated
                ? Drive(connection, cancellation)
                : connection.Client.ThenRevert(() => run = Drive(connection, cancellation));
        }
        catch (LinkException error) when (run is not null)
        {
            Note?.Invoke($"The mission may still be in the board's memory, until it is reset. {error.Message}");
            return run;
        }
    }

    private RunResult Drive(Connection connection, CancellationToken cancellation)
    {
        RunPlan plan = Extensions.Aggregate(Plan, (sofar, each) => each.Prepare(connection, sofar, cancellation));
        bool rewired = false;
        Step("Uploading", progress => rewired = plan.Installation.Install(connection.Client, progress, cancellation).Rewired);
        if (rewired && !Port.IsSimulated)
        {
            Note?.Invoke("The wiring was new to the board, so it has saved the rover's settings, without a mission, and rebooted.");
        }

        MissionDriver driver = Extensions.Aggregate(Driver, (sofar, each) => each.Attach(connection, plan, sofar));
        RunResult? run = null;
        Step("Driving", progress => run = plan.Drive(connection, driver with { Progress = progress ?? driver.Progress }, cancellation));
        return run!;
    }
}
