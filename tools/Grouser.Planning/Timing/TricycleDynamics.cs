using Grouser.Model;

namespace Grouser.Planning;

/// <summary>
/// The rear-driven tricycle of Bestaoui, "An optimal velocity generation of a rear wheel drive tricycle along a specified path",
/// rolling without slip: m(s) a + m'(s) v²/2 = K I / r, with m(s) = m2 + m1 (L curvature)². Her Eq. 2 lacks the wheel radius and
/// her Eq. 10 has the half-track for the wheelbase L; both are corrected here. No board drives it, so there is no headroom.
/// </summary>
internal sealed class TricycleDynamics(Rover rover) : IDynamics
{
    /// <summary>A wheel's inertia, as a mass at its rim.</summary>
    private readonly double _wheelKg = rover.Motor.InertiaKgM2 / (rover.Wheel.RadiusM * rover.Wheel.RadiusM);

    public double CurrentBudgetA => Math.Min(rover.Motor.CurrentLimitA, rover.Motor.StallCurrentA * Refusals.Workable);

    /// <summary>The most force that is left for the body, either way, once friction is paid.</summary>
    public double ForceN => (CurrentBudgetA - rover.Motor.NoLoadCurrentA) * rover.Motor.TorqueConstantNmA / rover.Wheel.RadiusM;

    /// <summary>The speed up to which the supply can still drive the whole current.</summary>
    public double FullForceSpeedMS =>
        (rover.Motor.RatedVoltageV - (CurrentBudgetA * rover.Motor.ResistanceOhm)) / rover.Motor.BackEmfVSRad * rover.Wheel.RadiusM;

    /// <summary>m1 L²: the body's yaw inertia, and the spin that a turn adds to the rear wheels and to the front one.</summary>
    private double TurningKgM2 => rover.Chassis.EffectiveYawInertiaKgM2
        + (_wheelKg * ((rover.Chassis.TrackM * rover.Chassis.TrackM / 2) + (rover.Chassis.WheelbaseM * rover.Chassis.WheelbaseM)));

    /// <summary>m(s).</summary>
    public double MassKg(in CoursePoint point) => rover.Chassis.MassKg + (3 * _wheelKg) + (TurningKgM2 * point.Rate.Turn * point.Rate.Turn);

    /// <summary>m'(s)/2: the force for each unit of speed squared.</summary>
    public double SteeringKgM(in CoursePoint point) => TurningKgM2 * point.Rate.Turn * point.Bend.Turn;

    public InfeasibleException Refusal(Course course) => new(ForceN <= 0
        ? "The current limit does not overcome the motor's friction. Raise it above no_load_current_a."
        : $"A tricycle cannot turn on the spot, as it would have to at {Refusals.Place(course.At(0).Pose)}. "
            + "Use curvature, or waypoints with corners under 145 degrees.");

    public WheelConstraints At(in CoursePoint point)
    {
        if (point.Rate.X == 0 || ForceN <= 0)
        {
            return new(default, new(Steady: double.PositiveInfinity), default);
        }

        Motor motor = rover.Motor;
        double perAcceleration = MassKg(point) / ForceN;
        double perSquare = Math.Abs(SteeringKgM(point)) / ForceN;
        double windingShare = (CurrentBudgetA - motor.NoLoadCurrentA) / motor.StallCurrentA;
        return new(
            default,
            new(PerSquare: perSquare, SpeedingUp: perAcceleration, Braking: perAcceleration),
            new(
                motor.NoLoadCurrentA / motor.StallCurrentA,
                motor.BackEmfVSRad / rover.Wheel.RadiusM / motor.RatedVoltageV,
                perSquare * windingShare,
                perAcceleration * windingShare));
    }
}
