namespace Grouser.Model;

/// <summary>
/// How a rover's wheels share a board's four outputs, which are numbered as <see cref="WheelNames.All"/>. The four corner wheels
/// have the encoders. The motor of a wheel between them is wired in parallel with that of the nearer corner on its side; a middle
/// axle goes with the rear. Motors in parallel see the same voltage, so every figure that the board holds is for one motor.
/// </summary>
public static class Outputs
{
    /// <summary>The outputs in use; 2 or 4.</summary>
    public static int OutputCount(this Chassis chassis) => Math.Min(chassis.DrivenWheels, WheelNames.All.Count);

    /// <summary>The driven wheel whose encoder an output reads.</summary>
    public static int EncoderWheel(this Chassis chassis, int output) => output < 2 ? output : chassis.DrivenWheels - 4 + output;

    /// <summary>The output that powers a driven wheel.</summary>
    public static int OutputOf(this Chassis chassis, int wheel) => (wheel % 2) + (wheel / 2 < chassis.Axles / 2 ? 0 : 2);

    /// <summary>The driven wheels that an output powers, front to rear.</summary>
    public static IEnumerable<int> WheelsOf(this Chassis chassis, int output) =>
        Enumerable.Range(0, chassis.DrivenWheels).Where(wheel => chassis.OutputOf(wheel) == output);

    /// <summary>A driven wheel's name: fl, then ml or m1l and m2l, then rl, and likewise on the right.</summary>
    public static string WheelName(this Chassis chassis, int wheel)
    {
        int axle = wheel / 2;
        string row = axle == 0 ? "f" : axle == chassis.Axles - 1 ? "r" : chassis.Axles == 3 ? "m" : axle == 1 ? "m1" : "m2";
        return row + (wheel % 2 == 0 ? "l" : "r");
    }
}
