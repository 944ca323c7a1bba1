using Grouser.Model;

namespace Grouser.Files;

/// <summary>The runs of <c>nanoff</c> that put the nanoFramework runtime and then Grouser on a board.</summary>
/// <param name="Chip">The board's chip.</param>
/// <param name="Port">The board's own USB port.</param>
/// <param name="Image">The path of the device build's image.</param>
public sealed record FlashPlan(Chip Chip, string Port, string Image)
{
    /// <summary>
    /// The runtime that goes with the libraries in build/Device.targets. The image leans on how this one searches for types and decodes
    /// encoders, neither of which is documented, and starts on no runtime whose native checksums differ.
    /// </summary>
    public const string PinnedVersion = "1.17.0.285";

    /// <summary>The <see cref="RuntimeVersion"/> that asks for the newest.</summary>
    public const string LatestVersion = "latest";

    /// <summary>A runtime image other than the chip's usual one.</summary>
    public string? Target { get; init; }

    /// <summary>The published runtime to install.</summary>
    public string RuntimeVersion { get; init; } = PinnedVersion;

    /// <summary>The path of a nanoCLR.bin that the user built. The boot loader and partitions are still the published runtime's.</summary>
    public string? RuntimeFile { get; init; }

    /// <summary>Writes only the image.</summary>
    public bool KeepRuntime { get; init; }

    /// <summary>First erases the whole flash, with the saved settings.</summary>
    public bool Erase { get; init; }

    /// <summary>The arguments of each run, in order. Relative paths start in the folder of <paramref name="files"/>.</summary>
    /// <exception cref="InputException">The target is for another chip.</exception>
    public IReadOnlyList<string[]> Steps(UserFiles files)
    {
        if (Target is not null && Target.StartsWith("ESP32_", StringComparison.Ordinal)
            && Target.StartsWith("ESP32_S3", StringComparison.Ordinal) != (Chip == Chip.Esp32S3))
        {
            throw new InputException(
                $"{PlainText.Quote(Target)} is not a runtime for the {ChipPins.Of(Chip).Name}. Name the board with --board or --rover.");
        }

        // Left to itself, nanoff gives a recent ESP32 the REV3 image, whose configuration does not raise the clock to 240 MHz.
        string[] board = ["--target", Target ?? (Chip == Chip.Esp32 ? "ESP32_REV0" : "ESP32_S3_QUAD"), "--serialport", Port];

        // Its own default address is the S3's. On an ESP32 that lies inside the runtime: it reports success and nothing runs.
        string[] deploy = [.. board, "--deploy", "--image", files.FullPath(Image), "--address", $"0x{FlashImages.ImageAddress(Chip):X}"];
        if (KeepRuntime)
        {
            return [deploy];
        }

        // At normal verbosity an update moves the cursor up a line, which throws in a pipe before anything is written.
        // --flashfreq and --flashmode are left alone. They patch only the boot loader's header, and the runtime then sets the clock
        // as it was built to (ESP-IDF 5.5, cpu_start.c); a boot loader built for two data lines does not enable four.
        string[] version = RuntimeVersion == LatestVersion ? [] : ["--fwversion", RuntimeVersion];
        string[] own = RuntimeFile is null ? [] : ["--clrfile", files.FullPath(RuntimeFile)];
        string[] erase = Erase ? ["--masserase"] : [];
        return [[.. board, "--verbosity", "minimal", "--update", .. version, .. own, .. erase], deploy];
    }

    /// <summary>Reads what would be written. nanoff writes any file anywhere, so a wrong one must be stopped here.</summary>
    /// <exception cref="InputException">A file is missing, of another kind, for another chip or too large.</exception>
    public void CheckFiles(UserFiles files)
    {
        FlashImages.CheckImage(files, Image);
        if (RuntimeFile is not null)
        {
            FlashImages.CheckRuntime(files, RuntimeFile, Chip);
        }
    }
}
