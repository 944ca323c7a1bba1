using System.Runtime.InteropServices;
using Grouser.Simulation;

namespace Grouser.Trials;

/// <summary>
/// A wheel loop on .NET that writes down each call to it, in the form that Hardware/Engine/Tests/replay.c reads, and each of its
/// outputs, in the form that replay.c writes.
/// </summary>
internal sealed class LoopScript
{
    private readonly NativeLoop _loop = new();
    private readonly EngineBridge[] _bridges;
    private readonly List<byte> _calls = [], _outputs = [];
    private readonly List<(int OutputStart, Call Kind, long NowUs)> _index = [];

    public LoopScript(int bridge)
    {
        _bridges = [.. Enumerable.Range(0, EnginePins.Wheels).Select(_ => new EngineBridge(bridge))];
        Begin(Call.Start, bridge);
    }

    private enum Call
    {
        Start,
        Tick,
        Obey,
        Report,
        SoftReboot,
    }

    public long NowUs { get; set; }

    public int[] Duties => _loop.Duties;

    public long[] Snapshot { get; } = new long[NativeLoop.SnapshotLength];

    public byte[] Calls => [.. _calls];

    /// <summary>A constant of the wheel loop, such as <c>Order.Kind</c>.</summary>
    public static int Word(string name) => NativeLoop.Constant($"WheelLoop.{name.Split('.')[0]}", name.Split('.')[1]);

    public void Tick(int[] counters, bool stopIsHigh)
    {
        Begin(Call.Tick, stopIsHigh ? 1 : 0, counters);
        _loop.Tick(NowUs, counters, stopIsHigh);
        WritePins();
    }

    public int Obey(long[] order)
    {
        Begin(Call.Obey);
        Add<long>(_calls, order);
        int answer = _loop.Obey(order, NowUs);
        Add(_outputs, [answer]);
        return answer;
    }

    public void Report()
    {
        Begin(Call.Report);
        _loop.Report(Snapshot, NowUs);
        Add<long>(_outputs, Snapshot);
    }

    public void SoftReboot()
    {
        Begin(Call.SoftReboot);
        _loop.SoftReboot();
        WritePins();
    }

    /// <summary>Says where a replay's outputs first differ from these, by even a bit; null if they do not.</summary>
    public string? FirstDifference(ReadOnlySpan<byte> replayed)
    {
        int same = replayed.CommonPrefixLength(CollectionsMarshal.AsSpan(_outputs));
        (int start, Call kind, long nowUs) = _index.FindLast(call => call.OutputStart <= same);
        return same == _outputs.Count && same == replayed.Length ? null : $"byte {same - start} of the {kind} at {nowUs} µs";
    }

    private static void Add<T>(List<byte> bytes, ReadOnlySpan<T> words)
        where T : struct => bytes.AddRange(MemoryMarshal.AsBytes(words));

    private void Begin(Call kind, int value = 0, int[]? counters = null)
    {
        _index.Add((_outputs.Count, kind, NowUs));
        Add(_calls, [NowUs]);
        Add(_calls, [(int)kind, value]);
        Add<int>(_calls, counters ?? new int[EnginePins.Wheels]);
    }

    private void WritePins()
    {
        Add<int>(_outputs, Duties);
        for (int wheel = 0; wheel < _bridges.Length; wheel++)
        {
            (int a, int b, int c) = _bridges[wheel].Drive(Duties[wheel], _loop.IsEnabled);
            Add(_outputs, [a, b, c]);
        }

        Add(_outputs, [_loop.IsEnabled ? 1 : 0, _loop.Heartbeat ? 1 : 0]);
    }
}
