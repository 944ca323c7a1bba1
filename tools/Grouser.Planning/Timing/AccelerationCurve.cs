namespace Grouser.Planning;

/// <summary>
/// The quickest gain of speed from the start of a section, under every limit. From its end, with time reversed, it is the
/// latest braking. Each step takes the most acceleration from which it can still level off, so it can be cut short anywhere.
/// </summary>
internal sealed class AccelerationCurve
{
    /// <summary>The firmware plays only a few segments a second, so finer steps would be lost.</summary>
    private const double ShortestStepS = 0.2;

    /// <summary>Limits are checked over slices of a step, each with its own highest speed and acceleration.</summary>
    private const int SlicesPerStep = 4;

    private const int MostSlices = 24;

    /// <summary>A slow rise to the top speed is cut into about this many steps.</summary>
    private const int StepsToTop = 40;

    /// <summary>A step that gains less than this share of the speed is not worth leaving a cruise for.</summary>
    private const double LeastGain = 1e-3;

    private readonly Section _section;
    private readonly bool _braking;
    private readonly double _jerk;
    private readonly double _stepS;
    private readonly List<Phase> _phases = [];

    /// <summary>The state as each phase starts, and at the end. Positions count from where the curve begins.</summary>
    private readonly List<AxisState> _states;

    /// <summary>For each state, the speed that levelling off from it leads to. They never fall.</summary>
    private readonly List<double> _levels;

    public AccelerationCurve(Section section, double startSpeed, bool braking)
    {
        (_section, _braking, _jerk, _states, _levels) = (section, braking, section.Jerk, [new(0, startSpeed)], [startSpeed]);
        double briskest = Math.Min(MostAcceleration(default), Math.Sqrt(section.TopSpeed * _jerk));
        _stepS = Math.Max(ShortestStepS, section.TopSpeed / briskest / StepsToTop);
        while (Last.Position < section.Length && TopSpeed < section.TopSpeed && !TryFinish() && TryStep())
        {
        }
    }

    /// <summary>The highest speed at which it can level off.</summary>
    public double TopSpeed => _levels[^1];

    private AxisState Last => _states[^1];

    /// <summary>How far it takes to level off at a speed up to <see cref="TopSpeed"/>.</summary>
    public double DistanceTo(double speed)
    {
        (int phase, double elapsedS) = Cut(speed);
        AxisState cut = phase < 0 ? _states[0] : _states[phase].After(elapsedS, _phases[phase].Jerk);
        return cut.After(LevelOff(cut).DurationS, -_jerk).Position;
    }

    /// <summary>The phases that level off at a speed up to <see cref="TopSpeed"/>.</summary>
    public List<Phase> PhasesTo(double speed)
    {
        (int phase, double elapsedS) = Cut(speed);
        return phase < 0
            ? []
            : [.. _phases[..phase], _phases[phase] with { DurationS = elapsedS },
                LevelOff(_states[phase].After(elapsedS, _phases[phase].Jerk))];
    }

    /// <summary>The moment from which levelling off gives a speed; phase -1 for the starting speed.</summary>
    private (int Phase, double ElapsedS) Cut(double speed)
    {
        if (speed <= _levels[0])
        {
            return (-1, 0);
        }

        // At jerk j the level v + a²/2J grows (1 + j/J) times as fast as the speed.
        int phase = Grid.Floor(_levels, Math.BitDecrement(Math.Min(speed, TopSpeed)));
        (double a, double j) = (_states[phase].Acceleration, _phases[phase].Jerk);
        double gain = (speed - _levels[phase]) / (1 + (j / _jerk));

        // gain = a t + j t²/2, so t = 2 gain / (a + a_end), where a_end² = a² + 2 j gain.
        double endAcceleration = Math.Sqrt(Math.Max(0, (a * a) + (2 * j * gain)));
        return (phase, Math.Min(_phases[phase].DurationS, 2 * gain / (a + endAcceleration)));
    }

