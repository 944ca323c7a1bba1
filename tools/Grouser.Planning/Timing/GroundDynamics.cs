using Grouser.Model;

namespace Grouser.Planning;

/// <summary>
/// The constraints of a rover on soil, interpolated in a lattice of directions that is measured as it is needed. So the calls to the
/// ground are bounded, however long the mission: at most 80 for each of 49 tightnesses by 24 bearings, which are directions
/// of travel in the body's frame. Interpolating may cost 3 % of the peak traction, and 7 % near the pivot of a skid turn.
/// </summary>
internal sealed class GroundDynamics(Rover rover, IGround ground) : IDynamics
{
    private const int Tightnesses = 24;
    private const int Bearings = 24;

    private readonly double _armM = PathConstraints.ArmM(rover.Chassis);
    private readonly Dictionary<(int Bearing, int Tightness), Demands> _lattice = [];

    public double CurrentBudgetA => Budgets.Of(rover).CurrentA;

    public WheelConstraints At(in CoursePoint point)
    {
        (Twist rate, Twist bend) = (point.Rate, point.Bend);
        (double bearingRad, double tightnessRad, double size) = Direction(rate);
        Demands demands = Interpolate(bearingRad, tightnessRad);
        double veer = (rate.X * bend.Y) - (rate.Y * bend.X);
        Shares perSquare = (demands.Circling * size * size)
            + ((bend.Turn > 0 ? demands.TurningLeft : demands.TurningRight) * Math.Abs(bend.Turn * _armM))
            + ((veer > 0 ? demands.VeeringLeft : demands.VeeringRight) * Math.Abs(veer));
        (Shares steady, Shares perSpeed, Shares up, Shares down) =
            (demands.Steady, demands.PerSpeed * size, demands.SpeedingUp * size, demands.Braking * size);
        return new(
            new(steady.Traction, perSpeed.Traction, perSquare.Traction, up.Traction, down.Traction),
            new(steady.Current, perSpeed.Current, perSquare.Current, up.Current, down.Current),
            new(steady.Voltage, perSpeed.Voltage, perSquare.Voltage, up.Voltage, down.Voltage),
            new(steady.Slip, perSpeed.Slip, perSquare.Slip, up.Slip, down.Slip));
    }

    /// <summary>The radius down to which every curve to one side works; null if none does.</summary>
    public double? TightestRadiusM(bool left) => TightestM(0, left ? Math.PI / 2 : -Math.PI / 2);

    public InfeasibleException Refusal(Course course)
    {
        (CoursePoint worst, Shares most) = (default, default);
        foreach (CoursePoint point in course.Stations.Select(course.At))
        {
            Shares raised = Shares.Max(most, At(point).Steady);
            (worst, most) = (raised.Pulling > most.Pulling ? point : worst, raised);
        }

        (double bearingRad, double tightnessRad, _) = Direction(worst.Rate);
        return Refusals.OutOfReach(rover, worst, most, TightestM(bearingRad, tightnessRad));
    }

    private (double BearingRad, double TightnessRad, double Size) Direction(Twist rate)
    {
        (double moving, double turning) = (double.Hypot(rate.X, rate.Y), rate.Turn * _armM);
        return (Math.Atan2(rate.Y, rate.X), Math.Atan2(turning, moving), double.Hypot(moving, turning));
    }

    /// <summary>The nodes crowd towards straight running, where a skid-steer's side forces set in.</summary>
    private Demands Interpolate(double bearingRad, double tightnessRad)
    {
        double bearing = bearingRad / Math.Tau * Bearings;
        double tightness = Math.CopySign(Math.Sqrt(Math.Abs(tightnessRad) / (Math.PI / 2)), tightnessRad) * Tightnesses;
        Demands sum = default;
        for (int node = 0; node < 4; node++)
        {
            (int c, int t) = ((int)Math.Floor(bearing) + (node & 1), (int)Math.Floor(tightness) + (node >> 1));
            double weight = (1 - Math.Abs(bearing - c)) * (1 - Math.Abs(tightness - t));
            sum = weight > 1e-12 ? sum.Plus(Node((c + Bearings) % Bearings, t), weight) : sum;
        }

        return sum;
    }

    private Demands Node(int bearing, int tightness)
    {
        if (!_lattice.TryGetValue((bearing, tightness), out Demands demands))
        {
            double share = (double)tightness / Tightnesses;
            demands = new GroundProbe(rover, ground, Math.Tau * bearing / Bearings, Math.PI / 2 * share * Math.Abs(share)).Result;
            _lattice.Add((bearing, tightness), demands);
        }

        return demands;
    }

    /// <summary>The radius down to which every curve works. Tighter ones may work again, once the inner wheels reverse.</summary>
    private double? TightestM(double bearingRad, double tightnessRad)
    {
        const int Steps = 8 * Tightnesses;
        bool Works(double share) => Interpolate(bearingRad, share * share * tightnessRad).Steady.Pulling < Refusals.Workable;
        double failing = Enumerable.Range(0, Steps).TakeWhile(step => Works((double)step / Steps)).Count();
        double share = failing == 0 ? 0 : Search.Largest((failing - 1) / Steps, failing / Steps, 1e-3, Works);
        return share > 0 ? _armM / Math.Tan(Math.Abs(share * share * tightnessRad)) : null;
    }
}
