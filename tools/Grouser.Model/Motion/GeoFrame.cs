namespace Grouser.Model;

/// <summary>The plane that touches the WGS 84 ellipsoid at one place, with x east and y north. Heights are left out.</summary>
/// <param name="LatitudeDeg">Of the origin; -90 to 90.</param>
/// <param name="LongitudeDeg">Of the origin; -180 to 180.</param>
public sealed record GeoFrame(double LatitudeDeg, double LongitudeDeg)
{
    private const double EquatorRadiusM = 6378137;
    private const double EccentricitySquared = 6.69437999014e-3;

    /// <summary>Where a latitude and a longitude lie on the plane. At 100 km it shortens lengths by about 0.01 %.</summary>
    public (double EastM, double NorthM) Place(double latitudeDeg, double longitudeDeg)
    {
        (double eastM, double outwardM, double polewardM) = FromOrigin(latitudeDeg, longitudeDeg);
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(LatitudeDeg));
        return (eastM, (polewardM * cos) - (outwardM * sin));
    }

    /// <summary>The straight line to a place, through the Earth. Unlike <see cref="Place"/>, it tells the far side from the near.</summary>
    public double DistanceM(double latitudeDeg, double longitudeDeg)
    {
        (double eastM, double outwardM, double polewardM) = FromOrigin(latitudeDeg, longitudeDeg);
        return double.Hypot(eastM, double.Hypot(outwardM, polewardM));
    }

    /// <summary>The inverse of <see cref="Place"/>, for points within a few hundred kilometres.</summary>
    public (double LatitudeDeg, double LongitudeDeg) Locate(double eastM, double northM)
    {
        const int Rounds = 5;
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(LatitudeDeg));
        (double originOutM, double originUpM) = FromCentre(LatitudeDeg);
        (double latitudeDeg, double outwardM, double heightM) = (0, 0, 0);

        // The ellipsoid falls away below the plane, so the point is lowered along the origin's vertical until it lies on it.
        for (int round = 0; round < Rounds; round++)
        {
            outwardM = originOutM - (northM * sin) + (heightM * cos);
            (double outM, double upM) = (double.Hypot(outwardM, eastM), originUpM + (northM * cos) + (heightM * sin));
            latitudeDeg = double.RadiansToDegrees(Math.Atan2(upM, outM * (1 - EccentricitySquared)));
            (double surfaceOutM, double surfaceUpM) = FromCentre(latitudeDeg);
            heightM -= double.Hypot(outM, upM) - double.Hypot(surfaceOutM, surfaceUpM);
        }

        return (latitudeDeg, Math.IEEERemainder(LongitudeDeg + double.RadiansToDegrees(Math.Atan2(eastM, outwardM)), 360));
    }

    /// <summary>The distances from the Earth's axis and from the plane of its equator.</summary>
    private static (double OutM, double UpM) FromCentre(double latitudeDeg)
    {
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(latitudeDeg));
        double normalM = EquatorRadiusM / Math.Sqrt(1 - (EccentricitySquared * sin * sin));
        return (normalM * cos, normalM * (1 - EccentricitySquared) * sin);
    }

    /// <summary>The way from the origin to a place: east, away from the Earth's axis, and along that axis.</summary>
    private (double EastM, double OutwardM, double PolewardM) FromOrigin(double latitudeDeg, double longitudeDeg)
    {
        (double originOutM, double originUpM) = FromCentre(LatitudeDeg);
        (double outM, double upM) = FromCentre(latitudeDeg);
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(longitudeDeg - LongitudeDeg));
        return (outM * sin, (outM * cos) - originOutM, upM - originUpM);
    }
}
