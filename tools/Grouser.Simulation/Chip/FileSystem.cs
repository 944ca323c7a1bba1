namespace Grouser.Simulation;

/// <summary>
/// Drive I: as the firmware sees it. Flash stops the processor while it works. A new file is emptied and then filled byte by
/// byte, so that a power cut can leave any prefix.
/// </summary>
internal sealed class FileSystem(Cpu cpu, VirtualFlash flash, Action cutPower)
{
    private const string Drive = @"I:\";
    private const int SectorBytes = 4096;
    private const int PageBytes = 256;

    // Typical of the SPI flash on these modules, with littlefs's own work in the time to open a file.
    private const long OpenNs = 3_000_000;
    private const long EraseNs = 45_000_000;
    private const long WriteByteNs = 3_000;
    private const long ReadByteNs = 300;

    /// <summary>Each read or write also goes through littlefs's cache. Assumed.</summary>
    private const long TransferNs = 100_000;

    private readonly List<(string Name, bool Writes)> _open = [];

    public bool Exists(string path)
    {
        cpu.Wait(OpenNs);
        return IsPlain(path) && flash.Read(NameOf(path)) is not null;
    }

    /// <summary>Returns the file's name. Readers may share a file; a writer may not.</summary>
    public string Open(string path, bool writes)
    {
        string name = NameOf(path);
        cpu.Wait(OpenNs);
        if (_open.Exists(other => other.Name == name && (writes || other.Writes)) || (!writes && flash.Read(name) is null))
        {
            throw new IOException($"{path} is in use, or missing.");
        }

        _open.Add((name, writes));
        if (writes)
        {
            flash.Write(name, []);
            CutPowerIfDue();
        }

        return name;
    }

    public int Length(string name) => flash.Read(name)!.Length;

    public int Read(string name, long position, Span<byte> buffer)
    {
        byte[] bytes = flash.Read(name)!;
        int count = (int)Math.Clamp(bytes.Length - position, 0, buffer.Length);
        cpu.Wait(TransferNs + (ReadByteNs * count));
        bytes.AsSpan((int)Math.Min(position, bytes.Length), count).CopyTo(buffer);
        return count;
    }

    public void Append(string name, ReadOnlySpan<byte> bytes)
    {
        byte[] before = flash.IsFull ? throw new IOException("The flash is full.") : flash.Read(name)!;
        int written = 0;
        try
        {
            cpu.Wait(TransferNs);
            while (written < bytes.Length && flash.CutPowerAfterBytes != 0)
            {
                int at = before.Length + written;
                int page = Math.Min(Math.Min(PageBytes - (at % PageBytes), bytes.Length - written), flash.CutPowerAfterBytes ?? PageBytes);
                cpu.Wait((at % SectorBytes == 0 ? EraseNs : 0) + (WriteByteNs * page));
                written += page;
                flash.CutPowerAfterBytes -= page;
            }
        }
        finally
        {
            flash.Write(name, [.. before, .. bytes[..written]]);
        }

        CutPowerIfDue();
    }

    public void Close(string name, bool writes)
    {
        _open.Remove((name, writes));
        cpu.Wait(writes ? OpenNs : TransferNs);
    }

    public void CloseAll() => _open.Clear();

    public void Delete(string path)
    {
        string name = NameOf(path);
        cpu.Wait(OpenNs);
        flash.Write(_open.Exists(other => other.Name == name) ? throw new IOException($"{path} is in use.") : name, null);
    }

    /// <summary>Only plain names in the drive's root, so that a flash in a folder stays within it.</summary>
    private static bool IsPlain(string path) =>
        path.StartsWith(Drive, StringComparison.Ordinal) && path[Drive.Length..] is [not '.', ..] name
        && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '.' or '-' or '_');

    private static string NameOf(string path) =>
        IsPlain(path) ? path[Drive.Length..] : throw new IOException($"{path} is not a file in {Drive}.");

    private void CutPowerIfDue()
    {
        if (flash.CutPowerAfterBytes == 0)
        {
            flash.CutPowerAfterBytes = null;
            cutPower();
            cpu.Wait(0);
        }
    }
}
