using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>A wheel model as a rover meets it: with the rolling radius and the side force of its soil's <see cref="FieldLaw"/>.</summary>
internal sealed class FieldWheel : IWheelModel
{
    /// <summary>sin(30 degrees): from this slip angle on, the grip is that of a spot turn.</summary>
    private const double SpotTurnSine = 0.5;

    private readonly IWheelModel _plain;
    private readonly FieldLaw? _law;

    /// <param name="rover">Its load at rest says how deep the grousers sink.</param>
    /// <param name="plain">Its wheel on a soil, as published.</param>
    public FieldWheel(Rover rover, IWheelModel plain)
    {
        (_plain, _law) = (plain, plain.Soil?.Field);
        if (_law is not null && rover.Chassis.Drive != Drive.Mecanum)
        {
            double restN = rover.Chassis.MassKg * Physics.GravityMS2 / rover.Chassis.DrivenWheels;
            double sunkM = Math.Min(rover.Wheel.GrouserHeightM, plain.Evaluate(restN, new(1, 0, 1)).SinkageM);
            RollingShare = 1 - (_law.GrouserLoss * sunkM / rover.Wheel.RadiusM);
        }
    }

    /// <summary>The radius on which it rolls, over that of the grouser tips.</summary>
    public double RollingShare { get; } = 1;

    public bool BalancesLoad => _plain.BalancesLoad;

    public WheelForces Evaluate(double loadN, WheelMotion motion, double sinkageGuessM = 0)
    {
        if (_law is not { } law)
        {
            return _plain.Evaluate(loadN, motion, sinkageGuessM);
        }

        WheelMotion rolled = motion with { RimMS = motion.RimMS * RollingShare };
        double leftSquared = motion.LeftMS * motion.LeftMS;
        double sineSquared = leftSquared > 0 ? leftSquared / (leftSquared + (motion.ForwardMS * motion.ForwardMS)) : 0;
        WheelForces forces = _plain is RimModel withWall
            ? withWall.Evaluate(loadN, rolled, sinkageGuessM, law.SideWallShare * sineSquared)
            : _plain.Evaluate(loadN, rolled, sinkageGuessM);
        double grip = double.Lerp(law.ArcGrip, law.SpotTurnGrip, Sliding.SmoothStep(Math.Sqrt(sineSquared) / SpotTurnSine));
        return forces with
        {
            LateralForceN = grip * forces.LateralForceN,
            OverturningNm = grip * forces.OverturningNm,
            AligningNm = grip * forces.AligningNm,
        };
    }
}
