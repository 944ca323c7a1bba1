using System.Collections.Concurrent;
using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>The board's drive I:, in memory or in a folder. Give the same one to a later board, and it boots from what was saved.</summary>
public sealed class VirtualFlash
{
    private readonly ConcurrentDictionary<string, byte[]> _files = new(StringComparer.Ordinal);
    private readonly string? _folder;

    /// <summary>A blank flash in memory, or the one in a folder, which is made if need be.</summary>
    /// <exception cref="InputException">The folder cannot be made.</exception>
    public VirtualFlash(string? folder = null)
    {
        try
        {
            _folder = folder is null ? null : Directory.CreateDirectory(folder).FullName;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"The folder \"{folder}\" cannot hold the board's flash: {error.Message}", error);
        }
    }

    /// <summary>Cuts the board's power once this many more bytes have been written. 0 cuts it just after a file is emptied.</summary>
    internal int? CutPowerAfterBytes { get; set; }

    /// <summary>Makes every write of bytes fail.</summary>
    internal bool IsFull { get; set; }

    /// <summary>The names of the files in memory.</summary>
    internal IEnumerable<string> Names => _files.Keys.Order(StringComparer.Ordinal);

    /// <summary>A second flash that holds what this one holds in memory, so that many boards can start from one upload.</summary>
    /// <exception cref="InvalidOperationException">This one is in a folder.</exception>
    public VirtualFlash Copy()
    {
        VirtualFlash copy = _folder is null ? new() : throw new InvalidOperationException("Only a flash in memory can be copied.");
        foreach ((string name, byte[] bytes) in _files)
        {
            copy._files[name] = bytes;
        }

        return copy;
    }

    /// <summary>A file's bytes, which the caller must not change; null if there is no such file.</summary>
    internal byte[]? Read(string name)
    {
        if (_folder is null)
        {
            return _files.GetValueOrDefault(name);
        }

        string path = Path.Combine(_folder, name);
        return File.Exists(path) ? File.ReadAllBytes(path) : null;
    }

    /// <summary>Replaces a file, or deletes it for null.</summary>
    internal void Write(string name, byte[]? bytes)
    {
        switch (_folder, bytes)
        {
            case (null, null):
                _files.TryRemove(name, out _);
                break;
            case (null, not null):
                _files[name] = bytes;
                break;
            case (not null, null):
                File.Delete(Path.Combine(_folder, name));
                break;
            case (not null, not null):
                File.WriteAllBytes(Path.Combine(_folder, name), bytes);
                break;
        }
    }
}
