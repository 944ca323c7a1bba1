namespace Grouser.Firmware.Motion;

/// <summary>
/// The rover's kinematics and motor constants. Body motion is kept on three axes, each in the counts that it asks of a rolling
/// wheel, so that a wheel's motion is their signed sum.
/// </summary>
internal sealed class Body
{
    /// <summary>The axes: along x, anticlockwise, and along y.</summary>
    public const int Forward = 0, Turn = 1, Side = 2, Axes = 3;

    public bool IsSkid, IsMecanum;

    /// <summary>How many wheels are driven: the first two, or all four.</summary>
    public int Driven;

    public double CountsPerM, CountsPerRad;

    /// <summary>Counts on the turn axis for each radian of heading.</summary>
    public double CountsPerHeadingRad;

    /// <summary>The drive voltage that gives a torque at the wheel: R / Kt.</summary>
    public double MvPerNm;

    /// <summary>What live driving may ask of the body.</summary>
    public double SpeedLimitMS, TurnLimitRadS;

    /// <summary>And of any wheel's rim, in counts/s.</summary>
    public double RimLimit;

    public void Configure(Parameters parameters)
    {
        IsSkid = parameters.Whole(Parameter.Drive) == 0;
        IsMecanum = parameters.Whole(Parameter.Drive) == 2;
        Driven = IsSkid || IsMecanum ? Wheels.Count : 2;
        CountsPerRad = parameters[Parameter.CountsPerRev] / (2 * Numbers.Pi);
        CountsPerM = CountsPerRad / parameters[Parameter.WheelRadiusM];
        CountsPerHeadingRad = CountsPerM * (parameters[Parameter.TrackM] + (IsMecanum ? parameters[Parameter.WheelbaseM] : 0)) / 2;
        MvPerNm = 1000 * parameters[Parameter.ResistanceOhm] / parameters[Parameter.TorqueNmA];
        SpeedLimitMS = parameters[Parameter.SpeedLimitMS];
        TurnLimitRadS = parameters[Parameter.TurnLimitRadS];
        RimLimit = CountsPerM * parameters[Parameter.RimLimitMS];
    }

    /// <summary>A wheel's rolling motion. Mecanum rollers, seen from above, point at the centre.</summary>
    public double ToWheel(double[] axes, int wheel) =>
        axes[Forward] + ((wheel & 1) == 0 ? -axes[Turn] : axes[Turn]) + (wheel is 1 or 2 ? axes[Side] : -axes[Side]);

    /// <summary>The body motion that best explains the wheels'.</summary>
    public void FromWheels(double[] wheels, double[] axes)
    {
        double left = Driven == 2 ? wheels[0] : (wheels[0] + wheels[2]) / 2;
        double right = Driven == 2 ? wheels[1] : (wheels[1] + wheels[3]) / 2;
        axes[Forward] = (right + left) / 2;
        axes[Turn] = (right - left) / 2;
        axes[Side] = IsMecanum ? (wheels[1] + wheels[2] - wheels[0] - wheels[3]) / 4 : 0;
    }
}
