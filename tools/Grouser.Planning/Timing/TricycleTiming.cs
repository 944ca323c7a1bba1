using Grouser.Model;

namespace Grouser.Planning;

/// <summary>
/// Bestaoui's minimum time for a tricycle: full current forwards from the start and backwards from the end, under the speed
/// limit. It integrates the energy, d(m v²/2)/ds = ±F, which is exact where her Eq. 21 is of the first order, and as printed
/// never accelerates on a line. A moving average
/// over time then turns each switch of the current into a ramp, for the slew rate and the jerk limit.
/// </summary>
internal sealed class TricycleTiming
{
    private const int LeastCells = 2000;

    private readonly Course _course;
    private readonly Limits _limits;
    private readonly TricycleDynamics _dynamics;
    private readonly double _slewNS;
    private readonly double _armM;

    public TricycleTiming(Course course, Rover rover, TricycleDynamics dynamics)
    {
        (_course, _limits, _dynamics, _armM) = (course, rover.Limits, dynamics, PathConstraints.ArmM(rover.Chassis));
        _slewNS = rover.Motor.CurrentSlewAS * rover.Motor.TorqueConstantNmA / rover.Wheel.RadiusM ?? double.PositiveInfinity;
    }

    public TimedCourse Plan()
    {
        double[] places = Grid.Refine(_course.Stations, _course.Length / LeastCells, leastParts: 4);
        Profile profile = Smooth(places, Speeds(places));

        // The grid and the averaging can each overstep a limit by a hair; playing a little more slowly takes that back.
        (BindingLimit Limit, double Slowing)[] worst = [.. Worst(profile)];
        double slowing = Math.Max(1, worst.Max(each => each.Slowing));
        return new(_course, [new(profile.Scaled(1, slowing), [.. worst.Select(each => each.Limit)])]);
    }

    private double[] Speeds(double[] places)
    {
        CoursePoint[] points = [.. places.Select(_course.At)];
        double[] massesKg = [.. points.Select(point => _dynamics.MassKg(point))];
        double[] squares = [.. points.Select((point, at) => Math.Pow(Ceilings(places[at], point).Min(each => each.SpeedMS), 2))];
        (squares[0], squares[^1]) = (0, 0);
        void Lower(int at, int from)
        {
            double twiceM = 2 * Math.Abs(places[at] - places[from]);
            double driven = ((massesKg[from] * squares[from]) + (_dynamics.ForceN * twiceM)) / massesKg[at];
            squares[at] = Math.Min(squares[at], Math.Min(driven, squares[from] + (_limits.AccelMS2 * twiceM)));
        }

        for (int at = 1; at < places.Length; at++)
        {
            Lower(at, at - 1);
        }

        for (int at = places.Length - 2; at >= 0; at--)
        {
            Lower(at, at + 1);
        }

        return [.. squares.Select(Math.Sqrt)];
    }

    private (BindingLimit Limit, double SpeedMS)[] Ceilings(double place, in CoursePoint point) =>
    [
        (BindingLimit.Speed, Math.Min(_limits.SpeedMS, _course.SpeedLimitMS(place))),
        (BindingLimit.TurnRate, _limits.TurnRateRadS / Math.Abs(point.Rate.Turn)),
        (BindingLimit.Voltage, _dynamics.FullForceSpeedMS),
    ];

    /// <summary>Each cell has one acceleration. Averaged over a window, each step between them becomes a ramp that long.</summary>
    private Profile Smooth(double[] places, double[] speeds)
    {
        List<(double TimeS, double Step)> steps = [];
        (double elapsedS, double last, double largest) = (0, 0, 0);
        for (int cell = 1; cell < places.Length; cell++)
        {
            double durationS = 2 * (places[cell] - places[cell - 1]) / (speeds[cell] + speeds[cell - 1]);
            double acceleration = durationS > 0 ? (speeds[cell] - speeds[cell - 1]) / durationS : last;
            steps.Add((elapsedS, acceleration - last));
            (elapsedS, last, largest) = (elapsedS + durationS, acceleration, Math.Max(largest, Math.Abs(acceleration)));
        }

        steps.Add((elapsedS, -last));
        double windowS = 1.02 * Math.Max(2 * _dynamics.ForceN / _slewNS, 2 * largest / _limits.JerkMS3);
        List<Phase> phases = [];
        (double nowS, double change) = (0, 0);
        foreach ((double timeS, double step) in steps.Concat(steps.Select(each => (each.TimeS + windowS, -each.Step))).Order())
        {
            phases.Add(new(timeS - nowS, change / windowS));
            (nowS, change) = (timeS, change + step);
        }

        return new(default, new(_course.Length), [.. phases]);
    }

    /// <summary>For each phase, the limit that is nearest to being broken and the slowing that would just keep it.</summary>
    private IEnumerable<(BindingLimit, double)> Worst(Profile profile)
    {
        double elapsedS = 0;
        foreach (Phase phase in profile.Phases)
        {
            elapsedS += phase.DurationS;
            (double place, double v, double a) = profile.At(elapsedS);
            CoursePoint point = _course.At(place);
            double massKg = _dynamics.MassKg(point);
            double forceN = (massKg * a) + (_dynamics.SteeringKgM(point) * v * v);
            double turning = _armM * ((point.Rate.Turn * a) + (point.Bend.Turn * v * v));
            yield return Ceilings(place, point).Select(each => (each.Limit, Slowing: v / each.SpeedMS)).Concat(
            [
                (BindingLimit.Current, Math.Sqrt(Math.Abs(forceN) / _dynamics.ForceN)),
                (BindingLimit.Acceleration, Math.Sqrt(Math.Abs(a) / _limits.AccelMS2)),
                (BindingLimit.TurnAcceleration, Math.Sqrt(Math.Abs(turning) / _limits.AccelMS2)),
                (BindingLimit.CurrentSlew, Math.Cbrt(Math.Abs(massKg * phase.Jerk) / _slewNS)),
                (BindingLimit.Jerk, Math.Cbrt(Math.Abs(phase.Jerk) / _limits.JerkMS3)),
            ]).MaxBy(each => each.Item2);
        }
    }
}
