using Grouser.Model;
using Grouser.Planning;
using Grouser.Terrain;

namespace Grouser.Link;

/// <summary>One wheel at one knot. Counts are scaled by the segments' exponent.</summary>
/// <param name="Counts">Rolling travel since the start.</param>
/// <param name="Speed">Its rate, in counts/s.</param>
/// <param name="HubSpeed">The hub's whole speed, in counts/s.</param>
/// <param name="Pull">Over load, positive forwards.</param>
/// <param name="LoadN">The load.</param>
/// <param name="AngleRad">The slip angle.</param>
/// <param name="SlipSpeed">What the tables add to <paramref name="Speed"/> for these values.</param>
/// <param name="TorqueNm">What the tables give for them.</param>
internal readonly record struct WheelKnot(
    double Counts, double Speed, float HubSpeed, float Pull, float LoadN, float AngleRad, float SlipSpeed, float TorqueNm)
{
    public bool Backwards { get; init; }
}

/// <summary>
/// Part of a trajectory, sampled on whole milliseconds: the places where a segment may end, and where its error is checked.
/// </summary>
internal sealed class Knots
{
    private const int WidestGapMs = 25;
    private const int NarrowestGapMs = 5;
    private const int KnotsInBatch = 256;

    /// <summary>On a map, a steady motion is balanced again at every so many knots.</summary>
    private const int KnotsPerSlope = 4;

    private readonly List<int> _timesMs;
    private readonly HashSet<int> _breaksMs = [];
    private readonly WheelKnot[][] _wheels;
    private readonly SegmentSource _source;

    /// <param name="source">The motion.</param>
    /// <param name="startMs">The first knot.</param>
    /// <param name="longestMs">The last is this much later, or at the end of the motion.</param>
    public Knots(SegmentSource source, int startMs, int longestMs)
    {
        (_source, _timesMs) = (source, [startMs]);
        int endMs = Math.Min(source.EndMs, startMs + longestMs);
        foreach (int breakMs in source.BreaksMs(startMs, endMs - NarrowestGapMs))
        {
            if (breakMs >= _timesMs[^1] + NarrowestGapMs)
            {
                FillTo(breakMs);
            }
        }

        FillTo(endMs);
        BodyState[] states = [.. _timesMs.Select(source.At)];
        _wheels = [.. Enumerable.Range(0, source.Rover.Chassis.OutputCount()).Select(_ => new WheelKnot[Count])];
        Parallel.For(0, ((Count - 1) / KnotsInBatch) + 1, batch => Sample(states, batch * KnotsInBatch));
    }

    /// <summary>The most that any hub and its slip take of a segment's speeds.</summary>
    public double FastestSpeed => _wheels.Max(plan => plan.Max(knot => knot.HubSpeed + Math.Abs(knot.SlipSpeed)));

    /// <summary>Whether the mission starts there.</summary>
    public bool IsStart(int knot) => _timesMs[knot] == 0;

    /// <summary>Whether the mission ends there.</summary>
    public bool IsEnd(int knot) => _timesMs[knot] == _source.EndMs;

    public int Count => _timesMs.Count;

    public int WheelCount => _wheels.Length;

    public int TimeMs(int knot) => _timesMs[knot];

    /// <summary>Whether the jerk jumps there.</summary>
    public bool IsBreak(int knot) => _breaksMs.Contains(_timesMs[knot]);

    /// <summary>The last knot that is no later than a time.</summary>
    public int AtOrBefore(int timeMs) => _timesMs.BinarySearch(timeMs) is var found && found >= 0 ? found : ~found - 1;

    public ReadOnlySpan<WheelKnot> Of(int wheel) => _wheels[wheel];

    private void FillTo(int endMs)
    {
        int startMs = _timesMs[^1], steps = ((endMs - startMs - 1) / WidestGapMs) + 1;
        _timesMs.AddRange(Enumerable.Range(1, steps).Select(step => startMs + (int)((long)(endMs - startMs) * step / steps)));
        _breaksMs.Add(endMs);
    }

    private void Sample(BodyState[] states, int first)
    {
        (Chassis chassis, double countsPerM) = (_source.Rover.Chassis, _source.UnitsPerM);
        IUnevenGround? map = _source.Ground as IUnevenGround;
        Span<WheelDemand> demands = stackalloc WheelDemand[chassis.DrivenWheels];
        for (int knot = first; knot < Math.Min(first + KnotsInBatch, Count); knot++)
        {
            // Most of a long mission is cruising, where one balance serves every knot.
            BodyState state = states[knot];
            if (knot == first || (map is not null && knot % KnotsPerSlope == 0)
                || state.Velocity != states[knot - 1].Velocity || state.Acceleration != states[knot - 1].Acceleration)
            {
                (map?.At(state.Pose) ?? _source.Ground)?.Solve(state.Velocity, state.Acceleration, demands);
            }

            for (int output = 0; output < WheelCount; output++)
            {
                int wheel = chassis.EncoderWheel(output);
                double speed = chassis.Rolling(wheel, state.Velocity) * countsPerM;
                WheelKnot rolling = new(chassis.Rolling(wheel, state.Travel) * countsPerM, speed, (float)Math.Abs(speed), 0, 0, 0, 0, 0);
                _wheels[output][knot] =
                    _source.Tables is { } tables ? OnSoil(rolling, tables.Aim(demands[wheel]), tables, countsPerM) : rolling;
            }
        }
    }

    private static WheelKnot OnSoil(WheelKnot rolling, WheelDemand demand, SoilTables tables, double countsPerM)
    {
        int sense = demand.Backwards ? -1 : 1;
        double hubSpeed = demand.HubSpeedMS * countsPerM;
        (double slip, double torqueNm) = tables.Read(demand.LoadN, demand.SlipAngleRad, sense * demand.PullN);
        return rolling with
        {
            Backwards = demand.Backwards,
            HubSpeed = (float)hubSpeed,
            Pull = (float)(demand.PullN / demand.LoadN),
            LoadN = (float)demand.LoadN,
            AngleRad = (float)demand.SlipAngleRad,
            SlipSpeed = (float)(sense * TractionCurve.Stretch(slip) * hubSpeed),
            TorqueNm = (float)(sense * torqueNm),
        };
    }
}
