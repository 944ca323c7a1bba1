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

        Assert.Equal(wiring, string.Join('|', outputs.Select(output => string.Join(' ', chassis.WheelsOf(output).Select(chassis.WheelName)))));
        Assert.Equal(WheelNames.All, outputs.Select(output => chassis.WheelName(chassis.EncoderWheel(output))));
    }
}
