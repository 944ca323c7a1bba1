using CsCheck;
using Grouser.Model;
using Grouser.Reports;
using Grouser.Ros;

namespace Grouser.Tests.Ros;

public sealed class VelocityGateTests
{
    private const double NowS = 1_800_000_000;

    private readonly VelocityGate _gate = new(Rover.Reference, TimeSpan.FromSeconds(0.5));

    [Fact]
    public void Any_bits_give_a_finite_velocity_within_the_limits_and_on_the_same_curve()
    {
        double[] odd = [0, double.NaN, double.NegativeInfinity, double.MaxValue, double.MinValue, double.Epsilon];
        Gen<double> number = Gen.OneOf(
            Gen.Long.Select(BitConverter.Int64BitsToDouble), Gen.Double[-2, 2],
            Gen.Int[0, odd.Length - 1].Select(index => odd[index]));
        Gen.Select(number, number, number).Seeded(asked =>
        {
            (double x, double y, double turn) = asked;
            _gate.Drop();
            Offer(Wire.Twist(x, y, turn), 0);
            Twist given = _gate.Due(Ms(0))!.Value;

            Assert.InRange(given.X, -0.4000001, 0.4000001);
            Assert.InRange(given.Turn, -0.7853982, 0.7853982);
            Assert.Equal(0, given.Y);
            bool isFinite = new[] { x, y, turn }.All(double.IsFinite);
            double offRad = (isFinite ? Math.Atan2(turn + 0, x + 0) : 0) - Math.Atan2(given.Turn + 0, given.X + 0);
            Assert.Equal(0, Math.IEEERemainder(offRad, Math.Tau), 1e-9);
        }, 3000);
    }

    [Fact]
    public void A_flood_becomes_its_newest_message_at_the_console_s_pace()
    {
        List<double> given = [];
        for (int ms = 0; ms < 200; ms++)
        {
            Offer(Wire.Twist(ms / 1000.0, 0, 0), ms);
            given.AddRange(_gate.Due(Ms(ms)) is { } velocity ? [velocity.X] : []);
        }

        Assert.Equal([0, 0.04, 0.08, 0.12, 0.16], given);
    }

    [Fact]
    public void One_message_is_repeated_inside_the_board_s_timeout_until_its_own_and_then_ends_in_a_stop()
    {
        Offer(Wire.Twist(0.3, 0, 0), 0);

        Assert.Equal(
            [(0, 0.3), (100, 0.3), (200, 0.3), (300, 0.3), (400, 0.3), (500, 0.3), (501, 0)],
            from ms in Enumerable.Range(0, 2000) let due = _gate.Due(Ms(ms)) where due is not null select (ms, due.Value.X));
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(NowS - 0.4, true)]
    [InlineData(NowS + 60, true)]
    [InlineData(NowS - 0.6, false)]
    public void A_stamped_velocity_is_ignored_once_it_is_older_than_the_timeout(double stampS, bool obeyed)
    {
        Offer(Wire.TwistStamped(stampS, 0.3, 0, -0.1), 0, MessageTypes.TwistStamped);

        Assert.Equal(obeyed ? new Twist(0.3, 0, -0.1) : null, _gate.Due(Ms(0)));
        Assert.Equal(obeyed ? DiagnosisLevel.Ok : DiagnosisLevel.Error, _gate.Report().Level);
    }

    private static TimeSpan Ms(int ms) => TimeSpan.FromMilliseconds(ms);

    private void Offer(byte[] cdr, int ms, MessageType? type = null) =>
        _gate.Offer(new(new("/cmd_vel", type ?? MessageTypes.Twist), DateTimeOffset.UnixEpoch.AddSeconds(NowS), cdr), Ms(ms));
}
