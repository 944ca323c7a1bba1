namespace Grouser.Simulation.Packages;

internal enum I2cBusSpeed
{
    StandardMode,
    FastMode,
}

internal enum I2cTransferStatus
{
    UnknownError,
    FullTransfer,
    ClockStretchTimeout,
    PartialTransfer,
    SlaveAddressNotAcknowledged,
}

internal readonly record struct I2cTransferResult(I2cTransferStatus Status);

internal sealed record I2cConnectionSettings(int BusId, int DeviceAddress, I2cBusSpeed BusSpeed);

/// <summary>Stands for the type of nanoFramework's mscorlib, which .NET lacks.</summary>
internal readonly struct SpanByte(byte[] array, int start, int length)
{
    public SpanByte(byte[] array)
        : this(array, 0, array.Length)
    {
    }

    public Span<byte> Bytes => array.AsSpan(start, length);
}

internal sealed class I2cDevice : IDisposable
{
    private const long TimeoutNs = 1_000_000_000;

    private readonly Esp32 _chip = Esp32.Current;
    private readonly I2cConnectionSettings _settings;
    private readonly VirtualGyro? _gyro;

    public I2cDevice(I2cConnectionSettings settings)
    {
        int sda = _chip.PinFunctions.GetValueOrDefault(DeviceFunction.I2C1_DATA, -1);
        int scl = _chip.PinFunctions.GetValueOrDefault(DeviceFunction.I2C1_CLOCK, -1);
        _chip.CheckPin(sda, output: true);
        _chip.CheckPin(scl, output: true);
        if (settings.BusId != 1 || _chip.OpenPins.Contains(sda) || _chip.OpenPins.Contains(scl))
        {
            throw new InvalidOperationException("Only bus 1 is simulated, and its pins must be free.");
        }

        _settings = settings;
        _gyro = (sda, scl) == (_chip.Wiring.Board.GyroSdaPin, _chip.Wiring.Board.GyroSclPin) ? _chip.Wiring.Gyro : null;
    }

    public I2cTransferResult Write(SpanByte buffer) => Transmit(buffer.Bytes, []);

    public I2cTransferResult WriteRead(SpanByte writeBuffer, SpanByte readBuffer) => Transmit(writeBuffer.Bytes, readBuffer.Bytes);

    public I2cTransferResult NativeTransmit(SpanByte writeBuffer, SpanByte readBuffer)
    {
        _chip.CheckDirectCall();
        return WriteRead(writeBuffer, readBuffer);
    }

    public void Dispose()
    {
        // The driver holds nothing here that outlives a transfer.
    }

    private I2cTransferResult Transmit(Span<byte> sent, Span<byte> received)
    {
        // Nine clocks a byte, and an address before each direction.
        int bytes = 1 + sent.Length + (received.IsEmpty ? 0 : 1 + received.Length);
        long wireNs = 9L * bytes * (_settings.BusSpeed == I2cBusSpeed.FastMode ? 2_500 : 10_000);
        bool hangs = _gyro?.HangsBus == true;
        _chip.Cpu.Wait(hangs ? TimeoutNs : wireNs + Timeline.Ns(_gyro?.StretchS ?? 0));
        I2cTransferStatus status = hangs ? I2cTransferStatus.ClockStretchTimeout
            : _gyro?.Transfer(_settings.DeviceAddress, sent, received) == true ? I2cTransferStatus.FullTransfer
            : I2cTransferStatus.SlaveAddressNotAcknowledged;

        // The result, and a copy of each span.
        _chip.Heap.Allocate(HeapSizes.StructBytes + (2 * 4 * HeapSizes.BlockBytes));
        return new(status);
    }
}
