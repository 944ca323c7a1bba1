using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;
using Grouser.Tests.Safety;
using Grouser.Trials;

namespace Grouser.Tests.Driving;

public class PauseTests : GuardTest
{
    private static readonly Lazy<Pose[]> Path = new(() => [.. TrialRover.Demo.Simulate().Truth!.Select(sample => sample.Pose)]);

    /// <summary>In the first straight, in the spot turn, and in the bend.</summary>
    [Theory]
    [InlineData(4, BoardRuntime.Engine)]
    [InlineData(10.2, BoardRuntime.Engine)]
    [InlineData(14, BoardRuntime.Stock)]
    public void A_pause_rests_on_the_path_and_the_mission_goes_on_to_the_same_end(double afterS, BoardRuntime runtime)
    {
        Start(setup: new() { Runtime = runtime });
        Trial.Send("arm", "go");
        Board.Run(afterS);
        Trial.Send("pause");
        Board.Run(3);
        (Pose paused, BoardStatus status) = (Plant.Pose, Trial.Client.Status());
        Board.Run(2);

        Assert.True(status.IsPaused);
        Assert.Equal(status.TimeS, Trial.Client.Status().TimeS);
        Assert.InRange(Plant.Pose.DistanceTo(paused), 0, 0.001);
        Assert.InRange(Path.Value.Min(paused.DistanceTo), 0, 0.02);

        Trial.Send("resume");
        Board.Run(TrialRover.Demo.Trajectory.DurationS - afterS + 3);
        AssertNoFault();
        Assert.True(Trial.Client.Status().IsIdle);
        Assert.InRange(Plant.Pose.DistanceTo(Path.Value[^1]), 0, 0.04);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.5)]
    [InlineData(1.3)]
    [InlineData(3)]
    public void A_pause_keeps_the_acceleration_limit_and_a_stop_during_it_ends_the_mission(double stopAfterS)
    {
        Start();
        Cruise();
        IReadOnlyList<TruthSample> record = Plant.Record();
        Trial.Send("pause");
        Board.Run(stopAfterS);
        Trial.Send("stop");
        Board.Run(3);

        AssertRamp(record);
        Assert.True(Trial.Client.Status().IsIdle);
        Assert.Equal("no mission is being driven", Trial.Client.Ask("resume").Error);

        Trial.Repeat("vel 0.2 0 0", 2);
        Assert.Equal(0.2, Plant.Velocity.X, 0.01);
    }
}
