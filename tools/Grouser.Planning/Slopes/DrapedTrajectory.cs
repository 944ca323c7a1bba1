using Grouser.Model;

namespace Grouser.Planning;

/// <summary>
/// A plan laid on uneven ground. Poses stay on the map, seen from above. Travel and velocity are along the ground, which is
/// longer than its picture: they are what the wheels must roll.
/// </summary>
public sealed class DrapedTrajectory : Trajectory
{
    /// <summary>The tilt is sampled at least this often, and blended linearly in between.</summary>
    private const double LongestStepS = 0.1;

    private readonly Trajectory _plan;
    private readonly double _stepS;
    private readonly Sample[] _samples;

    /// <summary>Lays a plan on the ground.</summary>
    /// <exception cref="InputException">It leaves the map or crosses a hole.</exception>
    public DrapedTrajectory(Trajectory plan, IUnevenGround ground)
    {
        int steps = Math.Max((int)Math.Ceiling(plan.DurationS / LongestStepS), 1);
        (_plan, _stepS, _samples) = (plan, plan.DurationS / steps, new Sample[steps + 1]);
        _samples[0] = new(ground.TiltAt(plan.At(0).Pose), plan.At(0).Travel, plan.At(0).Travel);
        LengthM = plan.LengthM;
        for (int step = 1; step <= steps; step++)
        {
            (Sample last, BodyState state) = (_samples[step - 1], plan.At(step * _stepS));
            Tilt tilt = ground.TiltAt(state.Pose);
            _samples[step] = new(tilt, state.Travel, last.TravelTo(state.Travel, tilt));
            LengthM += Length(_samples[step].Along - last.Along) - Length(state.Travel - last.Above);
        }
    }

    /// <inheritdoc/>
    public override double DurationS => _plan.DurationS;

    /// <inheritdoc/>
    public override double LengthM { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<double> BreaksS => _plan.BreaksS;

    /// <summary>The plan as the wheels roll it; on level ground, the plan itself.</summary>
    /// <inheritdoc cref="DrapedTrajectory(Trajectory, IUnevenGround)" path="/exception"/>
    public static Trajectory On(IGround? ground, Trajectory plan) =>
        ground is IUnevenGround uneven && plan is not DrapedTrajectory ? new DrapedTrajectory(plan, uneven) : plan;

    /// <summary>The state at a time. The acceleration is left as on the map: the forces differ by less than the soil is known.</summary>
    public override BodyState At(double timeS)
    {
        BodyState state = _plan.At(timeS);
        double place = _stepS > 0 ? Math.Clamp(timeS / _stepS, 0, _samples.Length - 1) : 0;
        int step = Math.Min((int)place, _samples.Length - 2);
        (Sample from, Sample to) = (_samples[step], _samples[step + 1]);
        Tilt tilt = Blend(from.Tilt, to.Tilt, place - step);

        // The pitch changes with travel, not with time, so that a rover at rest stays at rest.
        double moved = Size(to.Above - from.Above);
        double pitching = moved > 0 ? (to.Tilt.Ahead - from.Tilt.Ahead) * Size(state.Velocity) / moved : 0;
        return state with { Travel = from.TravelTo(state.Travel, tilt), Velocity = tilt.AlongGround(state.Velocity, pitching) };
    }

    private static double Length(Twist travel) => double.Hypot(travel.X, travel.Y);

    private static double Size(Twist motion) => Length(motion) + Math.Abs(motion.Turn);

    private static Tilt Blend(Tilt from, Tilt to, double share) =>
        new(double.Lerp(from.Ahead, to.Ahead, share), double.Lerp(from.Left, to.Left, share));

    /// <summary>The tilt at one time, and the travel until then: seen from above, and along the ground.</summary>
    private readonly record struct Sample(Tilt Tilt, Twist Above, Twist Along)
    {
        /// <summary>The travel along the ground a little later, by the midpoint rule.</summary>
        public Twist TravelTo(Twist above, Tilt tilt) => Along + Blend(Tilt, tilt, 0.5).AlongGround(above - Above, tilt.Ahead - Tilt.Ahead);
    }
}
