using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Files;

/// <summary>Lays latitudes and longitudes on the plane that touches the WGS 84 ellipsoid at the first: x east, y north.</summary>
internal sealed class LocalMap
{
    public const string Placement = "set the rover down at the first point, facing east.";

    /// <summary>At this distance the plane shortens lengths by about 0.01 %. A farther point is likelier to be a mistake.</summary>
    private const double FarthestM = 100_000;

    private const double EquatorRadiusM = 6378137;
    private const double EccentricitySquared = 6.69437999014e-3;

    private (double LatitudeRad, double LongitudeDeg)? _origin;

    /// <exception cref="InputException">It is not a place on Earth, or is far from the first.</exception>
    public Waypoint Place(double latitudeDeg, double longitudeDeg, Func<string, InputException> error)
    {
        if (Math.Abs(latitudeDeg) > 90 || Math.Abs(longitudeDeg) > 180)
        {
            throw error(
                $"{NumberText.Exact(latitudeDeg)}, {NumberText.Exact(longitudeDeg)} "
                + "is not a latitude (±90) and a longitude (±180) in degrees.");
        }

        double latitudeRad = double.DegreesToRadians(latitudeDeg);
        (double originRad, double meridianDeg) = _origin ??= (latitudeRad, longitudeDeg);
        (double originOutM, double originUpM) = FromCentre(originRad);
        (double outM, double upM) = FromCentre(latitudeRad);
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(longitudeDeg - meridianDeg));
        (double eastM, double outwardM, double polewardM) = (outM * sin, (outM * cos) - originOutM, upM - originUpM);
        double apartM = double.Hypot(eastM, double.Hypot(outwardM, polewardM));
        return apartM <= FarthestM
            ? new(eastM, (polewardM * Math.Cos(originRad)) - (outwardM * Math.Sin(originRad)))
            : throw error($"this point is {apartM / 1000:F0} km from the first, and the limit is {FarthestM / 1000} km.");
    }

    /// <summary>The distances from the Earth's axis and from the plane of its equator.</summary>
    private static (double OutM, double UpM) FromCentre(double latitudeRad)
    {
        (double sin, double cos) = Math.SinCos(latitudeRad);
        double normalM = EquatorRadiusM / Math.Sqrt(1 - (EccentricitySquared * sin * sin));
        return (normalM * cos, normalM * (1 - EccentricitySquared) * sin);
    }
}
