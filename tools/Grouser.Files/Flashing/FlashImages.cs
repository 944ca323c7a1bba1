using System.Buffers.Binary;
using Grouser.Model;

namespace Grouser.Files;

/// <summary>Where the runtime and the firmware's image lie in flash, and how to know each.</summary>
internal static class FlashImages
{
    private const string BuildHint = "Build it in Grouser's source folder with: dotnet build Firmware -p:Device=true";
    private const int RuntimeAddress = 0x10000;

    // The deployment partition of an ESP32 with 4 MB of flash; the others are larger.
    private const int MaxImageBytes = 0x1C0000;

    // ESP-IDF's application format: a header with the chip's number, a segment header, and then a description with its own magic word.
    private const byte HeaderMagic = 0xE9;
    private const int ChipIdOffset = 12, DescriptionOffset = 32;
    private const uint DescriptionMagic = 0xABCD5432;
    private const int Esp32Id = 0, Esp32S3Id = 9;

    /// <summary>The start of the deployment partition, which is the end of the runtime's.</summary>
    public static int ImageAddress(Chip chip) => chip == Chip.Esp32 ? 0x1E0000 : 0x1B0000;

    public static void CheckImage(UserFiles files, string path)
    {
        if (!files.Exists(path))
        {
            throw new InputException($"{path}: there is no such image. {BuildHint}");
        }

        ReadOnlySpan<byte> image = files.ReadBytes(path).Span;
        if (!image.StartsWith("NFMRK1"u8) || image.Length > MaxImageBytes)
        {
            throw new InputException($"{path}: this is not a deployment image that fits the board. {BuildHint}");
        }
    }

    public static void CheckRuntime(UserFiles files, string path, Chip chip)
    {
        ReadOnlySpan<byte> runtime = files.ReadBytes(path).Span;
        if (Flaw(runtime, path, chip) is { } flaw)
        {
            throw new InputException($"{path}: {flaw}.");
        }

        // The runtime lists its native assemblies by name.
        if (runtime.IndexOf("Grouser.Interop\0"u8) < 0)
        {
            files.Warn($"{path}: this runtime was built without the engine, so the board will report runtime=stock.");
        }
    }

    private static string? Flaw(ReadOnlySpan<byte> runtime, string path, Chip chip)
    {
        if (runtime.Length < DescriptionOffset + sizeof(uint) || runtime[0] != HeaderMagic
            || BinaryPrimitives.ReadUInt32LittleEndian(runtime[DescriptionOffset..]) != DescriptionMagic)
        {
            return "this is not a runtime. Give the nanoCLR.bin of your build";
        }

        if (BinaryPrimitives.ReadUInt16LittleEndian(runtime[ChipIdOffset..]) != (chip == Chip.Esp32 ? Esp32Id : Esp32S3Id))
        {
            return $"this runtime was not built for the {ChipPins.Of(chip).Name}. Name the board with --board or --rover";
        }

        int roomBytes = ImageAddress(chip) - RuntimeAddress;
        return runtime.Length > roomBytes ? $"this runtime has {runtime.Length} bytes, and its partition holds {roomBytes}"
            : Path.GetExtension(path) != ".bin" ? "nanoff takes a runtime only from a file whose name ends in .bin"
            : null;
    }
}
