using Grouser.Model;

namespace Grouser.Link;

/// <summary>What a staircase and some steps show of one motor.</summary>
internal sealed record MotorFit(int Wheel, SpeedLine Line, IReadOnlyList<StepResponse> Steps)
{
    public StepResponse Step => Steps[0];

    public Estimate TimeConstant => Estimate.Mean(Steps.Select(step => step.TimeConstant));
}

/// <summary>The motors of a rover on its stand, measured, and the rover that follows from them.</summary>
/// <param name="Motors">Each wheel's.</param>
/// <param name="BatteryV">What they ran from.</param>
internal sealed record Identification(IReadOnlyList<MotorFit> Motors, double BatteryV)
{
    private const int Stairs = 4, MostSteps = 4;
    private const double TopDuty = 0.8;
    private const double LongestSettleS = 5;

    // A figure is determined if it is this sure. Friction is small, and need only be known to a share of the battery's voltage.
    private const double TimeConstantShare = 0.12, BackEmfShare = 0.05, FrictionShare = 0.25, FrictionShareOfBattery = 0.005;

    // The firmware has one motor model for all wheels, so it gets their means.
    public Estimate Friction => Estimate.JointMean(Motors.Select(motor => motor.Line.Friction));

    public Estimate BackEmf => Estimate.JointMean(Motors.Select(motor => motor.Line.BackEmf));

    public Estimate TimeConstant => Estimate.Mean(Motors.Select(motor => motor.TimeConstant)).Widened(StepResponse.WriteDelayS);

    /// <summary>Null, like the next two, if the figure is too uncertain to store.</summary>
    public double? FrictionV =>
        Friction.IsWithin(FrictionShare) || Friction.Uncertainty <= FrictionShareOfBattery * BatteryV ? Math.Max(0, Friction.Value) : null;

    public double? BackEmfVSRad => BackEmf.IsWithin(BackEmfShare) ? BackEmf.Value : null;

    public double? TimeConstantS => TimeConstant.IsWithin(TimeConstantShare) ? TimeConstant.Value : null;

    /// <summary>Steps each wheel, and then takes them all up a staircase of voltages, in both directions.</summary>
    /// <param name="rig">A disarmed board without a fault.</param>
    /// <param name="ratedVoltageV">The motors are kept below this, whatever the battery.</param>
    /// <param name="progress">Told the share done.</param>
    /// <exception cref="BenchFaultException">A wheel does not respond as a free, rightly wired one does.</exception>
    public static Identification Measure(Rig rig, double ratedVoltageV, IProgress<double>? progress = null) => rig.OpenLoop(() =>
    {
        RefuseCoasting(rig);
        double stages = rig.Wheels.Count + (2 * Stairs);
        List<List<StepResponse>> steps = [];
        foreach (int wheel in rig.Wheels)
        {
            steps.Add(Steps(rig, wheel));
            progress?.Report(steps.Count / stages);
        }

        // The steps come first because they say how long each stair must last: after 6 time constants, 0.25 % is left.
        double slowestS = steps.Max(each => each[0].TimeConstant.IsWithin(0.5) ? each[0].TimeConstantS : 2 * rig.TimeConstantS);
        double settleS = Math.Clamp(6 * slowestS, 0.2, LongestSettleS);
        double top = TopDuty * Math.Min(1, ratedVoltageV / rig.BatteryV);
        List<SteadyPoint[]> stairs = [];
        foreach (int sign in (int[])[1, -1])
        {
            for (int stair = 1; stair <= Stairs; stair++)
            {
                stairs.Add(rig.Steady(sign * top * stair / Stairs, settleS));
                progress?.Report((steps.Count + stairs.Count) / stages);
            }

            rig.Hold(0, 2 * settleS);
        }

        MotorFit Fit(int wheel) => new(
            wheel,
            SpeedLine.Fit(stairs.Select(stair => stair[wheel])) ?? throw Unfit(wheel, "its speed did not follow the voltage"),
            steps[wheel]);
        return new Identification([.. rig.Wheels.Select(Fit)], rig.BatteryV);
    });

