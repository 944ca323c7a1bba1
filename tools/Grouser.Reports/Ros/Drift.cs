using Grouser.Model;

namespace Grouser.Reports;

/// <summary>
/// How wrong odometry may be. Ground that is not as the tables say gives the same error metre after metre, so the main terms grow with
/// the distance, not with its square root: each is an unknown constant, whose effect on the pose is carried along. A random walk
/// stands for ground that changes. The sizes are standard deviations, from simulated drives on the wrong soil and on slopes.
/// </summary>
internal sealed class Drift(Drive drive)
{
    // Of the distance: along the travel, and across it.
    private const double TravelShare = 0.08, SideShare = 0.05;

    // Of a turn. The slip of a skidding or a mecanum wheel depends most on the soil; a gyro's scale is good to 3 %.
    private const double SkidTurnShare = 0.35, RollingTurnShare = 0.12, GyroTurnShare = 0.03;

    // How a straight bends when one side grips better; and a gyro's wander, which counts only while the rover moves.
    private const double BendRadPerM = 0.04, GyroWanderRadPerS = 0.0005;

    // The random walk matches the constant errors after this much travel or turning.
    private const double WalkM = 1, WalkRad = 1;

    // What is left at rest: the rounding of the board's numbers, and an encoder's count.
    private const double LeastM = 0.002, LeastRad = 0.002, LeastMS = 0.005, LeastRadS = 0.01;

    private readonly Twist[] _effects = new Twist[5];
    private PlanarCovariance _walk = PlanarCovariance.Independent(LeastM, LeastM, LeastRad);

    /// <summary>Of the pose, in the odometry's frame.</summary>
    public PlanarCovariance Pose => _effects.Aggregate(_walk, (sum, effect) => sum + PlanarCovariance.Along(effect));

    /// <summary>Of a velocity, in the body's frame.</summary>
    public PlanarCovariance Velocity(Twist velocity, bool hasGyro)
    {
        double speedMS = double.Hypot(velocity.X, velocity.Y);
        return PlanarCovariance.Independent(
            LeastMS + (TravelShare * Math.Abs(velocity.X)) + (SideShare * Math.Abs(velocity.Y)),
            LeastMS + (TravelShare * Math.Abs(velocity.Y)) + (SideShare * Math.Abs(velocity.X)),
            LeastRadS + (TurnShare(hasGyro) * Math.Abs(velocity.Turn)) + (hasGyro ? 0 : BendRadPerM * speedMS));
    }

    /// <summary>Takes in a step, given in the odometry's frame.</summary>
    public void Advance(Twist step, double spanS, bool hasGyro)
    {
        double lengthM = double.Hypot(step.X, step.Y);
        double bendRadPerM = hasGyro ? 0 : BendRadPerM;
        ReadOnlySpan<Twist> gained =
        [
            new Twist(step.X, step.Y, 0) * TravelShare,
            new Twist(-step.Y, step.X, 0) * SideShare,
            new(0, 0, TurnShare(hasGyro) * step.Turn),
            new(0, 0, bendRadPerM * lengthM),
            new(0, 0, hasGyro && step != default ? GyroWanderRadPerS * spanS : 0),
        ];
        for (int cause = 0; cause < _effects.Length; cause++)
        {
            // An error of heading turns the step: (dx, dy) gains δθ (-dy, dx).
            _effects[cause] += gained[cause] + (new Twist(-step.Y, step.X, 0) * _effects[cause].Turn);
        }

        // A rover that turns on the spot also wanders, by about its sideways share of a metre for each radian.
        double placeM = SideShare * Math.Sqrt(WalkM * (lengthM + (WalkM * Math.Abs(step.Turn))));
        double turnRad = double.Hypot(
            TurnShare(hasGyro) * Math.Sqrt(WalkRad * Math.Abs(step.Turn)), bendRadPerM * Math.Sqrt(WalkM * lengthM));
        _walk = _walk.Carried(step.X, step.Y) + PlanarCovariance.Independent(placeM, placeM, turnRad);
    }

    /// <summary>Takes in a move that nothing measured.</summary>
    public void Lose(double lengthM, double turnRad) => _walk += PlanarCovariance.Independent(lengthM, lengthM, turnRad);

    private double TurnShare(bool hasGyro) => hasGyro ? GyroTurnShare : drive == Drive.Differential ? RollingTurnShare : SkidTurnShare;
}
