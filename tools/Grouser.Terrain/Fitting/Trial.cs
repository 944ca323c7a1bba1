namespace Grouser.Terrain;

/// <summary>One steady run, with what was measured in it.</summary>
/// <param name="Slip">-1 to 1. In a turn, the share of the rims' turn that was lost.</param>
public abstract record Trial(double Slip)
{
    /// <summary>The depth of the rut, to the grouser tips; null if it was not measured.</summary>
    public double? SinkageM { get; init; }

    /// <summary>Each of its measurements beside the model's.</summary>
    internal abstract IEnumerable<Comparison> Compare(Candidate soil);

    /// <summary>The same in terms that are smooth however wrong the soil is, to lead a search near the answer.</summary>
    internal virtual IEnumerable<Comparison> Guide(Candidate soil) => Compare(soil);

    private protected static Comparison? Pull(double? measuredN, double modelledN, double loadN) =>
        measuredN is { } measured ? new(Measure.PullN, measured, modelledN, 0.03 * loadN) : null;

    private protected Comparison? Sinkage(double modelledM, Candidate soil) =>
        SinkageM is { } measured ? new(Measure.SinkageM, measured, modelledM, 0.02 * soil.Rover.Wheel.RadiusM) : null;
}

/// <summary>One wheel on a test bed. What was not measured is null.</summary>
/// <param name="Slip">-1 to 1.</param>
/// <param name="LoadN">On the wheel; above 0.</param>
public sealed record WheelTrial(double Slip, double LoadN) : Trial(Slip)
{
    /// <summary>Of the faster of rim and hub.</summary>
    public double SpeedMS { get; init; } = 1;

    /// <summary>From the wheel's plane to its travel; within a right angle.</summary>
    public double SlipAngleRad { get; init; }

    /// <summary>The drawbar pull.</summary>
    public double? PullN { get; init; }

    /// <summary>The driving torque.</summary>
    public double? TorqueNm { get; init; }

    internal override IEnumerable<Comparison> Compare(Candidate soil)
    {
        WheelForces forces = soil.Model.Evaluate(LoadN, WheelMotion.AtSlip(Slip, SlipAngleRad, SpeedMS));
        Comparison? torque =
            TorqueNm is { } measured ? new(Measure.TorqueNm, measured, forces.TorqueNm, 0.03 * LoadN * soil.Rover.Wheel.RadiusM) : null;
        return new[] { Pull(PullN, forces.DrawbarPullN, LoadN), Sinkage(forces.SinkageM, soil), torque }.OfType<Comparison>();
    }
}

/// <summary>A whole rover driven straight, up or down a slope or against a tow.</summary>
/// <param name="CommandedM">How far the rims turned; above 0.</param>
/// <param name="TapedM">How far the rover went; 0 if it was stuck.</param>
public sealed record FieldTrial(double CommandedM, double TapedM) : Trial((CommandedM - TapedM) / Math.Max(CommandedM, TapedM))
{
    /// <summary>Negative is downhill.</summary>
    public double SlopeRad { get; init; }

    /// <summary>A steady force backwards, at the height of the centre of gravity.</summary>
    public double TowN { get; init; }

    /// <summary>Of the faster of rims and body.</summary>
    public double SpeedMS { get; init; } = 0.3;

    internal override IEnumerable<Comparison> Compare(Candidate soil)
    {
        const double SlidesAwayShare = 2;
        StraightRun run = Run(soil);
        double share = run.Slip(soil.Model) is { } slip
            ? Math.Min(slip >= 0 ? 1 - slip : 1 / (1 + slip), SlidesAwayShare)
            : run.At(soil.Model, 0).PullN < run.DemandN ? 0 : SlidesAwayShare;
        Comparison distance = new(Measure.DistanceShare, TapedM / CommandedM, share * soil.RimScale, 0.01);
        return new[] { distance, SinkageM is null ? null : Sinkage(run.At(soil.Model, Slip).SinkageM, soil) }.OfType<Comparison>();
    }

    /// <summary>Slope and tow give the pull, and the tape the slip, so the rover is a test bed for its mean wheel.</summary>
    internal override IEnumerable<Comparison> Guide(Candidate soil)
    {
        StraightRun run = Run(soil);
        (double pullN, double sinkageM) = run.At(soil.Model, Slip);
        int wheels = run.Chassis.DrivenWheels;

        // A rover that did not move shows only that it could not pull so much.
        pullN = Slip >= 1 ? Math.Max(pullN, run.DemandN) : pullN;
        return new[] { Pull(run.DemandN / wheels, pullN / wheels, run.WeightN / wheels), Sinkage(sinkageM, soil) }.OfType<Comparison>();
    }

    private StraightRun Run(Candidate soil) => new(soil.Rover.Chassis, SlopeRad, TowN, SpeedMS) { Rover = soil.Rover };
}
