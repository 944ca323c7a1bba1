using Grouser.Model;

namespace Grouser.Link;

/// <summary>Works out the firmware's parameters from a rover.</summary>
public static class FirmwareParameters
{
    // Just under the limit, so that a wheel held at the limit trips the guard.
    private const double OvercurrentShare = 0.96;

    // The rest of the free speed is left for load and for feedback.
    private const double RimSpeedShare = 0.85;

    /// <summary>All that a board needs to drive this rover, but for the traction mode.</summary>
    /// <param name="rover">Skid, differential or mecanum.</param>
    /// <param name="wheelHz">How often the board serves each wheel, which the default gains depend on; above 0.</param>
    /// <exception cref="InputException">The firmware cannot drive such a rover.</exception>
    public static ParameterSet For(Rover rover, double wheelHz)
    {
        Drivable.Check(rover);
        (Motor motor, Limits limits) = (rover.Motor, rover.Limits);
        Gains gains = Gains.Design(motor, wheelHz);
        ParameterSet values = new(Wiring(rover))
        {
            ["drive"] = rover.Chassis.Drive switch { Drive.Skid => 0, Drive.Differential => 1, _ => 2 },
            ["track_m"] = rover.Chassis.TrackM,
            ["wheelbase_m"] = rover.Chassis.WheelbaseM,
            ["wheel_radius_m"] = rover.Wheel.RadiusM,
            ["counts_per_rev"] = motor.CountsPerRev,
            ["resistance_ohm"] = motor.ResistanceOhm,
            ["back_emf_v_s_rad"] = motor.BackEmfVSRad,
            ["torque_nm_a"] = motor.TorqueConstantNmA,
            ["friction_nm"] = motor.FrictionNm,
            ["inertia_kg_m2"] = motor.InertiaKgM2,
            ["current_limit_a"] = motor.CurrentLimitA,
            ["speed_limit_m_s"] = limits.SpeedMS,
            ["accel_limit_m_s2"] = limits.AccelMS2,
            ["jerk_limit_m_s3"] = limits.JerkMS3,
            ["turn_limit_rad_s"] = limits.TurnRateRadS,
            ["rim_limit_m_s"] = RimSpeedShare * rover.Board.BatteryV / motor.BackEmfVSRad * rover.Wheel.RadiusM,
            ["kp_v_rad"] = gains.KpVRad,
            ["ki_v_rad_s"] = gains.KiVRadS,
            ["kd_v_s_rad"] = gains.KdVSRad,
            ["speed_filter_ms"] = gains.SpeedFilterMs,
            ["overcurrent_a"] = OvercurrentShare * motor.CurrentLimitA,
        };

        // The keys of [control] are the parameters' own names, and whatever it gives has the last word.
        foreach (SettingInfo setting in SettingInfo.Of(typeof(Control)))
        {
            if (setting.Property.GetValue(rover.Control) is IConvertible given)
            {
                values[setting.Key] = given.ToDouble(null);
            }
        }

        return values;
    }

    /// <summary>The pins, polarities and supply.</summary>
    internal static ParameterSet Wiring(Rover rover)
    {
        Board board = rover.Board;
        ChipPins chip = ChipPins.Of(board.Chip);
        ParameterSet values = new()
        {
            ["bridge"] = (int)board.Bridge,
            ["pwm_hz"] = board.PwmHz,
            ["console_rx_pin"] = board.ConsoleRxPin,
            ["console_tx_pin"] = board.ConsoleTxPin,
            ["estop_pin"] = board.EstopPin,
            ["heartbeat_pin"] = board.HeartbeatPin,
            ["enable_pin"] = board.EnablePin,
            ["battery_channel"] = chip.AdcChannel(board.BatteryPin),
            ["battery_v"] = board.BatteryV,
            ["battery_low_v"] = board.BatteryPin == Board.NoPin ? 0 : board.BatteryMinV,
            ["battery_full_scale_v"] = ChipPins.AdcFullScaleV * board.BatteryDivider,

            // Where wheels share an output, its sensor sees the sum of their currents.
            ["current_full_scale_a"] = ChipPins.AdcFullScaleV * board.CurrentSenseAV / rover.Chassis.WheelsOf(0).Count(),
            ["gyro"] = (int)board.Gyro,
            ["gyro_sda_pin"] = board.Gyro == GyroPart.None ? Board.NoPin : board.GyroSdaPin,
            ["gyro_scl_pin"] = board.Gyro == GyroPart.None ? Board.NoPin : board.GyroSclPin,
            ["gyro_scale"] = board.GyroScale,
        };
        foreach ((int wheel, WheelPins pins) in board.Wheels.Index())
        {
            string name = WheelNames.All[wheel];
            int IfDriven(int pin) => wheel < rover.Chassis.DrivenWheels ? pin : Board.NoPin;
            values[$"{name}_motor_a_pin"] = IfDriven(pins.MotorA);
            values[$"{name}_motor_b_pin"] = IfDriven(pins.MotorB);
            values[$"{name}_motor_c_pin"] = board.Bridge == Bridge.PwmIn1In2 ? IfDriven(pins.MotorC) : Board.NoPin;
            values[$"{name}_encoder_a_pin"] = IfDriven(pins.EncoderA);
            values[$"{name}_encoder_b_pin"] = IfDriven(pins.EncoderB);
            values[$"{name}_current_channel"] = chip.AdcChannel(IfDriven(pins.CurrentPin));
            values[$"{name}_motor_invert"] = pins.InvertMotor ? 1 : 0;
            values[$"{name}_encoder_invert"] = pins.InvertEncoder ? 1 : 0;
        }

        return values;
    }
}
