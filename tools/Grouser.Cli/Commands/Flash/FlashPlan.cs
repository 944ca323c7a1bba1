using Grouser.Link;
using Grouser.Model;

namespace Grouser.Cli;

/// <summary>The runs of <c>nanoff</c> that put the nanoFramework runtime and then Grouser on a board.</summary>
internal sealed record FlashPlan(Chip Chip, string Port, string Image)
{
    /// <summary>The smallest deployment partition: that of an ESP32 with 4 MB of flash.</summary>
    public const int MaxImageBytes = 0x1C0000;

    /// <summary>A runtime image other than the chip's usual one.</summary>
    public string? Target { get; init; }

    /// <summary>Null for the newest.</summary>
    public string? RuntimeVersion { get; init; }

    public bool KeepRuntime { get; init; }

    public bool Erase { get; init; }

    /// <summary>The arguments of each run, in order.</summary>
    public IEnumerable<string[]> Steps()
    {
        // Left to itself, nanoff gives a recent ESP32 the REV3 image, whose configuration does not raise the clock to 240 MHz.
        string[] board = ["--target", Target ?? (Chip == Chip.Esp32 ? "ESP32_REV0" : "ESP32_S3_QUAD"), "--serialport", Port];
        if (!KeepRuntime)
        {
            string[] version = RuntimeVersion is null ? [] : ["--fwversion", RuntimeVersion];
            string[] erase = Erase ? ["--masserase"] : [];
            yield return [.. board, "--update", .. version, .. erase];
        }

        // nanoff's own default is the S3's address. On an ESP32 that lies inside the runtime: it reports success and nothing runs.
        yield return [.. board, "--deploy", "--image", Image, "--address", Chip == Chip.Esp32 ? "0x1E0000" : "0x1B0000"];
    }
}
