using System.Globalization;
using System.Text.RegularExpressions;
using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Tests;

/// <summary>A rover with small wheels and a long wheelbase, whose spot turn would bury it in fresh sand.</summary>
public sealed class DiggingTests
{
    private static readonly Rover Small = Rover.Reference with
    {
        Chassis = Rover.Reference.Chassis with { MassKg = 5.2, TrackM = 0.34, WheelbaseM = 0.24 },
        Wheel = Rover.Reference.Wheel with { RadiusM = 0.065, WidthM = 0.05, GrouserHeightM = 0.005 },
    };

    private static readonly PlanBench Bench = new(Small, Soil.DrySand with { Field = null });

    [Theory]
    [InlineData(180)]
    [InlineData(-30)]
    public void A_spot_turn_that_would_dig_becomes_arcs_that_end_in_the_same_pose(double turnDeg)
    {
        MissionPlan plan = Bench.Checked(new Move { TurnDeg = turnDeg });

        Assert.Equal(0, plan.End.DistanceTo(default), 1e-9);
        Assert.Equal(turnDeg, double.RadiansToDegrees(plan.End.HeadingRad), 1e-9);
        Assert.Contains("would dig the wheels in", Assert.Single(plan.Warnings), StringComparison.Ordinal);
        WheelDemand[] wheels = new WheelDemand[4];
        for (double timeS = 0.05; timeS < plan.DurationS; timeS += 0.25)
        {
            Bench.Solve(plan.At(timeS).Velocity, plan.At(timeS).Acceleration, wheels);
            Assert.All(wheels, wheel => Assert.InRange(Math.Abs(wheel.RimSpeedMS), 0, 3 * wheel.HubSpeedMS));
        }
    }

    [Fact]
    public void A_corner_with_no_room_names_a_tolerance_that_works()
    {
        Move corner = PlanBench.Through((4, 0), (4, 4));

        string refusal = Assert.Throws<InfeasibleMoveException>(() => Bench.Plan(corner)).Message;

        double toleranceM = double.Parse(Regex.Match(refusal, @"tolerance_m of ([\d.]+)").Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.Equal(0, Bench.Plan(corner with { ToleranceM = toleranceM }).End.DistanceTo(new(4, 4, 0)), 1e-9);
    }

    [Fact]
    public void On_a_firm_floor_it_turns_on_the_spot() =>
        Assert.Equal(0, new PlanBench(Small, "firm").Checked(new Move { TurnDeg = 180 }).LengthM);
}
