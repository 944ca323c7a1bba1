using Grouser.Link;
using Grouser.Model;

namespace Grouser.Reports;

/// <summary>What <c>hil</c> and <c>identify</c> print, as text and as the objects behind their JSON.</summary>
internal static class BenchSummaries
{
    public static IReadOnlyList<string> FitHeadings { get; } =
        ["wheel", "friction V", "back-EMF V·s/rad", "time constant ms", "ramp R²", "ramp rms V", "step rms mrad"];

    public static string Line(Check check) =>
        $"{check.Verdict switch { Verdict.Passed => "ok", Verdict.Failed => "FAIL", _ => "skip" },-5}{check.Name,-12} {check.Detail}";

    public static string Tally(IReadOnlyList<Check> checks) => string.Join(", ", Enum.GetValues<Verdict>()
        .Select(verdict => $"{checks.Count(check => check.Verdict == verdict)} {Choices.Name(verdict)}")) + ".";

    /// <summary>The runtime is null if the board was never reached.</summary>
    public static object Hil(IReadOnlyList<Check> checks, BoardRuntime? runtime) => new
    {
        Passed = checks.All(check => check.Verdict != Verdict.Failed),
        Runtime = runtime is { } known ? Choices.Name(known) : null,
        Checks = checks.Where(check => check.Verdict != Verdict.Skipped)
            .Select(check => new { check.Name, Passed = check.Verdict == Verdict.Passed, check.Detail }),
        Skipped = checks.Where(check => check.Verdict == Verdict.Skipped).Select(check => new { check.Name, check.Detail }),
    };

    public static IEnumerable<string[]> FitRows(Identification found) =>
    [
        .. found.Motors.Select(motor => (string[])
        [
            Rig.Name(motor.Wheel), .. Figures(motor.Line.Friction, motor.Line.BackEmf, motor.TimeConstant),
            $"{motor.Line.RSquared:F5}", $"{motor.Line.RmsV:F3}", $"{1000 * motor.Step.RmsRad:F2}",
        ]),
        ["mean", .. Figures(found.Friction, found.BackEmf, found.TimeConstant), "", "", ""],
    ];

    public static (string, string)[] Facts(MotorTuning tuning, Tracking before, Tracking after, BoardRuntime runtime)
    {
        Control gains = tuning.Rover.Control;
        return
        [
            ("runtime", $"{Choices.Name(runtime)}, each wheel at {tuning.WheelHz:F0} Hz"),
            ("gains", $"kp {gains.KpVRad} V/rad, ki {gains.KiVRadS} V/(rad·s), kd {gains.KdVSRad} V·s/rad"),
            ("tracking", $"{1000 * before.RmsRad:F2} mrad rms before, {1000 * after.RmsRad:F2} after"),
        ];
    }

    /// <summary>A figure that was not determined is null, as is an uncertainty that has no bound.</summary>
    public static object Identify(MotorTuning tuning, Tracking before, Tracking after, BoardRuntime runtime)
    {
        (Identification found, Control gains) = (tuning.Found, tuning.Rover.Control);
        return new
        {
            Runtime = Choices.Name(runtime),
            found.FrictionV,
            found.BackEmfVSRad,
            found.TimeConstantS,
            Uncertainty = Uncertainties(found.Friction, found.BackEmf, found.TimeConstant),
            Wheels = found.Motors.Select(motor => new
            {
                Name = Rig.Name(motor.Wheel),
                motor.Line.FrictionV,
                motor.Line.BackEmfVSRad,
                TimeConstantS = Finite(motor.TimeConstant.Value),
                Uncertainty = Uncertainties(motor.Line.Friction, motor.Line.BackEmf, motor.TimeConstant),
                motor.Line.RSquared,
                RampRmsV = motor.Line.RmsV,
                StepRmsRad = motor.Step.RmsRad,
            }),
            WheelUpdateHz = tuning.WheelHz,
            Gains = new { gains.KpVRad, gains.KiVRadS, gains.KdVSRad, gains.SpeedFilterMs },
            TrackingRmsBeforeRad = before.RmsRad,
            TrackingRmsAfterRad = after.RmsRad,
            tuning.Warnings,
        };
    }

    private static string[] Figures(Estimate friction, Estimate backEmf, Estimate timeConstant) =>
        [friction.Text("F3"), backEmf.Text("F4"), timeConstant.Text("F1", 1000)];

    private static object Uncertainties(Estimate friction, Estimate backEmf, Estimate timeConstant) => new
    {
        FrictionV = Finite(friction.Uncertainty),
        BackEmfVSRad = Finite(backEmf.Uncertainty),
        TimeConstantS = Finite(timeConstant.Uncertainty),
    };

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;
}
