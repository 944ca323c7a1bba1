using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>A rover set down on a map. Its body lies in the plane that best fits the ground under its wheels.</summary>
/// <param name="Tilt">That plane's.</param>
/// <param name="HeightM">That plane's, under the rover's centre.</param>
/// <param name="Wheels">The ground under each driven wheel, with its gradient turned to lie along and across the heading.</param>
public sealed record Stance(Tilt Tilt, double HeightM, IReadOnlyList<SurfacePoint> Wheels)
{
    /// <summary>Sets a rover down.</summary>
    /// <exception cref="InputException">A wheel is off the map or over a hole; the message names the place.</exception>
    public static Stance On(ElevationMap map, Chassis chassis, Pose pose) => Fit(chassis, pose, (xM, yM) => map.Require(xM, yM))!;

    /// <summary>Sets a rover down; null if a wheel is off the map or over a hole.</summary>
    public static Stance? IfKnown(ElevationMap map, Chassis chassis, Pose pose) => Fit(chassis, pose, map.Known);

    /// <summary>Least squares, which separates because the wheels stand symmetrically. One axle pitches with the gradient.</summary>
    private static Stance? Fit(Chassis chassis, Pose pose, Func<double, double, SurfacePoint?> ground)
    {
        (double sin, double cos) = Math.SinCos(pose.HeadingRad);
        SurfacePoint[] wheels = new SurfacePoint[chassis.DrivenWheels];
        double sumM = 0, gradients = 0, aheadM2 = 0, leftM2 = 0, spreadXM2 = 0, spreadYM2 = 0;
        for (int wheel = 0; wheel < wheels.Length; wheel++)
        {
            (double x, double y) = chassis.WheelPosition(wheel);
            if (ground(pose.XM + (cos * x) - (sin * y), pose.YM + (sin * x) + (cos * y)) is not var (heightM, alongX, alongY))
            {
                return null;
            }

            wheels[wheel] = new(heightM, (cos * alongX) + (sin * alongY), (cos * alongY) - (sin * alongX));
            double riseM = heightM - wheels[0].HeightM;
            (sumM, gradients) = (sumM + heightM, gradients + wheels[wheel].GradientX);
            (aheadM2, leftM2) = (aheadM2 + (riseM * x), leftM2 + (riseM * y));
            (spreadXM2, spreadYM2) = (spreadXM2 + (x * x), spreadYM2 + (y * y));
        }

        return new(new(spreadXM2 > 0 ? aheadM2 / spreadXM2 : gradients / wheels.Length, leftM2 / spreadYM2), sumM / wheels.Length, wheels);
    }
}
