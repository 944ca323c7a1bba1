using System.Globalization;
using Grouser.Model;

namespace Grouser.Terrain;

/// <summary>One number of a <see cref="WheelCase"/> to vary.</summary>
/// <param name="path">The settings that lead to it, outermost first.</param>
internal sealed class WheelSweep(SettingInfo[] path)
{
    private const int UsualSteps = 7;

    private static readonly WheelSweep[] All = [.. Within(typeof(WheelCase), [])];
    private static readonly Dictionary<string, string> Nicknames =
        new() { ["grousers"] = "grouser_height_m", ["diameter"] = "diameter_m" };

    /// <summary>Its key, without the leading "wheel." or "soil.".</summary>
    public string Key { get; } = string.Join('.', path.Skip(path.Length > 1 ? 1 : 0).Select(setting => setting.Key));

    public bool IsSlip => Key == "slip";

    private SettingInfo Setting => path[^1];

    /// <summary>By its key, or by as many of the key's first words as make it unique.</summary>
    /// <exception cref="InputException">There is no such number.</exception>
    public static WheelSweep Named(string name)
    {
        string key = name.Replace('-', '_').ToLowerInvariant();
        key = Nicknames.GetValueOrDefault(key, key);
        WheelSweep[] longer = [.. All.Where(sweep => sweep.Key.StartsWith($"{key}_", StringComparison.Ordinal))];
        return All.FirstOrDefault(sweep => sweep.Key == key) ?? (longer.Length == 1 ? longer[0] : throw new InputException(
            $"{PlainText.Quote(name)} is not one number that can be swept. "
            + Spelling.Suggest(longer.Length > 0 ? "" : key, (longer.Length > 0 ? longer : All).Select(sweep => sweep.Key))));
    }

    public WheelCase Apply(WheelCase basis, double value) => Setting.Type == typeof(int) && !double.IsInteger(value)
        ? throw new InputException($"{Key} takes whole numbers, not {NumberText.Exact(value)}.")
        : (WheelCase)Set(basis, 0, value);

    /// <summary>Values worth seeing: an angle's useful range, or from half to twice the present value.</summary>
    /// <exception cref="InputException">There is no present value to go by.</exception>
    public double[] Usual(WheelCase basis)
    {
        double now = Convert.ToDouble(
            path.Aggregate<SettingInfo, object>(basis, Read),
            CultureInfo.InvariantCulture);
        (double from, double to, int steps) = Key switch
        {
            "slip" => (-0.3, 0.9, 13),
            "slip_angle_deg" => (0, 60, UsualSteps),
            "camber_deg" => (0, 30, UsualSteps),
            "yaw_rate_deg_s" => (0, 90, UsualSteps),
            "wheel_angle_deg" => (0, 360.0 / basis.Wheel.GrouserCount, 13),
            "grouser_height_m" => (0, 0.3 * basis.Wheel.RadiusM, UsualSteps),
            _ when now != 0 => (now / 2, now * 2, UsualSteps),
            _ => throw new InputException($"{Key} is zero or not set, so say which values to try, as in --values 0.1,0.2"),
        };

        // Values that the user did not ask for are no cause for an error, unless none works.
        double[] values = Between(from, to, steps), possible = [.. values.Where(value => IsPossible(Apply(basis, value)))];
        return possible.Length > 0 ? possible : values;
    }

    /// <summary>Evenly spaced values, as far as the setting takes them.</summary>
    public double[] Between(double from, double to, int steps) =>
    [
        .. Enumerable.Range(0, steps)
            .Select(step => Math.Round(double.Lerp(from, to, step / (steps - 1.0)), Setting.Type == typeof(int) ? 0 : 9))
            .Select(value => Math.Clamp(value + 0.0, Setting.Attribute.Min, Setting.Attribute.Max))
            .Distinct(),
    ];

    /// <summary>What is left out reads as its defaults, or as zero.</summary>
    private static object Read(object record, SettingInfo setting) =>
        setting.Property.GetValue(record) ?? Activator.CreateInstance(setting.Type)!;

    private static bool IsPossible(WheelCase asked)
    {
        try
        {
            asked.UnderLoad();
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    /// <summary>One wheel alone meets no field law and no calibration.</summary>
    private static IEnumerable<WheelSweep> Within(Type type, SettingInfo[] outer) => SettingInfo.Of(type)
        .Where(setting => setting.Type != typeof(FieldLaw) && setting.Type != typeof(Calibration))
        .SelectMany(setting => setting.Type == typeof(double) || setting.Type == typeof(int)
            ? [new([.. outer, setting])]
            : Within(setting.Type, [.. outer, setting]));

    private object Set(object record, int depth, double value)
    {
        (object copy, SettingInfo setting) = (SettingInfo.Copy(record), path[depth]);
        setting.Property.SetValue(copy, depth < path.Length - 1
            ? Set(Read(record, setting), depth + 1, value)
            : setting.Type == typeof(int) ? (object)int.CreateSaturating(value) : value);
        return copy;
    }
}
