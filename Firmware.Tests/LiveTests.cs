namespace Grouser.Firmware.Tests;

[TestClass]
public class LiveTests
{
    [TestMethod]
    public static void A_ramp_keeps_its_limits_and_lands_in_the_least_time()
    {
        // 1000 / 2000 + 2000 / 10000 = 0.7 s, in which a symmetric ramp covers 350.
        var ramp = new AxisRamp { Target = 1000 };
        double travel = 0;
        for (int step = 0; step < 14; step++)
        {
            double before = ramp.Acceleration;
            travel += ramp.Step(0.05, 2000, 10000);
            Check.Near(before, ramp.Acceleration, 500.001);
            Assert.IsTrue(ramp.Acceleration < 2000.001 && ramp.Speed < 1000.001);
        }

        Check.Near(1000, ramp.Speed, 1e-6);
        Check.Near(350, travel, 1e-6);
    }

    [TestMethod]
    public static void An_anticlockwise_turn_speeds_up_the_right_side()
    {
        var rig = new Rig("", new short[0]);
        rig.Mover.Drive(600, 200, 0, rig.NowUs);
        rig.Run(1200);
        Check.Near(400, rig.Motors[2].SpeedRadS * TestMotor.CountsPerRad, 25);
        Check.Near(800, rig.Motors[3].SpeedRadS * TestMotor.CountsPerRad, 25);
    }

    [TestMethod]
    public static void Mecanum_wheels_go_left_with_the_front_left_running_backwards()
    {
        var rig = new Rig("drive 2\n", new short[0]);
        rig.Mover.Drive(0, 0, 500, rig.NowUs);
        rig.Run(800);
        Assert.IsTrue(rig.Count(0) < -100 && rig.Count(1) > 100 && rig.Count(2) > 100 && rig.Count(3) < -100);
        Assert.IsTrue(rig.Rover.Pose.YM > 0.01);
    }

    [TestMethod]
    public static void Arcs_add_up_to_a_circle()
    {
        // Three quarters of a circle of radius 2 m, clockwise.
        var pose = new Pose();
        for (int i = 0; i < 30; i++)
        {
            pose.Advance(Numbers.Pi / 10, 0, -Numbers.Pi / 20);
        }

        Check.Near(-2, pose.XM, 1e-4);
        Check.Near(-2, pose.YM, 1e-4);
        Check.Near(1, pose.Sin, 1e-5);
    }
}
