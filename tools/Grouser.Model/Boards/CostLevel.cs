namespace Grouser.Model;

/// <summary>How slow the board's interpreter is taken to be. The figures come from an emulated chip, not from a board.</summary>
public enum CostLevel
{
    /// <summary>The flash that holds the code runs at 80 MHz on four wires.</summary>
    Optimistic,

    /// <summary>The runtime as it is flashed by default, with its code typically placed in the cache.</summary>
    Middle,

    /// <summary>On an ESP32, the worst placing of that code; on an S3, a heap in PSRAM.</summary>
    Pessimistic,
}
