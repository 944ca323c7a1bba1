using Grouser.Model;

namespace Grouser.Link;

/// <summary>The job of <c>grouser identify</c>: the motors of a rover on a stand, measured, and gains to match.</summary>
public sealed class MotorTuning
{
    internal const string Unrevealed =
        "A free wheel cannot reveal the winding resistance, the torque constant or the inertia apart from them, "
        + "nor friction under load: stall_current_a and stall_torque_nm stay as the datasheet gave them. "
        + "Where the battery is not sensed, every voltage rests on battery_v, whose error is not in the uncertainties.";

    /// <summary>The parameters that follow from the motor's figures.</summary>
    private static readonly string[] Tuned =
    [
        "resistance_ohm", "back_emf_v_s_rad", "torque_nm_a", "friction_nm", "inertia_kg_m2", "rim_limit_m_s",
        "kp_v_rad", "ki_v_rad_s", "kd_v_s_rad", "speed_filter_ms",
    ];

    private readonly Rig _rig;

    private MotorTuning(Rig rig, Rover rover, Identification found)
    {
        (_rig, Found, WheelHz) = (rig, found, rig.Client.Timing().WheelHz);
        try
        {
            Rover = SettingRules.Check(found.Tune(rover, WheelHz));
        }
        catch (InputException error)
        {
            throw new InfeasibleException($"What was measured is no possible motor: {error.Message} Are the wheels free?", error);
        }

        Parameters = new(FirmwareParameters.For(Rover, WheelHz).Where(pair => Tuned.Contains(pair.Key)));
    }

    /// <summary>The rover with every figure that was determined. The others are as they were given.</summary>
    public Rover Rover { get; }

    /// <summary>What to store on the board for that rover.</summary>
    public ParameterSet Parameters { get; }

    /// <summary>The rate that the gains are for.</summary>
    public double WheelHz { get; }

    /// <summary>The voltage that dry friction takes; like the next two, the mean of the wheels.</summary>
    public Estimate FrictionV => Found.Friction;

    /// <summary>The back-EMF constant, at the wheel.</summary>
    public Estimate BackEmfVSRad => Found.BackEmf;

    /// <summary>The time constant of a free wheel.</summary>
    public Estimate TimeConstantS => Found.TimeConstant;

    /// <summary>Each figure that could not be determined, and each wheel that is in doubt.</summary>
    public IEnumerable<string> Warnings
    {
        get
        {
            (double? Stored, string What, string Measured, string Key)[] figures =
            [
                (Found.FrictionV, "friction", $"{FrictionV.Text("F2")} V", "no_load_current_a"),
                (Found.BackEmfVSRad, "back-EMF constant", $"{BackEmfVSRad.Text("F3")} V·s/rad", "no_load_rpm"),
                (Found.TimeConstantS, "time constant", $"{TimeConstantS.Text("F0", 1000)} ms", "time_constant_s"),
            ];

            // Rounding alone leaves about 0.3 of a count.
            bool isRough = Found.Motors.Any(motor => motor.Step.Responded && motor.Step.RmsRad > _rig.RadPerCount);
            string cause = isRough ? "The wheels run too unevenly" : "The encoder is too coarse";
            return figures.Where(each => each.Stored is null)
                .Select(each => $"{cause} to tell the {each.What} ({each.Measured}), so {each.Key} stays as it was.")
                .Concat(Found.Motors.Where(Found.IsDoubtful).Select(motor =>
                    $"{Rig.Name(motor.Wheel)} fits badly, or is unlike the other wheels. "
                    + "Check it with `grouser hil` before trusting this result."));
        }
    }

    internal Identification Found { get; }

    /// <summary>Drives each wheel open loop for some seconds. It changes nothing on the board, and leaves the motors off.</summary>
    /// <param name="client">A disarmed board that has been set up for the rover, with every wheel in the air.</param>
    /// <param name="rover">As its data sheets give it.</param>
    /// <param name="progress">Told the share done.</param>
    /// <param name="cancellation">Stops the motors.</param>
    /// <exception cref="InputException">The board is set up for another encoder.</exception>
    /// <exception cref="InfeasibleException">What was measured is no possible motor.</exception>
    /// <exception cref="LinkException">A wheel is miswired, the board trips, or the link is lost.</exception>
    public static MotorTuning Measure(
        BoardClient client, Rover rover, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        Rig rig = new(client, cancellation);
        return Math.Abs(rig.Parameters["counts_per_rev"] - rover.Motor.CountsPerRev) > 0.5
            ? throw new InputException(
                "The board is set up for another encoder than this rover's. Give its own --rover, or `grouser upload` this one.")
            : new(rig, rover, Identification.Measure(rig, rover.Motor.RatedVoltageV, progress));
    }

    /// <summary>Drives an S-curve with the board's settings, and again with the new ones.</summary>
    internal (Tracking Before, Tracking After) Compare() => (Tracking.Measure(_rig), Tracking.MeasureWith(_rig, Parameters));
}
