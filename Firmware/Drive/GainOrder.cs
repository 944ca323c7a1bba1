namespace Grouser.Firmware.Drive;

/// <summary>Turns parameters in SI units into a servo's fixed-point gains.</summary>
internal static class GainOrder
{
    // Far above any supply.
    private const double MaxLimitV = 1000;

    public static void Write(long[] order, Parameters parameters, int wheel)
    {
        // One volt a radian, as Q32 millivolts for each Q16 count.
        double unit = 1000 * Numbers.Q16 * 2 * Numbers.Pi / parameters[Parameter.CountsPerRev];
        double backEmf = parameters[Parameter.BackEmfVSRad];
        double filterS = parameters[Parameter.SpeedFilterMs] / 1000;
        double limitV = parameters[Parameter.CurrentLimitA] * parameters[Parameter.ResistanceOhm];
        double countsPerRad = parameters[Parameter.CountsPerRev] / (2 * Numbers.Pi);

        order[Order.Kind] = (int)OrderKind.Gains;
        order[Order.Wheels] = 1 << wheel;
        order[Order.Kp] = (long)(unit * parameters[Parameter.KpVRad]);
        order[Order.Ki] = (long)(unit * parameters[Parameter.KiVRadS] * Numbers.Q16 / 1e6);

        // Adding the measured back-EMF takes away the motor's own damping, so the derivative term puts it back.
        order[Order.Kd] = (long)(unit * (parameters[Parameter.KdVSRad] + backEmf) / filterS);
        order[Order.EmfPerSwing] = (long)(unit * backEmf / filterS);
        order[Order.EmfPerSpeed] = (long)(unit * backEmf * 1e6 / (1 << Servo.SpeedShift));
        order[Order.FilterUs] = parameters.Micros(Parameter.SpeedFilterMs);
        order[Order.LimitMv] = (long)(1000 * Numbers.Limit(limitV, MaxLimitV));
        order[Order.LostQ16] = (long)(Numbers.Q16 * countsPerRad * parameters[Parameter.FollowingLimitRad]);
        order[Order.MotorSign] = parameters.Whole(Parameter.MotorInvert + wheel) != 0 ? -1 : 1;
        order[Order.EncoderSign] = parameters.Whole(Parameter.EncoderInvert + wheel) != 0 ? -1 : 1;
    }
}
