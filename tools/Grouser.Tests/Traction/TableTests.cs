using System.Buffers.Binary;
using System.IO.Hashing;
using CsCheck;
using Grouser.Link;
using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Tests.Traction;

public class TableTests
{
    private static byte[] Fixture => File.ReadAllBytes(Repository.File("tools/Grouser.Tests/Traction/Fixtures/version-1.tables"));

    /// <summary>Goes the other way from the builder: from a slip to its pull by the model, and back by the tables.</summary>
    [Fact]
    public void Tables_give_back_the_slip_and_torque_of_the_model_up_to_90_percent_of_the_peak()
    {
        (SoilTables tables, IWheelModel model) = (Rig.Skid.Tables, new MountedWheel(Rig.Skid.Rover, Rig.Skid.Model));
        int compared = 0;
        Gen.Select(Gen.Double[tables.MinLoadN, tables.MaxLoadN], Gen.Double[0, 1], Gen.Double[-0.13, 0.7]).Seeded(
            point =>
            {
                (double loadN, double angleRad, double slip) = (point.Item1, 1.2 * point.Item2 * point.Item2, point.Item3);
                (double sin, double cos) = Math.SinCos(angleRad);
                WheelForces At(double s) => model.Evaluate(loadN, new(cos, sin, cos + (s > 0 ? s / (1 - s) : s)));
                bool onShelf = angleRad < 0.06 && slip is > -0.11 and < 0.035;
                if (!onShelf && At(slip).DrawbarPullN < 0.9 * At(0.9).DrawbarPullN)
                {
                    (double Slip, double TorqueNm) read = tables.Read(loadN, angleRad, At(slip).DrawbarPullN);
                    Assert.Equal(slip, read.Slip, 0.005);
                    Assert.Equal(At(slip).TorqueNm, read.TorqueNm, 0.01 * tables.FullScaleTorqueNm);
                    compared++;
                }
            },
            count: 4000);
        Assert.True(compared > 2000);
    }

    [Theory]
    [InlineData(Drive.Differential)]
    [InlineData(Drive.Mecanum)]
    public void The_other_drives_meet_the_targets_and_have_no_turn_nodes(Drive drive)
    {
        Rig rig = Rig.For(drive);

        TableAccuracy accuracy = TableAccuracy.Measure(rig.Tables, rig.Rover, rig.Model);

        Assert.InRange(accuracy.SlipError, 0, 0.005);
        Assert.InRange(accuracy.TorqueErrorNm, 0, 0.01 * rig.Tables.FullScaleTorqueNm);
        Assert.Equal(0, rig.Tables.Shape.Turns);
    }

    public static TheoryData<string> Models => [.. WheelModels.Names];

    [Theory]
    [MemberData(nameof(Models))]
    public void Every_model_that_balances_its_load_makes_tables(string name)
    {
        IWheelModel model = WheelModels.Create(name, Rover.Reference.Wheel, Soil.DrySand with { Field = null });
        if (!model.BalancesLoad)
        {
            Assert.Throws<InputException>(() => SoilTables.Build(Rover.Reference, model));
            return;
        }

        WheelForces truth = model.Evaluate(19.62, new(0.4, 0, 0.5));

        (double slip, double torqueNm) = SoilTables.Build(Rover.Reference, model).Read(19.62, 0, truth.DrawbarPullN);

        Assert.Equal(0.2, slip, 0.005);
        Assert.Equal(truth.TorqueNm, torqueNm, 0.01);
    }

    [Fact]
    public void The_check_notices_tables_of_another_soil()
    {
        IWheelModel other =
            WheelModels.Create(WheelModels.Default, Rover.Reference.Wheel, Soil.DrySand with { FrictionAngleDeg = 27 });

        Assert.True(TableAccuracy.Measure(Rig.Skid.Tables, Rover.Reference, other).SlipError > 0.02);
    }

    [Fact]
    public void The_last_turn_node_is_a_spot_turn()
    {
        ReadOnlySpan<short> node = Rig.Skid.Tables.Words[^6..];

        Assert.Equal(-node[0], node[3], 2.0);
        Assert.Equal(Math.Atan(0.13 / 0.23), TableAxes.AngleRad(node[1] / 32768.0), 3);
        Assert.Equal(double.Hypot(0.23, 0.13) / 0.23, node[2] / 4096.0, 3);
    }

    [Fact]
    public void A_file_of_version_1_still_opens_and_is_written_back_the_same()
    {
        SoilTables tables = TableFile.Read(Fixture);

        Assert.Equal(0.049, tables.Read(19.62, 0, 0).Slip, 0.002);
        Assert.Equal(0.50, tables.Read(19.62, 0.5, 0.264 * 19.62).Slip, 0.01);
        Assert.Equal(Fixture, TableFile.Write(tables));
    }

