using Grouser.Model;
using Grouser.Simulation;
using Grouser.Trials;

namespace Grouser.Benchmarks;

internal sealed class LiveStudy : Study
{
    public override string Name => "live";

    public override string Summary => "A grid of vel on three soils, and a minute of changing vel on each chip of the stock runtime";

    public override bool Run(string[] args, TextWriter output)
    {
        bool holds = true;
        foreach (string soil in VelocityGrid.Soils)
        {
            var grid = VelocityGrid.Run(soil, new(), [-1, -0.25, 0, 0.25, 0.5, 0.75, 1], [-1, 0.25, 0.5, 0.75, 1]).ToList();
            holds &= grid.All(point => point is { Fault: null, ErrorRad: <= VelocityGrid.MostErrorRad });
            output.WriteLine($"{soil,-12}{grid.Count} velocities, {grid.Count(point => point.Fault is not null)} faults; worst curve "
                + $"{grid.Max(point => point.ErrorRad):F3} rad off; least speed {100 * grid.Min(point => point.SpeedShare):F0} %");
        }

        foreach (Board board in new[] { BoardPresets.Esp32DevKit, BoardPresets.Esp32S3 })
        {
            foreach (BoardSetup setup in Chips.All.Where(setup => setup.Runtime == BoardRuntime.Stock))
            {
                Joystick drive = Joystick.Run(setup, board, 60, streams: false);
                holds &= drive.Fault is null;
                output.WriteLine($"{board.Chip,-9}{setup.Describe()}{drive.WheelHz:F0} Hz, {drive.Refused} refused, odometry "
                    + $"{drive.OdometryShare - 1:+0.0%;-0.0%} {drive.Fault}");
            }
        }

        return holds;
    }
}
