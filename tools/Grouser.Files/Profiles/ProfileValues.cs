using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Files;

/// <summary>The values that describe one move. Each is an option of <c>profile</c>, and a column of its batch file.</summary>
internal sealed class ProfileValues
{
    private readonly Func<string, string?> _text;
    private readonly Func<string, double?> _number;

    private ProfileValues(Func<string, string?> text, Func<string, double?> number) => (_text, _number) = (text, number);

    /// <summary>Each by its column name, with what stands for its value in help, and its meaning.</summary>
    public static IReadOnlyList<(string Name, string Placeholder, string Meaning)> All { get; } =
    [
        ("x0", "N", "Start position; 0 if left out. Any unit of length or angle will do, with seconds."),
        ("v0", "N", "Start speed; 0 if left out."),
        ("a0", "N", "Start acceleration; 0 if left out."),
        ("xf", "N", "End position."),
        ("vf", "N", "End speed; 0 if left out."),
        ("af", "N", "End acceleration; 0 if left out."),
        ("vmax", "N", "Speed limit, either way; none if left out."),
        ("amax", "N", "Greatest acceleration."),
        ("amin", "N", "Least acceleration, a negative number; -amax if left out."),
        ("jmax", "J|J1,J3,J5,J7", "Jerk limit, or inf. Four jerks choose the seven-phase profile."),
        ("time", "S", "Take exactly this long; as fast as possible if left out."),
        ("tick", "S", "Take a whole number of ticks of this length."),
        ("profile", "NAME", $"One of {string.Join(", ", Choices.Names(typeof(ProfileKind)))}."),
        ("steps", "N", "Erkorkmaz: equal steps along the way."),
        ("higher_limits", "SNAP,..", "Nth-order: the limits on snap and further derivatives."),
        ("ramp_share", "N", "Asymmetric: the share of the speed gained on the ramps."),
        ("braking_ratio", "N", "Asymmetric: how many times longer braking takes."),
    ];

    /// <summary>The move that some texts describe, by name; null for one that is left out.</summary>
    public static ProfileValues Of(Func<string, string?> text) =>
        new(text, name => text(name) is { } typed ? Parse(name, typed, NumberText.Parse) : null);

    /// <summary>The move of a row. Where it has no value, this one's stands.</summary>
    public ProfileValues Under(CsvTable table, IReadOnlyDictionary<string, int> columns, CsvRow row) => new(
        name => row[columns[name]] is { Length: > 0 } cell ? cell : _text(name),
        name => table.OptionalNumber(row, columns[name]) ?? _number(name));

    /// <summary>Reads every value, and checks how they go together.</summary>
    /// <exception cref="InputException">One is missing or malformed.</exception>
    public ProfileJob ToJob()
    {
        double[]? jerks = _text("jmax")?.Count(letter => letter == ',') > 1 ? List("jmax") : null;
        if (jerks is { Length: not 4 })
        {
            throw new InputException("jmax takes one jerk, or four as J1,J3,J5,J7.");
        }

        ProfileShape shape = new()
        {
            Kind = _text("profile") is { } kind ? Parse("profile", kind, Choices.Parse<ProfileKind>) : ProfileKind.SCurve,
            Jerks = jerks,
            Steps = _number("steps") is not { } steps ? null
                : double.IsInteger(steps) ? (int)steps
                : throw new InputException("steps must be a whole number."),
            HigherLimits = List("higher_limits"),
            RampShare = _number("ramp_share"),
            BrakingRatio = _number("braking_ratio"),
        };
        AxisState start = new(_number("x0") ?? 0, _number("v0") ?? 0, _number("a0") ?? 0);
        AxisState end = new(_number("xf") ?? throw Missing("xf"), _number("vf") ?? 0, _number("af") ?? 0);
        double amax = _number("amax") ?? throw Missing("amax");
        bool setsOwnJerk = shape.Kind == ProfileKind.Trapezoid || shape.RampShare is not null;
        double jmax = jerks?.Max() ?? Limit("jmax") ?? (setsOwnJerk ? double.PositiveInfinity : throw Missing("jmax"));
        AxisLimits limits = new(Limit("vmax") ?? double.PositiveInfinity, amax, _number("amin") ?? -amax, jmax);
        return new(shape, start, end, limits, _number("time"), _number("tick"));
    }

    private static InputException Missing(string name) =>
        new($"{name} is missing. A move needs xf, amax and jmax, as in: grouser profile --xf 5 --vmax 0.4 --amax 0.3 --jmax 1");

    private static T Parse<T>(string name, string text, Func<string, T> parse)
    {
        try
        {
            return parse(text);
        }
        catch (InputException error)
        {
            throw new InputException($"{name}: {error.Message}", error);
        }
    }

    private double? Limit(string name) =>
        _text(name)?.Trim().ToUpperInvariant() is "INF" or "INFINITY" ? double.PositiveInfinity : _number(name);

    private double[]? List(string name) => _text(name)?.Split(',').Select(part => Parse(name, part, NumberText.Parse)).ToArray();
}
