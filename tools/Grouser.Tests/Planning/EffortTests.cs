using System.Globalization;
using System.Text.RegularExpressions;
using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Tests;

/// <summary>Plans whose pace is set by the motors or the soil, and what is said when there is none.</summary>
public sealed class EffortTests
{
    private static readonly Rover Unbounded =
        PlanBench.With(limits => limits with { SpeedMS = 5, AccelMS2 = 20, JerkMS3 = 50, TurnRateDegS = 720 });

    /// <summary>The sand of the published model, with no ruts, whose limits the rover's figures here were chosen to meet.</summary>
    private static readonly Soil FreshSand = Soil.DrySand with { Field = null };

    private static readonly Motor Strong = Rover.Reference.Motor with { StallTorqueNm = 30, NoLoadRpm = 600, TimeConstantS = 0.002 };

    [Fact]
    public void Back_emf_sets_the_top_speed_and_slip_counts()
    {
        PlanBench bench = new(Unbounded);
        MissionPlan plan = bench.Checked(new Move { DistanceM = 10 });

        Assert.InRange(bench.Demand(plan, 2000).VoltageV, 10.7, 10.81);
        Assert.InRange(PlanBench.SecondsAt(plan, BindingLimit.Voltage) / plan.DurationS, 0.9, 1);
    }

    [Fact]
    public void A_low_battery_slows_the_plan()
    {
        PlanBench bench = new(Rover.Reference with { Board = Rover.Reference.Board with { BatteryV = 6, BatteryMinV = 5 } }, FreshSand);

        Assert.InRange(bench.Demand(bench.Checked(new Move { DistanceM = 3 })).VoltageV, 5.35, 5.41);
    }

    [Fact]
    public void The_current_limit_sets_the_acceleration()
    {
        PlanBench bench = new(Unbounded with { Motor = Unbounded.Motor with { CurrentLimitA = 1.4 } }, FreshSand);
        MissionPlan plan = bench.Checked(new Move { DistanceM = 0.4 });

        Assert.InRange(bench.Demand(plan).CurrentA / 1.4, 0.89, 0.903);
        Assert.InRange(PlanBench.SecondsAt(plan, BindingLimit.Current) / plan.DurationS, 0.7, 1);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(0.5)]
    public void The_soil_sets_the_acceleration_less_the_margin(double margin)
    {
        Rover rover = Unbounded with
        {
            Motor = Strong with { NoLoadRpm = 3000 },
            Limits = Unbounded.Limits with { TractionMargin = margin },
        };
        (PlanBench bench, PlanBench rutted) = (new(rover, FreshSand), new(rover));
        rutted.AssertWithinReach(rutted.Checked(new Move { DistanceM = 0.3 }));
        MissionPlan plan = bench.Checked(new Move { DistanceM = 0.3 });

        Assert.InRange(bench.Demand(plan).Traction / (1 - margin), 0.98, 1.005);

        // So near the peak, the slip that it takes is a limit too.
        double slippingS = margin < 0.2 ? PlanBench.SecondsAt(plan, BindingLimit.Slip) : 0;
        Assert.InRange((PlanBench.SecondsAt(plan, BindingLimit.Traction) + slippingS) / plan.DurationS, 0.5, 1);
    }

    [Fact]
    public void The_slew_rate_limits_the_jerk()
    {
        Rover rover = Rover.Reference with { Motor = Rover.Reference.Motor with { CurrentSlewAS = 0.2 } };
        PlanBench bench = new(rover);
        MissionPlan plan = bench.Plan(new Move { DistanceM = 3 });

        // A quarter of the mass and the rotor's inertia at the rim; the soil's losses and the shift of load add a little.
        double amperesPerAccel = ((2 * 0.09) + (rover.Motor.InertiaKgM2 / 0.09)) / rover.Motor.TorqueConstantNmA;
        Assert.InRange(bench.Difference(plan).JerkMS3 * amperesPerAccel, 0.16, 0.2);
        Assert.Equal(BindingLimit.CurrentSlew, plan.Spans[0].Limit);
    }

