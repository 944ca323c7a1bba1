using Grouser.Model;

namespace Grouser.Planning;

/// <summary>
/// The rest-to-rest move of a given time that takes the least energy. It starts from the least-jerk move, cuts each phase into
/// pieces, and lets <see cref="EnergyDescent"/> choose the jerk of every piece.
/// </summary>
internal static class LeastEnergyMove
{
    private const int PiecesPerPhase = 12;

    /// <summary>The share by which the first guess stays inside the limits, as a barrier method needs.</summary>
    private const double Inset = 1e-4;

    public static Profile Plan(MoveRequest move, double timeS, AxisPower power)
    {
        (double Watts, bool InReach) Demand(double speed, double acceleration) => power.At(move.Sign * speed, move.Sign * acceleration);

        // Refusing by the caller's limits first names a time that is near one that works.
        _ = TimedMove.Plan(move.Start, move.End, move.Limits, timeS);
        AxisLimits limits = WithinReach(move.Limits, move.Distance / timeS, timeS, (v, a) => Demand(v, a).InReach);
        AxisLimits inset = new(
            limits.MaxSpeed * (1 - Inset), limits.MaxAcceleration * (1 - Inset),
            limits.MinAcceleration * (1 - Inset), limits.MaxJerk * (1 - Inset));
        if (TimedMove.TryPlan(default, new(move.Distance), inset, timeS) is not { } guess)
        {
            // So near the fastest move there is nothing left to choose.
            return TimedMove.TryPlan(move.Start, move.End, limits, timeS) ?? throw MoveChecks.TooShort(
                timeS,
                MoveChecks.RoundUp(1.002 * FastestMove.Plan(move.Start, move.End, limits).DurationS),
                "the motors and the soil cannot deliver it");
        }

        double[] knotsS = Knots(guess);
        SpeedSpline spline = new([.. knotsS.Zip(knotsS.Skip(1), (from, to) => to - from)]);
        double[] points =
            [.. spline.PiecesS.Select((pieceS, i) => guess.At(knotsS[i]).Speed + (guess.At(knotsS[i]).Acceleration * pieceS / 2))];
        points[^1] = 0;

        // Phases too short for a knot leave the distance a little out.
        double correction = move.Distance / points.Select((point, i) => point * spline.Weight(i)).Sum();
        points = [.. points.Select(point => correction * point)];
        List<Phase[]> rivals = [[.. guess.Phases], .. Cruises(move.Distance, limits, timeS)];
        if (new EnergyDescent(spline, limits, new((v, a) => Demand(v, a).Watts, limits)).From(points) is { } best)
        {
            rivals.Add([.. spline.PiecesS.Select((pieceS, i) => new Phase(pieceS, spline.Jerk(i).Of(best)))]);
        }

        AxisPower forwards = new(Demand);
        return rivals.Select(phases => new Profile(move.Start, move.End, phases)).MinBy(forwards.EnergyJ)!;
    }

    /// <summary>
    /// S-curves that take the time by cruising, with several slopes. Where the power has a kink at a steady speed, which the
    /// descent's polynomial smooths over, one of these is the best.
    /// </summary>
    private static IEnumerable<Phase[]> Cruises(double distance, AxisLimits limits, double timeS)
    {
        double[] shares = [1, 0.7, 0.4];
        foreach ((double rise, double fall) in shares.SelectMany(_ => shares, (rise, fall) => (rise, fall)))
        {
            Profile Cruise(double speed) => FastestMove.Plan(
                default, new(distance), new(speed, rise * limits.MaxAcceleration, fall * limits.MinAcceleration, limits.MaxJerk));
            if (Cruise(limits.MaxSpeed).DurationS < timeS)
            {
                double meanSpeed = distance / timeS;
                double extra = Bisection.Largest(limits.MaxSpeed - meanSpeed, more => Cruise(meanSpeed + more).DurationS >= timeS);
                yield return [.. Cruise(meanSpeed + extra).Phases];
            }
        }
    }

    /// <summary>Narrows the limits to what the motors and soil deliver, and to a box that holds any economical move.</summary>
    private static AxisLimits WithinReach(AxisLimits limits, double meanSpeed, double timeS, Func<double, double, bool> inReach)
    {
        // Without friction the best speed is a parabola, which peaks at 1.5 L/T and starts at 6 L/T^2.
        // Back-EMF leaves least for speeding up at the top speed. A tenth of a motor-limited speed is given up for it.
        double speed = Most(Math.Min(limits.MaxSpeed, 2.5 * meanSpeed), v => inReach(v * 1.1, 0));
        double spareS = Math.Max(timeS * (1 - (meanSpeed / speed)), 1e-9 * timeS);
        double steepest = 15 * meanSpeed / spareS;
        double rise = Most(Math.Min(limits.MaxAcceleration, steepest), a => inReach(speed, a));
        double fall = Most(Math.Min(-limits.MinAcceleration, steepest), a => inReach(speed, -a) && inReach(speed / 100, -a));
        return speed * rise * fall > 0
            ? new(speed, rise, -fall, Math.Min(limits.MaxJerk, 1e4 * steepest / spareS))
            : throw new InfeasibleException("The motors or the soil cannot move this rover at any speed, with its traction margin.");
    }

    /// <summary>The largest value that passes, to a thousandth of the range; each trial is a call of the soil model.</summary>
    private static double Most(double limit, Func<double, bool> passes)
    {
        if (passes(limit))
        {
            return limit;
        }

        double most = 0;
        for (double step = limit / 2; step > limit / 2000; step /= 2)
        {
            most += passes(most + step) ? step : 0;
        }

        return most;
    }

    /// <summary>Knots that hold the guess exactly, and crowd towards the ends of its phases, where the limits come into play.</summary>
    private static double[] Knots(Profile guess)
    {
        List<double> cornersS = [0];
        foreach ((double fromS, double toS) in guess.BreaksS.Prepend(0).Zip(guess.BreaksS))
        {
            // A knot at the top speed keeps the control points from overshooting it.
            (double first, double last) = (guess.At(fromS).Acceleration, guess.At(toS).Acceleration);
            double[] endsS = first > 0 && last < 0 ? [double.Lerp(fromS, toS, first / (first - last)), toS] : [toS];
            foreach (double endS in endsS.Where(endS => endS - cornersS[^1] > 1e-6 * guess.DurationS))
            {
                cornersS.Add(endS);
            }
        }

        cornersS[^1] = guess.DurationS;
        return
        [
            0,
            .. from span in cornersS.Zip(cornersS.Skip(1))
               let pieces = span.Second - span.First > 1e-4 * guess.DurationS ? PiecesPerPhase : 1
               from piece in Enumerable.Range(1, pieces)
               select double.Lerp(span.First, span.Second, (1 - Math.Cos(Math.PI * piece / pieces)) / 2),
        ];
    }
}
