using System.Diagnostics;
using Grouser.Link;
using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Benchmarks.Traction;

/// <summary>
/// Times a full set of tables from a cold start, as a user meets it, and lists their accuracy on every built-in soil.
/// </summary>
internal sealed class TableStudy : Study
{
    public override string Name => "tables";

    public override string Summary => "A full set of soil tables in under 1 s; their accuracy on each soil";

    public override bool Run(string[] args, TextWriter output)
    {
        Rover rover = Rover.Reference;
        double slowestS = 0;
        output.WriteLine($"{"soil",-20}{"build s",8}{"slip",8}{"torque %",10}{"shelf %",9}{"steady %",10}{"ramps %",9}");
        foreach (Preset<Soil> soil in Soils.All)
        {
            try
            {
                Stopwatch clock = Stopwatch.StartNew();
                IWheelModel model = WheelModels.Create(WheelModels.Default, rover.Wheel, soil.Value);
                SoilTables tables = SoilTables.Build(rover, model);
                double seconds = clock.Elapsed.TotalSeconds;
                slowestS = Math.Max(slowestS, seconds);
                (double slip, double torqueNm, double shelf) = TableAccuracy.Measure(tables, rover, model);
                double torque = torqueNm / tables.FullScaleTorqueNm;
                OperatingAccuracy inUse = OperatingAccuracy.Measure(tables, rover, model);
                output.WriteLine($"{soil.Name,-20}{seconds,8:F3}{slip,8:F4}{100 * torque,10:F2}{100 * shelf,9:F1}"
                    + $"{100 * inUse.Steady,10:F2}{100 * inUse.Ramping,9:F2}"
                    + (inUse.Matters ? $"  warns at a radius of {inUse.WorstRadiusM:F2} m" : ""));
            }
            catch (InfeasibleException refusal)
            {
                output.WriteLine($"{soil.Name,-20}{refusal.Message}");
            }
        }

        output.WriteLine(
            $"Slowest build: {slowestS:F3} s on {Environment.ProcessorCount} cores. The first includes compiling the code.");
        return slowestS < 1;
    }
}
