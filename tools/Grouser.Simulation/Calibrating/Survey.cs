using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>One distance that the tape gave.</summary>
/// <param name="Marks">Its two marks, as in "AB".</param>
/// <param name="LengthM">Between them.</param>
public sealed record TapeReading(string Marks, double LengthM);

/// <summary>Turns a tape's distances into lengths and angles, and asks again for any that cannot be.</summary>
internal sealed class Survey(ITape tape)
{
    private const int MostTries = 3;

    private readonly List<TapeReading> _readings = [];

    public IReadOnlyList<TapeReading> Readings => _readings;

    /// <summary>The distance between the ends of a move whose rims went so far.</summary>
    public double Leg(char from, char to, double rimsM) => Read(from, to, 0.1 * rimsM, 1.3 * rimsM);

    /// <summary>
    /// The angle by which the path bends at the middle one of three marks, whose two legs have been read. By the law of
    /// cosines, diagonal^2 = a^2 + b^2 + 2 a b cos(bend).
    /// </summary>
    public double BendRad(char from, char corner, char to)
    {
        (double a, double b) = (Known(from, corner), Known(corner, to));
        double diagonal = Read(from, to, Math.Abs(a - b), a + b);
        return Math.Acos(Math.Clamp(((diagonal * diagonal) - (a * a) - (b * b)) / (2 * a * b), -1, 1));
    }

    private double Known(char from, char to) => _readings.Single(reading => reading.Marks == $"{from}{to}").LengthM;

    private double Read(char from, char to, double aboveM, double belowM)
    {
        string? objection = null;
        for (int tries = 0; tries < MostTries; tries++)
        {
            double lengthM = tape.Measure(from, to, objection);
            if (lengthM > aboveM && lengthM < belowM)
            {
                _readings.Add(new($"{from}{to}", lengthM));
                return lengthM;
            }

            objection = FormattableString.Invariant(
                $"{from} to {to} cannot be {lengthM:G4} m. By all else that is known, it lies between {aboveM:F2} and {belowM:F2} m.");
        }

        throw new InputException($"{objection} Check the marks, and the wheel's radius and encoder in the rover's file.");
    }
}
