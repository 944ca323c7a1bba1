using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Tests.Bench;

/// <summary>A mecanum rover that strafes the wrong way, as in linorobot's issue 35: its wheels were mounted mirrored.</summary>
public sealed class MecanumDirectionTests
{
    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, -1)]
    public void Positive_y_goes_left_unless_the_rollers_are_mirrored(bool mirrored, int side)
    {
        using Connection connection = Connection.Simulate(
            new PlantSetup { Rover = Rovers.Get("mecanum"), Soil = Soils.Get("firm"), MirroredRollers = mirrored });
        Rig rig = new(connection.Client, default);

        Pose believed = rig.Armed(() =>
        {
            rig.Repeat("vel 0 0.2 0", 2);
            return connection.Client.Status().Pose;
        });

        // Odometry cannot see the fault, which is why the bench has to ask.
        Pose truth = connection.Virtual!.Plant.Pose;
        Assert.InRange(believed.YM, 0.2, 0.45);
        Assert.InRange(side * truth.YM, 0.2, 0.5);
        Assert.InRange(truth.XM, -0.02, 0.02);
    }

    [Theory]
    [InlineData("mirrored-rollers", "fl, fr, rl, rr: mirrored rollers")]
    [InlineData("swapped-wheels:rl", "the output of rl turns rr forwards")]
    public void The_guided_checks_find_what_the_encoders_cannot(string fault, string finding) =>
        Assert.Contains(finding,
            Assert.Single(HilTests.Failures(Sandbox.RunOnce($"hil --yes --rover mecanum --inject {fault} --json").Expect(1))));
}