    [Fact]
    public void A_damaged_or_cut_file_is_refused() =>
        Gen.Int[0, Fixture.Length - 1].Seeded(at =>
        {
            byte[] damaged = Fixture;
            damaged[at] ^= 0x10;

            Assert.Throws<InputException>(() => TableFile.Read(damaged));
            Assert.Throws<InputException>(() => TableFile.Read(Fixture.AsSpan(..at)));
        });

    [Theory]
    [InlineData(4, "format 2")]
    [InlineData(26, "damaged")]
    public void A_later_version_or_a_wrong_count_is_refused_despite_a_good_crc(int at, string message)
    {
        byte[] file = Fixture;
        file[at]++;
        BinaryPrimitives.WriteUInt32LittleEndian(file.AsSpan(^4), Crc32.HashToUInt32(file.AsSpan(..^4)));

        Assert.Contains(message, Assert.Throws<InputException>(() => TableFile.Read(file)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void The_command_writes_tables_that_meet_the_targets()
    {
        using Sandbox box = new();

        ToolRun run = box.Run("tables --out sand.tables --json").Expect(0);

        SoilTables tables = TableFile.Read(File.ReadAllBytes(box.PathOf("sand.tables")));
        Assert.Equal(tables.Bytes, run.Number("bytes"));
        Assert.InRange(tables.Bytes, 1, SoilTables.MaxBytes);
        Assert.InRange(run.Number("max_slip_error"), 1e-4, 0.005);
        Assert.InRange(run.Number("max_torque_error_nm"), 1e-4, 0.01 * tables.FullScaleTorqueNm);
    }

    [Theory]
    [InlineData(0.4)]
    [InlineData(-0.4)]
    public void An_aimed_pull_reads_back_the_slip_of_a_gentle_bend(double speedMS) =>
        Assert.All(Rig.Skid.Solve(new(speedMS, 0, 0.008)), wheel =>
        {
            double pullN = Math.Sign(speedMS) * Rig.Skid.Tables.Aim(wheel).PullN;
            double slip = Rig.Skid.Tables.Read(wheel.LoadN, wheel.SlipAngleRad, pullN).Slip;

            Assert.Equal(1 - (wheel.HubSpeedMS / Math.Abs(wheel.RimSpeedMS)), slip, 2e-4);
        });

    [Fact]
    public void Errors_where_the_rover_never_drives_give_no_warning()
    {
        using Sandbox box = new();

        ToolRun run = box.Run("tables --soil clayey-soil --json").Expect(0);

        Assert.True(run.Number("max_slip_error") > TableAccuracy.SlipTarget);
        Assert.InRange(run.Number("steady_error"), 1e-5, 0.01);
        Assert.DoesNotContain("warning", run.Error, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void Tables_of_another_soil_matter_where_the_rover_drives()
    {
        IWheelModel loam = WheelModels.Create(WheelModels.Default, Rover.Reference.Wheel, Soils.Get("sandy-loam"));

        Assert.True(OperatingAccuracy.Measure(Rig.Skid.Tables, Rover.Reference, loam).Matters);
    }

    [Fact]
    public void Torques_beyond_sixteen_bits_of_millinewton_metres_are_scaled()
    {
        Rover heavy = Rover.Reference with
        {
            Chassis = new() { Drive = Drive.Differential, MassKg = 400, TrackM = 1, WheelbaseM = 1, CgHeightM = 0.3 },
            Wheel = new() { RadiusM = 0.4, WidthM = 0.3 },
        };
        IWheelModel model = WheelModels.Create(WheelModels.Default, heavy.Wheel, Soils.Get("lete-sand"));
        WheelForces truth = model.Evaluate(1962, WheelMotion.AtSlip(0.3));

        SoilTables tables = TableFile.Read(TableFile.Write(SoilTables.Build(heavy, model)));

        Assert.True(truth.TorqueNm > 200);
        Assert.Equal(truth.TorqueNm, tables.Read(1962, 0, truth.DrawbarPullN).TorqueNm, 0.005 * truth.TorqueNm);
    }

    [Fact]
    public void A_rover_too_heavy_for_the_soil_is_told_a_mass_that_works()
    {
        using Sandbox box = new();

        string error = box.Run("tables --soil snow").Expect(1).Error;

        box.Write("light.toml", $"base = \"reference\"\n[chassis]\nmass_kg = {error.Split("at most ")[1].Split(" kg")[0]}\n");
        box.Run("tables --soil snow --rover light.toml").Expect(0);
    }
}
