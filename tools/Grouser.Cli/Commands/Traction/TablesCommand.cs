using System.CommandLine;
using Grouser.Link;
using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Cli;

/// <summary>Makes the soil tables, and says how closely they follow the model.</summary>
internal sealed class TablesCommand : CliCommand
{
    private static readonly Option<string> Model =
        Options.Text("--model", "NAME", "A wheel model that balances the load.", WheelModels.Default);
    private static readonly Option<string?> Out = Options.OutFile("Write the tables to this file.");

    public override string Name => "tables";

    public override string Summary => "Make the firmware's slip and torque tables for a rover and soil, and check them.";

    public override string Example => "grouser tables\ngrouser tables --rover rover.toml --soil soil.toml --out sand.tables";

    public override IEnumerable<Symbol> Inputs => [Options.Rover, Options.Soil, Model, Out, Options.Json];

    public override ExitStatus Run(CommandContext context)
    {
        Soil soil = context.Soil();
        Rover rover = soil.Calibrated(context.Rover());
        IWheelModel model = WheelModels.Create(context.Get(Model), rover.Wheel, soil);
        SoilTables tables = SoilTables.Build(rover, model);
        TableAccuracy accuracy = TableAccuracy.Measure(tables, rover, model);
        OperatingAccuracy operating = OperatingAccuracy.Measure(tables, rover, model);
        if (context.Get(Out) is { } path)
        {
            context.Files.WriteBytes(path, stream => stream.Write(TableFile.Write(tables)));
            context.Output.Info($"Wrote {path}");
        }

        double torqueShare = accuracy.TorqueErrorNm / tables.FullScaleTorqueNm;
        context.Output.Json(new
        {
            tables.Bytes,
            MaxSlipError = accuracy.SlipError,
            MaxTorqueErrorNm = accuracy.TorqueErrorNm,
            MaxShelfPullError = accuracy.ShelfPullError,
            SteadyError = operating.Steady,
            PivotingError = operating.Pivoting,
            RampingError = operating.Ramping,
            tables.FullScaleTorqueNm,
            tables.MinLoadN,
            tables.MaxLoadN,
        });
        context.Output.Facts(
            ("Tables", $"{rover.Name} on {soil.Name}, {tables.Bytes} bytes"),
            ("Wheel load", $"{tables.MinLoadN:G3} to {tables.MaxLoadN:G3} N"),
            ("In use", $"speeds within {100 * operating.Steady:F2} % when steady, {100 * operating.Ramping:F2} % on ramps"
                + (operating.Pivoting > 0 ? $", {100 * operating.Pivoting:F1} % pivoting on the inner wheels" : "")),
            ("Slip error", $"{accuracy.SlipError:F4} at most anywhere, up to 90 % of peak traction"),
            ("Torque error",
                $"{accuracy.TorqueErrorNm:G2} N·m at most, {100 * torqueShare:F2} % of {tables.FullScaleTorqueNm:G3} N·m"),
            ("Braking shelf",
                accuracy.ShelfPullError > 0 ? $"pull within {100 * accuracy.ShelfPullError:F1} % of the load" : "none"));
        if (operating.Matters)
        {
            string worst = operating.Steady <= OperatingAccuracy.SteadyTarget
                ? $"{100 * operating.Ramping:F1} % while the rover speeds up or brakes. A lower accel_m_s2 helps"
                : $"{100 * operating.Steady:F1} % " + (double.IsFinite(operating.WorstRadiusM)
                    ? $"in a turn of radius {operating.WorstRadiusM:F2} m. A gyro takes that out of the heading"
                    : "in a straight line. Position fixes take that out");
            context.Output.Warn($"On this soil the tables miss the speed by {worst}.");
        }

        return ExitStatus.Done;
    }
}
