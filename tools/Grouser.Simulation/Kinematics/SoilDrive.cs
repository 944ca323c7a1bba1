using Grouser.Model;
using Grouser.Planning;
using static System.FormattableString;

namespace Grouser.Simulation;

/// <summary>
/// Where given wheel speeds really take a rover on soil: the skid-steering experiment of Jia, Smith and Peng (2012), section 4.3.
/// Every wheel keeps its speed as well as its motor can, and nothing makes up for slip.
/// </summary>
public sealed class SoilDrive : Trajectory
{
    /// <summary>The longest list of speeds that is simulated.</summary>
    public const double LongestS = 3600;

    private const int StepsInSample = 10;

    private readonly List<(double TimeS, BodyState State)> _samples = [];

    /// <summary>Simulates the drive. The rover starts at rest, whatever the first speeds are.</summary>
    /// <param name="world">The rover and its ground.</param>
    /// <param name="rolling">The motion that the wheel speeds would give without slip, as from <see cref="Unicycle.Trace"/>.</param>
    /// <param name="progress">Hears the share that is done.</param>
    /// <param name="cancellation">Ends it early.</param>
    /// <exception cref="InputException">It lasts over <see cref="LongestS"/>, or the rover cannot be simulated.</exception>
    public SoilDrive(PlantSetup world, Trajectory rolling, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        if (rolling.DurationS > LongestS)
        {
            throw new InputException(Invariant($"On soil the speeds may span {LongestS} s, and these span {rolling.DurationS:F0}."));
        }

        Plant plant = new(world);
        WheelServos servos = new(plant);
        (Rover rover, Twist travel) = (world.Rover, default);
        _samples.Add((0, new(plant.Pose, default, default, default)));
        for (int step = 1, steps = Math.Max((int)Math.Round(rolling.DurationS / Plant.StepS), 1); step <= steps; step++)
        {
            (Twist wanted, Twist before) = (rolling.At((step - 0.5) * Plant.StepS).Velocity, plant.Velocity);
            servos.Step(wheel => rover.Chassis.Rolling(wheel, wanted) / rover.Wheel.RadiusM);
            travel += (before + plant.Velocity) * (Plant.StepS / 2);
            if (step % StepsInSample == 0 || step == steps)
            {
                cancellation.ThrowIfCancellationRequested();
                progress?.Report((double)step / steps);
                _samples.Add((plant.TimeS, new(plant.Pose, travel, plant.Velocity, (plant.Velocity - before) * (1 / Plant.StepS))));
                PeakTorqueNm = plant.Sample().Wheels.Select(wheel => Math.Abs(wheel.TorqueNm)).Append(PeakTorqueNm).Max();
            }
        }

        (LengthM, PeakSinkageM, KeptSpeeds) = (plant.DistanceM, plant.PeakSinkageM, !servos.FellBehind);
    }

    /// <inheritdoc/>
    public override double DurationS => _samples[^1].TimeS;

    /// <inheritdoc/>
    public override double LengthM { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<double> BreaksS => [];

    /// <summary>The most that the soil took from any wheel.</summary>
    public double PeakTorqueNm { get; }

    /// <summary>The deepest that any wheel sank.</summary>
    public double PeakSinkageM { get; }

    /// <summary>Whether the motors kept every wheel within half a radian of its speeds' integral.</summary>
    public bool KeptSpeeds { get; }

    /// <summary>The true state at a time, blended between samples that are 10 ms apart.</summary>
    public override BodyState At(double timeS)
    {
        int cell = (int)Math.Clamp(timeS / (StepsInSample * Plant.StepS), 0, _samples.Count - 2);
        ((double fromS, BodyState from), (double toS, BodyState to)) = (_samples[cell], _samples[cell + 1]);
        double share = Math.Clamp((timeS - fromS) / (toS - fromS), 0, 1);
        Twist Blend(Twist first, Twist second) => first + ((second - first) * share);
        Twist place = Blend(new(from.Pose.XM, from.Pose.YM, from.Pose.HeadingRad), new(to.Pose.XM, to.Pose.YM, to.Pose.HeadingRad));
        return new(
            new(place.X, place.Y, place.Turn), Blend(from.Travel, to.Travel), Blend(from.Velocity, to.Velocity),
            Blend(from.Acceleration, to.Acceleration));
    }
}
