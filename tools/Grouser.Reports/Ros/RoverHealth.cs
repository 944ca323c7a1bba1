using System.Globalization;
using Grouser.Link;
using Grouser.Model;

namespace Grouser.Reports;

/// <summary>Judges a rover's parts for <c>diagnostics</c>. Each report covers the time since the one before.</summary>
internal sealed class RoverHealth(Rover rover, OdometryTrack track)
{
    // The warnings come at these shares of the limits at which the board itself acts.
    private const double HighSlipShare = 0.8, LowBatteryShare = 1.05;

    // Over less travel than this, rounding would pass for slip.
    private const double LeastTravelM = 0.02;

    private double[]? _anglesRad, _rolledRad;

    public bool SensesBattery => rover.Board.BatteryPin != Board.NoPin;

    public static string Text(double value) => Math.Round(value, 3).ToString(CultureInfo.InvariantCulture);

    public IEnumerable<Diagnosis> Report(OdometrySample sample, BoardStatus? status, long lines) =>
        [State(sample, status, lines), Traction(), Battery(sample.BatteryV), .. Gyro(status?.Gyro ?? "none")];

    private static Diagnosis State(OdometrySample sample, BoardStatus? status, long lines)
    {
        string? fault = sample.State == BoardState.Fault ? status?.Fault ?? "unknown" : null;
        string state = sample.State.ToString().ToLowerInvariant();
        (DiagnosisLevel level, string message) =
            fault is not null ? (DiagnosisLevel.Error, $"Fault: {status?.FaultText}. {FaultAdvice.For(fault)}")
            : sample.State == BoardState.Armed ? (DiagnosisLevel.Ok, "Armed")
            : (DiagnosisLevel.Warn, status?.EstopPressed == true ? "Disarmed, with the emergency stop pressed" : "Disarmed");
        return new(
            "board", level, message, ("state", state), ("fault", fault ?? "none"), ("wheel", status?.FaultWheel ?? "none"),
            ("uptime_s", Text(sample.Uptime.TotalSeconds)), ("odom_count", Text(lines)));
    }

    private static Diagnosis[] Gyro(string state) => state switch
    {
        "none" => [],
        "ok" => [new("gyro", DiagnosisLevel.Ok, "It gives the heading", ("state", state))],
        "learning" => [new("gyro", DiagnosisLevel.Warn, "Learning its offset: keep the rover still", ("state", state))],
        _ => [new("gyro", DiagnosisLevel.Error, $"It is {state}, so the wheels give the heading", ("state", state))],
    };

    /// <summary>The slip that odometry allows for: (rim − ground) / the greater of the two, positive for a wheel that drives.</summary>
    private Diagnosis Traction()
    {
        double[] slips = new double[track.AnglesRad.Length];
        for (int wheel = 0; wheel < slips.Length && _anglesRad is not null && _rolledRad is not null; wheel++)
        {
            (double rimRad, double groundRad) = (track.AnglesRad[wheel] - _anglesRad[wheel], track.RolledRad[wheel] - _rolledRad[wheel]);
            double greaterRad = Math.MaxMagnitude(rimRad, groundRad);
            bool moved = Math.Abs(greaterRad) * rover.Wheel.RadiusM >= LeastTravelM;
            slips[wheel] = moved ? Math.Clamp((rimRad - groundRad) / greaterRad, -1, 1) : 0;
        }

        (_anglesRad, _rolledRad) = ([.. track.AnglesRad], [.. track.RolledRad]);

        // One wheel of a skid turn may all but stand, where any creep is a slip of 1. Trouble shows on all of them.
        bool high = slips.Min() > HighSlipShare * rover.Control.SlipLimit;
        return new(
            "traction", high ? DiagnosisLevel.Warn : DiagnosisLevel.Ok, high ? "The wheels are near their slip limit" : "Gripping",
            [.. slips.Select((slip, wheel) => ($"slip_{WheelNames.All[wheel]}", Text(slip)))]);
    }

    private Diagnosis Battery(double volts)
    {
        (DiagnosisLevel level, string message) =
            !SensesBattery ? (DiagnosisLevel.Ok, "Not sensed: this is the rover file's voltage")
            : volts < rover.Board.BatteryMinV ? (DiagnosisLevel.Error, "Empty")
            : volts < LowBatteryShare * rover.Board.BatteryMinV ? (DiagnosisLevel.Warn, "Low")
            : (DiagnosisLevel.Ok, "Charged");
        return new("battery", level, message, ("voltage_v", Text(volts)));
    }
}
