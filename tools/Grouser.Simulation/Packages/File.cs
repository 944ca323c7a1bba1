namespace Grouser.Simulation.Packages;

internal enum FileMode
{
    Create = 2,
    Open = 3,
}

internal enum FileAccess
{
    Read = 1,
    Write = 2,
}

internal static class File
{
    public static bool Exists(string path) => Esp32.Current.Files.Exists(path);

    public static byte[] ReadAllBytes(string path)
    {
        FileStream stream = new(path, FileMode.Open, FileAccess.Read);
        byte[] bytes = new byte[stream.Length];
        _ = stream.Read(bytes, 0, bytes.Length);
        stream.Close();
        return bytes;
    }

    public static void WriteAllBytes(string path, byte[] bytes)
    {
        FileStream stream = new(path, FileMode.Create, FileAccess.Write);
        stream.Write(bytes, 0, bytes.Length);
        stream.Close();
    }

    public static void Delete(string path) => Esp32.Current.Files.Delete(path);
}

/// <summary>Either reads a file or makes one, which is all that the firmware does.</summary>
internal sealed class FileStream
{
    private readonly FileSystem _files = Esp32.Current.Files;
    private readonly bool _writes;
    private string? _name;

    public FileStream(string path, FileMode mode, FileAccess access)
    {
        _writes = access == FileAccess.Write;
        _name = _writes == (mode == FileMode.Create) ? _files.Open(path, _writes) : throw new ArgumentException("Not simulated.");
    }

    public long Length => _files.Length(Name);

    public long Position
    {
        get;
        set => field = value >= 0 ? value : throw new IOException("A position is not negative.");
    }

    private string Name => _name ?? throw new ObjectDisposedException(nameof(FileStream));

    public int Read(byte[] buffer, int offset, int count)
    {
        int got = _writes ? throw new NotSupportedException() : _files.Read(Name, Position, buffer.AsSpan(offset, count));
        Position += got;
        return got == 0 ? -1 : got;
    }

    public void Write(byte[] buffer, int offset, int count) =>
        _files.Append(_writes ? Name : throw new NotSupportedException(), buffer.AsSpan(offset, count));

    public void Close()
    {
        if (_name is { } name)
        {
            _name = null;
            _files.Close(name, _writes);
        }
    }
}
