using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Simulation;

/// <summary>
/// The usual hobby controller, to compare with: a PID on each wheel's speed at 50 Hz, with no feed-forward and no guards. It
/// drives the plant directly, so it is spared the delays and the coarse duty of a board.
/// </summary>
/// <param name="KpVSRad">Volts for each rad/s of error.</param>
/// <param name="KiVRad">On the error's integral.</param>
/// <param name="KdVS2Rad">On its rate.</param>
internal sealed record SpeedPid(double KpVSRad, double KiVRad, double KdVS2Rad)
{
    public const double PeriodS = 0.02;

    /// <summary>How long it runs on after the plan, to catch up and come to rest.</summary>
    private const double SettleS = 0.5;

    /// <summary>Multiplies each part of the body's velocity: what a user gets by calibrating the wheel's size and the track.</summary>
    public Twist Calibration { get; init; } = new(1, 1, 1);

    /// <summary>Takes the place of the turn's calibration in an arc; null if there is only the one for spot turns.</summary>
    public double? ArcCalibration { get; init; }

    /// <summary>The turn rate that it adds for each radian by which a gyro says that it is off its heading; 0 with no gyro.</summary>
    public double HeadingGainS { get; init; }

    /// <summary>The same on that error's integral.</summary>
    public double HeadingGainS2 { get; init; }

    /// <summary>What its gyro reports over the true angle. It is spared the offset, the noise and the delay of a real one.</summary>
    public double GyroGain { get; init; } = 1;

    /// <summary>Drives a plan, and gives the truth at every period.</summary>
    /// <param name="rover">What the controller is told.</param>
    /// <param name="plan">Only its velocity is used, and with a gyro its heading.</param>
    /// <param name="world">What is really there.</param>
    /// <param name="cancellation">Abandons the run.</param>
    public IReadOnlyList<TruthSample> Drive(Rover rover, Trajectory plan, PlantSetup world, CancellationToken cancellation = default)
    {
        using Plant plant = new(world);
        double offHeadingRadS = 0;
        IReadOnlyList<TruthSample> truth = plant.Record(PeriodS);
        (long Counts, double Error, double Integral)[] wheels = new (long, double, double)[plant.WheelCount];
        while (plant.TimeS < plan.DurationS + SettleS)
        {
            cancellation.ThrowIfCancellationRequested();
            double offHeadingRad = plan.At(Math.Min(plant.TimeS, plan.DurationS)).Pose.HeadingRad - (GyroGain * plant.Pose.HeadingRad);
            offHeadingRadS += offHeadingRad * PeriodS;
            double steerRadS = (HeadingGainS * offHeadingRad) + (HeadingGainS2 * offHeadingRadS);
            for (int wheel = 0; wheel < wheels.Length; wheel++)
            {
                long counts = plant.EncoderCounts(wheel);
                double speedRadS = (counts - wheels[wheel].Counts) * Math.Tau / (rover.Motor.CountsPerRev * PeriodS);
                double error = WantedRadS(rover, plan, wheel, plant.TimeS, steerRadS) - speedRadS;
                double integral = wheels[wheel].Integral + (error * PeriodS);
                double volts = (KpVSRad * error) + (KiVRad * integral) + (KdVS2Rad * (error - wheels[wheel].Error) / PeriodS);
                plant.SetDuty(wheel, Math.Clamp(volts / rover.Board.BatteryV, -1, 1));
                wheels[wheel] = (counts, error, integral);
            }

            for (int step = 0; step < Math.Round(PeriodS / Plant.StepS); step++)
            {
                plant.Step();
            }
        }

        return truth;
    }

    /// <summary>A wheel's set point.</summary>
    public double WantedRadS(Rover rover, Trajectory plan, int wheel, double timeS, double steerRadS = 0)
    {
        Twist body = timeS < plan.DurationS ? plan.At(timeS).Velocity : default;
        double turnScale = body.X == 0 ? Calibration.Turn : ArcCalibration ?? Calibration.Turn;
        Twist scaled = new(body.X * Calibration.X, body.Y * Calibration.Y, (body.Turn + steerRadS) * turnScale);
        return rover.Chassis.Rolling(wheel, scaled) / rover.Wheel.RadiusM;
    }
}
