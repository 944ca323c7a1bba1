using CsCheck;
using Grouser.Model;
using Grouser.Simulation;
using Grouser.Terrain;

namespace Grouser.Tests.Traction;

public class BalanceTests
{
    private const double WeightN = 8 * 9.81;

    /// <summary>
    /// The plant shares only the wheel model with the balance. Held at the balance's rim speeds, it must move as asked.
    /// </summary>
    [Theory]
    [InlineData(Drive.Skid, 0.3, 0, 0, 0.003)]
    [InlineData(Drive.Skid, -0.3, 0, 0, 0.003)]
    [InlineData(Drive.Skid, 0, 0, 0.7, 0.01)]
    [InlineData(Drive.Skid, 0.3, 0, 0.18, 0.01)]
    [InlineData(Drive.Skid, -0.2, 0, 0.4, 0.02)]
    [InlineData(Drive.Skid, 0.12, 0, 0.4, 0.06)]
    [InlineData(Drive.Skid, 0.09, 0, -0.4, 0.05)]
    [InlineData(Drive.Differential, 0.3, 0, 0.3, 0.01)]
    [InlineData(Drive.Differential, 0, 0, 0.7, 0.01)]
    [InlineData(Drive.Mecanum, 0.3, 0, 0, 0.01)]
    [InlineData(Drive.Mecanum, 0, 0.3, 0, 0.04)]
    [InlineData(Drive.Mecanum, 0.15, 0.15, 0, 0.06)]
    [InlineData(Drive.Mecanum, 0, 0, 0.7, 0.01)]
    public void The_plant_moves_as_asked_at_the_balanced_rim_speeds(
        Drive drive, double x, double y, double turn, double tolerance)
    {
        Rig rig = Rig.For(drive);
        WheelDemand[] wheels = rig.Solve(new(x, y, turn));
        Plant plant = new(new() { Rover = rig.Rover });
        double[] duties = new double[wheels.Length];
        while (plant.TimeS < 2)
        {
            for (int wheel = 0; wheel < wheels.Length; wheel++)
            {
                double errorRadS = (wheels[wheel].RimSpeedMS / 0.09) - plant.Wheel(wheel).SpeedRadS;
                duties[wheel] += 0.003 * errorRadS;
                plant.SetDuty(wheel, Math.Clamp(duties[wheel] + (0.2 * errorRadS), -1, 1));
            }

            plant.Step();
        }

        // A plain wheel's drift is the balance's own result, not something asked of it.
        Twist miss = plant.Velocity - new Twist(x, drive == Drive.Mecanum ? y : plant.Velocity.Y, turn);
        static double Size(Twist twist) => Math.Abs(twist.X) + Math.Abs(twist.Y) + Math.Abs(0.23 * twist.Turn);
        Assert.True(Size(miss) < tolerance * Size(new(x, y, turn)), $"It moves at {plant.Velocity}.");
    }

    [Fact]
    public void Near_the_pivot_the_way_that_keeps_the_traction_margin_is_taken() =>
        Assert.All(Rig.Skid.Solve(new(0.196, 0, 0.785)), wheel => Assert.InRange(wheel.TractionUse, 0, 0.9));

    [Fact]
    public void The_reference_rover_slips_about_5_percent_straight_on_and_35_on_the_spot()
    {
        Assert.All(Rig.Skid.Solve(new(0.4, 0, 0)), wheel => Assert.InRange(1 - (0.4 / wheel.RimSpeedMS), 0.04, 0.06));
        Assert.All(Rig.Skid.Solve(new(0, 0, 1)), wheel =>
        {
            Assert.InRange(1 - (0.23 / Math.Abs(wheel.RimSpeedMS)), 0.3, 0.4);
            Assert.Equal(Math.Atan(0.13 / 0.23), wheel.SlipAngleRad, 3);
        });
    }

    [Fact]
    public void Speeding_up_moves_m_a_h_over_the_wheelbase_to_the_rear()
    {
        static double RearN(double accel) => Rig.Skid.Solve(new(0.2, 0, 0), new(accel, 0, 0))[2..].Sum(wheel => wheel.LoadN);

        Assert.Equal(8 * 1.5 * 0.12 / 0.26, RearN(1.5) - RearN(0), 9);
    }

    [Fact]
    public void Loads_carry_the_weight_and_pulls_give_the_acceleration_in_any_skid_motion() =>
        Gen.Select(Gen.Double[-0.4, 0.4], Gen.Double[-0.8, 0.8], Gen.Double[-0.3, 0.3], Gen.Double[0.01, 1]).Seeded(motion =>
        {
            WheelDemand[] wheels = Rig.Skid.Solve(new(motion.Item1, 0, motion.Item2), new(motion.Item3, 0, motion.Item4));

            Assert.Equal(WeightN, wheels.Sum(wheel => wheel.LoadN), 9);
            Assert.All(wheels, wheel => Assert.True(double.IsFinite(wheel.RimSpeedMS + wheel.TorqueNm + wheel.TractionUse)));
            bool nearPivot = wheels.Any(wheel => wheel.SlipAngleRad > 1.2);
            Assert.Equal(8 * motion.Item3, wheels.Sum(wheel => wheel.PullN + wheel.RutReliefN), nearPivot ? 0.05 * WeightN : 0.02);
        });

    [Fact]
    public void A_turn_to_the_right_mirrors_one_to_the_left()
    {
        WheelDemand[] left = Rig.Skid.Solve(new(0.3, 0, 0.4)), right = Rig.Skid.Solve(new(0.3, 0, -0.4));

        Assert.All(Enumerable.Range(0, 4), wheel => Assert.Equal(left[wheel].RimSpeedMS, right[wheel ^ 1].RimSpeedMS, 2e-4));
    }

    [Theory]
    [InlineData(Drive.Skid, 0)]
    [InlineData(Drive.Skid, 0.2)]
    [InlineData(Drive.Differential, 0.2)]
    [InlineData(Drive.Mecanum, 0)]
    public void Traction_use_keeps_rising_past_what_the_soil_gives(Drive drive, double turn)
    {
        double[] uses =
        [
            .. Enumerable.Range(2, 15)
                .Select(step => Rig.For(drive).Solve(new(0.3, 0, turn), new(0.4 * step, 0, 0)).Max(wheel => wheel.TractionUse)),
        ];

        Assert.Equal(uses.Order(), uses);
        Assert.True(uses[0] < 1 && uses[^1] > 1);
    }

    [Fact]
    public void A_wheel_that_pulls_at_no_slip_may_still_brake_for_a_gentle_curve()
    {
        WheelDemand[] wheels = new WheelDemand[4];

        new GroundBalance(Rover.Reference, Soil.DrySand with { ShearModulusM = 0.0019, Kphi = 8.7e6 })
            .Solve(new(0.3, 0, 0.015), default, wheels);

        Assert.All(wheels, wheel => Assert.InRange(wheel.TractionUse, 0, 0.5));
    }

    [Fact]
    public void Sliding_out_of_a_fast_curve_is_out_of_reach() =>
        Assert.True(Rig.For(Drive.Differential).Solve(new(4, 0, 3)).Max(wheel => wheel.TractionUse) > 1);

    [Fact]
    public void At_rest_the_acceleration_gives_the_direction()
    {
        Assert.All(Rig.Skid.Solve(default), wheel => Assert.Equal(new(WeightN / 4, 0, 0, 0, 0, 0), wheel));
        Assert.All(Rig.Skid.Solve(default, new(-0.3, 0, 0)), wheel =>
            Assert.True(wheel is { RimSpeedMS: 0, TorqueNm: < 0, Backwards: true }));
    }
}
