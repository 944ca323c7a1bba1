using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;
using Grouser.Trials;

namespace Grouser.Benchmarks;

internal sealed class CostLevelStudy : Study
{
    public override string Name => "cost-levels";

    public override string Summary => "The wheel rate and tracking on the built-in mission, for each chip, runtime and cost level";

    public override bool Run(string[] args, TextWriter output)
    {
        bool holds = true;
        output.WriteLine("                            wheel Hz  worst gap ms  heartbeat ms  rim error mm  ripple mm/s  shift mm  adaptive");
        foreach (Board board in new[] { BoardPresets.Esp32DevKit, BoardPresets.Esp32S3 })
        {
            foreach (BoardSetup setup in Chips.All.Where(each => each.Runtime == BoardRuntime.Stock || each.Costs == CostLevel.Pessimistic))
            {
                CostedDrive drive = CostedDrive.Run(setup, TractionMode.Table, board);
                CostedDrive adaptive = CostedDrive.Run(setup, TractionMode.Adaptive, board);
                holds &= drive.Holds && adaptive.Holds && adaptive.Timing.WheelHz >= LeastHz(board.Chip, setup);
                output.Write($"{board.Chip,-9}{setup.Describe()}{adaptive.Timing.WheelHz,8:F0}{adaptive.Timing.WorstGapUs / 1000,14:F1}");
                output.Write($"{1000 * adaptive.HeartbeatGapS,14:F0}{1000 * drive.WorstErrorM,14:F2}{1000 * drive.RippleMS,13:F1}");
                output.WriteLine($"{1000 * drive.EndShiftM,10:F1}{1000 * adaptive.EndShiftM,10:F1}  {drive.Fault ?? adaptive.Fault}");
            }
        }

        return holds;
    }

    private static double LeastHz(Chip chip, BoardSetup setup) =>
        setup.Runtime == BoardRuntime.Engine ? 999 : setup.Costs == CostLevel.Pessimistic ? 75 : chip == Chip.Esp32 ? 150 : 250;
}
