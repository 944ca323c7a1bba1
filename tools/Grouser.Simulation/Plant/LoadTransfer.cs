using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>Shares the weight among the wheels as equal springs would, so that the body's pitch and roll moments balance.</summary>
internal sealed class LoadTransfer
{
    /// <summary>Stands for the give of frame and soil. Without it, load and traction would depend on each other within a step.</summary>
    private const double LagS = 0.02;

    /// <summary>The least that frame, tyre and soil together give under a wheel's load at rest, over its radius. Assumed.</summary>
    private const double LeastGiveShare = 0.05;

    private readonly DrivenWheel[] _wheels;
    private readonly Attitude _attitude;
    private readonly double _aboveHubM, _spreadXM2, _spreadYM2;
    private double _pitchNm, _rollNm;

    /// <summary>Starts with the rover at rest.</summary>
    public LoadTransfer(Rover rover, DrivenWheel[] wheels, Attitude attitude)
    {
        (_wheels, _attitude) = (wheels, attitude);
        _aboveHubM = rover.Chassis.CgHeightM - rover.Wheel.RadiusM;
        _spreadXM2 = wheels.Sum(wheel => wheel.XM * wheel.XM);
        _spreadYM2 = wheels.Sum(wheel => wheel.YM * wheel.YM);
        Update();
    }

    /// <summary>sum(N x) = -sum((h - r) Fx + T), and sum(N y) = -sum((h - r) Fy + Mx).</summary>
    public void Update()
    {
        double pitchNm = 0, rollNm = 0;
        foreach (DrivenWheel wheel in _wheels)
        {
            pitchNm += (_aboveHubM * wheel.ForwardN) + wheel.TorqueNm;
            rollNm += (_aboveHubM * wheel.LeftN) + wheel.Soil.OverturningNm + (wheel.RadiusM * wheel.Obstacle.LeftN);
        }

        _pitchNm = Lagged(_pitchNm, pitchNm);
        _rollNm = Lagged(_rollNm, rollNm);

        // With a single axle, casters take the pitch.
        double perXN = _spreadXM2 > 0 ? _pitchNm / _spreadXM2 : 0, perYN = _rollNm / _spreadYM2;
        double evenN = _attitude.NormalN / _wheels.Length, totalN = 0;
        double springNM = SpringNM(evenN);
        foreach (DrivenWheel wheel in _wheels)
        {
            wheel.LoadN = Math.Max(evenN - (perXN * wheel.XM) - (perYN * wheel.YM) + (springNM * wheel.BumpM), 0);
            totalN += wheel.LoadN;
        }

        // A wheel that lifts leaves its load to the others.
        double scale = _attitude.NormalN / totalN;
        foreach (DrivenWheel wheel in _wheels)
        {
            wheel.LoadN *= scale;
        }
    }

    /// <summary>The stiffness under one wheel, which turns a twist in the ground into load on one diagonal.</summary>
    private double SpringNM(double evenN)
    {
        double giveM = 0;
        foreach (DrivenWheel wheel in _wheels)
        {
            giveM += Math.Max(wheel.Soil.SinkageM, LeastGiveShare * wheel.RadiusM) / _wheels.Length;
        }

        return evenN / giveM;
    }

    /// <summary>It arrives at last, rather than decaying through subnormal numbers, which are slow.</summary>
    private static double Lagged(double value, double target) =>
        Math.Abs(target - value) < 1e-12 ? target : value + ((target - value) * (Plant.StepS / LagS));
}
