namespace Grouser.Firmware.Tests;

[TestClass]
public class PaceTests
{
    [TestMethod]
    public static void The_pace_follows_what_ticks_really_cost_whatever_the_first_guess()
    {
        Check.Near(5000, Settled(800, 2350).PeriodUs, 40);
        Check.Near(6250, Settled(20_000, 3300).PeriodUs, 0);
        Check.Near(20_000, Settled(800, 11_600).PeriodUs, 40);
    }

    [TestMethod]
    public static void A_stream_of_velocities_leaves_the_ticks_two_fifths() => Check.Near(8250, Settled(800, 3300, true).PeriodUs, 60);

    [TestMethod]
    public static void A_fast_chip_stops_at_one_kilohertz() => Assert.AreEqual(1000, Settled(800, 300).PeriodUs);

    [TestMethod]
    public static void A_pause_is_one_overrun_and_lowers_the_rate_reported()
    {
        var pace = new Pace(100, 0);
        long nowUs = 5_000_000;
        for (int tick = 0; tick <= 990; tick++)
        {
            nowUs = pace.Ticked(nowUs, nowUs + 100, isClosed: true, isStreaming: false) + (tick == 500 ? 10_000 : 0);
        }

        Assert.AreEqual(1, pace.Overruns);
        Assert.AreEqual(11_000, pace.WorstGapUs);
        Check.Near(990, pace.TickHz, 1e-6);
    }

    [TestMethod]
    public static void The_beat_slows_with_the_guards_and_never_passes_its_longest()
    {
        var beat = new Beat(40_000);
        for (int i = 0; i < 200; i++)
        {
            beat.Advance(2000, beat.NextUs + 2000);
        }

        Check.Near(24_000, beat.PeriodUs, 100);
        for (int i = 0; i < 200; i++)
        {
            beat.Advance(9000, beat.NextUs + 9000);
        }

        Assert.AreEqual(40_000, beat.PeriodUs);
    }

    private static Pace Settled(long guessUs, long costUs, bool isStreaming = false)
    {
        var pace = new Pace(guessUs, 0);
        long nowUs = 1;
        for (int tick = 0; tick < 200; tick++)
        {
            long dueUs = pace.Ticked(nowUs, nowUs + costUs, isClosed: true, isStreaming);
            nowUs = dueUs > nowUs + costUs ? dueUs : nowUs + costUs;
        }

        return pace;
    }
}
