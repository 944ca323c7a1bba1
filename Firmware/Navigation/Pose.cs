namespace Grouser.Firmware.Navigation;

/// <summary>A place and heading on the plane. The heading is not wrapped.</summary>
internal sealed class Pose
{
    public double XM, YM, HeadingRad;

    /// <summary>Of the heading.</summary>
    public double Cos = 1, Sin;

    public void Reset()
    {
        XM = YM = HeadingRad = Sin = 0;
        Cos = 1;
    }

    /// <summary>Moves along an arc, given in the body's frame.</summary>
    public void Advance(double forwardM, double sideM, double turnRad)
    {
        // The chord lies along the mean of the two headings. Their mean vector is too short by the factor that this undoes.
        double cos = Cos;
        double sin = Sin;
        Turn(turnRad);
        double scale = 0.5 + (turnRad * turnRad / 24);
        cos = (cos + Cos) * scale;
        sin = (sin + Sin) * scale;
        XM += (forwardM * cos) - (sideM * sin);
        YM += (forwardM * sin) + (sideM * cos);
    }

    public void Turn(double turnRad)
    {
        HeadingRad += turnRad;

        // Taylor series of a quarter of the angle, doubled twice; within 2e-6.
        double x = (HeadingRad is > Numbers.Pi or < -Numbers.Pi ? Numbers.Wrap(HeadingRad) : HeadingRad) / 4;
        double xx = x * x;
        double sin = x * (1 - (xx * ((1.0 / 6) - (xx * ((1.0 / 120) - (xx / 5040))))));
        double cos = 1 - (xx * (0.5 - (xx * ((1.0 / 24) - (xx * ((1.0 / 720) - (xx / 40320)))))));
        double halfSin = 2 * sin * cos;
        Sin = 2 * halfSin * (1 - (2 * sin * sin));
        Cos = 1 - (2 * halfSin * halfSin);
    }
}
