using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.Loader;

namespace Grouser.Simulation;

/// <summary>
/// One wheel loop, from a second copy of the firmware that has no probes in it: the same C# that the engine is translated from, at no
/// cost to the interpreter. A check that fails in it halts it, as in Hardware/Engine/Port/engine.c.
/// </summary>
internal sealed class NativeLoop
{
    /// <summary>What <see cref="Obey"/> returns when the order made the loop fail a check.</summary>
    public const int FailedCheck = -1;

    private static readonly Assembly Firmware = Load();
    private static readonly Type LoopType = Find("WheelLoop.Loop");
    private static readonly Func<object, bool> ReadIsEnabled = Reader<bool>(nameof(IsEnabled));
    private static readonly Func<object, bool> ReadHeartbeat = Reader<bool>(nameof(Heartbeat));
    private static readonly int CheckTrip = Constant("WheelLoop.Trip", "Check"), SoftRebootTrip = Constant("WheelLoop.Trip", "SoftReboot");

    private readonly object _loop = Activator.CreateInstance(LoopType)!;
    private readonly Func<long[], long, int> _obey;
    private readonly Action<long[], long> _report;
    private readonly Action<long, int[], bool> _tick;
    private readonly Action<int> _halt;

    public NativeLoop()
    {
        _obey = Entry<Func<long[], long, int>>(nameof(Obey));
        _report = Entry<Action<long[], long>>(nameof(Report));
        _tick = Entry<Action<long, int[], bool>>(nameof(Tick));
        _halt = Entry<Action<int>>("Halt");
        Duties = Reader<int[]>(nameof(Duties))(_loop);
    }

    public static long Hash { get; } = (long)Find("LoopHash").GetMethod("Read")!.Invoke(null, null)!;

    public static int OrderLength { get; } = Constant("WheelLoop.Order", "Length");

    public static int SnapshotLength { get; } = Constant("WheelLoop.Snapshot", "Length");

    public int[] Duties { get; }

    public bool IsEnabled => ReadIsEnabled(_loop);

    public bool Heartbeat => ReadHeartbeat(_loop);

    /// <summary>A constant or an enum's member, from a type named without the firmware's namespace.</summary>
    public static int Constant(string type, string name) => (int)Find(type).GetField(name)!.GetRawConstantValue()!;

    public int Obey(long[] order, long nowUs)
    {
        try
        {
            return _obey(order, nowUs);
        }
        catch (Exception error) when (IsCheck(error))
        {
            _halt(CheckTrip);
            return FailedCheck;
        }
    }

    public void Report(long[] snapshot, long nowUs)
    {
        try
        {
            _report(snapshot, nowUs);
        }
        catch (Exception error) when (IsCheck(error))
        {
            _halt(CheckTrip);
        }
    }

    public void Tick(long nowUs, int[] counters, bool stopIsHigh)
    {
        try
        {
            _tick(nowUs, counters, stopIsHigh);
        }
        catch (Exception error) when (IsCheck(error))
        {
            _halt(CheckTrip);
        }
    }

    public void SoftReboot() => _halt(SoftRebootTrip);

    private static bool IsCheck(Exception error) => error is IndexOutOfRangeException or ArithmeticException;

    private static Assembly Load()
    {
        using MemoryStream image = new(EngineSource.Firmware());
        return new AssemblyLoadContext("Simulated engine").LoadFromStream(image);
    }

    private static Type Find(string name) => Firmware.GetType($"Grouser.Firmware.{name}", throwOnError: true)!;

    private static Func<object, T> Reader<T>(string field)
    {
        ParameterExpression loop = Expression.Parameter(typeof(object));
        return Expression.Lambda<Func<object, T>>(Expression.Field(Expression.Convert(loop, LoopType), field), loop).Compile();
    }

    private T Entry<T>(string name)
        where T : Delegate => LoopType.GetMethod(name)!.CreateDelegate<T>(_loop);
}
