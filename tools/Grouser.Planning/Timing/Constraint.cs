namespace Grouser.Planning;

/// <summary>
/// The share of one limit that is used at one place on a course, by the speed v and the acceleration a along it:
/// Steady + PerSpeed v + PerSquare v² + (SpeedingUp a or Braking |a|). No term is negative, so going slower or more gently is
/// always safe; that is what lets the planner look ahead cheaply, at the price of ignoring terms that would cancel.
/// </summary>
internal readonly record struct Constraint(
    double Steady = 0, double PerSpeed = 0, double PerSquare = 0, double SpeedingUp = 0, double Braking = 0)
{
    /// <summary>The speed at which all of it is used with no acceleration; may be infinite.</summary>
    /// <remarks>The positive root of PerSquare v² + PerSpeed v = Spare, in the form that holds where PerSquare is 0.</remarks>
    public double TopSpeed => 2 * Spare / (PerSpeed + Math.Sqrt((PerSpeed * PerSpeed) + (4 * PerSquare * Spare)));

    private double Spare => 1 - Steady;

    public double Use(double speed, double acceleration) =>
        Steady + (speed * (PerSpeed + (speed * PerSquare))) + (acceleration * (acceleration > 0 ? SpeedingUp : -Braking));

    /// <summary>The size of the acceleration that uses what a speed leaves; may be infinite.</summary>
    public double MostAcceleration(double speed, bool braking) =>
        (braking ? Braking : SpeedingUp) is > 0 and double slope ? Math.Max(0, 1 - Use(speed, 0)) / slope : double.PositiveInfinity;
}
