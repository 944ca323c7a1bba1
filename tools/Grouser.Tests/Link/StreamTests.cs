using Grouser.Link;
using Grouser.Model;

namespace Grouser.Tests.Link;

/// <summary>The lines that get no reply, against a scripted board.</summary>
public sealed class StreamTests
{
    // 61234 - 1500 + 250 - 3142 + 200 + 0 - 500 + 1 + 2 + 3 + 6282 + 1187 + 5 = 64022 = 64 x 997 + 214.
    private const string Odometry = "od 61234 -1500 250 -3142 200 0 -500 1 2 3 6282 1187 5 214";

    [Fact]
    public void An_odometry_line_is_read_in_SI_units()
    {
        OdometrySample sample = OdometrySample.Parse(Odometry)!;

        Assert.Equal((61.234, 11.87, BoardState.Armed, true), (sample.Uptime.TotalSeconds, sample.BatteryV, sample.State, sample.HasGyro));
        ((double x, double y, double heading), Twist velocity) = (sample.Pose, sample.Velocity);
        Assert.Equal(
            [-1.5, 0.25, -3.142, 0.2, -0.5, 6.282],
            new[] { x, y, heading, velocity.X, velocity.Turn, sample.WheelAnglesRad[3] }.Select(value => Math.Round(value, 9)));
    }

    [Fact]
    public void No_odometry_line_with_one_wrong_character_is_believed() => Assert.All(
        from at in Enumerable.Range(3, Odometry.Length - 3)
        from wrong in "0123456789 x"
        where wrong != Odometry[at] && Odometry[at] != '-'
        select $"{Odometry[..at]}{wrong}{Odometry[(at + 1)..]}",
        damaged => Assert.Null(OdometrySample.Parse(damaged)));

    [Fact]
    public void Odometry_amid_a_reply_is_passed_on_and_causes_no_resend()
    {
        using BoardClient client = Current((sequence, _) => $"{Odometry}\nod 12 3\n{ScriptedBoard.Framed(sequence, "ok")}", out _);
        List<OdometrySample> samples = [];
        client.OdometryReceived += samples.Add;

        client.StreamOdometry(50);

        Assert.Equal((Odometry, 0), (Assert.Single(samples).Text, client.Resends));
    }

    [Fact]
    public void A_drive_does_not_wait_and_its_refusal_is_not_taken_for_the_next_reply()
    {
        using BoardClient client = Current(
            (sequence, text) => ScriptedBoard.Framed(sequence, text == "stop" ? "ok" : "error: not armed"), out ScriptedBoard board);
        List<string> refusals = [];
        client.DriveRefused += refusals.Add;
        TimeSpan before = client.Now;

        client.Drive(new Twist(0.25, 1e-9, -0.5));

        Assert.Equal(before, client.Now);
        Assert.Contains(" drive 0.25 0 -0.5*", board.Heard[^1]);
        Assert.Equal("ok", client.Ask("stop").Text);
        Assert.Equal(["not armed"], refusals);
        Assert.Throws<ArgumentOutOfRangeException>(() => client.Drive(new Twist(double.NaN, 0, 0)));
    }

    [Fact]
    public void Old_firmware_gets_a_vel_within_its_limits_on_the_same_curve_and_is_not_asked_for_what_it_lacks()
    {
        ScriptedBoard board = ScriptedBoard.Polite(
            (sequence, _) => ScriptedBoard.Framed(sequence, "ok speed_limit_m_s=0.4002 turn_limit_rad_s=1"));
        using BoardClient client = BoardClient.Connect(board);

        client.Drive(new Twist(0.8, 0, 0.5));
        client.Fix(new PositionFix(1, 2, null, client.Now, 0.02));

        Assert.Equal((true, BoardRuntime.Stock), (client.IsLegacy, client.Runtime));
        Assert.Contains(" vel 0.4 0 0.25*", board.Heard[^2]);
        Assert.Contains(" fix 1 2*", board.Heard[^1]);
        Assert.Contains("grouser flash", Assert.Throws<LinkException>(client.Pause).Message);
        Assert.Equal("none", client.Gyro().State);
    }

    [Fact]
    public void A_fix_carries_its_age_at_the_moment_that_it_is_sent()
    {
        using BoardClient client = Current((sequence, _) => ScriptedBoard.Framed(sequence, "ok"), out ScriptedBoard board);

        client.Fix(new PositionFix(1, 2, 0.5, client.Now - TimeSpan.FromSeconds(0.25), 0.03));

        Assert.Contains(" fix 1 2 0.5 0.25 0.03*", board.Heard[^1]);
    }

    [Fact]
    public void A_board_that_is_out_of_memory_is_reported_as_that()
    {
        using BoardClient client = Current((sequence, _) => ScriptedBoard.Framed(sequence, "error: no memory"), out _);

        Assert.Contains("is out of memory", Assert.Throws<LinkException>(() => client.Upload(new Bundle())).Message);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(-8, 2)]
    [InlineData(3, 2)]
    public void A_bundle_is_of_format_2_only_if_a_segment_has_an_exponent(int exponent, int format)
    {
        Segment plain = new(100, false, new WheelSegment[4]);
        byte[] mission = [.. plain.ToBytes(), .. (plain with { Exponent = exponent, IsLast = true }).ToBytes()];

        Assert.Equal(format, new Bundle { Mission = mission }.ToBytes()[4]);
    }

    private static BoardClient Current(Func<ushort, string, string> answer, out ScriptedBoard board) => BoardClient.Connect(
        board = new((sequence, text) =>
            text == "version" ? ScriptedBoard.Framed(sequence, $"{ScriptedBoard.Version} runtime=engine") : answer(sequence, text)));
}
