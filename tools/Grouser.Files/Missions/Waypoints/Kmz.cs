using System.IO.Compression;
using Grouser.Model;

namespace Grouser.Files;

/// <summary>Takes the KML out of a KMZ, which is a zip archive. Nothing else in it is unpacked, and nothing goes to the disk.</summary>
internal static class Kmz
{
    /// <summary>The bytes of its main KML; any file that is not such an archive is given back as it is.</summary>
    /// <exception cref="InputException">The archive is damaged, or its KML is past the limit.</exception>
    public static ReadOnlyMemory<byte> Unpack(string path, ReadOnlyMemory<byte> bytes)
    {
        if (!bytes.Span.StartsWith("PK\u0003\u0004"u8))
        {
            return bytes;
        }

        try
        {
            using ZipArchive archive = new(new MemoryStream(bytes.ToArray()));
            ZipArchiveEntry? main = archive.Entries.Where(IsKml).MinBy(entry => entry.FullName.Count(letter => letter == '/'));
            if (main is null)
            {
                return bytes;
            }

            // The stated length is all that is ever read, so an archive that lies about it gains nothing.
            byte[] kml = main.Length is >= 0 and <= (long)InputLimits.FileMegabytes << 20
                ? new byte[main.Length]
                : throw new InputException($"{path}: unpacked, it is larger than the limit of {InputLimits.FileMegabytes} MB.");
            using Stream packed = main.Open();
            packed.ReadExactly(kml);
            return kml;
        }
        catch (Exception error) when (error is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw new InputException($"{path}: this zip archive cannot be unpacked. {error.Message}", error);
        }
    }

    /// <summary>macOS adds a "._" twin of each file to the archives that it makes.</summary>
    private static bool IsKml(ZipArchiveEntry entry) =>
        entry.Name.EndsWith(".kml", StringComparison.OrdinalIgnoreCase) && !entry.Name.StartsWith("._", StringComparison.Ordinal);
}
