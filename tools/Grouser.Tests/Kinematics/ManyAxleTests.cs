using Grouser.Model;

namespace Grouser.Tests.Kinematics;

public sealed class ManyAxleTests
{
    [Theory]
    [InlineData(2, "fl|fr|rl|rr")]
    [InlineData(3, "fl|fr|ml rl|mr rr")]
    [InlineData(4, "fl m1l|fr m1r|m2l rl|m2r rr")]
    public void Every_wheel_is_on_one_output_and_the_corners_have_the_encoders(int axles, string wiring)
    {
        Chassis chassis = Rover.Reference.Chassis with { Axles = axles };
        int[] outputs = [.. Enumerable.Range(0, chassis.OutputCount())];
        string Wheels(int output) => string.Join(' ', chassis.WheelsOf(output).Select(chassis.WheelName));

        Assert.Equal(wiring, string.Join('|', outputs.Select(Wheels)));
        Assert.Equal(WheelNames.All, outputs.Select(output => chassis.WheelName(chassis.EncoderWheel(output))));
    }

    [Theory]
    [InlineData("base = \"reference\"\n[chassis]\naxles = 3\nwheelbase_m = 0.42\nmass_kg = 12\n", "dry-sand", "ml_slip")]
    [InlineData("base = \"eight-wheel\"\n", "clayey-soil", "m2r_slip")]
    public void The_tables_make_up_for_the_slip_of_six_and_eight_wheels(string rover, string soil, string column)
    {
        using Sandbox box = new();
        box.Write("rover.toml", rover);
        box.Write(
            "bend.toml", "[[move]]\ndistance_m = 2\n[[move]]\nturn_deg = 60\n[[move]]\ndistance_m = 2\ncurvature = [0, 0.3, -0.15]\n");
        string run = $"run bend.toml --rover rover.toml --soil {soil} --no-baseline --json";

        double blindM = box.Run($"{run} --traction off").Expect().Number("end_error_m");
        double knownM = box.Run($"{run} --traction table").Expect().Number("end_error_m");

        Assert.InRange(knownM, 0, blindM / 5);
        Assert.Contains(column, box.Read("grouser-out/truth.csv"));
    }
}
