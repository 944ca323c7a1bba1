using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>
/// A rigid rover that creeps forwards on a slope or a map, by the method of CNES's EDRES simulator: the smallest contact forces
/// that hold it up, then each wheel's sinkage and slip on its own. The wheels are taken as smooth.
/// </summary>
public sealed class SlopeRover
{
    /// <summary>A wheel near full skid would otherwise move infinitely fast.</summary>
    private const double MostSkid = 0.99;

    private readonly Vector3D[] _contacts;
    private readonly QuasiStaticModel _model;
    private readonly double _weightN, _radiusM, _shearModulusM;

    /// <summary>A rover with any layout of wheels.</summary>
    /// <param name="massKg">The whole rover; positive.</param>
    /// <param name="contactsM">
    /// Where the wheels touch, from the centre of mass: x forward, y left, z up. Not all in a line.
    /// </param>
    /// <param name="wheel">Every wheel.</param>
    /// <param name="soil">The ground.</param>
    /// <exception cref="InputException">A value makes no physical sense.</exception>
    public SlopeRover(double massKg, IEnumerable<(double X, double Y, double Z)> contactsM, Wheel wheel, Soil soil)
    {
        Plausibility.Check(wheel, soil);
        _contacts = [.. contactsM.Select(p => new Vector3D(p.X, p.Y, p.Z))];
        if (!(massKg > 0) || _contacts.Length < 3 || !_contacts.All(p => double.IsFinite(massKg + p.X + p.Y + p.Z)))
        {
            throw new InputException("A rover on a slope needs a positive mass and at least three wheels at finite positions.");
        }

        if (ForceSharing.InOneLine(_contacts))
        {
            throw new InputException("The wheels all stand in one line.");
        }

        _model = new(RimLaw.Smooth(wheel, soil), SideWall.Pressure);
        (_weightN, _radiusM, _shearModulusM) = (massKg * Physics.GravityMS2, wheel.RadiusM, soil.ShearModulusM);
    }

    /// <summary>A skid-steer rover, with its wheels in the order of <see cref="Chassis.WheelPosition"/>.</summary>
    /// <exception cref="InputException">It has casters or rollers, or a value makes no physical sense.</exception>
    public static SlopeRover Of(Rover rover, Soil soil)
    {
        Chassis chassis = rover.Chassis;
        if (chassis.Drive != Drive.Skid)
        {
            throw new InputException("The slope model needs drive = \"skid\": every wheel must be driven, and grip sideways.")
            {
                Key = "chassis.drive",
            };
        }

        IEnumerable<(double XM, double YM)> places = Enumerable.Range(0, chassis.DrivenWheels).Select(chassis.WheelPosition);
        return new(chassis.MassKg, places.Select(p => (p.XM, p.YM, -chassis.CgHeightM)), rover.Wheel, soil);
    }

    /// <summary>What each wheel does.</summary>
    /// <param name="slopeRad">Of the ground; within a right angle.</param>
    /// <param name="headingRad">0 is uphill, and a right angle has uphill on the right.</param>
    public IReadOnlyList<SlopeWheel> Wheels(double slopeRad, double headingRad)
    {
        if (!double.IsFinite(slopeRad + headingRad))
        {
            throw new InputException("The slope and the heading must be finite.");
        }

        (double downhill, double normal) = Math.SinCos(slopeRad);
        Vector3D support = new Vector3D(downhill * Math.Cos(headingRad), -downhill * Math.Sin(headingRad), normal) * _weightN;
        return [.. ForceSharing.Smallest(_contacts, support).Select(force => Solve(force, Vector3D.Up))];
    }

    /// <summary>What each wheel does where the rover stands on a map. Each has the contact frame of the ground under it.</summary>
    /// <param name="stance">With a point for each of this rover's wheels, in the same order.</param>
    public IReadOnlyList<SlopeWheel> Wheels(Stance stance)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(stance.Wheels.Count, _contacts.Length);

        // The body's axes, in the level frame that has its heading.
        Tilt tilt = stance.Tilt;
        Vector3D forward = new Vector3D(1, 0, tilt.Ahead).Unit, up = new Vector3D(-tilt.Ahead, -tilt.Left, 1).Unit;
        Vector3D left = up.Cross(forward);
        Vector3D InBody(Vector3D level) => new(level.Dot(forward), level.Dot(left), level.Dot(up));

