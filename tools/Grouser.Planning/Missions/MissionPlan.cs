using Grouser.Model;

namespace Grouser.Planning;

/// <summary>A planned mission: the body's true motion over the ground, before any slip is added. Safe to sample from any thread.</summary>
public sealed class MissionPlan : Trajectory
{
    private readonly List<double> _startsS = [];
    private readonly List<(Course Course, Profile Profile, Twist TravelBefore)> _pieces = [];
    private readonly List<double> _breaksS = [];
    private readonly List<LimitSpan> _spans = [];
    private readonly List<string> _warnings = [];
    private double _durationS;
    private double _lengthM;
    private Twist _travel;

    internal MissionPlan()
    {
    }

    /// <inheritdoc/>
    public override double DurationS => _durationS;

    /// <inheritdoc/>
    public override double LengthM => _lengthM;

    /// <inheritdoc/>
    public override IReadOnlyList<double> BreaksS => _breaksS;

    /// <summary>Which limit binds where, in order and without gaps.</summary>
    public IReadOnlyList<LimitSpan> Spans => _spans;

    /// <summary>Where the motion was reshaped to make it drivable, and how.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>Where the plan ends.</summary>
    public Pose End { get; private set; }

    /// <inheritdoc/>
    public override BodyState At(double timeS)
    {
        if (timeS >= _durationS || _pieces.Count == 0)
        {
            return new(End, _travel, default, default);
        }

        int index = Grid.Floor(_startsS, timeS);
        (Course course, Profile profile, Twist travelBefore) = _pieces[index];
        (double along, double speed, double acceleration) = profile.At(timeS - _startsS[index]);
        CoursePoint point = course.At(along);
        return new(point.Pose, travelBefore + point.Travel, point.Rate * speed, (point.Rate * acceleration) + (point.Bend * speed * speed));
    }

    internal void Add(int move, TimedCourse timed)
    {
        if (timed.Warning is { } warning)
        {
            _warnings.Add(FormattableString.Invariant($"move {move + 1}: {warning}"));
        }

        foreach (TimedSection section in timed.Sections)
        {
            _startsS.Add(_durationS);
            _pieces.Add((timed.Course, section.Profile, _travel));
            AddSpans(move, section, timed.Course.GroundShare);
            foreach (double breakS in section.Profile.BreaksS)
            {
                if (_durationS + breakS > _breaksS.LastOrDefault())
                {
                    _breaksS.Add(_durationS + breakS);
                }
            }

            _durationS += section.Profile.DurationS;
        }

        CoursePoint end = timed.Course.At(timed.Course.Length);
        _lengthM += timed.Course.Length * timed.Course.GroundShare;
        _travel += end.Travel;
        End = end.Pose;
    }

    private void AddSpans(int move, TimedSection section, double groundShare)
    {
        double elapsedS = 0;
        foreach ((Phase phase, BindingLimit limit) in section.Profile.Phases.Zip(section.Limits).Where(each => each.First.DurationS > 0))
        {
            elapsedS += phase.DurationS;
            LimitSpan last = _spans.LastOrDefault();
            (double endS, double endM) = (_durationS + elapsedS, _lengthM + (section.Profile.At(elapsedS).Position * groundShare));
            if (_spans.Count > 0 && last.Move == move && last.Limit == limit)
            {
                _spans[^1] = last with { EndS = endS, EndM = endM };
            }
            else
            {
                _spans.Add(new(move, limit, last.EndS, endS, last.EndM, endM));
            }
        }
    }
}
