using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>A wheel model with the side force of its soil's <see cref="FieldLaw"/>. Pull, torque and sinkage are the model's own.</summary>
internal sealed class FieldWheel(IWheelModel plain, FieldLaw law) : IWheelModel
{
    /// <summary>sin(30 degrees): from this slip angle on, the grip is that of a spot turn.</summary>
    private const double SpotTurnSine = 0.5;

    private readonly RimModel? _withWall = plain as RimModel;

    public bool BalancesLoad => plain.BalancesLoad;

    public Soil? Soil => plain.Soil;

    /// <summary>The model as a rover meets it: itself, on a soil with no field law.</summary>
    public static IWheelModel Of(IWheelModel plain) => plain.Soil?.Field is { } law ? new FieldWheel(plain, law) : plain;

    public WheelForces Evaluate(double loadN, WheelMotion motion, double sinkageGuessM = 0)
    {
        double leftSquared = motion.LeftMS * motion.LeftMS;
        double sineSquared = leftSquared > 0 ? leftSquared / (leftSquared + (motion.ForwardMS * motion.ForwardMS)) : 0;
        WheelForces forces = _withWall?.Evaluate(loadN, motion, sinkageGuessM, law.SideWallShare * sineSquared)
            ?? plain.Evaluate(loadN, motion, sinkageGuessM);
        double grip = double.Lerp(law.ArcGrip, law.SpotTurnGrip, Sliding.SmoothStep(Math.Sqrt(sineSquared) / SpotTurnSine));
        return forces with
        {
            LateralForceN = grip * forces.LateralForceN,
            OverturningNm = grip * forces.OverturningNm,
            AligningNm = grip * forces.AligningNm,
        };
    }
}
