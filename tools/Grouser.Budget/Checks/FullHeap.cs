using System.Runtime.InteropServices;
using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Budget;

/// <summary>Takes a virtual board with a gyro through the largest upload, a save and a boot, twice over, and weighs its heap.</summary>
internal static class FullHeap
{
    private const double WheelHz = 250;

    /// <summary>The most that is ever in use on either runtime, with the runtime's own share.</summary>
    /// <exception cref="LinkException">The firmware refused any of it.</exception>
    public static int Bytes() => Enum.GetValues<BoardRuntime>().Max(PeakBytes);

    private static int PeakBytes(BoardRuntime runtime)
    {
        Rover rover = Rover.Reference with { Board = Rover.Reference.Board with { Gyro = GyroPart.Mpu6050 } };
        Segment rest = new(Segment.MinDurationMs, false, new WheelSegment[WheelNames.All.Count]);
        Bundle largest = new()
        {
            Parameters = FirmwareParameters.For(rover, WheelHz),
            Tables = LargestTables(),
            Mission = Enumerable.Repeat(rest, Bundle.MostSegments).SelectMany(segment => segment.ToBytes()).ToArray(),
        };

        VirtualBoard board = new(new() { Bench = true, Rover = rover }, new() { Runtime = runtime, WatchHeap = true });
        using BoardClient client = BoardClient.Connect(new SimulatedTransport(board));
        int peakBytes = 0;
        for (int round = 0; round < 2; round++)
        {
            client.Upload(largest);
            client.Send("save");
            peakBytes = Math.Max(peakBytes, board.Chip.Heap.PeakBytes);
            client.Reboot();
        }

        return client.Send("status").Number("segment") == Bundle.MostSegments
            ? Math.Max(peakBytes, board.Chip.Heap.PeakBytes)
            : throw new LinkException("The firmware did not boot with all that it had saved.");
    }

    /// <summary>One row of as many nodes as fit. Only the size matters here.</summary>
    private static byte[] LargestTables()
    {
        short[] words = new short[SoilTables.MaxBytes / sizeof(short)];
        short[] start = [1, 0, 1, 1, 0, 0, 1000, 0, -1, 1];
        start[1] = (short)((words.Length - start.Length) / 2);
        start.CopyTo(words, 0);
        return MemoryMarshal.AsBytes(words.AsSpan()).ToArray();
    }
}
