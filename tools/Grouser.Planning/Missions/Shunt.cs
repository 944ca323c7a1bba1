using Grouser.Model;
using static System.FormattableString;

namespace Grouser.Planning;

/// <summary>
/// Turns round in one place by reversing and driving arcs, as a car does, where a spot turn would dig the wheels in. An arc of
/// radius R through an angle a starts R tan(a/2) behind the place, and ends as far ahead of it on the new heading.
/// </summary>
/// <param name="TurnRad">Anticlockwise.</param>
/// <param name="RadiusM">Of the arcs.</param>
internal readonly record struct Shunt(double TurnRad, double RadiusM)
{
    /// <summary>The arcs are this much wider than the tightest that works, which would leave nothing to speed up with.</summary>
    public const double Widening = 1.5;

    /// <summary>A rover whose tightest curve has a radius of more tracks than this would roam far, and can hardly steer at all.</summary>
    public const double WidestTracks = 20;

    /// <summary>Many smaller arcs would only plough the same ground.</summary>
    private const double LeastArcRad = Math.PI / 8;

    private const double MostArcRad = Math.PI / 4;

    /// <summary>The least distance from the place that it can be made within.</summary>
    public double LeastRoomM => ReachM(Arcs(LeastArcRad));

    /// <summary>The room in which a turn of any angle can be made.</summary>
    public static double RoomM(double radiusM) => radiusM * Math.Tan(LeastArcRad / 2);

    /// <summary>The courses, each from rest to rest, that keep within some room if that is at least <see cref="LeastRoomM"/>.</summary>
    public IEnumerable<Course> Lay(Pose start, double roomM)
    {
        int arcs = ArcsWithin(roomM);
        (double reachM, double arcRad, Pose pose) = (ReachM(arcs), TurnRad / arcs, start);
        for (int arc = 0; arc <= arcs; arc++)
        {
            double backM = arc == 0 || arc == arcs ? reachM : 2 * reachM;
            Course back = new SteeredCourse(new PolynomialCurve(pose, backM, [0], backwards: true), backwards: true);
            yield return back;
            if (arc < arcs)
            {
                double[] curvature = [Math.Sign(arcRad) / RadiusM];
                Pose behind = back.At(back.Length).Pose;
                Course ahead = new SteeredCourse(new PolynomialCurve(behind, RadiusM * Math.Abs(arcRad), curvature, false), false);
                pose = ahead.At(ahead.Length).Pose;
                yield return ahead;
            }
        }
    }

    /// <summary>What the user is told.</summary>
    public string Describe(Pose start, double roomM) =>
        Invariant($"turning {double.RadiansToDegrees(TurnRad):F0} degrees on the spot at {Refusals.Place(start)} would dig the wheels in, ")
        + Invariant($"so the rover reverses and drives arcs of radius {RadiusM:G3} m. ")
        + Invariant($"It moves up to {ReachM(ArcsWithin(roomM)):G3} m from there.");

    private int ArcsWithin(double roomM) => Arcs(Math.Clamp(2 * Math.Atan(roomM / RadiusM), LeastArcRad, MostArcRad));

    private int Arcs(double eachRad) => Math.Max(1, (int)Math.Ceiling((Math.Abs(TurnRad) / eachRad) - 1e-9));

    private double ReachM(int arcs) => RadiusM * Math.Tan(Math.Abs(TurnRad) / arcs / 2);
}
