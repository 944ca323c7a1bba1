namespace Grouser.Firmware.WheelLoop;

/// <summary>Where things are in a snapshot: all that the wheel loop tells of itself, at one instant.</summary>
internal static class Snapshot
{
    /// <summary>
    /// A <see cref="WheelLoop.Trip"/>; 1 if the stop input is high; and a bit for each wheel that has been too far from its target.
    /// </summary>
    public const int Trip = 0, StopIsHigh = 1, Lost = 2;

    /// <summary>Of the engine's tick: how many, over what time, how many came a whole period late, and the longest gap.</summary>
    public const int Ticks = 3, SpanUs = 4, Overruns = 5, WorstGapUs = 6;

    /// <summary>Of the plan's clock: see <see cref="Servo.RateQ12"/>.</summary>
    public const int OffsetUs = 7;

    /// <summary>Wheel number n has <see cref="WheelWords"/> words, from FirstWheel + n WheelWords.</summary>
    public const int FirstWheel = 8;

    /// <summary>Within a wheel's words: the fields of <see cref="Servo"/> that have these names.</summary>
    public const int UpdatedUs = 0, CountQ16 = 1, TargetQ16 = 2, SlipQ16 = 3, OutputMv = 4, OutputMvUs = 5, LimitedUs = 6;

    /// <summary>Of the piece that is playing, at the last update: see <see cref="Piece"/>. Rise is that of its first cell.</summary>
    public const int Soil = 7, Pull = 8, Hub = 9, Rise = 10, Tag = 11;

    /// <summary>The speed where the staged motion ends; and, after a cut, its rate of change.</summary>
    public const int EndSpeed = 12, CutAcceleration = 13;

    public const int WheelWords = 14;
    public const int Length = FirstWheel + (Wheels.Count * WheelWords);
}
