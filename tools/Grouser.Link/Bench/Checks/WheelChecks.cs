using Grouser.Model;

namespace Grouser.Link;

/// <summary>The checks of each wheel's encoder, friction and response, once its wiring is known to be right.</summary>
internal static class WheelChecks
{
    // A hand finds a mark to within a few degrees.
    private const double HandErrorRad = 0.15;

    // A very fine encoder sees the stand tremble.
    private const double TremorRad = 0.002;

    // Datasheets and batteries are easily 30 % off. A wrong gear ratio, or pulses taken for cycles, is a factor of two.
    private const double ModelFactor = 1.6;

    // Backlash and the lag of the motor's current leave a sound wheel within about a count of a first-order response.
    private const double RoughCounts = 2;
    private const double RoughShare = 0.004;

    /// <summary>
    /// Compares the encoder with one turn by hand, or else with the speed that the motor's voltage should give.
    /// </summary>
    public static Check Counts(Rig rig, int wheel, SpeedLine? line, IOperator? person)
    {
        (string name, double perTurn) = ($"counts-{Rig.Name(wheel)}", rig.Parameters["counts_per_rev"]);
        bool turned = false;
        double rad = rig.Travel(() => turned = person?.TurnOnce(wheel) ?? false)[wheel];
        if (turned)
        {
            double counted = perTurn * Math.Abs(rad) / Math.Tau;
            string measured = $"one turn by hand gave {counted:F0} counts, and the board expects {perTurn:F0}.";
            return Math.Abs(counted / perTurn - 1) < (HandErrorRad + rig.RadPerCount) / Math.Tau
                ? Check.Pass(name, Capital(measured))
                : Check.Fail(
                    name,
                    $"{Rig.Name(wheel)}: wrong counts per turn: "
                    + $"{measured} Set encoder_cycles_per_rev to about {counted / 2:F0}.");
        }

        double ratio = rig.Parameters["back_emf_v_s_rad"] / line?.BackEmfVSRad ?? double.NaN;
        string implied = $"the encoder shows {ratio:P0} of the speed that the motor's figures give.";
        return ratio switch
        {
            double.NaN => Check.Skip(name, "Its speed did not follow its voltage."),
            > 1 / ModelFactor and < ModelFactor => Check.Pass(name, Capital(implied) + " Only a turn by hand is exact."),
            _ => Check.Fail(name,
                $"{Rig.Name(wheel)}: wrong counts per turn: {implied} Check encoder_cycles_per_rev, no_load_rpm and battery_v."),
        };
    }

    /// <summary>An encoder must not count at rest, nor gain counts each time that the wheel reverses.</summary>
    /// <param name="rig">The bench.</param>
    /// <param name="wheel">0 to 3.</param>
    /// <param name="restRad">How far its count wandered while it stood still.</param>
    /// <param name="rocked">The motor rocked it evenly: where it ended, and how far uneven strokes could explain.</param>
    /// <param name="person">Rocks it by hand too, which is far more exact.</param>
    public static Check Drift(Rig rig, int wheel, double restRad, (double NetRad, double AllowedRad) rocked, IOperator? person)
    {
        string name = $"drift-{Rig.Name(wheel)}";
        if (restRad > Math.Max(2.5 * rig.RadPerCount, TremorRad))
        {
            return Check.Fail(
                name, Noisy(wheel, $"it wandered by {restRad / rig.RadPerCount:F0} counts while the wheel stood still"));
        }

        bool byHand = false;
        double handRad = rig.Travel(() => byHand = person?.Rock(wheel) ?? false)[wheel];
        (double netRad, double allowedRad) = byHand ? (handRad, HandErrorRad) : rocked;
        string measured =
            $"rocked by {(byHand ? "hand" : "its motor")}, it ended {netRad / rig.RadPerCount:F0} counts from where it began.";
        return Math.Abs(netRad) <= allowedRad + (2 * rig.RadPerCount)
            ? Check.Pass(name, $"It is quiet at rest; {measured}")
            : Check.Fail(
                name,
                $"{Rig.Name(wheel)}: drifting or noisy encoder: "
                + $"{measured} Check its B wire, its pull-ups and that its magnet is tight.");
    }

