using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>
/// The motions that have a balance, but that a rover cannot be trusted to reach. A wheel sinks as it slips, so on some soils a
/// spinning one has less pull than a rolling one, or none, and it stays in its spin. The two shares were found by simulation.
/// </summary>
/// <param name="Chassis">The rover's.</param>
/// <param name="Sinkage">Of a rolling wheel under its load at rest, over its radius.</param>
/// <param name="PeakPull">Its greatest pull, over that load.</param>
/// <param name="SpinningPull">Its pull when it is <see cref="Spinning"/>, over that load.</param>
internal sealed record Bogging(Chassis Chassis, double Sinkage, double PeakPull, double SpinningPull)
{
    /// <summary>A wheel is deep beyond this sinkage.</summary>
    private const double DeepSinkage = 0.36;

    /// <summary>The share of its peak pull that a skid-steer's wheel needs to get out of a spin while it scrubs.</summary>
    private const double ScrubbingShare = 0.5;

    /// <summary>A turning rim on a hub that has all but stopped.</summary>
    public static WheelMotion Spinning => new(0.02, 0, 1);

    private bool IsDeep => Sinkage > DeepSinkage;

    /// <summary>Whether the rover would stick if it set off in a direction.</summary>
    public bool Strands(Twist direction)
    {
        // A rover starts with every wheel on fresh soil, so ruts cannot carry one that has no pull there.
        // And any start spins a wheel for a moment, from which a deep one must recover.
        if (PeakPull <= 0 || (IsDeep && SpinningPull <= 0))
        {
            return true;
        }

        // Of wheels that run in opposite directions, one side may spin in its hole while the other drives round it.
        bool opposes = Math.Abs(direction.Turn) * Chassis.TrackM > 2 * double.Hypot(direction.X, direction.Y);
        return opposes && (IsDeep || StaysInSpin(direction));
    }

    private bool StaysInSpin(Twist direction) => Chassis.Drive switch
    {
        Drive.Skid => SpinningPull <= ScrubbingShare * PeakPull,

        // The other three wheels carry it along.
        Drive.Mecanum => false,

        // Two wheels start a spot turn as they start a line. It is in a tightening curve that one hub stops under a turning rim.
        _ => SpinningPull <= 0 && direction.X != 0,
    };
}
