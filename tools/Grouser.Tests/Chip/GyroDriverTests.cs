using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Tests.VirtualChip;

public sealed class GyroDriverTests : DriverTest
{
    private const int Sda = 5, Scl = 14;

    [Theory]
    [InlineData(GyroPart.Mpu6050, 20, 0.03)]
    [InlineData(GyroPart.Qmi8658, 10, 0.03)]
    [InlineData(GyroPart.Icm42670, 1, 0.01)]
    [InlineData(GyroPart.Lsm6ds3, 10, 0.02)]
    public void Each_part_reads_the_rate_within_its_data_sheet_at_either_address(GyroPart part, double offsetDegS, double scaleError)
    {
        HashSet<int> addresses = [];
        for (int seed = 0; seed < 6; seed++)
        {
            Run(
                board =>
                {
                    dynamic gyro = New("Gyro", (int)part, Sda, Scl);
                    double[] DegS(double trueDegS)
                    {
                        board.Wiring.Gyro!.CarriedRadS = double.DegreesToRadians(trueDegS);
                        Sleep(0.15);
                        return [.. Enumerable.Range(0, 20).Select(_ =>
                        {
                            Sleep(0.03);
                            Assert.True(gyro.Read());
                            return double.RadiansToDegrees((int)gyro.Raw * (double)gyro.RadSPerCount);
                        })];
                    }

                    double[] rest = DegS(0);
                    Assert.InRange(rest.Average(), -offsetDegS - 0.1, offsetDegS + 0.1);
                    Assert.InRange(rest.Max() - rest.Min(), 0.01, 0.5);
                    Assert.Equal(1, (DegS(400).Average() - rest.Average()) / 400, scaleError + 0.001);
                    Assert.Equal(1, (DegS(-90).Average() - rest.Average()) / -90, scaleError + 0.001);
                    addresses.Add(board.Wiring.Gyro!.Address);
                },
                With(part),
                Ungated with { Seed = seed, DirectCalls = seed % 2 == 0 });
        }

        Assert.Equal(2, addresses.Count);
    }

    [Theory]
    [InlineData(0, Sda, Scl)]
    [InlineData(9, Sda, Scl)]
    [InlineData(3, Sda, Scl)]
    [InlineData(1, Scl, Sda)]
    [InlineData(1, -1, Scl)]
    [InlineData(1, 34, 99)]
    public void The_wrong_part_or_pins_give_an_absent_gyro_quickly_and_no_exception(int part, int sda, int scl) => Run(
        _ =>
        {
            dynamic? gyro = null;
            Assert.InRange(Us(() => gyro = New("Gyro", part, sda, scl)), 0, 10_000);
            Assert.False(gyro!.IsPresent || gyro.Read() || gyro.Reopen());
        },
        With(GyroPart.Mpu6050));

    [Theory]
    [InlineData(HardwareFault.HungGyro, 1e6)]
    [InlineData(HardwareFault.MissingGyro, 0)]
    public void After_one_bad_transfer_the_bus_is_left_alone_until_it_is_reopened(HardwareFault fault, double lostUs) => Run(
        board =>
        {
            dynamic gyro = New("Gyro", 2, Sda, Scl);
            Assert.InRange(Us(() => Assert.True(gyro.Read())), 100, 2500);
            board.Inject(fault);
            Assert.InRange(Us(() => Assert.False(gyro.Read())), lostUs, lostUs + 2500);
            Assert.InRange(Us(() => Assert.False(gyro.Read())), 0, 20);
            Assert.InRange(Us(() => Assert.False(gyro.Reopen())), lostUs, lostUs + 10_000);
            board.Wiring.Gyro!.HangsBus = board.Wiring.Gyro.IsMissing = false;
            Assert.True(gyro.Reopen() && gyro.Read());
        },
        With(GyroPart.Qmi8658));

    [Fact]
    public void One_slow_transfer_is_forgiven_as_a_collection_but_two_in_a_row_are_not() => Run(
        board =>
        {
            dynamic gyro = New("Gyro", 4, Sda, Scl);
            bool Read(double stretchS) => (board.Wiring.Gyro!.StretchS = stretchS, (bool)gyro.Read()).Item2;
            Assert.Equal([true, true, true, false, false], [Read(0.05), Read(0), Read(0.05), Read(0.05), Read(0)]);
            Assert.True(gyro.Reopen());
            Assert.False(Read(0.3));
        },
        With(GyroPart.Lsm6ds3));

    private static Rover With(GyroPart part) => Rover.Reference with { Board = BoardPresets.Esp32DevKit with { Gyro = part } };
}
