namespace Grouser.Model;

/// <summary>How the plane under a rover's wheels leans, as rise over run. The default is level.</summary>
/// <param name="Ahead">Along the heading; positive is uphill.</param>
/// <param name="Left">Across it; positive where the left wheels are the higher.</param>
public readonly record struct Tilt(double Ahead, double Left)
{
    /// <summary>The steepest slope in the plane; 0 to pi/2.</summary>
    public double SlopeRad => Math.Atan(double.Hypot(Ahead, Left));

    /// <summary>The share of the weight that presses on the ground; above 0, up to 1.</summary>
    public double Normal => 1 / Math.Sqrt(1 + (Ahead * Ahead) + (Left * Left));

    /// <summary>The force along the ground that holds the rover against gravity, as shares of its weight, in its own frame.</summary>
    public Twist Holding => new Twist(Ahead, Left * Normal, 0) * (1 / PitchSecant);

    private double PitchSecant => Math.Sqrt(1 + (Ahead * Ahead));

    /// <summary>A plane slope, for a rover that faces some way on it.</summary>
    /// <param name="slopeRad">Within a right angle.</param>
    /// <param name="headingRad">Seen from above: 0 is uphill, and a right angle has uphill on the right.</param>
    public static Tilt Of(double slopeRad, double headingRad) =>
        new(Math.Tan(slopeRad) * Math.Cos(headingRad), -Math.Tan(slopeRad) * Math.Sin(headingRad));

    /// <summary>The motion in the body's own plane that looks like a given one from above.</summary>
    /// <param name="above">A velocity or a short travel, in the level frame that has the body's heading.</param>
    /// <param name="aheadChange">The change of <see cref="Ahead"/> in the same time. A rolled body that pitches also turns.</param>
    public Twist AlongGround(Twist above, double aheadChange)
    {
        // With P the secant of the pitch, the body's x axis is (1, 0, p)/P, and the ground rises by p u + q v.
        double secant = PitchSecant;
        return new(
            (above.X * secant) + (above.Y * Ahead * Left / secant),
            above.Y / (Normal * secant),
            Normal * (above.Turn + (Left * aheadChange / (secant * secant))));
    }

    /// <summary>The inverse of <see cref="AlongGround"/>: how a motion in the body's own plane looks from above.</summary>
    public Twist FromAbove(Twist along, double aheadChange)
    {
        double secant = PitchSecant;
        return new(
            (along.X - (along.Y * Ahead * Left * Normal)) / secant,
            along.Y * Normal * secant,
            (along.Turn / Normal) - (Left * aheadChange / (secant * secant)));
    }
}
