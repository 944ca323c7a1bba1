using Grouser.Model;

namespace Grouser.Planning;

/// <summary>What a motion asks of the soil and the motors.</summary>
internal interface IDynamics
{
    /// <summary>The current, in one motor, that a <see cref="WheelConstraints.Current"/> of 1 stands for.</summary>
    double CurrentBudgetA { get; }

    /// <summary>The constraints at a place on a course.</summary>
    WheelConstraints At(in CoursePoint point);

    /// <summary>Why a course with a place that is not workable cannot be driven, and what would let all of it be.</summary>
    InfeasibleException Refusal(Course course);
}

/// <summary>The constraints that the worst wheel sets.</summary>
internal readonly record struct WheelConstraints(Constraint Traction, Constraint Current, Constraint Voltage, Constraint Slip = default)
{
    /// <summary>Whether the place can be passed, however slowly.</summary>
    public bool IsWorkable => Steady.Pulling < Refusals.Workable;

    /// <summary>What a crawl takes.</summary>
    public Shares Steady => new(Traction.Steady, Current.Steady, Voltage.Steady, Slip.Steady);
}
