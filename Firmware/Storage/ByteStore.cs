using System;
using Grouser.Hardware;

namespace Grouser.Firmware.Storage;

/// <summary>Bytes that are written in order and then read a piece at a time: in an array, or in a file on the flash.</summary>
internal sealed class ByteStore : IDisposable
{
    private readonly byte[]? _bytes;
    private readonly FlashFile? _file;

    /// <param name="bytes">Holds them.</param>
    /// <param name="length">How many of them have been written.</param>
    public ByteStore(byte[] bytes, int length)
    {
        _bytes = bytes;
        Length = length;
    }

    /// <param name="file">Open for one of reading and writing, and now owned by this.</param>
    public ByteStore(FlashFile file)
    {
        _file = file;
        Length = file.Length;
    }

    public int Length { get; private set; }

    public bool IsOnFlash => _file is not null;

    public void Write(byte[] buffer, int offset, int count)
    {
        if (_file is null)
        {
            Array.Copy(buffer, offset, _bytes!, Length, count);
        }
        else
        {
            _file.Write(buffer, offset, count);
        }

        Length += count;
    }

    /// <summary>Some of the bytes, in a new array.</summary>
    public byte[] Read(int position, int count)
    {
        byte[] buffer = new byte[count];
        if (_file is null)
        {
            Array.Copy(_bytes!, position, buffer, 0, count);
        }
        else
        {
            _ = _file.Read(position, buffer, 0, count);
        }

        return buffer;
    }

    /// <summary>Fills the start of an array of 16-bit words.</summary>
    public void Read(int position, short[] words, int count)
    {
        for (int done = 0; done < count; done += Bundle.ChunkBytes / 2)
        {
            int some = count - done < Bundle.ChunkBytes / 2 ? count - done : Bundle.ChunkBytes / 2;
            byte[] bytes = Read(position + (2 * done), 2 * some);
            for (int i = 0; i < some; i += Words.Block)
            {
                Words.CopyBlock(bytes, 2 * i, words, done + i, some - i);
            }
        }
    }

    public void Dispose() => _file?.Dispose();
}