    [Theory]
    [InlineData("reference", "dry-sand", false)]
    [InlineData("reference", "dry-sand", true)]
    [InlineData("differential", "dry-sand", true)]
    [InlineData("differential", "firm", true)]
    [InlineData("mecanum", "dry-sand", true)]
    public void Curves_keep_the_margin_and_the_headroom(string name, string soil, bool unbounded)
    {
        Rover rover = Rovers.Get(name);
        PlanBench bench = new(unbounded ? rover with { Limits = Unbounded.Limits } : rover, soil);

        bench.AssertWithinReach(bench.Checked(new Move { DistanceM = 2, Curvature = [0, -3] }));
        bench.AssertWithinReach(bench.Checked(PlanBench.Through((1, 0), (2, 0.5), (2, 1.5), (3, 1.7), (3.3, 1)) with { ToleranceM = 0.1 }));
    }

    [Fact]
    public void Too_short_a_time_names_the_limit_and_a_time_that_works()
    {
        Move move = new() { DistanceM = 5, Curvature = [0, 0.1], TimeS = 3 };
        InfeasibleMoveException refusal =
            Assert.Throws<InfeasibleMoveException>(() => PlanBench.Reference.Plan(new Move { WaitS = 1 }, move));

        Assert.Equal(1, refusal.Move);
        Assert.Contains("the speed limit", refusal.Message, StringComparison.Ordinal);
        double timeS = Suggested(refusal, "at least");
        PlanBench.Reference.Checked(move with { TimeS = timeS });
        Assert.Throws<InfeasibleMoveException>(() => PlanBench.Reference.Plan(move with { TimeS = timeS - 1e-4 }));
    }

    [Fact]
    public void A_turn_beyond_the_motors_names_the_current_and_the_curve_that_work()
    {
        static PlanBench Limited(double limitA) =>
            new(Rover.Reference with { Motor = Rover.Reference.Motor with { CurrentLimitA = limitA } }, FreshSand);
        Move turn = new() { TurnDeg = 90 };
        InfeasibleMoveException refusal = Assert.Throws<InfeasibleMoveException>(() => Limited(1.4).Plan(turn));

        double limitA = Suggested(refusal, "current_limit_a of");
        Limited(limitA).Plan(turn);
        Assert.Throws<InfeasibleMoveException>(() => Limited(limitA * 0.98).Plan(turn));
        double curvature = Suggested(refusal, "curvature");
        Limited(1.4).Plan(new Move { DistanceM = 1, Curvature = [curvature] });
        Assert.Throws<InfeasibleMoveException>(() => Limited(1.4).Plan(new Move { DistanceM = 1, Curvature = [curvature * 1.02] }));
    }

    [Fact]
    public void A_turn_beyond_the_soil_names_the_margin_that_works()
    {
        Move turn = new() { TurnDeg = 90 };

        double margin = Suggested(Assert.Throws<InfeasibleMoveException>(() => Keeping(0.8).Plan(turn)), "traction_margin of");
        Keeping(margin).Plan(turn);
        Assert.Throws<InfeasibleMoveException>(() => Keeping(margin + 0.01).Plan(turn));
    }

    [Fact]
    public void A_tightening_curve_names_the_margin_that_works_for_all_of_it()
    {
        Move spiral = new() { DistanceM = 3, Curvature = [0, 1] };
        InfeasibleMoveException refusal = Assert.Throws<InfeasibleMoveException>(() => Keeping(0.4).Plan(spiral));

        Assert.Contains("radius 0.333 m", refusal.Message, StringComparison.Ordinal);
        Keeping(Suggested(refusal, "traction_margin of")).Plan(spiral);
        Keeping(0.4).Plan(spiral with { DistanceM = Suggested(refusal, "curvature") });
    }

    [Fact]
    public void Blends_that_add_up_to_a_curve_beyond_the_soil_become_stops()
    {
        // At this margin the rover can turn on the spot and take each corner alone, but not circle at a radius of 0.3 m.
        PlanBench bench = Keeping(0.25);
        Move loop = PlanBench.Through(
            Enumerable.Range(0, 12).Select(at => (1 + (0.3 * Math.Sin(at / 2.0)), 0.3 - (0.3 * Math.Cos(at / 2.0)))));

        Assert.Throws<InfeasibleMoveException>(() => bench.Plan(new Move { DistanceM = 1, Curvature = [1 / 0.3] }));
        bench.AssertWithinReach(bench.Checked(loop));
    }

    private static PlanBench Keeping(double margin) =>
        new(PlanBench.With(limits => limits with { TractionMargin = margin }), FreshSand);

    private static double Suggested(Exception refusal, string after) =>
        double.Parse(Regex.Match(refusal.Message, $@"{after} (\d+(\.\d+)?)").Groups[1].Value, CultureInfo.InvariantCulture);
}
