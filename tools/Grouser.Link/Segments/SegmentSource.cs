using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Link;

/// <summary>What segments are compiled from.</summary>
/// <param name="Motion">As the wheels roll it.</param>
/// <param name="Rover">Its wheels and encoders.</param>
/// <param name="Ground">Null if the soil is left out.</param>
/// <param name="Tables">Null likewise.</param>
/// <param name="Exponent">See <see cref="Segment.Exponent"/>.</param>
internal sealed record SegmentSource(Trajectory Motion, Rover Rover, IGround? Ground, SoilTables? Tables, int Exponent)
{
    private readonly int[] _breaksMs = [.. Motion.BreaksS.Select(timeS => (int)Math.Round(timeS * 1000)).Distinct()];

    public int EndMs { get; } = Math.Max((int)Math.Ceiling((Motion.DurationS * 1000) - 1e-6), Segment.MinDurationMs);

    /// <summary>The segments' units of travel in a metre.</summary>
    public double UnitsPerM => Math.ScaleB(Rover.CountsPerM, -Exponent);

    public BodyState At(int timeMs) => Motion.At(timeMs == EndMs ? Motion.DurationS : timeMs / 1000.0);

    /// <summary>The times at which the jerk jumps, from one time to another.</summary>
    public IEnumerable<int> BreaksMs(int fromMs, int toMs)
    {
        int found = Array.BinarySearch(_breaksMs, fromMs);
        return _breaksMs.Skip(found >= 0 ? found : ~found).TakeWhile(timeMs => timeMs <= toMs);
    }
}
