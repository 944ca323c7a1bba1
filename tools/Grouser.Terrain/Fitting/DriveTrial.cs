using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>A whole rover on level ground, with each side's rims at one speed: a spot turn, an arc or a straight.</summary>
/// <param name="LeftM">How far the left rims turned; negative is backwards.</param>
/// <param name="RightM">How far the right ones did.</param>
/// <param name="TurnedRad">How far the rover turned, anticlockwise; the way that the rims ask, or 0 for a straight.</param>
/// <param name="ArmM">How far the right rims roll for each radian of heading: half the track, unless the wheels are mecanum.</param>
public sealed record DriveTrial(double LeftM, double RightM, double TurnedRad, double ArmM)
    : Trial(TurnedRad == 0 ? 0 : 1 - (2 * ArmM * TurnedRad / (RightM - LeftM)))
{
    /// <summary>When turning makes more than this share of the outer rims' travel, the middle moves too little to tape.</summary>
    private const double TightestTaped = 0.75;

    /// <summary>The model is this much less sure of an arc's length. Held to it strictly, a fit distorts the whole soil.</summary>
    private const double ArcDoubts = 4;

    /// <summary>How far the rover's middle went along its path; null if it was not measured.</summary>
    public double? TapedM { get; init; }

    /// <summary>The mean torque of a wheel on each side, positive forwards; null if it was not measured.</summary>
    public (double Left, double Right)? TorqueNm { get; init; }

    /// <summary>Of the faster rims.</summary>
    public double SpeedMS { get; init; } = 0.3;

    /// <summary>How far the distance and the angle may be off, as a share of each.</summary>
    public double Doubt { get; init; } = 0.01;

    internal override IEnumerable<Comparison> Compare(Candidate soil)
    {
        double rimsM = Math.Abs(LeftM + RightM) / 2, turnM = TurnedRad == 0 ? 0 : Math.Abs(RightM - LeftM) / 2;
        double turning = turnM / (rimsM + turnM);
        SteadyDrive drive = soil.Drive(turnM > 0 ? Math.Max(turning, 0.01) : 0, SpeedMS);
        if (turnM > 0)
        {
            yield return new(Measure.TurnShare, 1 - Slip, drive.TurnShare, Doubt * (1 - Slip));
        }

        if (TapedM is { } tapedM && turning < TightestTaped)
        {
            yield return new(Measure.DistanceShare, tapedM / rimsM, drive.DistanceShare, turnM > 0 ? ArcDoubts * Doubt : Doubt);
        }

        if (TorqueNm is (double left, double right))
        {
            // The balance is of a left turn forwards, and every other is its mirror image.
            (double innerNm, double outerNm, double outerM) =
                Math.Abs(RightM) >= Math.Abs(LeftM) ? (left, right, RightM) : (right, left, LeftM);
            Rover rover = soil.Rover;
            double doubtNm = 0.02 * rover.Chassis.MassKg * Physics.GravityMS2 / rover.Chassis.DrivenWheels * rover.Wheel.RadiusM;
            yield return new(Measure.TorqueNm, Math.Sign(outerM) * innerNm, drive.InnerNm, doubtNm);
            yield return new(Measure.TorqueNm, Math.Sign(outerM) * outerNm, drive.OuterNm, doubtNm);
        }
    }
}
