using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Link;

/// <summary>
/// What the tables' errors cost one rover in the motions that its limits and its soil allow. Each figure is the worst error in the
/// speed of a side of the rover, as a share of the faster side's: the share by which a distance or a turn comes out wrong.
/// </summary>
/// <param name="Steady">At a steady speed: straight on, in arcs and on the spot.</param>
/// <param name="Ramping">While speeding up or braking at the limit, which lasts only a short way.</param>
/// <param name="WorstRadiusM">The radius of the steady motion with the worst error; infinite for a straight.</param>
public readonly record struct OperatingAccuracy(double Steady, double Ramping, double WorstRadiusM)
{
    /// <summary>
    /// The same in the narrow band of turns about a skid-steer's inner wheels, which are then dragged more nearly sideways than the
    /// tables reach. Paths pass through it and hardly stay, so it is not counted in <see cref="Steady"/>.
    /// </summary>
    public double Pivoting { get; init; }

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
            if (wheels.Any(wheel => wheel.TractionUse > 1 - limits.TractionMargin))
            {
                return 0;
            }

            // Near the pivot of a skid turn a rim's speed hardly matters, so there the body's own response is the judge.
            WheelDemand[] read = [.. wheels.Select(wheel => wheel with { RimSpeedMS = wheel.RimSpeedMS + MissMS(tables, wheel) })];
            if (rover.Chassis.Drive == Drive.Skid && velocity.Turn != 0)
            {
                double FasterSideMS(Twist twist) => Math.Abs(twist.X) + Math.Abs(twist.Turn * rover.Chassis.TrackM / 2);
                return FasterSideMS(SkidResponse.Solve(rover, model, velocity, read) - velocity) / FasterSideMS(velocity);
            }

            double SideMissMS(int side) => Math.Abs(wheels.Where((_, at) => at % 2 == side).Average(wheel => MissMS(tables, wheel)));
            return Math.Max(SideMissMS(0), SideMissMS(1)) / wheels.Max(wheel => Math.Abs(wheel.RimSpeedMS));
        }

        Twist[] motions = [.. Enumerable.Range(0, TurnSteps + 1).Select(step => Fastest(rover, (double)step / TurnSteps))];
        ILookup<bool, (double Error, Twist Motion)> pivots =
            motions.ToLookup(motion => Pivots(rover.Chassis, motion), motion => (Error(motion, default), motion));
        (double steady, Twist worst) = pivots[false].MaxBy(each => each.Error);
        double ramping = new[] { 1, 0.5, -0.5, -1 }.Max(share => Error(motions[0], new(share * limits.AccelMS2, 0, 0)));
        return new(steady, ramping, worst.X / worst.Turn) { Pivoting = pivots[true].Select(each => each.Error).DefaultIfEmpty().Max() };
    }

    /// <summary>Whether the inner wheels are within the last cell of the tables' angles, or beyond it.</summary>
    private static bool Pivots(Chassis chassis, Twist motion) => chassis.Drive == Drive.Skid
        && double.RadiansToDegrees(Math.Atan2(motion.Turn * chassis.WheelbaseM / 2, Math.Abs(chassis.Rolling(0, motion))))
        > TableAxes.AnglesDeg[^2];

    /// <summary>The fastest motion within the limits in which turning makes this share of the outer hubs' forward speed.</summary>
    private static Twist Fastest(Rover rover, double turning)
    {
        Twist unit = new(1 - turning, 0, 2 * turning / rover.Chassis.TrackM);
        return unit * Math.Min(rover.Limits.SpeedMS, rover.Limits.TurnRateRadS / unit.Turn);
    }

    private static double MissMS(SoilTables tables, WheelDemand wheel)
    {
        int sense = wheel.Backwards ? -1 : 1;
        double slip = tables.Read(wheel.LoadN, wheel.SlipAngleRad, sense * wheel.PullN).Slip;
        return (sense * TractionCurve.Stretch(slip) * wheel.HubSpeedMS) - wheel.SlipSpeedMS;
    }
}