    /// <summary>An L298N on three pins must coast, and feedback makes up for it. Any other bridge has been given the wrong kind.</summary>
    public static Check Coasting(Rig rig, int wheel)
    {
        (string name, string finding) = ($"bridge-{Rig.Name(wheel)}", "its driver coasts between pulses, so speed does not follow duty");
        return rig.Parameters["bridge"] == (int)Bridge.PwmIn1In2
            ? Check.Skip(name, $"{Capital(finding)}, and its drift, friction and step cannot be judged. {SteadyPoint.CoastingCure}")
            : Check.Fail(name, $"{Rig.Name(wheel)}: wrong bridge: {finding}. {SteadyPoint.CoastingCure}");
    }

    public static Check Friction(Rig rig, int wheel, SpeedLine? line)
    {
        string name = $"friction-{Rig.Name(wheel)}";
        string measured = line is null
            ? "it hardly turns."
            : $"friction takes {line.Friction.Text("F2")} V, and the motor's figures give {rig.FrictionV:F2} V.";
        return line?.FrictionV - line?.Friction.Uncertainty < (1.5 * rig.FrictionV) + (0.04 * rig.BatteryV)
            ? Check.Pass(name, Capital(measured))
            : Check.Fail(
                name,
                $"{Rig.Name(wheel)}: stiff wheel: {measured} Check that it is off the ground, that nothing rubs, "
                + "and its gearbox.");
    }

    public static Check Step(Rig rig, int wheel, StepResponse step)
    {
        // The gains keep a good margin for a wheel up to this much quicker or slower than their model.
        const double LagFactor = 3;
        string name = $"step-{Rig.Name(wheel)}";
        if (!step.Responded)
        {
            return rig.IsTooCoarseFor(step)
                ? Check.Skip(name, "The encoder is too coarse to show a step.")
                : Check.Fail(name, $"{Rig.Name(wheel)}: stiff wheel: it did not follow a step of duty. Check that it turns freely.");
        }

        double roughCounts = step.RmsRad / rig.RadPerCount;
        if (roughCounts > RoughCounts && step.RmsRad > RoughShare * step.Samples[^1].Rad)
        {
            return Check.Fail(name, Noisy(wheel, $"with the motor on, it strays {roughCounts:F1} counts rms from a smooth step"));
        }

        string foundMs = step.TimeConstant.Widened(StepResponse.WriteDelayS).Text("F0", 1000);
        string measured = $"its time constant is {foundMs} ms, and the gains assume {1000 * rig.TimeConstantS:F0} ms.";
        return step.TimeConstantS + step.UncertaintyS > rig.TimeConstantS / LagFactor
            && step.TimeConstantS - step.UncertaintyS < rig.TimeConstantS * LagFactor
            ? Check.Pass(name, Capital(measured))
            : Check.Fail(name, $"{Rig.Name(wheel)}: untuned: {measured} Run `grouser identify`.");
    }

    public static Check Tracks(Rig rig, int wheel, Tracking tracking)
    {
        string name = $"tracking-{Rig.Name(wheel)}";
        double allowedRad = Math.Max(0.05, 4 * rig.RadPerCount);
        double worstRad = tracking.ErrorsRad(wheel).Max(Math.Abs);
        string measured = $"it kept within {worstRad:F3} rad of an S-curve in {tracking.Lines.Count} samples; {allowedRad:F3} is allowed.";
        return worstRad <= allowedRad
            ? Check.Pass(name, Capital(measured))
            : Check.Fail(name, $"{Rig.Name(wheel)}: poor tracking: {measured} Run `grouser identify`, or lower the [limits].");
    }

    private static string Noisy(int wheel, string evidence) =>
        $"{Rig.Name(wheel)}: noisy encoder: {evidence}. "
        + "Fit pull-ups, keep its wires short and away from the motor's, and check its ground.";

    private static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];
}
