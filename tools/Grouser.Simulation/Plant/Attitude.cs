using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>
/// How the body lies on the ground, and so how gravity pulls it and where its travel takes it. On uneven ground it lies in
/// the plane that best fits the ground under its wheels. It never leaves the ground, and its pitching takes no force.
/// </summary>
internal sealed class Attitude
{
    private readonly ISurface? _surface;
    private readonly DrivenWheel[] _wheels;
    private readonly double _weightN, _slopeX, _slopeY;

    /// <summary>The plane's rise over run: along the heading, p, and to the left of it, q.</summary>
    private double _ahead, _left;

    public Attitude(PlantSetup setup, DrivenWheel[] wheels)
    {
        (_surface, _wheels, _weightN) = (setup.Surface, wheels, setup.Rover.Chassis.MassKg * Physics.GravityMS2);
        (double along, double normal) = Math.SinCos(double.DegreesToRadians(setup.SlopeDeg));
        (double uphillY, double uphillX) = Math.SinCos(double.DegreesToRadians(setup.UphillDeg));
        (_slopeX, _slopeY, NormalN) = (along * uphillX, along * uphillY, _weightN * normal);
        Settle(setup.Start);
    }

    /// <summary>The part of the weight that presses on the ground.</summary>
    public double NormalN { get; private set; }

    /// <summary>The rest of it, in newtons in the rover's frame.</summary>
    public Twist Downhill { get; private set; }

    /// <summary>P = sqrt(1 + p^2), the secant of the pitch.</summary>
    private double PitchSecant => Math.Sqrt(1 + (_ahead * _ahead));

    /// <summary>N = sqrt(1 + p^2 + q^2), the secant of the whole tilt.</summary>
    private double TiltSecant => Math.Sqrt(1 + (_ahead * _ahead) + (_left * _left));

    /// <summary>The pose after one step's travel in the body's own plane.</summary>
    public Pose Move(Pose from, Twist travel)
    {
        // Seen from above, the body's x axis is (1/P, 0) and its y axis is (-p q, P^2)/(N P).
        (double pitch, double tilt, double ahead) = (PitchSecant, TiltSecant, _ahead);
        Twist above = new(
            (travel.X - (travel.Y * _ahead * _left / tilt)) / pitch, travel.Y * pitch / tilt, travel.Turn * pitch * pitch / tilt);

        // The travel is turned by the heading at the middle of the step.
        (double sin, double cos) = Math.SinCos(from.HeadingRad);
        double forwardM = above.X - (0.5 * above.Turn * above.Y), leftM = above.Y + (0.5 * above.Turn * above.X);
        Pose to = new(from.XM + (cos * forwardM) - (sin * leftM), from.YM + (sin * forwardM) + (cos * leftM), from.HeadingRad + above.Turn);
        Settle(to);

        // A rolled body that pitches also changes its heading: d(heading) = N turn - q d(atan p).
        return _surface is null
            ? to
            : to with { HeadingRad = from.HeadingRad + (tilt * travel.Turn) - (_left * (_ahead - ahead) / (pitch * pitch)) };
    }

    private void Settle(Pose pose)
    {
        (double sin, double cos) = Math.SinCos(pose.HeadingRad);
        if (_surface is null)
        {
            // On one slope, poses are measured in its own plane.
            Downhill = new Twist((cos * _slopeX) + (sin * _slopeY), (cos * _slopeY) - (sin * _slopeX), 0) * -_weightN;
            return;
        }

        FitPlane(_surface, pose, sin, cos);
        NormalN = _weightN / TiltSecant;
        Downhill = new Twist(_ahead, _left / TiltSecant, 0) * (-_weightN / PitchSecant);
    }

    /// <summary>Least squares, which separates because the wheels stand symmetrically. A single axle pitches with the gradient.</summary>
    private void FitPlane(ISurface surface, Pose pose, double sin, double cos)
    {
        double meanM = 0, aheadM2 = 0, leftM2 = 0, spreadXM2 = 0, spreadYM2 = 0, gradient = 0;
        foreach (DrivenWheel wheel in _wheels)
        {
            SurfacePoint point = surface.At(pose.XM + (cos * wheel.XM) - (sin * wheel.YM), pose.YM + (sin * wheel.XM) + (cos * wheel.YM));
            wheel.BumpM = point.HeightM;
            meanM += point.HeightM / _wheels.Length;
            gradient += ((cos * point.GradientX) + (sin * point.GradientY)) / _wheels.Length;
            (aheadM2, leftM2) = (aheadM2 + (point.HeightM * wheel.XM), leftM2 + (point.HeightM * wheel.YM));
            (spreadXM2, spreadYM2) = (spreadXM2 + (wheel.XM * wheel.XM), spreadYM2 + (wheel.YM * wheel.YM));
        }

        (_ahead, _left) = (spreadXM2 > 0 ? aheadM2 / spreadXM2 : gradient, leftM2 / spreadYM2);
        foreach (DrivenWheel wheel in _wheels)
        {
            wheel.BumpM -= meanM + (_ahead * wheel.XM) + (_left * wheel.YM);
        }
    }
}