        // A wheel touches where its rim is nearest to the ground's tangent plane, a radius from the axle (section 4.1).
        Vector3D[] normals = [.. stance.Wheels.Select(ground => InBody(new Vector3D(-ground.GradientX, -ground.GradientY, 1).Unit))];
        Vector3D[] touches =
            [.. _contacts.Zip(normals, (below, normal) => below + ((Vector3D.Up - (normal with { Y = 0 }).Unit) * _radiusM))];
        return [.. ForceSharing.Smallest(touches, InBody(Vector3D.Up) * _weightN).Zip(normals, Solve)];
    }

    /// <summary>The rigid motion that best fits the hubs' own velocities; null unless every wheel holds.</summary>
    /// <param name="wheels">What each wheel does.</param>
    /// <param name="rimSpeedMS">Of every wheel; positive.</param>
    public Twist? Velocity(IReadOnlyList<SlopeWheel> wheels, double rimSpeedMS)
    {
        if (wheels.Any(wheel => wheel.State != SlopeHold.Holds))
        {
            return null;
        }

        (double meanX, double meanY) = (_contacts.Average(p => p.X), _contacts.Average(p => p.Y));
        double forward = 0, left = 0, swirl = 0, spread = 0;
        foreach ((SlopeWheel wheel, Vector3D place) in wheels.Zip(_contacts))
        {
            double along = wheel.Slip >= 0 ? rimSpeedMS * (1 - wheel.Slip) : rimSpeedMS / (1 - Math.Min(-wheel.Slip, MostSkid));
            double across = (wheel.LateralSlip ?? 0) * Math.Max(rimSpeedMS, along), x = place.X - meanX, y = place.Y - meanY;
            (forward, left) = (forward + (along / wheels.Count), left + (across / wheels.Count));
            (swirl, spread) = (swirl + (x * across) - (y * along), spread + (x * x) + (y * y));
        }

        double turn = swirl / spread;
        return new(forward + (turn * meanY), left - (turn * meanX), turn);
    }

    /// <summary>The steepest slope up to which every wheel holds; null if one fails on level ground.</summary>
    /// <param name="headingRad">As for <see cref="Wheels(double, double)"/>.</param>
    /// <param name="mostSlip">The most slip allowed along or across a wheel; 0 to 1.</param>
    public double? SteepestRad(double headingRad, double mostSlip = 1)
    {
        bool Holds(double slopeRad) => Wheels(slopeRad, headingRad).All(wheel => wheel.HoldsWithin(mostSlip));

        return Holds(0) ? Boundary.Last(Holds, 0, Math.PI / 2, steps: 90) : null;
    }

    /// <summary>In the contact frame (n, t, l), where t lies along the ground in the wheel's plane.</summary>
    private SlopeWheel Solve(Vector3D force, Vector3D normal)
    {
        // Rounding must not show as a force where symmetry gives none.
        double Along(Vector3D axis) => force.Dot(axis) is var forceN && Math.Abs(forceN) > 1e-12 * _weightN ? forceN : 0;
        Vector3D forward = new Vector3D(0, 1, 0).Cross(normal).Unit;
        return Solve(Along(forward), Along(normal.Cross(forward)), Along(normal));
    }

    private SlopeWheel Solve(double pullN, double sideN, double normalN)
    {
        if (normalN <= LoadBalance.LeastLoadN)
        {
            return new(normalN, pullN, sideN, 0, pullN < 0 ? -1 : 1, null, 0, SlopeHold.Lifts);
        }

        // The shear must beat the rolling resistance, also downhill: the paper's sign(F)(|F| + R) gives no slip on the level.
        Patch patch = _model.Press(normalN);
        double alongN = pullN + patch.ResistanceN;
        double acrossN = Math.CopySign(Math.Max(Math.Abs(sideN) - patch.BulldozingN, 0), sideN);
        double shearN = double.Hypot(alongN, acrossN), share = shearN / _model.StrengthN(patch);
        SlopeWheel wheel =
            new(normalN, pullN, sideN, patch.SinkageM, alongN < 0 ? -1 : 1, null, alongN * _radiusM, SlopeHold.Slides);
        if (patch.LoadN < normalN || share >= 1)
        {
            return patch.LoadN < normalN ? wheel with { State = SlopeHold.Sinks } : wheel;
        }

        double slipPerN = shearN > 0 ? LambertW.ShearDistance(share) * _shearModulusM / (patch.LengthM * shearN) : 0;
        wheel = wheel with { LateralSlip = -acrossN * slipPerN };
        return Math.Abs(alongN * slipPerN) > 1 ? wheel : wheel with { Slip = alongN * slipPerN, State = SlopeHold.Holds };
    }
}
