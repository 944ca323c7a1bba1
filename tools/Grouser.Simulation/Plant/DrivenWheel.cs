using Grouser.Model;
using Grouser.Terrain;

namespace Grouser.Simulation;

/// <summary>One driven wheel: where it stands, its motor, and what it touches.</summary>
internal sealed class DrivenWheel
{
    /// <summary>Slip is a ratio of speeds. Below this one it is reported as a share of it, so that it means something at rest.</summary>
    private const double SlowMS = 0.02;

    private readonly Wheel _wheel;
    private readonly int _index;

    public DrivenWheel(PlantSetup setup, int wheel)
    {
        Rover rover = setup.Rover;
        (XM, YM) = rover.Chassis.WheelPosition(wheel);
        RadiusM = rover.Wheel.RadiusM;
        int hand = rover.Chassis.Drive == Drive.Mecanum ? Math.Sign(XM * YM) * (setup.MirroredRollers ? -1 : 1) : 0;
        Motor = new(setup.Motors?[wheel] ?? rover.Motor, setup.StartAnglesRad?[wheel] ?? 0);
        (_wheel, _index) = (rover.Wheel, wheel);
        Soil = new(_wheel, _index, hand);
        Forward = new(1, 0, -YM);
        Left = new(0, 1, XM);
        Rolling = Forward - (Left * hand);
    }

    public double XM { get; }

    public double YM { get; }

    public double RadiusM { get; }

    public Gearmotor Motor { get; }

    public SoilContact Soil { get; private set; }

    /// <summary>The row of the Jacobian that turns the body's velocity into the hub's forward speed.</summary>
    public Twist Forward { get; }

    /// <summary>The row for the hub's sideways speed.</summary>
    public Twist Left { get; }

    /// <summary>The row for the rim speed that would roll without slip.</summary>
    public Twist Rolling { get; }

    public double LoadN { get; set; }

    /// <summary>How far the ground under it stands above the plane that best fits the ground under all the wheels.</summary>
    public double BumpM { get; set; }

    /// <summary>What an external plant says of it.</summary>
    public double ReportedSinkageM { get; set; }

    public double SinkageM => Soil.SinkageM + ReportedSinkageM;

    /// <summary>From anything but the plant's own soil: a step, or an external plant's ground.</summary>
    public ObstacleForces Obstacle { get; set; }

    /// <summary>The speed that a hand imposes in the coming step.</summary>
    public double? ForcedRadS { get; set; }

    /// <summary>Within a step, the solver's best value so far for its end.</summary>
    public double RimMS { get; private set; }

    public double ForwardN => Soil.ForwardN + Obstacle.ForwardN;

    public double LeftN => Soil.LeftN + Obstacle.LeftN;

    public double TorqueNm => (Soil.TreadN * RadiusM) + Obstacle.TorqueNm;

    /// <summary>Takes the wheel off the ground.</summary>
    public void Lift() => (Soil, LoadN, Obstacle, ReportedSinkageM) = (new(_wheel, _index, Soil.Hand), 0, default, 0);

    /// <summary>Takes on one of the solver's corrections, and moves the forces along their dampers.</summary>
    public void Follow(Twist bodyChange, double rimChangeMS)
    {
        (double forwardMS, double leftMS, double damperNSM) = (Forward.Dot(bodyChange), Left.Dot(bodyChange), Obstacle.DampingNSM);
        RimMS += rimChangeMS;
        Soil.Follow(forwardMS, leftMS, rimChangeMS);
        if (damperNSM > 0)
        {
            Obstacle = Obstacle with
            {
                ForwardN = Obstacle.ForwardN - (damperNSM * forwardMS),
                LeftN = Obstacle.LeftN - (damperNSM * leftMS),
                TorqueNm = Obstacle.TorqueNm + (damperNSM * rimChangeMS * RadiusM),
            };
        }
    }

    public WheelMotion Motion(Twist body) => new(Forward.Dot(body), Left.Dot(body), RimMS);

    /// <summary>Positive when the rim outruns the ground, whichever way it rolls; -1 to 1.</summary>
    public double Slip(Twist body)
    {
        double rollingMS = Rolling.Dot(body);

        // A mecanum wheel may travel on its rollers alone, with both speeds near zero.
        double leastMS = Soil.Hand == 0 ? SlowMS : Math.Max(SlowMS, Math.Max(Math.Abs(Forward.Dot(body)), Math.Abs(Left.Dot(body))));
        double slip = (RimMS - rollingMS) / Math.Max(Math.Max(Math.Abs(RimMS), Math.Abs(rollingMS)), leastMS);
        return Math.Clamp(RimMS + rollingMS < 0 ? -slip : slip, -1, 1);
    }
}