    /// <summary>Whether the model explains a wheel badly, or the wheel is so unlike the others that it spoils the means.</summary>
    public bool IsDoubtful(MotorFit motor) =>
        motor.Line.RSquared < 0.99
        || Math.Abs((motor.Line.BackEmfVSRad / BackEmf.Value) - 1) > 0.15
        || motor.Line.FrictionV - motor.Line.Friction.Uncertainty > (1.5 * Math.Max(0, Friction.Value)) + 0.1;

    /// <summary>The rover with what was determined of its motor, and with gains for that at the board's rate.</summary>
    /// <remarks>Resistance and stall torque stay as they were: a free wheel, seen without a current sensor, shows neither.</remarks>
    public Rover Tune(Rover rover, double wheelHz)
    {
        Motor old = rover.Motor;
        double noLoadA = FrictionV is { } frictionV ? Round(frictionV / old.ResistanceOhm) : old.NoLoadCurrentA;
        Motor motor = old with
        {
            NoLoadCurrentA = noLoadA,
            NoLoadRpm = BackEmfVSRad is { } backEmf
                ? Round((old.RatedVoltageV - (noLoadA * old.ResistanceOhm)) / backEmf * 60 / Math.Tau)
                : old.NoLoadRpm,
            TimeConstantS = TimeConstantS is { } tauS ? Round(Math.Clamp(tauS, 0.002, 2)) : old.TimeConstantS,
        };
        Gains gains = Gains.Design(motor, wheelHz);
        return rover with
        {
            Motor = motor,
            Control = rover.Control with
            {
                KpVRad = Round(gains.KpVRad),
                KiVRadS = Round(gains.KiVRadS),
                KdVSRad = Round(gains.KdVSRad),
                SpeedFilterMs = Round(gains.SpeedFilterMs),
            },
        };
    }

    /// <summary>Such a driver makes a motor seem slow by the inverse of its duty, and misleads the board's estimate of current.</summary>
    private static void RefuseCoasting(Rig rig)
    {
        (SteadyPoint[] low, SteadyPoint[] high) = (rig.Steady(rig.StepDuty, rig.SettleS), rig.Steady(2 * rig.StepDuty, rig.SettleS));
        if (rig.Wheels.Any(wheel => low[wheel].Coasts(high[wheel])))
        {
            throw new BenchFaultException($"No motor can be identified: a driver coasts between pulses. {SteadyPoint.CoastingCure}");
        }

        rig.Rest();
        rig.Hold(0, rig.SettleS);
    }

    /// <summary>Each step starts at another place within a count, so a coarse encoder is stepped again while that helps.</summary>
    private static List<StepResponse> Steps(Rig rig, int wheel)
    {
        List<StepResponse> steps = [rig.Step(wheel)];
        if (!steps[0].Responded && !rig.IsTooCoarseFor(steps[0]))
        {
            throw Unfit(wheel, "its encoder did not count forwards");
        }

        double hopelessShare = TimeConstantShare * Math.Sqrt(MostSteps * rig.Wheels.Count);
        while (steps.Count < MostSteps && steps[0].TimeConstant.IsWithin(hopelessShare)
            && !Estimate.Mean(steps.Select(step => step.TimeConstant)).IsWithin(TimeConstantShare / 2))
        {
            rig.Hold(0, Math.Min(5 * steps[0].TimeConstantS, LongestSettleS));
            steps.Add(rig.Step(wheel));
        }

        return steps;
    }

    /// <summary>To four digits, which is more than was measured.</summary>
    private static double Round(double value) =>
        value == 0 ? 0 : Math.Round(value, Math.Clamp(3 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 15));

    private static BenchFaultException Unfit(int wheel, string why) =>
        new($"{Rig.Name(wheel)} cannot be identified: {why}. `grouser hil` finds wiring faults.");
}
