using Grouser.Files;
using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Reports;

/// <summary>The tables in which a plan and a profile are shown.</summary>
internal static class PlanTables
{
    /// <summary>A plan with more spans than this is summed up by limit, unless they are asked for.</summary>
    private const int MostSpansShown = 30;

    /// <summary>Which limit binds where, or for a long plan how long each does.</summary>
    public static (string[] Headings, IEnumerable<string[]> Rows) Limits(MissionPlan plan, bool everySpan) =>
        everySpan || plan.Spans.Count <= MostSpansShown
            ? (["move", "from (s)", "to (s)", "from (m)", "to (m)", "limit"], plan.Spans.Select(Row))
            : (["limit", "time (s)", "share", "stretches", "longest from (m)"], Shares(plan));

    public static (string[] Headings, IEnumerable<string[]> Rows) Phases(ProfileResult profile)
    {
        (List<string[]> rows, double endS) = ([], 0);
        foreach ((int index, ProfileResult.PhaseResult phase) in profile.Phases.Index())
        {
            endS += phase.DurationS;
            double[] numbers = [phase.DurationS, phase.Jerk, endS, phase.EndPosition, phase.EndSpeed, phase.EndAcceleration];
            rows.Add([$"{index + 1}", .. numbers.Select(number => NumberText.Rounded(number, 7))]);
        }

        return (["phase", "duration (s)", "jerk", "ends at (s)", "position", "speed", "acceleration"], rows);
    }

    private static string[] Row(LimitSpan span) =>
        [$"{span.Move + 1}", $"{span.StartS:F3}", $"{span.EndS:F3}", $"{span.StartM:F3}", $"{span.EndM:F3}", Choices.Name(span.Limit)];

    private static IEnumerable<string[]> Shares(MissionPlan plan) =>
        from span in plan.Spans
        group span by span.Limit into spans
        let timeS = spans.Sum(span => span.EndS - span.StartS)
        orderby timeS descending
        select new[]
        {
            Choices.Name(spans.Key), $"{timeS:F1}", $"{100 * timeS / plan.DurationS:F1} %", $"{spans.Count()}",
            $"{spans.MaxBy(span => span.EndS - span.StartS).StartM:F2}",
        };
}
