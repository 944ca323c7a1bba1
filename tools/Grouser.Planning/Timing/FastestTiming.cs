namespace Grouser.Planning;

/// <summary>
/// Times a course as fast as its constraints and the jerk limit allow. The top speed at each station makes the maximum-velocity
/// curve, whose local minima are the switching points between sections. A pass forwards and a pass backwards lower the speed at
/// each to what can be reached and left, which is the look-ahead over the whole course. Each section then speeds up, cruises and
/// brakes. The work is linear in the length. It is a little slower than the true optimum on a curve, since the acceleration
/// passes through zero at each switching point.
/// </summary>
internal static class FastestTiming
{
    /// <summary>A dip in the top speed of less than this share does not start a new section.</summary>
    private const double LeastDip = 2e-3;

    /// <summary>A peak that adds less than this share of speed, and saves less than this time, is only chatter.</summary>
    private const double LeastPeak = 0.05;

    private const double LeastSavingS = 0.02;

    /// <summary>A limit of which less than this share is used is not what holds a phase back.</summary>
    private const double BindingUse = 0.85;

    public static TimedSection[] Plan(PathConstraints constraints, ProgressScope progress)
    {
        Section[] sections = [.. Sections(constraints)];
        double[] switchSpeeds =
            [0, .. sections.Zip(sections.Skip(1), (before, after) => Math.Min(before.EndCeiling, after.StartCeiling)), 0];
        AccelerationCurve[] rises = new AccelerationCurve[sections.Length];
        for (int at = 0; at < sections.Length; at++)
        {
            progress.Report(at, 2 * sections.Length);
            rises[at] = new(sections[at], switchSpeeds[at], braking: false);
            switchSpeeds[at + 1] = Reachable(sections[at], rises[at], switchSpeeds[at + 1]);
        }

        TimedSection[] timed = new TimedSection[sections.Length];
        for (int at = sections.Length - 1; at >= 0; at--)
        {
            progress.Report((2 * sections.Length) - at, 2 * sections.Length);
            AccelerationCurve fall = new(sections[at], switchSpeeds[at + 1], braking: true);
            double entry = Reachable(sections[at], fall, switchSpeeds[at]);

            // An entry that had to be lowered needs the whole section to brake, so there is no rise to redo.
            Profile profile = Join(sections[at], entry < switchSpeeds[at] ? null : rises[at], fall, entry, switchSpeeds[at + 1]);
            (timed[at], switchSpeeds[at]) = (new(profile, Bindings(constraints, profile)), entry);
        }

        return timed;
    }

    private static IEnumerable<Section> Sections(PathConstraints constraints)
    {
        double[] speeds = WithinReach(constraints);
        (int first, int peak, int lowest) = (0, 0, -1);
        for (int at = 1; at < speeds.Length; at++)
        {
            if (lowest < 0)
            {
                peak = speeds[at] > speeds[peak] ? at : peak;
                lowest = speeds[at] < speeds[peak] * (1 - LeastDip) ? at : -1;
            }
            else if (speeds[at] < speeds[lowest])
            {
                lowest = at;
            }
            else if (speeds[at] > speeds[lowest] * (1 + LeastDip))
            {
                yield return new(constraints, first, peak, lowest);
                (first, peak, lowest) = (lowest, at, -1);
            }
        }

        yield return new(constraints, first, peak, speeds.Length - 1);
    }

    /// <summary>The top speeds, less what acceleration alone rules out, so that a dip that cannot bind makes no section.</summary>
    private static double[] WithinReach(PathConstraints constraints)
    {
        double[] speeds = [0, .. constraints.TopSpeeds.AsSpan()[1..^1], 0];
        void Lower(int at, int from)
        {
            if (speeds[at] > speeds[from])
            {
                // v² = u² + 2 a s.
                double acceleration = constraints[at].MostAcceleration(0, braking: from > at);
                double distance = Math.Abs(constraints.Stations[at] - constraints.Stations[from]);
                speeds[at] = Math.Min(speeds[at], Math.Sqrt((speeds[from] * speeds[from]) + (2 * acceleration * distance)));
            }
        }

        for (int at = 1; at < speeds.Length; at++)
        {
            Lower(at, at - 1);
        }

        for (int at = speeds.Length - 2; at >= 0; at--)
        {
            Lower(at, at + 1);
        }

        return speeds;
    }

    /// <summary>The speed wanted at the section's other end, or the most that a curve gets to by then.</summary>
    private static double Reachable(Section section, AccelerationCurve rise, double wanted) =>
        Bisection.Largest(Math.Min(wanted, rise.TopSpeed), speed => rise.DistanceTo(speed) <= section.Length);

    private static Profile Join(Section section, AccelerationCurve? rise, AccelerationCurve fall, double entry, double exit)
    {
        double Room(double speed) => section.Length - (rise?.DistanceTo(speed) ?? 0) - fall.DistanceTo(speed);
        double level = Math.Max(entry, exit);
        double reachable = Math.Min(rise?.TopSpeed ?? entry, fall.TopSpeed);
        double peak = Math.Max(level, Bisection.Largest(reachable, speed => Room(speed) >= 0));
        if (peak < level * (1 + LeastPeak) && (section.Length / level) - (section.Length / peak) < LeastSavingS)
        {
            peak = level;
        }

        // Played backwards, a rise has the same jerks in the opposite order.
        Phase cruise = new(Room(peak) > 1e-13 * section.Length ? Room(peak) / peak : 0, 0);
        List<Phase> phases = [];
        foreach (Phase phase in (rise?.PhasesTo(peak) ?? []).Append(cruise).Concat(fall.PhasesTo(peak).AsEnumerable().Reverse()))
        {
            if (phases.Count > 0 && phases[^1].Jerk == phase.Jerk)
            {
                phases[^1] = phase with { DurationS = phases[^1].DurationS + phase.DurationS };
            }
            else if (phase.DurationS > 0)
            {
                phases.Add(phase);
            }
        }

        return new(new(section.Start, entry), new(section.End, exit), [.. phases]);
    }

    /// <summary>A phase that is well within every limit is held back by a place nearby, so it takes that place's limit.</summary>
    private static BindingLimit[] Bindings(PathConstraints constraints, Profile profile)
    {
        (BindingLimit Limit, double Use)[] nearest = new (BindingLimit, double)[profile.Phases.Count];
        bool Ramps(int index) => Math.Abs(profile.Phases[index].Jerk) > 0.999 * constraints.Jerk;
        double elapsedS = 0;
        foreach ((int index, Phase phase) in profile.Phases.Index())
        {
            (double place, double speed, double acceleration) = profile.At(elapsedS + (phase.DurationS / 2));
            int station = Grid.Floor(constraints.Stations, place);
            nearest[index] = Ramps(index) ? default : constraints[station].Binding(speed, acceleration);
            elapsedS += phase.DurationS;
        }

        int[] binding = [.. Enumerable.Range(0, nearest.Length).Where(index => nearest[index].Use >= BindingUse)];
        int Cause(int index) => nearest[index].Use >= BindingUse ? index : binding.DefaultIfEmpty(index).MinBy(at => Math.Abs(at - index));
        BindingLimit Limit(int index) => Ramps(index) ? constraints.JerkLimit : nearest[Cause(index)].Limit;
        return [.. Enumerable.Range(0, nearest.Length).Select(Limit)];
    }
}
