using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Link;

/// <summary>
/// What the tables' errors cost one rover in the motions that its limits and its soil allow. Each figure is the worst error in a
/// side's rim speed, as a share of the fastest rim's, and so also the share by which a distance or a turn comes out wrong.
/// </summary>
/// <param name="Steady">At a steady speed: straight on, in arcs and on the spot.</param>
/// <param name="Ramping">While speeding up or braking at the limit, which lasts only a short way.</param>
/// <param name="WorstRadiusM">The radius of the steady motion with the worst error; infinite for a straight.</param>
public readonly record struct OperatingAccuracy(double Steady, double Ramping, double WorstRadiusM)
{
    /// <summary>A steady error below this is lost among those of any fitted soil.</summary>
    public const double SteadyTarget = 0.01;

    private const int TurnSteps = 16;

    /// <summary>A plan brakes and speeds up over a small part of its way, so this much more error is allowed there.</summary>
    private const double RampingAllowance = 5;

    /// <summary>Whether a drive would show the errors.</summary>
    public bool Matters => Steady > SteadyTarget || Ramping > RampingAllowance * SteadyTarget;

    /// <summary>Reads the tables as the board does, for each wheel's demand in each motion that a plan may hold.</summary>
    public static OperatingAccuracy Measure(SoilTables tables, Rover rover, IWheelModel model)
    {
        (GroundBalance ground, Limits limits) = (new(rover, model), rover.Limits);
        double Error(Twist velocity, Twist acceleration)
        {
            WheelDemand[] wheels = new WheelDemand[rover.Chassis.DrivenWheels];
            ground.Solve(velocity, acceleration, wheels);
            return wheels.Any(wheel => wheel.TractionUse > 1 - limits.TractionMargin) ? 0 : SideError(tables, wheels);
        }

        Twist[] motions = [.. Enumerable.Range(0, TurnSteps + 1).Select(step => Fastest(rover, (double)step / TurnSteps))];
        (double steady, Twist worst) = motions.Select(motion => (Error: Error(motion, default), motion)).MaxBy(each => each.Error);
        double ramping = new[] { 1, 0.5, -0.5, -1 }.Max(share => Error(motions[0], new(share * limits.AccelMS2, 0, 0)));
        return new(steady, ramping, worst.X / worst.Turn);
    }

    /// <summary>The fastest motion within the limits in which turning makes this share of the outer hubs' forward speed.</summary>
    private static Twist Fastest(Rover rover, double turning)
    {
        Twist unit = new(1 - turning, 0, 2 * turning / rover.Chassis.TrackM);
        return unit * Math.Min(rover.Limits.SpeedMS, rover.Limits.TurnRateRadS / unit.Turn);
    }

    private static double SideError(SoilTables tables, WheelDemand[] wheels)
    {
        double MissMS(WheelDemand wheel)
        {
            int sense = wheel.Backwards ? -1 : 1;
            double slip = tables.Read(wheel.LoadN, wheel.SlipAngleRad, sense * wheel.PullN).Slip;
            return (sense * TractionCurve.Stretch(slip) * wheel.HubSpeedMS) - wheel.SlipSpeedMS;
        }

        double SideMissMS(int side) => Math.Abs(wheels.Where((_, wheel) => wheel % 2 == side).Average(MissMS));
        return Math.Max(SideMissMS(0), SideMissMS(1)) / wheels.Max(wheel => Math.Abs(wheel.RimSpeedMS));
    }
}
