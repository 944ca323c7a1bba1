using System.Text;
using Grouser.Model;

namespace Grouser.Files;

/// <summary>One run's way to the disk. It remembers what was read, so that no output replaces an input.</summary>
/// <param name="warn">Told of anything that was guessed.</param>
public sealed class UserFiles(Action<string>? warn = null)
{
    // Windows and macOS ignore letter case in paths by default.
    private readonly HashSet<string> _inputs = new(OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);

    /// <summary>Where relative paths start.</summary>
    public string Folder { get; init; } = Environment.CurrentDirectory;

    /// <summary>The absolute form of a user's path, for handing to other code.</summary>
    public string FullPath(string path) =>
        path.Length == 0 || path.Contains('\0', StringComparison.Ordinal)
            ? throw new InputException($"{PlainText.Quote(path)} is not a path.")
            : Path.GetFullPath(path, Folder);

    /// <summary>Passes on something that was guessed, doubted or skipped.</summary>
    public void Warn(string message) => warn?.Invoke(message);

    /// <summary>Whether there is such a file.</summary>
    public bool Exists(string path) => File.Exists(FullPath(path));

    /// <summary>Reads and decodes a text file.</summary>
    /// <exception cref="InputException">It is missing, unreadable, too large or not text.</exception>
    public SourceText Read(string path, int maxMegabytes = InputLimits.FileMegabytes) =>
        TextDecoder.Decode(path, ReadBytes(path, maxMegabytes).Span, warn) with { Warn = warn };

    /// <inheritdoc cref="Read"/>
    public ReadOnlyMemory<byte> ReadBytes(string path, int maxMegabytes = InputLimits.FileMegabytes)
    {
        using FileStream file = OpenRead(path);
        return Reading(path, () => ReadAtMost(file, (long)maxMegabytes << 20))
            ?? throw new InputException($"{path}: the file is larger than the limit of {maxMegabytes} MB.");
    }

    /// <summary>Opens a file that is too large to hold whole.</summary>
    /// <exception cref="InputException">It is missing or unreadable.</exception>
    public FileStream OpenRead(string path)
    {
        string full = FullPath(path);
        if (!File.Exists(full))
        {
            throw new InputException($"{path}: {(Directory.Exists(full) ? "this is a folder, not a file" : "there is no such file")}.");
        }

        // Spreadsheets keep their file open for writing.
        return Reading(path, () =>
        {
            _inputs.Add(RealPath(full));
            return new FileStream(full, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        });
    }

    /// <summary>Refuses an output that could not be written. Call it after reading the inputs and before anything moves.</summary>
    /// <exception cref="InputException">The path is an input or a folder, or its folder cannot be written.</exception>
    public void CheckOutput(string path) => Guard(path, AtomicFile.Probe);

    /// <summary>Replaces a file whole or not at all, making its folder if need be.</summary>
    public void WriteBytes(string path, Action<Stream> write) => Guard(path, real => AtomicFile.Replace(real, write));

    /// <summary>As <see cref="WriteBytes"/>, in UTF-8 with line feeds.</summary>
    public void Write(string path, Action<TextWriter> write) => WriteBytes(path, stream =>
    {
        using StreamWriter writer = new(stream, new UTF8Encoding(false), bufferSize: 1 << 16, leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });

    /// <inheritdoc cref="Write(string, Action{TextWriter})"/>
    public void Write(string path, string text) => Write(path, writer => writer.Write(text));

    private static T Reading<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: it cannot be read. {error.Message}", error);
        }
    }

    /// <summary>Null if there is more. A pipe has no length to ask for, so the bytes are counted too.</summary>
    private static ReadOnlyMemory<byte>? ReadAtMost(FileStream file, long limit)
    {
        long length = file.CanSeek ? file.Length : 0;
        if (length > limit)
        {
            return null;
        }

        using MemoryStream all = new((int)length);
        byte[] block = new byte[1 << 16];
        for (int count; all.Length <= limit && (count = file.Read(block)) > 0;)
        {
            all.Write(block, 0, count);
        }

        return all.Length > limit ? default(ReadOnlyMemory<byte>?) : all.GetBuffer().AsMemory(0, (int)all.Length);
    }

    /// <summary>The path with every link in it followed, so that two names for one file compare equal.</summary>
    private static string RealPath(string full)
    {
        if (Path.GetDirectoryName(full) is not { } folder)
        {
            return full;
        }

        FileInfo entry = new(Path.Combine(RealPath(folder), Path.GetFileName(full)));
        return entry.LinkTarget is null ? entry.FullName : RealPath(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }

    private void Guard(string path, Action<string> write)
    {
        try
        {
            string full = FullPath(path);
            if (Directory.Exists(full) || Path.EndsInDirectorySeparator(full))
            {
                throw new InputException($"{path}: this is a folder; name a file in it.");
            }

            string real = RealPath(full);
            if (_inputs.Contains(real))
            {
                throw new InputException($"{path}: this is an input, and inputs are never overwritten. Name another file.");
            }

            write(AtomicFile.IsDevice(full) ? full : real);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: it cannot be written. {error.Message}", error);
        }
    }
}
