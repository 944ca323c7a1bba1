using Grouser.Model;
using MathNet.Numerics.Integration;

namespace Grouser.Planning;

/// <summary>The power that the battery gives for each speed and acceleration of one axis.</summary>
public sealed class AxisPower
{
    private readonly Func<double, double, (double Watts, bool InReach)> _demand;

    internal AxisPower(Func<double, double, (double Watts, bool InReach)> demand) => _demand = demand;

    /// <summary>A rover's motors on level ground. Power that they return while braking counts as negative.</summary>
    /// <param name="rover">Its motors and its traction margin.</param>
    /// <param name="ground">The same rover on a soil.</param>
    /// <param name="twistPerUnit">The body's motion for one unit of the axis: (1, 0, 0) is straight, (0, 0, 1) a spot turn.</param>
    public static AxisPower OnGround(Rover rover, IGround ground, Twist twistPerUnit) => new((speed, acceleration) =>
    {
        (Motor motor, double radiusM) = (rover.Motor, rover.Wheel.RadiusM);
        Span<WheelDemand> wheels = stackalloc WheelDemand[rover.Chassis.DrivenWheels];
        ground.Solve(twistPerUnit * speed, twistPerUnit * acceleration, wheels);

        (double watts, bool inReach) = (0, true);
        for (int i = 0; i < wheels.Length; i++)
        {
            double rateRadS = wheels[i].RimSpeedMS / radiusM;
            double spinUpNm = motor.InertiaKgM2 * rover.Chassis.Rolling(i, twistPerUnit * acceleration) / radiusM;
            double amperes = (wheels[i].TorqueNm + spinUpNm + (motor.FrictionNm * Math.Sign(rateRadS))) / motor.TorqueConstantNmA;
            double volts = (amperes * motor.ResistanceOhm) + (motor.BackEmfVSRad * rateRadS);
            watts += volts * amperes;
            inReach &= wheels[i].TractionUse <= 1 - rover.Limits.TractionMargin
                && Math.Abs(amperes) <= motor.CurrentLimitA && Math.Abs(volts) <= motor.RatedVoltageV;
        }

        return (watts, inReach);
    });

    /// <summary>The energy that a profile takes, in joules.</summary>
    public double EnergyJ(Profile profile)
    {
        double Power(double timeS) => At(profile.At(timeS).Speed, profile.At(timeS).Acceleration).Watts;

        // The power has a kink where the wheels go from driving to braking, so a phase takes many samples.
        return profile.BreaksS.Prepend(0).Zip(profile.BreaksS)
            .Sum(span => GaussLegendreRule.Integrate(Power, span.First, span.Second, 32));
    }

    /// <summary>The power, and whether the motors and the soil can deliver the motion at all.</summary>
    internal (double Watts, bool InReach) At(double speed, double acceleration) => _demand(speed, acceleration);
}
