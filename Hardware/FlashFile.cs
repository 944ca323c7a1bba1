using System;
using System.IO;

namespace Grouser.Hardware;

/// <summary>
/// An open file on the internal flash, read or written a piece at a time. Any access halts both cores, while PWM runs on. What is
/// written is durable only once the file is disposed; a power cut before that may leave any start of it.
/// </summary>
public sealed class FlashFile : IDisposable
{
    private const string Drive = @"I:\";

    private readonly FileStream _stream;

    private FlashFile(FileStream stream) => _stream = stream;

    /// <summary>Its size in bytes.</summary>
    public int Length => (int)_stream.Length;

    /// <summary>Opens a file for reading; null if there is none.</summary>
    /// <exception cref="IOException">The flash fails, or the file is open for writing.</exception>
    public static FlashFile? Open(string name) =>
        File.Exists(Drive + name) ? new FlashFile(new FileStream(Drive + name, FileMode.Open, FileAccess.Read)) : null;

    /// <summary>Makes an empty file for writing, in place of any of that name.</summary>
    /// <exception cref="IOException">The flash fails, or the file is open.</exception>
    public static FlashFile Create(string name) => new(new FileStream(Drive + name, FileMode.Create, FileAccess.Write));

    /// <summary>Removes a file, if there is one.</summary>
    /// <exception cref="IOException">The flash fails, or the file is open.</exception>
    public static void Delete(string name) => File.Delete(Drive + name);

    /// <summary>Reads from a file that was opened, and returns how many bytes it got: all, unless the file ends first.</summary>
    /// <param name="position">In the file; from 0.</param>
    /// <param name="buffer">Takes the bytes.</param>
    /// <param name="offset">Where to put the first.</param>
    /// <param name="count">How many to read; 0 or more.</param>
    public int Read(int position, byte[] buffer, int offset, int count)
    {
        _stream.Position = position;
        int total = 0;
        while (total < count && _stream.Read(buffer, offset + total, count - total) is > 0 and int got)
        {
            total += got;
        }

        return total;
    }

    /// <summary>Adds bytes to the end of a file that was created.</summary>
    /// <exception cref="IOException">The flash is full, or fails.</exception>
    public void Write(byte[] buffer, int offset, int count) => _stream.Write(buffer, offset, count);

    /// <summary>Closes the file.</summary>
    public void Dispose() => _stream.Close();
}
