using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Tests.Simulation;

/// <summary>A motor on the bench, against its datasheet: 100 rpm and 0.2 A free, 5.5 A stalled, at 12 V.</summary>
public sealed class MotorTests : IDisposable
{
    private readonly Plant _plant = new(new() { Bench = true });

    public void Dispose() => _plant.Dispose();

    [Fact]
    public void A_free_motor_reaches_its_rated_speed_and_current()
    {
        WheelTruth wheel = _plant.Run(1, 1).Wheel(0);
        Assert.Equal(100, wheel.SpeedRadS * 60 / Math.Tau, 1e-3);
        Assert.Equal(0.2, wheel.CurrentA, 1e-5);
        Assert.Equal(default, _plant.Pose);
    }

    [Fact]
    public void It_gets_there_with_its_time_constant() =>
        Assert.Equal(100 * (1 - (1 / Math.E)), _plant.Run(0.05, 1).Wheel(0).SpeedRadS * 60 / Math.Tau, 0.01);

    [Fact]
    public void A_held_motor_draws_its_stall_current_and_turns_when_released()
    {
        _plant.Hand.Hold(1);
        Assert.Equal((0, 5.5), (_plant.Run(0.2, 1).Wheel(1).AngleRad, Math.Round(_plant.Wheel(1).CurrentA, 9)));
        _plant.Hand.Release(1);
        Assert.True(_plant.Run(0.2, 1).Wheel(1).AngleRad > 1);
    }

    [Theory]
    [InlineData(0.036, false)]
    [InlineData(0.037, true)]
    public void Friction_holds_it_until_the_no_load_current(double duty, bool turns) =>
        Assert.Equal(turns, _plant.Run(0.5, duty).Wheel(0).AngleRad != 0);

    [Fact]
    public void A_hand_turns_one_revolution_of_counts_and_rocks_none()
    {
        _plant.Hand.Turn(0, Math.Tau, 2);
        _plant.Hand.Rock(1, 0.2, 10, 2);
        IReadOnlyList<TruthSample> record = _plant.Record(0.01);
        _plant.Run(2.5, 0);
        Assert.Equal((3266, 0), (_plant.EncoderCounts(0), _plant.EncoderCounts(1)));
        Assert.Equal(0.2, record.Max(sample => sample.Wheels[1].AngleRad), 1e-3);
        Assert.Equal(251, record.Count);
    }

    [Fact]
    public void The_battery_sags_by_its_resistance_and_the_energy_is_counted()
    {
        _plant.Battery.ResistanceOhm = 0.1;
        Enumerable.Range(0, 4).ToList().ForEach(_plant.Hand.Hold);
        double motorsOhm = 12 / 5.5 / 4, volts = 12 * motorsOhm / (motorsOhm + 0.1);
        Assert.Equal(volts, _plant.Run(2, 1).Battery.TerminalV, 1e-9);
        Assert.Equal(2 * volts * volts / motorsOhm, _plant.EnergyJ, 1e-6);
    }

    [Fact]
    public void Each_wheel_can_have_its_own_motor()
    {
        Motor motor = Rover.Reference.Motor;
        Plant plant = new Plant(new() { Bench = true, Motors = [motor, motor, motor with { NoLoadRpm = 70 }, motor] }).Run(1, 1);
        Assert.Equal(0.7, plant.Wheel(2).SpeedRadS / plant.Wheel(3).SpeedRadS, 1e-6);
    }

    [Fact]
    public void What_cannot_be_simulated_is_refused()
    {
        Assert.Throws<InputException>(() => new Plant(new() { Rover = PlantRuns.With(Drive.Tricycle) }));
        Assert.Throws<InputException>(() => new Plant(new() { SlopeDeg = double.NaN }));
        Assert.Throws<InputException>(() => new Plant(new() { Motors = [Rover.Reference.Motor] }));
        Assert.Throws<ArgumentOutOfRangeException>(() => _plant.SetDuty(0, double.NaN));
    }
}
