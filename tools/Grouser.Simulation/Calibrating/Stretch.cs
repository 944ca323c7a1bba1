using Grouser.Link;
using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Simulation;

/// <summary>What the board recorded of one move of a calibration drive.</summary>
/// <param name="LeftM">How far the left rims turned, by the rover's file.</param>
/// <param name="RightM">How far the right ones did.</param>
/// <param name="SpeedMS">Of the faster rims, in the middle of the move.</param>
/// <param name="TorqueNm">Of a wheel on each side, in the middle of the move; null if no telemetry came.</param>
/// <param name="GyroRad">How far the gyro says that it turned; null without a sound one.</param>
internal sealed record Stretch(double LeftM, double RightM, double SpeedMS, (double Left, double Right)? TorqueNm, double? GyroRad)
{
    /// <summary>Marks 3 mm off, over these lengths, leave about this share of doubt in a distance or an angle.</summary>
    public const double TapeDoubt = 0.004;

    /// <summary>This share of the time at each end is left out of the means, as it holds the ramps.</summary>
    private const double RampShare = 0.25;

    public double RimsM => (LeftM + RightM) / 2;

    public static Stretch Of(Rover rover, RunResult run, double? gyroRad)
    {
        int outputs = rover.Chassis.OutputCount();
        double Side(IEnumerable<double> wheels, int side) => wheels.Take(outputs).Where((_, wheel) => wheel % 2 == side).Average();
        Telemetry[] middle =
            [.. run.Drive.Telemetry.Where(line => Math.Abs((line.TimeS / run.Plan.Trajectory.DurationS) - 0.5) < 0.5 - RampShare)];
        return new(
            Side(run.Drive.Counts, 0) / rover.CountsPerM,
            Side(run.Drive.Counts, 1) / rover.CountsPerM,
            middle.Average(line => (double?)line.SpeedMS.Max(Math.Abs)) ?? rover.Limits.SpeedMS,
            middle.Length == 0 ? null : (middle.Average(line => Side(line.TorqueNm, 0)), middle.Average(line => Side(line.TorqueNm, 1))),
            gyroRad);
    }

    /// <summary>The move as a trial, given what it did on the ground.</summary>
    public DriveTrial Trial(Rover rover, double? tapedM, double turnedRad) =>
        new(LeftM, RightM, turnedRad, rover.Chassis.Rolling(1, new(0, 0, 1)))
        {
            TapedM = tapedM,
            TorqueNm = TorqueNm,
            SpeedMS = SpeedMS,
            Doubt = TapeDoubt,
        };
}
