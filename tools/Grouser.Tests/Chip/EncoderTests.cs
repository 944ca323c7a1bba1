using Grouser.Model;

namespace Grouser.Tests.VirtualChip;

public sealed class EncoderTests : DriverTest
{
    private static readonly WheelPins Pins = BoardPresets.Esp32DevKit.FrontLeft;

    [Theory]
    [InlineData(10, true)]
    [InlineData(1633, true)]
    [InlineData(1633, false)]
    [InlineData(75_000, true)]
    [InlineData(75_000, false)]
    public void Every_read_is_the_true_count_across_wraps_and_long_gaps(double cyclesPerRev, bool direct) => Run(
        board =>
        {
            dynamic encoder = New("Encoder", Pins.EncoderA, Pins.EncoderB);
            Assert.Equal(direct, encoder.IsFast);
            Func<long> edges = board.Wiring.Quadrature(Pins.EncoderA, Pins.EncoderB);
            Random random = new(1);

            // To and fro over a wrap slowly, where a read can lose its race, and then at 300 rpm.
            foreach ((double turns, double seconds) in new[] { (0.3, 1.0), (-0.3, 1.0), (0.3, 1.0), (10, 2.0), (-20, 4.0) })
            {
                board.Plant.Hand.Turn(0, turns * Math.Tau, seconds);
                for (double endS = board.TimeS + seconds; board.TimeS < endS;)
                {
                    Sleep(random.Next(20) == 0 ? 0.05 + (0.1 * random.NextDouble()) : 0.002 * random.NextDouble());
                    (long before, long count, long after) = (edges() / 2, (long)encoder.Read(), edges() / 2);
                    Assert.InRange(count, Math.Min(before, after) - 40, Math.Max(before, after) + 40);
                }
            }
        },
        Rover.Reference with { Motor = Rover.Reference.Motor with { EncoderCyclesPerRev = cyclesPerRev } },
        Ungated with { DirectCalls = direct, CounterStart = 32_500 });

    [Fact]
    public void Inverting_it_turns_the_count_round_where_it_is() => Run(board =>
    {
        dynamic encoder = New("Encoder", Pins.EncoderA, Pins.EncoderB);
        long CountAfter(double turns)
        {
            board.Plant.Hand.Turn(0, turns * Math.Tau, 0.5);
            Sleep(1);
            return encoder.Read();
        }

        Assert.InRange(CountAfter(1), 3265, 3267);
        encoder.SetInverted(true);
        Assert.InRange(CountAfter(0.5), 1632, 1634);
        Assert.Equal(0, New("Encoder", -1, -1).Read());
    });

    /// <summary>The ranges are the emulated costs, give or take a quarter.</summary>
    [Theory]
    [InlineData(false, false, 1310, 2190)]
    [InlineData(false, true, 690, 1150)]
    [InlineData(true, false, 400, 660)]
    [InlineData(true, true, 124, 206)]
    public void A_read_costs_what_it_does_on_the_emulated_chip(bool firstAssembly, bool direct, double leastUs, double mostUs) => Run(
        _ =>
        {
            dynamic encoder = New("Encoder", Pins.EncoderA, Pins.EncoderB);
            Assert.InRange(Enumerable.Range(0, 9).Select(_ => Us(() => encoder.Read())).Order().ElementAt(4), leastUs, mostUs);
        },
        setup: Ungated with { FirstAssembly = firstAssembly, DirectCalls = direct });
}
