using Grouser.Model;
using static System.FormattableString;

namespace Grouser.Planning;

/// <summary>
/// The constraints of a rover on uneven ground. What steady motion takes is balanced at each place, on its slope. What speeding up,
/// braking and cornering add to that hardly depends on the slope, and is taken from level ground.
/// </summary>
internal sealed class SlopeDynamics(IDynamics level, Rover rover, IUnevenGround ground) : IDynamics
{
    /// <summary>A crawl shows the soil's forces without the centripetal force; in m/s at the wheels.</summary>
    private const double CrawlMS = 0.005;

    private const int MostRemembered = 1 << 16;

    private readonly Budgets _budgets = Budgets.Of(rover);
    private readonly Dictionary<(Pose Pose, Twist Rate), (Shares Steady, double VoltagePerSpeed)> _known = [];

    /// <summary>The same rover and soil with no slope, for courses that are only tried out and lie nowhere on the map.</summary>
    public IDynamics Level => level;

    public double CurrentBudgetA => level.CurrentBudgetA;

    /// <summary>Dynamics that know the slopes, if the ground does.</summary>
    public static IDynamics Over(IDynamics level, Rover rover, IGround ground) =>
        ground is IUnevenGround uneven ? new SlopeDynamics(level, rover, uneven) : level;

    /// <inheritdoc cref="SurveyedCourse(Course, IUnevenGround, Limits)"/>
    public Course Survey(Course course) => new SurveyedCourse(course, ground, rover.Limits);

    public WheelConstraints At(in CoursePoint point)
    {
        WheelConstraints flat = level.At(point);
        (Shares steady, double voltagePerSpeed) = Steady(point);
        return new(
            flat.Traction with { Steady = steady.Traction },
            flat.Current with { Steady = steady.Current },
            flat.Voltage with { Steady = steady.Voltage, PerSpeed = voltagePerSpeed },
            flat.Slip with { Steady = steady.Slip });
    }

    /// <summary>Names the first place that blocks the rover, and then the hardest, whose figures say what would let it pass.</summary>
    public InfeasibleException Refusal(Course course)
    {
        CoursePoint[] blocked = [.. course.Stations.Select(course.At).Where(point => !At(point).IsWorkable)];
        if (!level.At(blocked[0]).IsWorkable)
        {
            return level.Refusal(course);
        }

        CoursePoint worst = blocked.MaxBy(point => Steady(point).Steady.Pulling);
        string hardest = Refusals.OutOfReach(rover, worst, Steady(worst).Steady, null).Message;
        return new($"The ground blocks the rover from {Refusals.Place(blocked[0].Pose)}, where it {Lean(blocked[0])}. "
            + $"At its worst it {Lean(worst)}. {hardest}");
    }

    private string Lean(in CoursePoint point)
    {
        Tilt tilt = ground.TiltAt(point.Pose);
        double aheadDeg = double.RadiansToDegrees(Math.Atan(point.Rate.X < 0 ? -tilt.Ahead : tilt.Ahead));
        double acrossDeg = Math.Abs(double.RadiansToDegrees(Math.Atan(tilt.Left)));
        return Invariant($"{(aheadDeg < 0 ? "falls" : "rises")} {Math.Abs(aheadDeg):F1} degrees and leans {acrossDeg:F1}");
    }

    private (Shares Steady, double VoltagePerSpeed) Steady(in CoursePoint point)
    {
        if (!_known.TryGetValue((point.Pose, point.Rate), out (Shares, double) known))
        {
            if (_known.Count == MostRemembered)
            {
                _known.Clear();
            }

            known = _known[(point.Pose, point.Rate)] = Balance(point);
        }

        return known;
    }

    private (Shares Steady, double VoltagePerSpeed) Balance(in CoursePoint point)
    {
        Motor motor = rover.Motor;
        double speed = CrawlMS / Math.Max(point.Rate == default ? 1 : 0, rover.Chassis.Levers().Max(Rolling(point.Rate)));
        WheelDemand[] wheels = new WheelDemand[rover.Chassis.DrivenWheels];
        ground.At(point.Pose).Solve(point.Rate * speed, default, wheels);

        // i = (T + friction) / Kt, and v = i R + Ke w.
        double currentA = wheels.Max(wheel => Math.Abs(wheel.TorqueNm + (motor.FrictionNm * Math.Sign(wheel.RimSpeedMS))))
            / motor.TorqueConstantNmA;
        double backEmfV = motor.BackEmfVSRad * wheels.Max(wheel => Math.Abs(wheel.RimSpeedMS)) / rover.Wheel.RadiusM;
        Shares steady = new(
            wheels.Max(wheel => wheel.TractionUse) / _budgets.Traction,
            currentA / _budgets.CurrentA,
            currentA * motor.ResistanceOhm / _budgets.VoltageV,
            wheels.Max(wheel => _budgets.SlipUse(wheel, rover)));
        return (steady, backEmfV / speed / _budgets.VoltageV);
    }

    private static Func<Twist, double> Rolling(Twist rate) =>
        lever => Math.Abs((lever.X * rate.X) + (lever.Y * rate.Y) + (lever.Turn * rate.Turn));
}
