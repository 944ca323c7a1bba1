namespace Grouser.Simulation;

/// <summary>The engine's peripherals on the virtual board: what Hardware/Engine/Port/port_esp32.c is on a real one.</summary>
internal sealed class EnginePins
{
    public const int Wheels = 4;
    public const int WiringLength = BoardWords + (Wheels * WheelWords);

    private const int BoardWords = 5, WheelWords = 5;

    /// <summary>A hardware counter returns to zero when it reaches this, either way.</summary>
    private const int CounterLimit = 32767;

    private readonly Wiring _wiring;
    private readonly int _stop, _heartbeat, _enable;
    private readonly Wheel[] _wheels = new Wheel[Wheels];
    private readonly int[] _counters = new int[Wheels];

    /// <summary>Takes the pins that the words of <c>Engine.Start</c> name.</summary>
    /// <exception cref="ArgumentException">The chip lacks one of them, or there is no such bridge.</exception>
    public EnginePins(Esp32 chip, int[] words)
    {
        int Pin(int word, bool output)
        {
            if (words[word] >= 0)
            {
                chip.CheckPin(words[word], output);
            }

            return words[word];
        }

        int kind = words[0];
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)kind, (uint)EngineBridge.Kinds);
        (_wiring, _stop, _heartbeat, _enable) = (chip.Wiring, Pin(2, false), Pin(3, true), Pin(4, true));
        for (int i = 0; i < Wheels; i++)
        {
            int first = BoardWords + (i * WheelWords);
            Func<long> edges = _wiring.Quadrature(Pin(first + 3, false), Pin(first + 4, false));
            _wheels[i] = new(new(kind), Pin(first, true), Pin(first + 1, true), Pin(first + 2, true), edges) { LastEdges = edges() };
            _counters[i] = (int)(chip.Setup.CounterStart % CounterLimit);
        }
    }

    public bool StopIsHigh => _stop >= 0 && _wiring.Sense(_stop, pulledUp: true);

    /// <summary>Four counts a cycle.</summary>
    public int[] ReadCounters()
    {
        for (int i = 0; i < Wheels; i++)
        {
            long edges = _wheels[i].Edges();
            _counters[i] = (int)((_counters[i] + edges - _wheels[i].LastEdges) % CounterLimit);
            _wheels[i].LastEdges = edges;
        }

        return _counters;
    }

    public void Write(NativeLoop loop)
    {
        bool isEnabled = loop.IsEnabled;
        for (int i = 0; i < Wheels; i++)
        {
            Wheel wheel = _wheels[i];
            (int a, int b, int c) = wheel.Bridge.Drive(loop.Duties[i], isEnabled);
            Drive(wheel.A, a);
            Drive(wheel.B, b);
            Drive(wheel.C, c);
        }

        Drive(_enable, isEnabled ? EngineBridge.FullDuty : 0);
        Drive(_heartbeat, loop.Heartbeat ? EngineBridge.FullDuty : 0);
    }

    private void Drive(int pin, int level)
    {
        if (pin >= 0)
        {
            _wiring.Drive(pin, (double)level / EngineBridge.FullDuty);
        }
    }

    private sealed record Wheel(EngineBridge Bridge, int A, int B, int C, Func<long> Edges)
    {
        public long LastEdges { get; set; }
    }
}
