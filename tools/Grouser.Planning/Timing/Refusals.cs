using Grouser.Model;
using static System.FormattableString;

namespace Grouser.Planning;

/// <summary>Says why a course cannot be driven, and what would work.</summary>
internal static class Refusals
{
    /// <summary>A steady motion must leave a little of each budget to get going with.</summary>
    public const double Workable = 0.99;

    public static string Name(BindingLimit limit) => limit switch
    {
        BindingLimit.Speed => "the speed limit",
        BindingLimit.TurnRate => "the turn-rate limit",
        BindingLimit.Acceleration or BindingLimit.TurnAcceleration or BindingLimit.SideAcceleration => "the acceleration limit",
        BindingLimit.Traction => "the soil's traction",
        BindingLimit.Current => "the motors' current limit",
        BindingLimit.Voltage => "the motors' top speed at this voltage",
        BindingLimit.Slip => "the slip at which the wheels dig in",
        BindingLimit.SegmentRate => "the rate at which the board takes segments",
        BindingLimit.Jerk => "the jerk limit",
        BindingLimit.CurrentSlew => "the current's slew rate",
        BindingLimit.Time => "the time spent waiting",
        _ => "the chosen profile",
    };

    public static string Place(Pose pose) =>
        Invariant($"x = {Math.Round(pose.XM, 3) + 0.0} m, y = {Math.Round(pose.YM, 3) + 0.0} m");

    /// <summary>The refusal of a motion that is too much for the soil or the motors even at a crawl.</summary>
    /// <param name="rover">Its limits.</param>
    /// <param name="point">The hardest part of the motion.</param>
    /// <param name="steady">The most that any part takes.</param>
    /// <param name="tightestM">The radius down to which curves work, if any does.</param>
    public static InfeasibleException OutOfReach(Rover rover, in CoursePoint point, Shares steady, double? tightestM)
    {
        string?[] causes =
        [
            steady.Traction >= Workable ? Traction(rover, steady.Traction / Workable) : null,
            steady.Current >= Workable ? Current(rover, steady.Current / Workable) : null,
            steady.Slip >= Workable && steady.Traction < Workable ? Digging(steady.Slip / Workable) : null,
        ];
        string wider = tightestM is { } radiusM && point.Rate.Y == 0
            ? Invariant($" Curves work down to a radius of {Up(radiusM):G3} m (curvature {-Up(-1 / radiusM):G3}).")
            : "";
        return new($"{Describe(point.Rate)} at {Place(point.Pose)} needs {string.Join(" It also needs ", causes.OfType<string>())}{wider}");
    }

    /// <summary>The refusal of a corner that can be neither blended nor turned at, within the tolerance.</summary>
    public static InfeasibleException NoRoom(Pose pose, Shunt shunt) => new(
        $"Turning on the spot at {Place(pose)} would dig the wheels in, and the tolerance leaves no room for arcs. "
        + Invariant($"A tolerance_m of {Up(Shunt.RoomM(shunt.RadiusM)):G3} would allow it."));

    private static string Describe(Twist rate)
    {
        double askewDeg = double.RadiansToDegrees(Math.Abs(Math.Atan2(rate.Y, rate.X)));
        return rate.Y != 0 ? Invariant($"{(rate.Turn == 0 ? "Moving" : "Turning while moving")} {askewDeg:F0} degrees off the heading")
            : rate.X == 0 ? "Turning on the spot"
            : rate.Turn == 0 ? "Driving straight"
            : Invariant($"A curve of radius {Math.Abs(rate.X / rate.Turn):G3} m");
    }

    private static string Digging(double share) =>
        Invariant($"{share:F2} times the slip that a plan allows, and the wheels would dig themselves in. ")
        + "It takes firmer soil, less mass, or larger or wider wheels.";

    private static string Traction(Rover rover, double share)
    {
        double allowed = 100 * Budgets.Of(rover).Traction, needed = Math.Ceiling(share * allowed);

        // So far out of reach, the share is only a mark that the rover cannot start.
        string amount = needed >= 200 ? "far more than" : Invariant($"{needed} % of");
        return Invariant($"{amount} the soil's peak traction, and traction_margin allows {allowed:G3} %. ") + (needed <= 100
            ? Invariant($"A traction_margin of {(100 - needed) / 100} would allow it.")
            : "It takes firmer soil, or larger wheels or grousers.");
    }

    private static string Current(Rover rover, double share)
    {
        const double Kept = 1 - MissionPlanner.FeedbackHeadroom;
        Budgets budgets = Budgets.Of(rover);
        double neededA = share * budgets.CurrentA;
        (double limitA, double stallA) = (Up(neededA / Kept), budgets.VoltageV / Kept / rover.Motor.ResistanceOhm);
        return Invariant($"{Up(neededA):G3} A in a motor, and the current limit leaves {budgets.CurrentA:G3} A after headroom. ")
            + (limitA <= stallA
                ? Invariant($"A current_limit_a of {limitA:G3} would allow it.")
                : Invariant($"The motors stall at {stallA:G3} A; it takes {Up(limitA / stallA):G3} times their torque."));
    }

    /// <summary>Rounds up to three digits, so that a printed value works when it is typed back.</summary>
    private static double Up(double value)
    {
        double unit = Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) - 2);
        return Math.Ceiling(value / unit) * unit;
    }
}
