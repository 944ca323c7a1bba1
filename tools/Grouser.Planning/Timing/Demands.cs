using Grouser.Model;

namespace Grouser.Planning;

/// <summary>What a plan may use of each wheel, once the margin and the headroom for feedback are set aside.</summary>
/// <param name="Traction">As a share of the peak.</param>
/// <param name="CurrentA">Never more than the supply can drive through the stalled motor.</param>
/// <param name="VoltageV">Of the battery, or the motor's rating if that is lower.</param>
/// <param name="Slip">For a skid turn on hard ground: the most that the board's traction control allows.</param>
internal readonly record struct Budgets(double Traction, double CurrentA, double VoltageV, double Slip)
{
    /// <summary>Beyond a slip of 0.6 a wheel throws soil out faster than it travels on to more. A plan keeps this far below.</summary>
    public const double DiggingSlip = 0.56;

    /// <summary>The tables stop short of a locked wheel.</summary>
    private const double BrakingSlip = 0.7;

    /// <summary>
    /// A mecanum wheel slides only along its roller, at 45 degrees, so its rim may outrun rolling by this many hub speeds.
    /// </summary>
    private const double RollerStretch = 1.25;

    /// <summary>A wheel whose rolling resistance is under this share of its load makes no rut to speak of.</summary>
    private const double HardResistance = 0.04;

    public static Budgets Of(Rover rover)
    {
        const double Kept = 1 - MissionPlanner.FeedbackHeadroom;
        double supplyV = Math.Min(rover.Board.BatteryV, rover.Motor.RatedVoltageV);
        double currentA = Math.Min(rover.Motor.CurrentLimitA, supplyV / rover.Motor.ResistanceOhm);
        return new(1 - rover.Limits.TractionMargin, Kept * currentA, Kept * supplyV, Math.Max(rover.Control.SlipLimit, DiggingSlip));
    }

    /// <summary>Whether a wheel hardly sinks, by its rolling resistance: torque over radius, less pull.</summary>
    public static bool IsHard(in WheelDemand wheel, double radiusM) =>
        Math.Abs((wheel.TorqueNm / radiusM) - wheel.PullN) < HardResistance * wheel.LoadN;

    /// <summary>slip = 1 - hub speed / rim speed, for a wheel that drives; 0 for any other.</summary>
    public static double DrivingSlip(in WheelDemand wheel) =>
        wheel.HubSpeedMS > 0 ? Math.Max(1 - (wheel.HubSpeedMS / Math.Abs(wheel.RimSpeedMS)), 0) : 0;

    /// <summary>The share of the allowed slip that a wheel uses.</summary>
    public double SlipUse(in WheelDemand wheel, Rover rover)
    {
        if (!(wheel.HubSpeedMS > 0))
        {
            return 0;
        }

        // Only a skid turn needs a wheel that is nearly locked.
        double stretch = (wheel.Backwards ? -wheel.SlipSpeedMS : wheel.SlipSpeedMS) / wheel.HubSpeedMS;
        if (rover.Chassis.Drive != Drive.Skid && stretch < 0)
        {
            return -stretch / BrakingSlip;
        }

        // A light rover hardly sinks into stiff clay either, but it has so little pull that the shallowest hole stops it.
        double allowed = wheel.SlipAngleRad > 0 && IsHard(wheel, rover.Wheel.RadiusM) ? Slip : DiggingSlip;
        return rover.Chassis.Drive == Drive.Mecanum ? stretch / RollerStretch : DrivingSlip(wheel) / allowed;
    }
}

/// <summary>A share of each of the <see cref="Budgets"/>.</summary>
internal readonly record struct Shares(double Traction, double Current, double Voltage, double Slip = 0)
{
    /// <summary>The greatest of those that slowing down does not relieve.</summary>
    public double Pulling => Math.Max(Math.Max(Traction, Current), Slip);

    public static Shares operator +(Shares a, Shares b) =>
        new(a.Traction + b.Traction, a.Current + b.Current, a.Voltage + b.Voltage, a.Slip + b.Slip);

    public static Shares operator *(Shares a, double factor) =>
        new(a.Traction * factor, a.Current * factor, a.Voltage * factor, a.Slip * factor);

    /// <summary>The greater of each.</summary>
    public static Shares Max(Shares a, Shares b) =>
        new(Math.Max(a.Traction, b.Traction), Math.Max(a.Current, b.Current), Math.Max(a.Voltage, b.Voltage), Math.Max(a.Slip, b.Slip));
}

/// <summary>The shares that one direction of motion takes. Speeds and accelerations are in metres at the wheels.</summary>
/// <param name="Steady">At a crawl.</param>
/// <param name="PerSpeed">Back-EMF, with the steady slip.</param>
/// <param name="Circling">For each unit of speed squared: the centripetal force.</param>
/// <param name="SpeedingUp">For each unit of acceleration along the motion.</param>
/// <param name="Braking">For each unit against it.</param>
/// <param name="TurningLeft">For each unit by which the turn grows anticlockwise.</param>
/// <param name="TurningRight">For each unit by which it grows clockwise.</param>
/// <param name="VeeringLeft">For each unit to the left of the travel, on mecanum wheels.</param>
/// <param name="VeeringRight">For each unit to its right.</param>
internal readonly record struct Demands(
    Shares Steady,
    Shares PerSpeed,
    Shares Circling,
    Shares SpeedingUp,
    Shares Braking,
    Shares TurningLeft,
    Shares TurningRight,
    Shares VeeringLeft,
    Shares VeeringRight)
{
    /// <summary>These demands plus a share of others.</summary>
    public Demands Plus(in Demands other, double weight) => new(
        Steady + (other.Steady * weight),
        PerSpeed + (other.PerSpeed * weight),
        Circling + (other.Circling * weight),
        SpeedingUp + (other.SpeedingUp * weight),
        Braking + (other.Braking * weight),
        TurningLeft + (other.TurningLeft * weight),
        TurningRight + (other.TurningRight * weight),
        VeeringLeft + (other.VeeringLeft * weight),
        VeeringRight + (other.VeeringRight * weight));
}
