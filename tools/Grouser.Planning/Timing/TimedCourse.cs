using Grouser.Model;

namespace Grouser.Planning;

/// <summary>A course and its timing, from rest to rest.</summary>
internal sealed record TimedCourse(Course Course, IReadOnlyList<TimedSection> Sections)
{
    /// <summary>Tells the user that it is not what the move asked for.</summary>
    public string? Warning { get; init; }

    public double DurationS => Sections.Sum(section => section.Profile.DurationS);

    /// <summary>One profile, with one reason for its pace.</summary>
    public static TimedCourse Of(Course course, Profile profile, BindingLimit limit) => new(course, [TimedSection.Of(profile, limit)]);

    public static TimedCourse Wait(Pose pose, double durationS) =>
        Of(new SpotTurn(pose, 0), new Profile(default, default, [new Phase(durationS, 0)]), BindingLimit.Time);

    /// <summary>The same motion, taking a number of times as long.</summary>
    public TimedCourse Slowed(double factor) =>
        this with { Sections = [.. Sections.Select(section => TimedSection.Of(section.Profile.Scaled(1, factor), BindingLimit.Time))] };
}

/// <summary>The progress along part of a course, and the limit that binds in each of its phases.</summary>
internal sealed record TimedSection(Profile Profile, IReadOnlyList<BindingLimit> Limits)
{
    public static TimedSection Of(Profile profile, BindingLimit limit) => new(profile, [.. profile.Phases.Select(_ => limit)]);
}
