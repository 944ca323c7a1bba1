using System.Numerics;
using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>
/// One wheel in one steady motion. Its settings, and those within them, are what <c>wheel --sweep</c> can vary.
/// </summary>
internal sealed record WheelCase
{
    public required string Model { get; init; }

    public SideWall SideWall { get; init; }

    [Setting("slip", "-1 is locked, 1 spins on the spot", Min = -1, Max = 1)]
    public double Slip { get; init; }

    [Setting("load_n", "on the wheel", Min = 0.001, Max = 1e9)]
    public required double LoadN { get; init; }

    [Setting("speed_m_s", "of the faster of rim and hub", Min = 0.0001, Max = 100)]
    public required double SpeedMS { get; init; }

    [Setting("slip_angle_deg", "positive slides left", Min = -90, Max = 90)]
    public double SlipAngleDeg { get; init; }

    [Setting("camber_deg", "positive leans right", Min = -80, Max = 80)]
    public double CamberDeg { get; init; }

    [Setting("yaw_rate_deg_s", "positive turns left", Min = -3600, Max = 3600)]
    public double YawRateDegS { get; init; }

    [Setting("wheel_angle_deg", "how far the wheel has turned", Min = -3600, Max = 3600)]
    public double WheelAngleDeg { get; init; }

    [Setting("diameter_m", "to the grouser tips", Min = 0.01, Max = 4)]
    public double DiameterM
    {
        get => 2 * Wheel.RadiusM;
        init => Wheel = Wheel with { RadiusM = value / 2 };
    }

    [Setting("wheel", "the wheel")]
    public required Wheel Wheel { get; init; }

    [Setting("soil", "the soil")]
    public required Soil Soil { get; init; }

    public WheelMotion Motion => WheelMotion.AtSlip(Slip, double.DegreesToRadians(SlipAngleDeg), SpeedMS) with
    {
        AngleRad = double.DegreesToRadians(WheelAngleDeg),
    };

    public string Description =>
        $"{Model}: a wheel {NumberText.Rounded(2000 * Wheel.RadiusM)} mm by {NumberText.Rounded(1000 * Wheel.WidthM)} mm "
        + $"under {NumberText.Rounded(LoadN)} N on {Soil.Name}";

    /// <summary>The forces under any load, along and across the ground, with the torque about the axle.</summary>
    /// <exception cref="InputException">The case makes no physical sense, or the model cannot do it.</exception>
    public Func<double, WheelForces> UnderLoad()
    {
        SettingRules.Check(this);
        WheelModelOptions options = new() { SideWall = SideWall };
        IWheelModel upright = WheelModels.Create(Model, Wheel, Soil, options);
        if (CamberDeg == 0 && YawRateDegS == 0)
        {
            return loadN => upright.Evaluate(loadN, Motion);
        }

        SpatialWheel spatial = Model == WheelModels.Default
            ? new(Wheel, Soil, options)
            : throw new InputException(
                $"Only the model {WheelModels.Default} takes a camber or a yaw rate, and this is {Model}.");
        (float sin, float cos) = MathF.SinCos((float)double.DegreesToRadians(CamberDeg));
        Vector3 axle = new(0, cos, sin), yaw = Vector3.UnitZ * (float)double.DegreesToRadians(YawRateDegS);
        Vector3 spin = axle * (float)(Motion.RimMS / Wheel.RadiusM);
        WheelState state = new(axle, Vector3.UnitZ, new((float)Motion.ForwardMS, (float)Motion.LeftMS, 0), spin + yaw);
        return loadN =>
        {
            (_, double sinkageM, Vector3 force, Vector3 moment, bool overloaded) = spatial.UnderLoad(loadN, state);
            return new(sinkageM, force.X, force.Y, force.Z, -Vector3.Dot(moment, axle), moment.X, moment.Z)
            {
                Overloaded = overloaded,
            };
        };
    }
}
