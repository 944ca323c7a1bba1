namespace Grouser.Terrain;

/// <summary>
/// The smallest forces at some points that add up to a force through the origin. It is the pseudoinverse of the EDRES paper's
/// Eq. 16 in closed form, since a map needs it anew at every place: with q measured from the points' centroid c,
/// f = F/n + b × q, where I b = -c × F and I is the inertia of unit masses at the points.
/// </summary>
internal static class ForceSharing
{
    public static bool InOneLine(Vector3D[] points)
    {
        (Vector3D x, Vector3D y, Vector3D z) = Inertia(points);
        return !(x.Dot(y.Cross(z)) > 1e-12 * Math.Pow(x.X + y.Y + z.Z, 3));
    }

    public static Vector3D[] Smallest(Vector3D[] points, Vector3D total)
    {
        (Vector3D x, Vector3D y, Vector3D z) = Inertia(points);
        Vector3D centroid = Centroid(points), moment = total.Cross(centroid);

        // Cramer's rule.
        Vector3D swirl =
            new Vector3D(moment.Dot(y.Cross(z)), moment.Dot(z.Cross(x)), moment.Dot(x.Cross(y))) * (1 / x.Dot(y.Cross(z)));
        return Array.ConvertAll(points, point => (total * (1.0 / points.Length)) + swirl.Cross(point - centroid));
    }

    private static Vector3D Centroid(Vector3D[] points) => points.Aggregate((sum, point) => sum + point) * (1.0 / points.Length);

    /// <summary>Its three columns.</summary>
    private static (Vector3D X, Vector3D Y, Vector3D Z) Inertia(Vector3D[] points)
    {
        Vector3D centroid = Centroid(points);
        Vector3D Column(Vector3D axis) =>
            points.Aggregate(default(Vector3D), (sum, point) => sum + (point - centroid).Cross(axis.Cross(point - centroid)));
        return (Column(new(1, 0, 0)), Column(new(0, 1, 0)), Column(Vector3D.Up));
    }
}
