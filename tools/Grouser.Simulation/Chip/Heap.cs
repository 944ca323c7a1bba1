using System.Diagnostics.CodeAnalysis;

namespace Grouser.Simulation;

/// <summary>
/// The managed heap's bookkeeping. As on the board, a collection comes only when an allocation finds no room, and stops
/// everything. Unlike the board's it does not fragment, so it stands for a heap that is compacted before each large allocation.
/// </summary>
internal sealed class Heap(Cpu cpu, int capacityBytes, long pauseNs, FirmwareImage image)
{
    /// <summary>The low end of what ESP32 boards without PSRAM report.</summary>
    public const int CapacityBytes = 90 * 1024;

    private long _usedBytes = image.RuntimeBytes;
    private long _measuredAtAllocation = -1;
    private int _liveBytes;

    public FrameRoots Frames { get; } = new();

    public long Collections { get; private set; }

    /// <summary>How many objects the firmware itself has made, as opposed to the packages that it calls.</summary>
    public long OwnAllocations { get; private set; }

    /// <summary>The method that made the last of them.</summary>
    public string? LastAllocator { get; private set; }

    /// <summary>How many allocations have found no room.</summary>
    public long Refusals { get; private set; }

    /// <summary>Weighs the heap at every allocation, for <see cref="PeakBytes"/>, which is slow.</summary>
    public bool WatchPeak { get; set; }

    /// <summary>The most that has been in use or asked for while it was watched, the runtime's share included.</summary>
    public int PeakBytes { get; private set; }

    /// <summary>The method that asked for the last of that.</summary>
    public string? PeakAllocator { get; private set; }

    /// <summary>The size on the board of all the objects that the statics and the running methods hold now.</summary>
    public int MeasureLiveBytes() => HeapSizes.Reachable(image.Statics.Concat(Frames.Held));

    /// <summary>Those, and what the runtime takes for itself and for the assemblies.</summary>
    public int MeasureUsedBytes() => image.RuntimeBytes + MeasureLiveBytes();

    public void AllocateOwn(int bytes, string method)
    {
        OwnAllocations++;
        LastAllocator = method;
        if (WatchPeak && MeasureUsedBytes() + bytes is var used && used > PeakBytes)
        {
            (PeakBytes, PeakAllocator) = (used, method);
        }

        Allocate(bytes);
    }

    [SuppressMessage("Usage", "CA2201", Justification = "This is the runtime that the firmware sees.")]
    public void Allocate(int bytes)
    {
        if (_usedBytes + bytes > capacityBytes && Collect() < bytes)
        {
            Refusals++;
            throw new OutOfMemoryException();
        }

        _usedBytes += bytes;
    }

    public void CountCollection() => Collections++;

    /// <summary>Returns the free bytes.</summary>
    public int Collect()
    {
        CountCollection();
        cpu.Wait(pauseNs);

        // Measuring takes reflection, so it is left out once the figure has settled, until the firmware allocates again.
        if (_measuredAtAllocation != OwnAllocations)
        {
            int before = _liveBytes;
            _liveBytes = MeasureUsedBytes();
            _measuredAtAllocation = _liveBytes == before ? OwnAllocations : -1;
        }

        _usedBytes = _liveBytes;
        return Math.Max(capacityBytes - _liveBytes, 0);
    }
}
