using Grouser.Model;
using Grouser.Planning;
using MathNet.Numerics.Distributions;

namespace Grouser.Simulation;

/// <summary>Sets up a <see cref="SpeedPid"/> as a patient user would: by trial, on level ground of the soil in the file.</summary>
/// <param name="rover">The rover.</param>
/// <param name="soil">The ground of the trials.</param>
/// <param name="ground">The two together, for planning.</param>
/// <param name="cancellation">Abandons the work.</param>
internal sealed class PidTuning(Rover rover, Soil soil, IGround ground, CancellationToken cancellation = default)
{
    private const int MostTrials = 40;
    private const int CalibrationRounds = 2;
    private const double GainMargin = 4;

    private static readonly double[] HeadingGainsS = [1, 2, 4, 8, 16, 32];

    private readonly PlantSetup _world = new() { Rover = rover, Soil = soil };

    /// <summary>A mission under the same limits as ours, but for jerk: so its speeds are trapezoids.</summary>
    public Trajectory Trapezoid(Mission mission) =>
        MissionPlanner.Plan(rover with { Limits = rover.Limits with { JerkMS3 = 1e5 } }, ground, mission, null, cancellation);

    /// <summary>The gains with the least error in wheel speed over a short drive, found by doubling and halving each.</summary>
    public SpeedPid Gains()
    {
        Trajectory plan = Trapezoid(new() { Moves = [new() { DistanceM = 3 * rover.Wheel.RadiusM }] });

        // The search starts where the zero cancels the motor's pole, and the loop crosses over at a tenth of its rate.
        double ki = rover.Motor.BackEmfVSRad * 0.1 / SpeedPid.PeriodS, kp = ki * rover.Motor.TimeConstantS;
        SpeedPid best = new(kp, ki, kp * SpeedPid.PeriodS / 8);
        Dictionary<SpeedPid, double> errors = new() { [best] = SpeedError(best, plan) };
        for (SpeedPid? from = null; from != best && errors.Count < MostTrials;)
        {
            from = best;
            foreach (SpeedPid trial in Neighbours(from).Where(trial => !errors.ContainsKey(trial)))
            {
                errors[trial] = SpeedError(trial, plan);
                best = errors[trial] < errors[best] ? trial : best;
            }
        }

        return best;
    }

    /// <summary>Scales distance and turn until a straight and a spot turn come out right.</summary>
    public SpeedPid Calibrate(SpeedPid pid)
    {
        Trajectory straight = Trapezoid(new() { Moves = [new() { DistanceM = 10 * rover.Wheel.RadiusM }] });
        Trajectory turn = Trapezoid(new() { Moves = [new() { TurnDeg = 90 }] });
        for (int round = 0; round < CalibrationRounds; round++)
        {
            double along = straight.LengthM / pid.Drive(rover, straight, _world, cancellation)[^1].Pose.XM;
            double about = Math.PI / 2 / pid.Drive(rover, turn, _world, cancellation)[^1].Pose.HeadingRad;
            pid = pid with { Calibration = new(along * pid.Calibration.X, along * pid.Calibration.Y, about * pid.Calibration.Turn) };
        }

        return pid;
    }

    /// <summary>
    /// The heading loop with the least error in heading over a turn and an arc whose calibration is a fifth off, backed off so
    /// that it stays stable on other ground.
    /// </summary>
    public SpeedPid Steer(SpeedPid pid)
    {
        Trajectory plan = Trapezoid(new() { Moves = [new() { TurnDeg = 45 }, new() { DistanceM = 1, Curvature = [0.5] }] });
        SpeedPid calibrated = Calibrate(pid);
        calibrated = calibrated with { Calibration = calibrated.Calibration with { Turn = 0.8 * calibrated.Calibration.Turn } };
        double HeadingError((double Kp, double Ki) gains) => (calibrated with { HeadingGainS = gains.Kp, HeadingGainS2 = gains.Ki })
            .Drive(rover, plan, _world, cancellation)
            .Sum(sample => Math.Pow(sample.Pose.HeadingRad - plan.At(Math.Min(sample.TimeS, plan.DurationS)).Pose.HeadingRad, 2));

        // Each gain is tried alone, and with the integral that damps the loop critically.
        (double kp, double ki) = HeadingGainsS.SelectMany(gain => new[] { (gain, 0), (gain, gain * gain / 4) }).MinBy(HeadingError);
        return pid with { HeadingGainS = kp / GainMargin, HeadingGainS2 = ki / (GainMargin * GainMargin) };
    }

    /// <summary>
    /// Scales distance, spot turns and arcs until each comes out right on some ground, and scales the gyro. Each is left with the
    /// error that a <see cref="Calibrator"/>'s tape leaves.
    /// </summary>
    public SpeedPid CalibrateOn(PlantSetup world, SpeedPid pid, int seed)
    {
        const double LengthM = 1.4, TapeErrorShare = 0.002;
        Trajectory straight = Trapezoid(new() { Moves = [new() { DistanceM = LengthM }] });
        Trajectory turn = Trapezoid(new() { Moves = [new() { TurnDeg = 90 }] });
        Trajectory arc = Trapezoid(new() { Moves = [new() { DistanceM = LengthM, Curvature = [1] }] });
        SpeedPid open = pid with { HeadingGainS = 0, HeadingGainS2 = 0, ArcCalibration = 1 };
        Pose End(Trajectory plan) => open.Drive(rover, plan, world, cancellation)[^1].Pose;
        for (int round = 0; round < CalibrationRounds; round++)
        {
            double along = open.Calibration.X * LengthM / End(straight).XM;
            open = open with { Calibration = new(along, along, open.Calibration.Turn * Math.PI / 2 / End(turn).HeadingRad) };
            open = open with { ArcCalibration = open.ArcCalibration * LengthM / End(arc).HeadingRad };
        }

        Normal tape = new(1, TapeErrorShare, new Random(seed));
        return pid with { Calibration = open.Calibration * tape.Sample(), ArcCalibration = open.ArcCalibration, GyroGain = tape.Sample() };
    }

    private static IEnumerable<SpeedPid> Neighbours(SpeedPid pid) => new[] { 2, 0.5 }.SelectMany<double, SpeedPid>(factor =>
    [
        pid with { KpVSRad = factor * pid.KpVSRad, KiVRad = factor * pid.KiVRad },
        pid with { KpVSRad = factor * pid.KpVSRad },
        pid with { KiVRad = factor * pid.KiVRad },
        pid with { KdVS2Rad = factor * pid.KdVS2Rad },
    ]);

    private double SpeedError(SpeedPid pid, Trajectory plan) => pid.Drive(rover, plan, _world, cancellation).Sum(sample =>
        sample.Wheels.Select((wheel, index) => Math.Pow(wheel.SpeedRadS - pid.WantedRadS(rover, plan, index, sample.TimeS), 2)).Sum());
}
