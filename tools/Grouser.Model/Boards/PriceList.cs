namespace Grouser.Model;

/// <summary>
/// What the interpreter charges for work: the one list behind both the budget and the simulator's clock. The interpreter and
/// our bytecode both run from flash through a small cache, so a price has a warm part and a number of cache misses. They are
/// fitted to the real interpreter on an emulated chip; docs/simulation.md compares the two.
/// </summary>
internal sealed record PriceList
{
    private const double WarmInstructionUs = 0.55, WarmCallUs = 8;

    /// <summary>A native call's path through the runtime and the driver meets up to this many misses on either chip.</summary>
    private const double CommonClashes = 40;

    /// <summary>The time to fetch one 32-byte line from flash.</summary>
    public required double MissUs { get; init; }

    /// <summary>A line that is left unused while this many others are fetched has gone from the cache.</summary>
    public required double CacheLines { get; init; }

    /// <summary>The lines of bytecode and metadata that one IL instruction takes up.</summary>
    public required double LinesPerInstruction { get; init; }

    /// <summary>The lines of the interpreter itself, which all IL shares.</summary>
    public required double InterpreterLines { get; init; }

    /// <summary>The misses that an IL instruction meets even in a tight loop, where hot lines share a place in the cache.</summary>
    public required double ClashesPerInstruction { get; init; }

    /// <summary>Multiplies the clashes of a library call beyond <see cref="CommonClashes"/>, which the cache's design decides.</summary>
    public required double LongPathClashes { get; init; }

    /// <summary>How long a collection stops the interpreter.</summary>
    public required double CollectionUs { get; init; }

    /// <summary>Multiplies every warm price.</summary>
    public double Warm { get; init; } = 1;

    /// <summary>Whether the image starts with the assembly that spares a counter or pin read its search for a type by name.</summary>
    public bool FirstAssembly { get; init; } = true;

    /// <summary>One IL instruction of ours.</summary>
    public Price Instruction => new(Warm * WarmInstructionUs, ClashesPerInstruction, LinesPerInstruction);

    /// <summary>What a call to a method of ours adds: a frame, and the method's record and signatures.</summary>
    public Price Call => new(Warm * WarmCallUs, 10 * ClashesPerInstruction, 80 * LinesPerInstruction);

    /// <summary>An instruction that is not in the cache, as the budget takes every one to be.</summary>
    public double InstructionUs => Instruction.ColdUs(MissUs);

    /// <summary>The same for a call.</summary>
    public double CallUs => Call.ColdUs(MissUs);

    /// <summary>The same for a write of <c>DutyCycle</c>.</summary>
    public double DutyUs => PackageUs("PwmChannel", "set_DutyCycle")!.Value;

    /// <summary>The same for a counter's public <c>Read</c>.</summary>
    public double CounterReadUs => PackageUs("GpioPulseCounter", "Read")!.Value;

    public static PriceList Of(CostLevel level, Chip chip = Chip.Esp32) => (chip, level) switch
    {
        // One two-way cache of 32 KB for everything, and 40 MHz DIO flash.
        (Chip.Esp32, CostLevel.Middle) => new()
        {
            MissUs = 3.8,
            CacheLines = 600,
            LinesPerInstruction = 0.10,
            InterpreterLines = 70,
            ClashesPerInstruction = 0.05,
            LongPathClashes = 1,
            CollectionUs = 800,
        },

        // Eight-way caches, 16 KB for code and 32 KB for data, in which most of the bytecode stays.
        (Chip.Esp32S3, CostLevel.Middle) => new()
        {
            MissUs = 1.9,
            CacheLines = 250,
            LinesPerInstruction = 0.01,
            InterpreterLines = 30,
            ClashesPerInstruction = 0.015,
            LongPathClashes = 0.23,
            CollectionUs = 540,
        },
        (_, CostLevel.Optimistic) => Of(CostLevel.Middle, chip) with { MissUs = 1.05, CollectionUs = chip == Chip.Esp32 ? 570 : 510 },

        // The worst of twelve link orders. The pause is assumed, to cover a compaction.
        (Chip.Esp32, CostLevel.Pessimistic) => Of(CostLevel.Middle, chip) with
        {
            ClashesPerInstruction = 0.45,
            LongPathClashes = 1.2,
            CollectionUs = 4000,
        },

        // All assumed: frames and objects in PSRAM are slower, and compete with the code for its bus.
        (Chip.Esp32S3, CostLevel.Pessimistic) => Of(CostLevel.Middle, chip) with { Warm = 1.5, MissUs = 3.8, CollectionUs = 4000 },
        _ => throw new ArgumentOutOfRangeException(nameof(level)),
    };

    /// <summary>The whole cost of a cold call into a package or mscorlib, or null for a member that the armed loop must not use.</summary>
    /// <param name="type">The declaring type, without its namespace.</param>
    /// <param name="member">The method's name in IL, such as <c>set_DutyCycle</c>.</param>
    public double? PackageUs(string type, string member) => Package(type, member)?.ColdUs(MissUs);

    /// <summary>That cost in its parts.</summary>
    public Price? Package(string type, string member) => Typical(type, member) is { } price
        ? new(Warm * price.WarmUs, price.Clashes + ((LongPathClashes - 1) * Math.Max(price.Clashes - CommonClashes, 0)), price.Lines)
        : null;

    private Price? Typical(string type, string member) => (type, member) switch
    {
        // Emulated. A read looks for its result's type by name from the start of the image, which empties the cache.
        ("GpioPulseCounter", "Read") => FirstAssembly ? new(65, 120, 40) : new(135, 385, 20),
        ("GpioPulseCounter", "NativeRead") => FirstAssembly ? new(14, 32, 20) : new(89, 220, 20),
        ("GpioPin", "Read") => FirstAssembly ? new(18, 15, 30) : new(89, 200, 20),
        ("PinValue", "op_Explicit") or ("SpanByte", ".ctor") => new(20, 5, 18),
        ("PwmChannel", "set_DutyCycle") => new(24, 4, 48),
        ("PwmChannel", "NativeSetActiveDutyCyclePercentage") => new(15, 12, 27),
        ("HighResTimer", "NativeGetCurrent") => new(4.5, 7, 5),
        ("GpioPin", "Write") => new(45, 50, 40),
        ("GpioPin", "Toggle") => new(4.5, 4, 12),

        // Estimated from the calls and the driver code on each path. An I2C transfer also takes its time on the wire.
        ("HighResTimer", "GetCurrent") => new(10, 7, 8),
        ("AdcChannel", "ReadValue") => new(70, 40, 80),
        ("I2cDevice", "NativeTransmit") => new(120, 60, 200),
        ("I2cDevice", "WriteRead") => new(165, 140, 220),
        ("SerialPort", "Read" or "Write") => new(25, 4, 56),
        ("SerialPort", "get_BytesToRead") => new(5, 1, 10),
        ("Array", "Copy" or "Clear") or ("NativeEngine", _) => new(10, 2, 16),
        ("I2cTransferResult", "get_Status") or ("String", "get_Length" or "get_Chars") => new(5, 1, 6),
        _ => null,
    };
}
