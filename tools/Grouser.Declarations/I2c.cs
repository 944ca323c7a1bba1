namespace System.Device.I2c;

/// <summary>One address on a bus. Package nanoFramework.System.Device.I2c. A transfer halts the interpreter, for up to 1 s.</summary>
public class I2cDevice : IDisposable
{
    /// <summary>Throws if the bus's pins are taken.</summary>
    public extern I2cDevice(I2cConnectionSettings settings);

    /// <summary>Sends bytes.</summary>
    public extern I2cTransferResult Write(SpanByte buffer);

    /// <summary>Sends bytes, and reads after a repeated start. A failed transfer leaves the buffer as it was.</summary>
    public extern I2cTransferResult WriteRead(SpanByte writeBuffer, SpanByte readBuffer);

    /// <summary>The same, without the lock. Private in the package.</summary>
    public extern I2cTransferResult NativeTransmit(SpanByte writeBuffer, SpanByte readBuffer);

    /// <summary>Removes the bus's driver too, if this was its last device.</summary>
    public extern void Dispose();
}

/// <summary>Where a device is.</summary>
public sealed class I2cConnectionSettings
{
    /// <summary>Buses count from 1, and an address has seven bits.</summary>
    public extern I2cConnectionSettings(int busId, int deviceAddress, I2cBusSpeed busSpeed);
}

/// <summary>How a transfer ended.</summary>
public struct I2cTransferResult
{
    /// <summary>Whether it was whole.</summary>
    public extern I2cTransferStatus Status { get; }
}

/// <summary>The clock rate.</summary>
public enum I2cBusSpeed
{
    /// <summary>100 kHz.</summary>
    StandardMode = 0,

    /// <summary>400 kHz.</summary>
    FastMode = 1,
}

/// <summary>How a transfer ended.</summary>
public enum I2cTransferStatus
{
    /// <summary>In some other way.</summary>
    UnknownError = 0,

    /// <summary>Well.</summary>
    FullTransfer = 1,

    /// <summary>The bus stayed busy.</summary>
    ClockStretchTimeout = 2,

    /// <summary>Not given on an ESP32.</summary>
    PartialTransfer = 3,

    /// <summary>A byte was not acknowledged.</summary>
    SlaveAddressNotAcknowledged = 4,
}
