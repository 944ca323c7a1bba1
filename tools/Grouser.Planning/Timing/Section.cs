namespace Grouser.Planning;

/// <summary>
/// The part of a course between two switching points, over which the speed rises once and falls once. Its ceiling is the
/// maximum-velocity curve cut down to one peak, so a speed that is allowed at two places is allowed between them.
/// </summary>
internal sealed class Section
{
    /// <summary>Rounding by which a use may pass 1.</summary>
    private const double Slack = 1e-12;

    private readonly PathConstraints _constraints;
    private readonly int _first;
    private readonly double[] _ceiling;

    /// <param name="constraints">The whole course.</param>
    /// <param name="first">The station where the section starts.</param>
    /// <param name="peak">A station from the first to the last.</param>
    /// <param name="last">The station where it ends.</param>
    public Section(PathConstraints constraints, int first, int peak, int last)
    {
        (_constraints, _first, _ceiling) = (constraints, first, constraints.TopSpeeds[first..(last + 1)]);
        for (int at = peak - first - 1; at >= 0; at--)
        {
            _ceiling[at] = Math.Min(_ceiling[at], _ceiling[at + 1]);
        }

        for (int at = peak - first + 1; at < _ceiling.Length; at++)
        {
            _ceiling[at] = Math.Min(_ceiling[at], _ceiling[at - 1]);
        }

        (Start, End, TopSpeed) = (constraints.Stations[first], constraints.Stations[last], _ceiling[peak - first]);
    }

    public double Start { get; }

    public double End { get; }

    public double Length => End - Start;

    public double TopSpeed { get; }

    public double StartCeiling => _ceiling[0];

    public double EndCeiling => _ceiling[^1];

    public double Jerk => _constraints.Jerk;

    private ReadOnlySpan<double> Stations => _constraints.Stations.AsSpan(_first, _ceiling.Length);

    /// <summary>Whether a speed and an acceleration keep every limit all the way between two places on the course.</summary>
    public bool Allows(double from, double to, double speed, double acceleration)
    {
        ReadOnlySpan<double> stations = Stations;
        (from, to) = (Math.Clamp(from, Start, End), Math.Clamp(to, Start, End));
        int cell = Grid.Cell(stations, from);
        double before = Use(cell, speed, acceleration);
        while (true)
        {
            double after = Use(cell + 1, speed, acceleration);
            if (Math.Max(before, after) > 1 + Slack)
            {
                double place = Math.Clamp(after > before ? to : from, stations[cell], stations[cell + 1]);
                if (!(double.Lerp(before, after, (place - stations[cell]) / (stations[cell + 1] - stations[cell])) <= 1 + Slack))
                {
                    return false;
                }
            }

            if (stations[++cell] >= to)
            {
                return true;
            }

            before = after;
        }
    }

    /// <summary>No acceleration larger than this is allowed at a place.</summary>
    public double MostAcceleration(double place, double speed, bool braking)
    {
        int station = _first + Grid.Cell(Stations, place);
        return Math.Max(_constraints[station].MostAcceleration(speed, braking), _constraints[station + 1].MostAcceleration(speed, braking));
    }

    private double Use(int at, double speed, double acceleration) =>
        double.MaxNative(speed / _ceiling[at], _constraints[_first + at].Use(speed, acceleration));
}
