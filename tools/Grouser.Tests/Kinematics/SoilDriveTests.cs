using System.Text.Json;
using Grouser.Model;
using Grouser.Terrain;
using Grouser.Tests.Terrain;

namespace Grouser.Tests.Kinematics;

public sealed class SoilDriveTests : IDisposable
{
    private const string EightWheels = "--rover eight-wheel --soil clayey-soil --json";

    private readonly Sandbox _box = new();

    public void Dispose() => _box.Dispose();

    [Fact]
    public void Driven_straight_the_rover_loses_the_slip_that_statics_gives()
    {
        _box.Write("speeds.csv", "t_s,left_m_s,right_m_s\n0,0,0\n2,0.3,0.3\n12,0.3,0.3\n");
        double slip = new SlopeAnalysis(Rover.Reference, Soil.DrySand, 0.3).OnPlane(0, 0).Models[1].Slip!.Value;

        JsonElement result = _box.Run("unicycle speeds.csv --soil dry-sand --samples out.csv --json").Expect().Json;

        Assert.Equal(3.3, result.GetProperty("on_soil").GetProperty("end_without_slip").Number("x_m"), 1e-9);
        Assert.Equal(3.3 * (1 - slip), result.GetProperty("end").Number("x_m"), 0.03);
        Assert.Equal(12_002, _box.Read("out.csv").Count(letter => letter == '\n'), 1.0);
    }

    [Fact]
    public void Eight_wheels_skid_through_a_wider_turn_than_their_speeds_say()
    {
        _box.Write("speeds.csv", "t_s,left_rad_s,right_rad_s\n0,0,0\n1,2,4\n6,2,4\n");

        JsonElement result = _box.Run($"unicycle speeds.csv {EightWheels}").Expect().Json;

        const double RolledRad = 5.5 * 2 * 0.25 / 1.3;
        Assert.Equal(RolledRad, result.GetProperty("on_soil").GetProperty("end_without_slip").Number("heading_rad"), 1e-9);
        Assert.InRange(result.GetProperty("end").Number("heading_rad") / RolledRad, 0.3, 0.7);
        Assert.True(result.GetProperty("on_soil").GetProperty("kept_speeds").GetBoolean());
    }

    [Theory]
    [InlineData("0,0,0\n1,5,5\n2,5,5", 0, "could not keep these speeds")]
    [InlineData("0,0,0\n5000,0,0", 2, "may span 3600 s")]
    public void What_cannot_be_driven_is_said(string rows, int status, string message)
    {
        _box.Write("speeds.csv", $"t_s,left_m_s,right_m_s\n{rows}\n");

        Assert.Contains(message, _box.Run("unicycle speeds.csv --soil firm").Expect(status).Error);
    }
}
