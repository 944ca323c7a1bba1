using System.Text;
using Grouser.Model;
using Grouser.Trials;

namespace Grouser.Tests.Safety;

/// <summary>The slowest chip, under more input than it can search. The wheels are on a stand, and the limits are sharp.</summary>
public sealed class FloodTests : IDisposable
{
    private readonly TrialRover _trial = TrialRover.ForStops(new() { Runtime = BoardRuntime.Stock, Costs = CostLevel.Pessimistic });

    private double RimMS => _trial.Plant.Wheel(0).SpeedRadS * _trial.Installation.Rover.Wheel.RadiusM;

    public void Dispose() => _trial.Dispose();

    [Fact]
    public void A_stop_that_a_full_ring_has_dropped_still_stops_the_mission()
    {
        _trial.Send("arm", "go");
        _trial.Board.Run(2);

        Type(Flood(400) + "stop\n" + Flood(20));
        _trial.Board.Run(2);

        Assert.True(_trial.Board.Chip.Uart.Overflows > 0);
        Assert.Equal(0, RimMS, 0.01);
    }

    [Fact]
    public void A_flood_after_a_stop_never_drives_the_wheels_backwards()
    {
        Random random = new(1);
        Assert.All(Enumerable.Range(0, 30), _ =>
        {
            _trial.Send("disarm", "clear", "arm");
            _trial.Repeat("vel 0.35 0 0", 0.3 + random.NextDouble());

            Type("stop\n" + Flood(120));

            Assert.False(_trial.Board.RunUntil(() => RimMS < -0.07, 2), "A wheel ran backwards.");
            Assert.Equal(0, RimMS, 0.02);
        });
    }

    /// <summary>Lines that are harmless, and dear to search because they end as a stop does.</summary>
    private static string Flood(int lines) => string.Concat(Enumerable.Repeat("help stop\n", lines));

    private void Type(string text) => _trial.Board.Serial.Write(Encoding.ASCII.GetBytes(text));
}
