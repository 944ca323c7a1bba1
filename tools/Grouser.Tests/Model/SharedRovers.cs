using System.Globalization;
using Grouser.Model;

namespace Grouser.Tests;

/// <summary>The rovers of the reference material's table, each on a DevKit. A test that uses them is a shared one.</summary>
internal static class SharedRovers
{
    /// <summary>The rows' names, for <c>MemberData</c>. They are known even where the table is absent.</summary>
    public static TheoryData<string> Names =>
        ["leo", "osr", "husky", "ugv", "lino", "lino4", "tt20", "tt20mec", "andino", "hover", "chair", "ardumower", "rover5"];

    public static IEnumerable<Rover> All
    {
        get
        {
            string[][] rows = [.. File.ReadLines(Repository.Shared("data/rovers.csv")).Select(line => line.Split(','))];
            return rows.Skip(1).Select(row => Read(rows[0].Zip(row).ToDictionary()));
        }
    }

    public static Rover Get(string name) => All.Single(rover => rover.Name == name);

    private static Rover Read(Dictionary<string, string> row)
    {
        double Number(string column) => double.Parse(row[column], CultureInfo.InvariantCulture);
        return new()
        {
            Name = row["name"],
            Chassis = new()
            {
                Drive = Enum.Parse<Drive>(row["drive"], ignoreCase: true),
                MassKg = Number("mass_kg"),
                TrackM = Number("track_m"),
                WheelbaseM = Number("wheelbase_m"),
                CgHeightM = Number("cg_height_m"),
            },
            Wheel = new() { RadiusM = Number("radius_m"), WidthM = Number("width_m") },
            Motor = new()
            {
                RatedVoltageV = Number("rated_voltage_v"),
                NoLoadRpm = Number("no_load_rpm"),
                NoLoadCurrentA = Number("no_load_current_a"),
                StallCurrentA = Number("stall_current_a"),
                StallTorqueNm = Number("stall_torque_nm"),
                EncoderCyclesPerRev = Number("encoder_cycles_per_rev"),
                CurrentLimitA = Number("current_limit_a"),
            },
            Limits = new()
            {
                SpeedMS = Number("speed_m_s"),
                AccelMS2 = Number("accel_m_s2"),
                JerkMS3 = Number("jerk_m_s3"),
                TurnRateDegS = Number("turn_rate_deg_s"),
            },
            Board = BoardPresets.Esp32DevKit with
            {
                BatteryV = Number("battery_v"),
                BatteryMinV = Math.Round(0.8 * Number("battery_v"), 1),
            },
        };
    }
}
