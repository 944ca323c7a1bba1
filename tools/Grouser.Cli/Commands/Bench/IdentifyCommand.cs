using System.CommandLine;
using Grouser.Files;
using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Cli;

/// <summary>Measures the motors of a rover on a stand, and writes a rover file with their figures and gains to match.</summary>
internal sealed class IdentifyCommand : CliCommand
{
    public const string Unrevealed =
        "A free wheel cannot reveal the winding resistance, the torque constant or the inertia apart from them, "
        + "nor friction under load: stall_current_a and stall_torque_nm stay as the datasheet gave them. "
        + "Where the battery is not sensed, every voltage rests on battery_v.";

    /// <summary>The parameters that follow from the motor's figures.</summary>
    private static readonly string[] Tuned =
    [
        "resistance_ohm", "back_emf_v_s_rad", "torque_nm_a", "friction_nm", "inertia_kg_m2", "rim_limit_m_s",
        "kp_v_rad", "ki_v_rad_s", "kd_v_s_rad", "speed_filter_ms",
    ];

    private readonly Option<string> _out =
        Options.Text("--out", "FILE", "The rover file to write. A report goes beside it.", "rover-tuned.toml");

    public override string Name => "identify";

    public override string Summary => "Measure the motors of a rover on a stand, and tune the controller for them.";

    public override string Example => "grouser identify --port sim --yes --out tuned.toml";

    public override IEnumerable<Symbol> Inputs =>
        [BoardOptions.PortName, Options.Rover, Options.Yes, _out, BoardOptions.TrueRover, BoardOptions.Inject, Options.Json];

    public override ExitStatus Run(CommandContext context)
    {
        BenchSetup setup = new(context);
        string path = context.Get(_out);
        string page = Path.ChangeExtension(path, Path.GetExtension(path) == ".html" ? ".report.html" : ".html");
        context.Files.CheckOutput(path);
        context.Files.CheckOutput(page);

        using Connection connection = setup.Connect();
        Rig rig = new(connection.Client, context.Cancellation);
        if (Math.Abs(rig.Parameters["counts_per_rev"] - setup.Rover.Motor.CountsPerRev) > 0.5)
        {
            throw new InputException(
                "The board is set up for another encoder than this rover's. Give its own --rover, or `grouser upload` this one.");
        }

        Identification found = context.Output.Progress(
            "Measuring the motors", progress => Identification.Measure(rig, setup.Rover.Motor.RatedVoltageV, progress));
        double wheelHz = rig.Client.Timing().WheelHz;
        Rover rover = Checked(found.Tune(setup.Rover, wheelHz));
        context.Files.Write(path,
            TomlWriter.Write(rover, $"Motor figures and gains from `grouser identify`, for wheels served at {wheelHz:F0} Hz."));

        ParameterSet tuned = new(FirmwareParameters.For(rover, wheelHz).Where(pair => Tuned.Contains(pair.Key)));
        (Tracking before, Tracking after) = (Tracking.Measure(rig), Tracking.MeasureWith(rig, tuned));
        context.Files.Write(page, BenchReports.Identify(connection.Name, found, before, after).ToHtml());
        Print(context.Output, found, rover, wheelHz, (before.RmsRad, after.RmsRad));
        context.Output.Info($"Wrote {path} and {page}");
        if (connection.Virtual is null && context.Offer("Store the result on the board?"))
        {
            rig.Client.Store(tuned, context.Cancellation);
            context.Output.Info("Stored on the board.");
        }

        return ExitStatus.Done;
    }

    private static Rover Checked(Rover rover)
    {
        try
        {
            return SettingRules.Check(rover);
        }
        catch (InputException error)
        {
            throw new InfeasibleException($"What was measured is no possible motor: {error.Message} Are the wheels free?", error);
        }
    }

    private static void Print(
        Output output, Identification found, Rover rover, double wheelHz, (double Before, double After) rmsRad)
    {
        Control gains = rover.Control;
        output.Json(new
        {
            found.FrictionV,
            found.BackEmfVSRad,
            found.TimeConstantS,
            Wheels = found.Motors.Select(motor => new
            {
                Name = Rig.Name(motor.Wheel),
                motor.Line.FrictionV,
                motor.Line.BackEmfVSRad,
                motor.Step.TimeConstantS,
                motor.Line.RSquared,
                RampRmsV = motor.Line.RmsV,
                StepRmsRad = motor.Step.RmsRad,
            }),
            WheelUpdateHz = wheelHz,
            Gains = new { gains.KpVRad, gains.KiVRadS, gains.KdVSRad, gains.SpeedFilterMs },
            TrackingRmsBeforeRad = rmsRad.Before,
            TrackingRmsAfterRad = rmsRad.After,
        });
        output.Table(BenchReports.FitHeadings, found.Motors.Select(BenchReports.FitRow));
        output.Line();
        output.Facts(
            ("gains", $"kp {gains.KpVRad} V/rad, ki {gains.KiVRadS} V/(rad·s), kd {gains.KdVSRad} V·s/rad, for {wheelHz:F0} Hz"),
            ("tracking", $"{1000 * rmsRad.Before:F2} mrad rms before, {1000 * rmsRad.After:F2} after"));
        output.Line($"\n{Unrevealed}");
        foreach (MotorFit motor in found.Motors.Where(found.IsDoubtful))
        {
            output.Warn(
                $"{Rig.Name(motor.Wheel)} fits badly, or is unlike the other wheels. "
                + "Check it with `grouser hil` before trusting this result.");
        }
    }
}
