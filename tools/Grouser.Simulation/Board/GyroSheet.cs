using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>What a part's data sheet says of its z axis. The noise and error figures of the last two parts are estimates.</summary>
/// <param name="Address">The lower of its two.</param>
/// <param name="Resets">The registers that are not zero at power-on, its identity among them.</param>
/// <param name="RateRegister">The first byte of the z rate.</param>
/// <param name="NoiseDegSRootHz">The density of its white noise.</param>
/// <param name="MostOffsetDegS">What it may read at rest.</param>
/// <param name="MostScaleError">As a share of the rate.</param>
/// <param name="Decode">What its registers select; null while the gyro sleeps.</param>
internal sealed record GyroSheet(
    int Address, (int Register, byte Value)[] Resets, int RateRegister, double NoiseDegSRootHz, double MostOffsetDegS,
    double MostScaleError, Func<byte[], GyroMode?> Decode)
{
    public static GyroSheet Of(GyroPart part) => part switch
    {
        GyroPart.Mpu6050 => new(0x68, [(0x75, 0x68), (0x6B, 0x40)], 0x47, 0.005, 20, 0.03, Mpu6050),
        GyroPart.Qmi8658 => new(0x6A, [(0x00, 0x05), (0x02, 0x20)], 0x3F, 0.015, 10, 0.03, Qmi8658),
        GyroPart.Icm42670 => new(0x68, [(0x75, 0x67), (0x20, 0x06), (0x23, 0x31)], 0x15, 0.007, 1, 0.01, Icm42670),
        GyroPart.Lsm6ds3 => new(0x6A, [(0x0F, 0x69), (0x12, 0x04)], 0x26, 0.007, 10, 0.02, Lsm6ds3),
        _ => throw new ArgumentOutOfRangeException(nameof(part)),
    };

    private static int Bits(byte value, int lowest, int count) => (value >> lowest) & ((1 << count) - 1);

    private static GyroMode? Mpu6050(byte[] registers)
    {
        int filter = Bits(registers[0x1A], 0, 3);
        double[] filtersHz = [256, 188, 98, 42, 20, 10, 5, 256];
        double sampleHz = (filter is 0 or 7 ? 8000.0 : 1000.0) / (1 + registers[0x19]);
        return Bits(registers[0x6B], 6, 1) == 1
            ? null
            : new(131.0 / (1 << Bits(registers[0x1B], 3, 2)), sampleHz, filtersHz[filter], HighFirst: true, Steps: true, WakeS: 0.03);
    }

    private static GyroMode? Qmi8658(byte[] registers)
    {
        double sampleHz = 7174.4 / (1 << Bits(registers[0x04], 0, 4));
        double[] filterShares = [0.0266, 0.0363, 0.0539, 0.1337];
        double filterHz = sampleHz * (Bits(registers[0x06], 4, 1) == 1 ? filterShares[Bits(registers[0x06], 5, 2)] : 0.5);
        (bool highFirst, bool steps) = (Bits(registers[0x02], 5, 1) == 1, Bits(registers[0x02], 6, 1) == 1);
        return Bits(registers[0x08], 1, 1) == 0
            ? null
            : new(2048.0 / (1 << Bits(registers[0x04], 4, 3)), sampleHz, filterHz, highFirst, steps, WakeS: 0.15 + (3 / sampleHz));
    }

    private static GyroMode? Icm42670(byte[] registers)
    {
        double sampleHz = 1600.0 * 32 / (1 << Bits(registers[0x20], 0, 4));
        double[] filtersHz = [sampleHz / 2, 180, 121, 73, 53, 34, 25, 16];
        double countsPerDegS = 16.375 * (1 << Bits(registers[0x20], 5, 2));
        return Bits(registers[0x1F], 2, 2) != 3
            ? null
            : new(countsPerDegS, sampleHz, filtersHz[Bits(registers[0x23], 0, 3)], HighFirst: true, Steps: true, WakeS: 0.045);
    }

    private static GyroMode? Lsm6ds3(byte[] registers)
    {
        int rate = Bits(registers[0x11], 4, 4);
        double sampleHz = 6.5 * (1 << rate);
        double degSPerCount = Bits(registers[0x11], 1, 1) == 1 ? 0.004375 : 0.00875 * (1 << Bits(registers[0x11], 2, 2));
        (bool highFirst, bool steps) = (Bits(registers[0x12], 1, 1) == 1, Bits(registers[0x12], 2, 1) == 1);
        return rate == 0 ? null : new(1 / degSPerCount, sampleHz, sampleHz / 3, highFirst, steps, WakeS: 0.08);
    }
}

/// <summary>How a gyro has been set up.</summary>
/// <param name="CountsPerDegS">By its range.</param>
/// <param name="SampleHz">How often the rate registers change.</param>
/// <param name="FilterHz">The corner of its low-pass filter.</param>
/// <param name="HighFirst">The order of the two bytes.</param>
/// <param name="Steps">Whether a read moves on to the next register.</param>
/// <param name="WakeS">How long it reads zero after it is switched on.</param>
internal sealed record GyroMode(double CountsPerDegS, double SampleHz, double FilterHz, bool HighFirst, bool Steps, double WakeS);
