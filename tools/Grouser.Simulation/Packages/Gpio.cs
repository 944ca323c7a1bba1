namespace Grouser.Simulation.Packages;

internal enum PinMode
{
    Input,
    InputPullDown,
    InputPullUp,
    Output,
}

internal sealed class GpioController
{
    private readonly Esp32 _chip = Esp32.Current;

    public GpioPin OpenPin(int pinNumber, PinMode mode)
    {
        _chip.CheckPin(pinNumber, output: mode == PinMode.Output);
        return _chip.OpenPins.Add(pinNumber)
            ? new(_chip.Wiring, pinNumber, mode)
            : throw new InvalidOperationException($"Pin {pinNumber} is open already.");
    }
}

internal sealed class GpioPin(Wiring wiring, int pin, PinMode mode)
{
    public PinValue Read()
    {
        bool high = mode == PinMode.Output ? wiring.Level(pin) > 0 : wiring.Sense(pin, mode == PinMode.InputPullUp);
        Esp32.Current.Heap.Allocate(2 * HeapSizes.StructBytes);
        return high;
    }

    public void Write(PinValue value)
    {
        if (mode == PinMode.Output)
        {
            wiring.Drive(pin, (int)value);
        }
    }

    public void Toggle() => Write(wiring.Level(pin) == 0);
}

internal readonly struct PinValue(bool high)
{
    private readonly bool _high = high;

    public static PinValue High => new(true);

    public static PinValue Low => new(false);

    public static implicit operator PinValue(int value) => new(value != 0);

    public static implicit operator PinValue(bool value) => new(value);

    public static explicit operator int(PinValue value) => value._high ? 1 : 0;

    public static explicit operator bool(PinValue value) => value._high;
}