    /// <summary>Takes the plain S-curve to the section's top speed, if nothing is in its way.</summary>
    private bool TryFinish()
    {
        double a = Last.Acceleration;
        double peak = Math.Min(MostAcceleration(Last), Math.Sqrt((a * a) + (_jerk * (_section.TopSpeed - TopSpeed))));
        if (peak <= 0 || peak < a * (1 - 1e-12))
        {
            return false;
        }

        // Raising the acceleration to its peak, and levelling off from there, add (peak² - a²)/J to the level.
        double rampsGain = ((peak * peak) - (a * a)) / _jerk;
        double holdS = (_section.TopSpeed - TopSpeed - rampsGain) / peak;
        ReadOnlySpan<Phase> phases = [new(Math.Max(0, peak - a) / _jerk, _jerk), new(Math.Max(0, holdS), 0)];

        // A long pull at a trickle of acceleration would forgo what the section may offer further on.
        if (holdS > StepsToTop * _stepS * (1 + 1e-9) || !CanLevelAfter(phases))
        {
            return false;
        }

        Take(phases);
        _levels[^1] = _section.TopSpeed;
        return true;
    }

    private bool TryStep()
    {
        double a = Last.Acceleration;
        double least = Math.Max(0, a - (_jerk * _stepS));
        double most = Math.Max(least, Math.Min(a + (_jerk * _stepS), MostAcceleration(Last)));
        double useful = Math.Min(most, Math.Max(least, LeastGain * Last.Speed / _stepS * (a > 0 ? 0.1 : 1)));

        // Holding the new acceleration for half a step more makes it settle on a ceiling in two steps, where it would ring.
        Phase settle = new(_stepS / 2, 0);
        Phase Ramp(double target) => new(_stepS, (target - a) / _stepS);
        bool Gently(double target) => CanLevelAfter([Ramp(target), settle]);
        Phase Jump(double target) => new((target - a) / _jerk, _jerk);
        Phase Hold(double target) => new(Math.Max(0, _stepS - Jump(target).DurationS), 0);
        bool Briskly(double target) => CanLevelAfter([Jump(target), Hold(target), settle]);

        if (Last.Speed == 0 || (most > a && Briskly(most)))
        {
            double target = Last.Speed == 0 ? Bisection.Largest(most, Briskly) : most;
            Take([Jump(target), Hold(target)]);
            return target > 0;
        }

        if (useful > 0 && Gently(useful))
        {
            Take([Ramp(Search.Largest(useful, most, 1.0 / 256, Gently))]);
        }
        else if (least == 0 && Gently(0))
        {
            Take([Ramp(0)]);
        }
        else if (a > 0)
        {
            Take([new(Math.Min(_stepS, a / _jerk), -_jerk)]);
        }
        else
        {
            return false;
        }

        return true;
    }

    private Phase LevelOff(AxisState state) => new(Math.Max(0, state.Acceleration) / _jerk, -_jerk);

    private double MostAcceleration(AxisState state) => _section.MostAcceleration(Place(state), state.Speed, _braking);

    private double Place(AxisState state) => _braking ? _section.End - state.Position : _section.Start + state.Position;

    private bool CanLevelAfter(ReadOnlySpan<Phase> phases)
    {
        AxisState state = Last;
        foreach (Phase phase in phases)
        {
            if (!Passes(ref state, phase))
            {
                return false;
            }
        }

        return Passes(ref state, LevelOff(state));
    }

    private bool Passes(ref AxisState state, Phase phase)
    {
        AxisState start = state;
        int slices = (int)Math.Min(MostSlices, Math.Ceiling((phase.DurationS * SlicesPerStep / _stepS) - 1e-9));
        for (int slice = 1; slice <= Math.Max(1, slices) && phase.DurationS > 0; slice++)
        {
            AxisState next = start.After(phase.DurationS * slice / Math.Max(1, slices), phase.Jerk);
            double acceleration = Math.Max(state.Acceleration, next.Acceleration);
            if (!(_braking
                ? _section.Allows(Place(next), Place(state), next.Speed, -acceleration)
                : _section.Allows(Place(state), Place(next), next.Speed, acceleration)))
            {
                return false;
            }

            state = next;
        }

        return true;
    }

    private void Take(ReadOnlySpan<Phase> phases)
    {
        foreach (Phase phase in phases)
        {
            if (phase.DurationS <= 0)
            {
                continue;
            }

            AxisState next = Last.After(phase.DurationS, phase.Jerk);
            next = next.Acceleration < 1e-12 * Last.Acceleration ? next with { Acceleration = 0 } : next;
            double level = phase.Jerk <= -_jerk * (1 - 1e-9) ? 0 : next.Speed + (next.Acceleration * next.Acceleration / (2 * _jerk));
            _levels.Add(Math.Max(TopSpeed, level));
            _states.Add(next);
            _phases.Add(phase);
        }
    }
}
