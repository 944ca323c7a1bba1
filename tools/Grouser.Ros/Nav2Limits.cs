using System.Globalization;
using Grouser.Link;
using Grouser.Model;

namespace Grouser.Ros;

/// <summary>What Nav2 should know of a rover, so that it never plans on a motion that the board would slow down.</summary>
/// <param name="SpeedMS">Forwards or backwards.</param>
/// <param name="SideSpeedMS">Sideways; 0 but on mecanum wheels.</param>
/// <param name="TurnRadS">On the spot.</param>
/// <param name="AccelMS2">Speeding up or slowing down.</param>
/// <param name="TurnAccelRadS2">The turn whose wheels have that acceleration.</param>
/// <param name="HalfLengthM">From the centre to the ends of the wheels.</param>
/// <param name="HalfWidthM">From the centre to their outer faces.</param>
public sealed record Nav2Limits(
    double SpeedMS, double SideSpeedMS, double TurnRadS, double AccelMS2, double TurnAccelRadS2, double HalfLengthM, double HalfWidthM)
{
    /// <summary>The rover file's limits, or less where its motors cannot reach them.</summary>
    /// <exception cref="InputException">The firmware cannot drive this rover.</exception>
    public static Nav2Limits For(Rover rover)
    {
        const double AnyWheelHz = 250;
        Chassis chassis = rover.Chassis;
        double rimMS = FirmwareParameters.For(rover, AnyWheelHz)["rim_limit_m_s"];
        double leverM = Math.Abs(chassis.Rolling(0, new Twist(0, 0, 1)));
        double speedMS = Math.Min(rover.Limits.SpeedMS, rimMS);

        // A differential rover's origin is on its driven axle, with the casters a wheelbase away at either end.
        double reachM = chassis.Drive == Drive.Differential ? chassis.WheelbaseM : chassis.WheelbaseM / 2;
        return new(
            speedMS, chassis.Drive == Drive.Mecanum ? speedMS : 0, Math.Min(rover.Limits.TurnRateRadS, rimMS / leverM),
            rover.Limits.AccelMS2, rover.Limits.AccelMS2 / leverM, reachM + rover.Wheel.RadiusM, (chassis.TrackM + rover.Wheel.WidthM) / 2);
    }

    /// <summary>The keys to merge into a Nav2 parameter file, for its MPPI controller.</summary>
    public string ToYaml()
    {
        // ROS refuses a whole number where it expects a real one. Rounding towards zero keeps a limit within the board's.
        static string N(double value) =>
            decimal.Round((decimal)value, 4, MidpointRounding.ToZero).ToString("0.0###", CultureInfo.InvariantCulture);
        string Three(int sign, double x, double turn) => $"[{N(sign * x)}, {N(SideSpeedMS > 0 ? sign * x : 0)}, {N(sign * turn)}]";
        (string x, string y) = (N(HalfLengthM), N(HalfWidthM));
        string Costmap(string name) => $"""
            {name}:
              {name}:
                ros__parameters:
                  footprint: "[[{x}, {y}], [{x}, -{y}], [-{x}, -{y}], [-{x}, {y}]]"
            """;

        return $"""
            # Merge these into your Nav2 parameters. The footprint covers the wheels: enlarge it to cover the body.
            controller_server:
              ros__parameters:
                controller_frequency: 20.0
                FollowPath:
                  plugin: "nav2_mppi_controller::MPPIController"
                  motion_model: "{(SideSpeedMS > 0 ? "Omni" : "DiffDrive")}"
                  vx_max: {N(SpeedMS)}
                  vx_min: {N(-SpeedMS)}
                  vy_max: {N(SideSpeedMS)}
                  wz_max: {N(TurnRadS)}
                  ax_max: {N(AccelMS2)}
                  ax_min: {N(-AccelMS2)}
                  az_max: {N(TurnAccelRadS2)}
            velocity_smoother:
              ros__parameters:
                scale_velocities: true
                max_velocity: {Three(1, SpeedMS, TurnRadS)}
                min_velocity: {Three(-1, SpeedMS, TurnRadS)}
                max_accel: {Three(1, AccelMS2, TurnAccelRadS2)}
                max_decel: {Three(-1, AccelMS2, TurnAccelRadS2)}
            behavior_server:
              ros__parameters:
                max_rotational_vel: {N(TurnRadS)}
                min_rotational_vel: {N(TurnRadS / 4)}
                rotational_acc_lim: {N(TurnAccelRadS2)}
            {Costmap("local_costmap")}
            {Costmap("global_costmap")}
            """;
    }
}
