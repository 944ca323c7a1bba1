using System;
using System.Device.I2c;
using nanoFramework.Hardware.Esp32;

namespace Grouser.Hardware;

/// <summary>
/// The turn rate about the z axis of a gyro on I2C, to 500 °/s, filtered for reading at 25 to 50 Hz. Nothing here throws. A
/// transfer on a stuck bus halts the interpreter for a second, so after a bad one the bus is left alone until <see cref="Reopen"/>.
/// </summary>
public sealed class Gyro
{
    /// <summary>What one count of <see cref="Raw"/> is, by the data sheet; zero for no part.</summary>
    public readonly double RadSPerCount;

    /// <summary>Whether the part has been found and every transfer since has gone well.</summary>
    public bool IsPresent;

    /// <summary>The last reading, offset and all; anticlockwise seen from above the chip, -32768 to 32767.</summary>
    public int Raw;

    private const int Mpu6050 = 1, Qmi8658 = 2, Icm42670 = 3, Lsm6ds3 = 4;

    // The columns of a part's row. After them come pairs of a register and its value.
    private const int Address = 0, IdentityRegister = 1, Identity = 2, TwinIdentity = 3, RateRegister = 4, HighByteAt = 5, Settings = 6;

    private const int Bus = 1;
    private const double RadPerDegree = 3.141592653589793 / 180;

    // The slowest part gives nonsense for about 180 ms after it is woken.
    private const int WakeUs = 200_000;

    // A collection can make one transfer seem slow, so it takes two in a row, or one that no collection explains.
    private const int SlowUs = 10_000, HungUs = 200_000;

    private readonly int _part, _sdaPin, _sclPin;
    private readonly bool _isDirect = DirectCalls.AreAllowed();
    private readonly Clock _clock = new();
    private readonly byte[] _register = new byte[1], _bytes = new byte[2];
    private I2cDevice? _device;
    private int _highByteAt;
    private bool _wasSlow;

    /// <summary>Finds the part at either of its addresses and wakes it, which takes 0.2 s, or 1 s on a stuck bus.</summary>
    /// <param name="part">0 for none, 1 MPU-6050, 2 QMI8658, 3 ICM-42670, 4 LSM6DS3.</param>
    /// <param name="sdaPin">The data line; negative for none.</param>
    /// <param name="sclPin">The clock line; negative for none.</param>
    public Gyro(int part, int sdaPin, int sclPin)
    {
        _part = part;
        _sdaPin = sdaPin;
        _sclPin = sclPin;
        RadSPerCount = RadPerDegree * part switch
        {
            Mpu6050 or Icm42670 => 1 / 65.5,
            Qmi8658 => 1 / 64.0,
            Lsm6ds3 => 0.0175,
            _ => 0,
        };
        _ = Reopen();
    }

    /// <summary>Takes a new <see cref="Raw"/> in one short transfer. False, at once, unless the part is present.</summary>
    public bool Read()
    {
        if (!IsPresent)
        {
            return false;
        }

        long startUs = _clock.NowUs();
        bool isWhole = Fetch() == I2cTransferStatus.FullTransfer;
        long tookUs = _clock.NowUs() - startUs;
        IsPresent = isWhole && tookUs < (_wasSlow ? SlowUs : HungUs);
        _wasSlow = tookUs >= SlowUs;
        if (IsPresent)
        {
            // Two's complement: the top bit counts as -32768.
            Raw = (((_bytes[_highByteAt] << 8) | _bytes[1 - _highByteAt]) ^ 0x8000) - 0x8000;
        }

        return IsPresent;
    }

    /// <summary>Starts afresh, as the constructor does, and returns <see cref="IsPresent"/>. Only with the motors off.</summary>
    public bool Reopen()
    {
        IsPresent = _wasSlow = false;
        try
        {
            if (RadSPerCount != 0 && _sdaPin >= 0 && _sclPin >= 0)
            {
                byte[] row = Describe(_part);
                IsPresent = Find(row) && Wake(row);
            }
        }
        catch (Exception)
        {
            // A pin is taken, or the driver is out of memory: the part stays absent.
        }

        return IsPresent;
    }

    /// <summary>A twin is a later chip with the same registers, which is often sold under the older name.</summary>
    private static byte[] Describe(int part) => part switch
    {
        // Wake on the gyro's clock; a 10 Hz filter; 200 samples a second; 500 °/s. Its twin is the MPU-6500.
        Mpu6050 => [0x68, 0x75, 0x68, 0x70, 0x47, 0, 0x6B, 0x01, 0x1A, 0x05, 0x19, 0x04, 0x1B, 0x08],

        // Step the address, low byte first; 512 °/s at 112 Hz; a 15 Hz filter; gyro on.
        Qmi8658 => [0x6A, 0x00, 0x05, 0x05, 0x3F, 1, 0x02, 0x40, 0x04, 0x56, 0x06, 0x70, 0x08, 0x02],

        // 500 °/s at 200 Hz; a 16 Hz filter; gyro on, last, since it then takes no write for 200 µs.
        Icm42670 => [0x68, 0x75, 0x67, 0x67, 0x15, 0, 0x20, 0x48, 0x23, 0x37, 0x1F, 0x0C],

        // Step the address, and update both bytes together; 500 °/s at 52 Hz, which sets its filter too. Its twin is the TR-C.
        _ => [0x6A, 0x0F, 0x69, 0x6A, 0x26, 1, 0x12, 0x44, 0x11, 0x34],
    };

    private bool Find(byte[] row)
    {
        Configuration.SetPinFunction(_sdaPin, DeviceFunction.I2C1_DATA);
        Configuration.SetPinFunction(_sclPin, DeviceFunction.I2C1_CLOCK);
        _register[0] = row[IdentityRegister];
        for (int address = row[Address]; address <= row[Address] + 1; address++)
        {
            // Disposing of the only device also resets the bus's driver.
            _device?.Dispose();
            _device = new I2cDevice(new I2cConnectionSettings(Bus, address, I2cBusSpeed.FastMode));
            I2cTransferStatus status = Fetch();
            if (status == I2cTransferStatus.ClockStretchTimeout)
            {
                return false;
            }

            if (status == I2cTransferStatus.FullTransfer && (_bytes[0] == row[Identity] || _bytes[0] == row[TwinIdentity]))
            {
                return true;
            }
        }

        return false;
    }

    private bool Wake(byte[] row)
    {
        for (int at = Settings; at < row.Length; at += 2)
        {
            if (_device!.Write(new SpanByte(row, at, 2)).Status != I2cTransferStatus.FullTransfer)
            {
                return false;
            }
        }

        _register[0] = row[RateRegister];
        _highByteAt = row[HighByteAt];
        long readyUs = _clock.NowUs() + WakeUs;
        while (_clock.NowUs() < readyUs)
        {
        }

        return true;
    }

    /// <summary>Reads two bytes from the chosen register.</summary>
    private I2cTransferStatus Fetch()
    {
        try
        {
            return (_isDirect
                ? _device!.NativeTransmit(new SpanByte(_register), new SpanByte(_bytes))
                : _device!.WriteRead(new SpanByte(_register), new SpanByte(_bytes))).Status;
        }
        catch (Exception)
        {
            return I2cTransferStatus.UnknownError;
        }
    }
}
