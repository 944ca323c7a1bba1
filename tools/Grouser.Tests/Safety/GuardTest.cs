using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;
using Grouser.Trials;

namespace Grouser.Tests.Safety;

/// <summary>A test of the real firmware on the reference rover, which has the built-in mission and its tables.</summary>
public abstract class GuardTest : IDisposable
{
    /// <summary>A board with every optional pin: enable, battery, and four currents.</summary>
    private protected static readonly Board Sensing = Enumerable.Range(0, 4).Aggregate(
        BoardPresets.Esp32S3 with { EnablePin = 3, BatteryPin = 6 },
        (board, wheel) => board.WithWheel(wheel, board.Wheels[wheel] with { CurrentPin = new[] { 1, 2, 4, 5 }[wheel] }));

    private protected static readonly BoardSetup Stock = new() { Runtime = BoardRuntime.Stock };

    private protected TrialRover Trial { get; private set; } = null!;

    private protected VirtualBoard Board => Trial.Board;

    private protected Plant Plant => Trial.Plant;

    public void Dispose()
    {
        Trial?.Dispose();
        GC.SuppressFinalize(this);
    }

    private protected void Start(Board? board = null, PlantSetup? world = null, BoardSetup? setup = null, ParameterSet? overrides = null)
    {
        Installation demo = TrialRover.Demo.Installation;
        Trial?.Dispose();
        Trial = new(
            demo with { Rover = demo.Rover with { Board = board ?? demo.Rover.Board }, Overrides = overrides ?? new() }, world, setup);
    }

    /// <summary>Arms, and drives the mission into its first straight at 0.4 m/s.</summary>
    private protected void Cruise(string go = "go")
    {
        Trial.Send("arm", go);
        Trial.Repeat("status", 2.5);
        Assert.InRange(Plant.Velocity.X, 0.3, 0.45);
    }

    private protected void AssertNoFault()
    {
        BoardStatus status = Trial.Client.Status();
        Assert.Equal(("none", true), (status.FaultText, status.IsArmed));
    }

    /// <summary>Lets the rover stop, and checks that the fault is named, that the motors are off, and that it stays so.</summary>
    private protected void AssertLatched(string fault)
    {
        Board.Run(3);
        Assert.Equal(fault, Trial.Client.Status().FaultText);
        Assert.NotNull(Trial.Client.Ask("arm").Error);
        Assert.NotNull(Trial.Client.Ask("vel 0.1 0 0").Error);
        Board.Run(0.1);
        Assert.All(Plant.Sample().Wheels, wheel => Assert.Equal((0, 0), (wheel.Duty, Math.Round(wheel.SpeedRadS, 3))));
    }

    private protected bool MotorsOff() => Enumerable.Range(0, 4).All(wheel => Plant.Wheel(wheel).Duty == 0);

    /// <summary>Checks that a record slows to rest within the rover's 0.3 m/s², and never rolls back.</summary>
    private protected static void AssertRamp(IReadOnlyList<TruthSample> record, int direction = 1)
    {
        double farthestM = record.Max(sample => direction * sample.Pose.XM);
        Assert.InRange(farthestM - (direction * record[^1].Pose.XM), 0, 0.001);
        Assert.Equal(0, record[^1].Velocity.X, 1e-3);
        Assert.All(record.Zip(record.Skip(10)), pair =>
            Assert.InRange(Math.Abs(pair.Second.Velocity.X - pair.First.Velocity.X) / (pair.Second.TimeS - pair.First.TimeS), 0, 0.4));
    }
}
