namespace Grouser.Terrain;

/// <summary>A vector in space. The framework's has single precision, which a balance of forces would show.</summary>
internal readonly record struct Vector3D(double X, double Y, double Z)
{
    public static Vector3D Up => new(0, 0, 1);

    public double Length => Math.Sqrt(Dot(this));

    public Vector3D Unit => this * (1 / Length);

    public static Vector3D operator +(Vector3D a, Vector3D b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vector3D operator -(Vector3D a, Vector3D b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vector3D operator *(Vector3D a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    public double Dot(Vector3D other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    public Vector3D Cross(Vector3D other) =>
        new((Y * other.Z) - (Z * other.Y), (Z * other.X) - (X * other.Z), (X * other.Y) - (Y * other.X));
}
