namespace Grouser.Firmware.WheelLoop;

/// <summary>What the wheel loop can be told. Each kind's comment names the words of <see cref="Order"/> that it reads.</summary>
internal enum OrderKind
{
    /// <summary>
    /// Value: a <see cref="WheelLoop.Power"/>. Opens every loop at zero output, and sets the plan's clock to the real one.
    /// </summary>
    Power,

    /// <summary>Forgets the trip.</summary>
    Clear,

    /// <summary>Starts the figures of the engine's tick afresh.</summary>
    ResetTiming,

    /// <summary>Wheels, and the words from <see cref="Order.Kp"/> on.</summary>
    Gains,

    /// <summary>Value: the voltage of a full duty, in mV; above zero.</summary>
    Supply,

    // The rest are refused unless the power is Drive.

    /// <summary>Wheels: closes their loops where they stand, and sets the plan's clock to the real one.</summary>
    Hold,

    /// <summary>Four values: each open wheel's output, in mV.</summary>
    Volts,

    /// <summary>Four values: what to add to each wheel's stretch; Q14.</summary>
    Trims,

    /// <summary>Value: the rate of the plan's clock from now on; Q12, from 0 to 1.</summary>
    Clock,

    /// <summary>Wheels, and the words from <see cref="Order.DurationUs"/> on. The piece waits for <see cref="Commit"/>.</summary>
    Piece,

    /// <summary>Value: when the waiting pieces start, by the plan's clock. All wheels get theirs, or none.</summary>
    Commit,

    /// <summary>Value: from when to stand still, at the end of what is staged.</summary>
    Rest,

    /// <summary>Value: drops all that is staged beyond that time.</summary>
    Cut,
}

/// <summary>Where things are in an order. It is a flat row of words, so that it can cross to the engine whole.</summary>
internal static class Order
{
    /// <summary>An <see cref="OrderKind"/>, and a bit for each wheel that it is for.</summary>
    public const int Kind = 0, Wheels = 1;

    /// <summary>The only value, or the first of four.</summary>
    public const int Value = 2;

    /// <summary>Of <see cref="OrderKind.Gains"/>. <see cref="Servo"/> gives the scales; the signs are 1 or -1.</summary>
    public const int Kp = 2, Ki = 3, Kd = 4, EmfPerSwing = 5, EmfPerSpeed = 6, FilterUs = 7, LimitMv = 8, LostQ16 = 9,
        MotorSign = 10, EncoderSign = 11, LateLimitUs = 12;

    /// <summary>Of <see cref="OrderKind.Piece"/>. <see cref="Piece"/> gives the scales.</summary>
    public const int DurationUs = 2, TravelQ16 = 3, EndSpeed = 4, EndHub = 5, Sense = 6, Pull0 = 7, Pull1 = 8, Tag = 9,
        CellCount = 10, Cells = 11;

    public const int Length = Cells + (2 * Piece.MaxCells);

    /// <summary>What <see cref="Loop.Obey"/> returns.</summary>
    public const int Done = 0, Refused = 1;
}
