namespace Grouser.Planning;

/// <summary>The way to a step and up it, for one approach. Its poses are in the frame of the request.</summary>
public sealed class Manoeuvre
{
    private readonly Route _route;

    internal Manoeuvre(Route route, MissionPlan path, Trajectory drive, Trajectory push) =>
        (_route, Path, Drive, Push) = (route, path, drive, push);

    /// <summary>Where it comes to rest before the climb.</summary>
    public ClimbTarget Target => _route.Problem.Target;

    /// <summary>The body's motion over the ground, from the start to the target.</summary>
    public MissionPlan Path { get; }

    /// <summary>What the wheels play to follow <see cref="Path"/>, with traction off: their slip is in it already.</summary>
    public Trajectory Drive { get; }

    /// <summary>What they play next, to climb: sideways, all the way on to the step.</summary>
    public Trajectory Push { get; }

    /// <summary>How far it first backs away from the step; mostly zero.</summary>
    public double BackOffM => _route.BackOffM;

    /// <summary>The spot turn before the spline, which gives the control point its hold on the wheels' angles.</summary>
    public double SwingRad => _route.SwingRad;

    /// <summary>The spline's second inner point.</summary>
    public (double XM, double YM) ControlPoint => (_route.Control.Real, _route.Control.Imaginary);

    /// <summary>Where that point was sought.</summary>
    public Area SearchArea => _route.Problem.Box;

    /// <summary>By how much a leading wheel misses its target if all goes to plan.</summary>
    public double WheelErrorRad { get; internal init; }

    /// <summary>The thesis's cost of a control point, with ideal kinematics.</summary>
    public double Cost(double xM, double yM) => _route.Problem.IdealCost(new(xM, yM));
}

/// <summary>What was found for one approach.</summary>
/// <param name="Approach">Which one.</param>
/// <param name="Manoeuvre">Null if it cannot be done.</param>
/// <param name="Refusal">Then, why not.</param>
public sealed record ApproachPlan(Approach Approach, Manoeuvre? Manoeuvre, string? Refusal)
{
    /// <summary>The most that a climbing wheel takes: it lands on the step, and lifts half of a rigid rover.</summary>
    public double LiftTorqueNm { get; internal init; }

    /// <summary>What a plan may ask of the motor.</summary>
    public double TorqueLimitNm { get; internal init; }
}
