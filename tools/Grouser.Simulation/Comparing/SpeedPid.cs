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

    /// <summary>Drives a plan, and gives the truth at every period.</summary>
    /// <param name="rover">What the controller is told.</param>
    /// <param name="plan">Only its velocity is used.</param>
    /// <param name="world">What is really there.</param>
    /// <param name="cancellation">Abandons the run.</param>
    public IReadOnlyList<TruthSample> Drive(Rover rover, Trajectory plan, PlantSetup world, CancellationToken cancellation = default)
    {
        Plant plant = new(world);
        IReadOnlyList<TruthSample> truth = plant.Record(PeriodS);
        (long Counts, double Error, double Integral)[] wheels = new (long, double, double)[plant.WheelCount];
        while (plant.TimeS < plan.DurationS + SettleS)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int wheel = 0; wheel < wheels.Length; wheel++)
            {
                long counts = plant.EncoderCounts(wheel);
                double speedRadS = (counts - wheels[wheel].Counts) * Math.Tau / (rover.Motor.CountsPerRev * PeriodS);
                double error = WantedRadS(rover, plan, wheel, plant.TimeS) - speedRadS;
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
    public double WantedRadS(Rover rover, Trajectory plan, int wheel, double timeS)
    {
        Twist body = timeS < plan.DurationS ? plan.At(timeS).Velocity : default;
        Twist scaled = new(body.X * Calibration.X, body.Y * Calibration.Y, body.Turn * Calibration.Turn);
        return rover.Chassis.Rolling(wheel, scaled) / rover.Wheel.RadiusM;
    }
}
