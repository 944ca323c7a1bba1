using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>
/// The engine of a virtual chip, from one reset to the next. It ticks at every step of the world, whatever the interpreter is doing,
/// and shares nothing with it but copies of the words. It has no jitter: on a board, a tick can wait for one hand-over.
/// </summary>
/// <param name="chip">Whose pins and clock it uses.</param>
internal sealed class SimulatedEngine(Esp32 chip)
{
    private readonly NativeLoop _loop = new();
    private readonly long[] _order = new long[NativeLoop.OrderLength], _snapshot = new long[NativeLoop.SnapshotLength];
    private int[]? _wiring;
    private bool _isOpen;

    public long Hash => chip.Setup.EngineMismatch ? ~NativeLoop.Hash : NativeLoop.Hash;

    /// <summary>The engine of a chip.</summary>
    /// <exception cref="NotSupportedException">Its runtime is the stock one, where a call to the native half throws the same.</exception>
    public static SimulatedEngine Of(Esp32 chip) =>
        chip.Setup.Runtime == BoardRuntime.Engine ? chip.Module<SimulatedEngine>(owner => new(owner)) : throw new NotSupportedException();

    public bool Start(int[] wiring)
    {
        RequireLength(wiring, EnginePins.WiringLength);
        if (_wiring is null)
        {
            _wiring = [.. wiring];
            Open(wiring);
        }

        return _isOpen && wiring.SequenceEqual(_wiring);
    }

    public int Obey(long[] order)
    {
        RequireLength(order, _order.Length);
        order.CopyTo(_order, 0);
        return _loop.Obey(_order, chip.ClockUs);
    }

    public void Report(long[] snapshot)
    {
        RequireLength(snapshot, _snapshot.Length);
        _loop.Report(_snapshot, chip.ClockUs);
        _snapshot.CopyTo(snapshot, 0);
    }

    private static void RequireLength(Array words, int length) => ArgumentOutOfRangeException.ThrowIfNotEqual(words.Length, length);

    private void Open(int[] wiring)
    {
        EnginePins pins;
        try
        {
            pins = new(chip, wiring);
        }
        catch (ArgumentException)
        {
            return;
        }

        _isOpen = true;
        pins.Write(_loop);
        chip.SpareCoreTick = () =>
        {
            _loop.Tick(chip.ClockUs, pins.ReadCounters(), pins.StopIsHigh);
            pins.Write(_loop);
        };
        chip.SoftRebooting += () =>
        {
            _loop.SoftReboot();
            pins.Write(_loop);
        };
    }
}
