namespace Grouser.Firmware.Tests;

[TestClass]
public class MissionTests
{
    [TestMethod]
    public static void The_target_is_the_plan_however_late_the_ticks_are()
    {
        Rig rig = Start("", 1, 0);
        double startUs = rig.NowUs - (1e6 * rig.Mover.MissionTimeS(rig.NowUs));
        for (int tick = 0; tick < 1500; tick++)
        {
            rig.NowUs += tick % 97 == 96 ? 10_000 : 0;
            rig.Tick();
            Check.Near(Uploads.TrapezoidAt((rig.NowUs - startUs) / 1e6), rig.PlannedCounts(rig.Wheel), 0.01);
        }

        Assert.IsTrue(rig.Mover.Mode == Mode.Idle);
    }

    [TestMethod]
    public static void A_wheel_ends_on_its_count_and_odometry_agrees()
    {
        Rig rig = Finish(Start("", -1, 0));
        Check.Near(-800, rig.Count(3), 1);

        // A quarter turn of a wheel of radius 0.1 m.
        Check.Near(-0.15708, rig.Rover.Pose.XM, 0.0003);
    }

    [TestMethod]
    public static void A_slip_of_a_fifth_turns_the_wheel_a_quarter_further_either_way()
    {
        Check.Near(1000, Finish(Start("traction 1\n", 1, Uploads.Pull)).Count(0), 2);
        Check.Near(-1000, Finish(Start("traction 1\n", -1, Uploads.Pull)).Count(0), 2);
    }

    [TestMethod]
    public static void A_braking_wheel_turns_less_than_the_ground_passes() =>
        Check.Near(640, Finish(Start("traction 1\n", 1, -Uploads.Pull)).Count(0), 2);

    [TestMethod]
    public static void No_more_slip_is_given_than_the_limit() =>
        Check.Near(800 / 0.9, Finish(Start("traction 1\nslip_limit 0.1\n", 1, Uploads.Pull)).Count(0), 2);

    [TestMethod]
    public static void A_stop_ends_early_and_never_rolls_back()
    {
        Rig rig = Start("", 1, 0);
        rig.Run(300);
        rig.Mover.Stop(rig.NowUs);
        double reached = 0;
        for (int i = 0; i < 300; i++)
        {
            rig.Run(Wheels.Count);
            Assert.IsTrue(rig.PlannedCounts(0) > reached - 0.01);
            reached = rig.PlannedCounts(0);
        }

        Assert.IsTrue(rig.Mover.Mode == Mode.Idle && reached < 600);
    }

    [TestMethod]
    public static void A_pause_comes_to_rest_on_the_path_and_the_end_is_the_same()
    {
        Rig rig = Start("traction 1\naccel_limit_m_s2 2\njerk_limit_m_s3 20\n", 1, Uploads.Pull);
        rig.Run(450);
        rig.Rover.Tempo.Pause(true, rig.NowUs);
        rig.Run(600);
        double pausedAt = rig.PlannedCounts(0);
        rig.Run(300);
        Assert.IsTrue(pausedAt is > 100 and < 700 && rig.Mover.Mode == Mode.Mission);
        Check.Near(pausedAt, rig.PlannedCounts(0), 0);

        rig.Rover.Tempo.Pause(false, rig.NowUs);
        Check.Near(1000, Finish(rig).Count(0), 2);
    }

    [TestMethod]
    public static void A_segments_exponent_scales_its_travel()
    {
        short[] mission = Uploads.Trapezoid(1, 0, 0);
        for (int at = Segment.Flags; at < mission.Length; at += Segment.Words)
        {
            mission[at] |= Segment.FlagsOf(-2);
        }

        var rig = new Rig("", mission);
        rig.Mover.Go(rig.NowUs);
        Check.Near(200, Finish(rig).Count(0), 1);
    }

    [TestMethod]
    public static void A_blocked_wheel_draws_the_current_limit_and_is_a_stall()
    {
        Rig rig = Start("following_limit_rad 5\n", 1, 0);
        rig.Run(400);
        rig.Motors[1].IsBlocked = true;
        rig.Run(250);
        Check.Near(2.5, rig.Motors[1].CurrentA, 0.02);
        Assert.IsTrue(rig.Rover.Supervisor.Fault == Fault.None);
        rig.Run(350);
        Assert.IsTrue(rig.Rover.Supervisor.Fault == Fault.Stall && rig.Rover.Supervisor.FaultWheel == 1);
    }

    [TestMethod]
    public static void Dead_and_reversed_encoders_are_told_apart()
    {
        Assert.IsTrue(FaultWith(0) == Fault.DeadEncoder);
        Assert.IsTrue(FaultWith(-1) == Fault.ReversedEncoder);
    }

    private static Fault FaultWith(int encoderSign)
    {
        Rig rig = Start("", 1, 0);
        rig.Motors[1].EncoderSign = encoderSign;
        rig.Run(900);
        return rig.Rover.Supervisor.Fault;
    }

    private static Rig Start(string settings, int sign, int pull)
    {
        var rig = new Rig(settings, Uploads.Trapezoid(sign, pull, pull));
        rig.Mover.Go(rig.NowUs);
        return rig;
    }

    private static Rig Finish(Rig rig)
    {
        rig.Run(2000);
        return rig;
    }
}
