using Grouser.Model;

namespace Grouser.Link;

/// <summary>The gains of each wheel's position loop, from angle error to motor volts.</summary>
/// <param name="KpVRad">Proportional.</param>
/// <param name="KiVRadS">Integral.</param>
/// <param name="KdVSRad">On the speed error.</param>
/// <param name="SpeedFilterMs">The time constant that smooths the encoder's speed.</param>
public sealed record Gains(double KpVRad, double KiVRadS, double KdVSRad, double SpeedFilterMs)
{
    // Faster than this gains little on soft ground, and starts to rattle a gearbox's backlash.
    private const double FastestPoleRadS = 20;

    // The hold and the filter delay the loop by about three periods, so the pole falls with the rate: 20 rad/s at 250 Hz.
    private const double PolePerHz = 0.08;
    private const double FilterPeriods = 2;
    private const double ShortestFilterS = 0.008;

    // One count reads as a burst of back-EMF, which the current limit would clip. The filter spreads it to this share of that limit.
    private const double LargestBurst = 0.5, LongestFilterS = 0.4;

    // The most that a pole may be times the filter's time, if it needs the derivative.
    private const double MostLag = 0.3;

    // A coarse encoder lowers the pole until one count moves the output by no more than this share of the rated voltage.
    private const double LargestKick = 0.1;

    /// <summary>Gains that put all three poles of a free wheel's loop in one place, so that it does not ring.</summary>
    /// <param name="motor">Its back-EMF constant, time constant and encoder count.</param>
    /// <param name="wheelHz">How often the board serves each wheel; above 0.</param>
    public static Gains Design(Motor motor, double wheelHz)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(wheelHz);
        (double ke, double countRad) = (motor.BackEmfVSRad, Math.Tau / motor.CountsPerRev);
        double limitV = Math.Min(motor.CurrentLimitA * motor.ResistanceOhm, motor.RatedVoltageV);
        double burstS = Math.Min(ke * countRad / (LargestBurst * limitV), LongestFilterS);
        double filterS = Math.Max(Math.Max(ShortestFilterS, FilterPeriods / wheelHz), burstS);
        double filteredRadS = Math.Max(MostLag / filterS, 1 / (3 * motor.TimeConstantS));
        for (double pole = Math.Min(Math.Min(FastestPoleRadS, PolePerHz * wheelHz), filteredRadS); ; pole *= 0.95)
        {
            // The wheel obeys Ke (tau s^2 + s) angle = volts. With a PID round it, the characteristic polynomial is
            //   Ke tau s^3 + (Ke + kd) s^2 + kp s + ki,  which is matched to  Ke tau (s + pole)^3.
            // A very quick motor would need a negative kd, so it is taken to be just slow enough to need none.
            double lead = ke * Math.Max(motor.TimeConstantS, 1 / (3 * pole));
            Gains gains =
                new(3 * pole * pole * lead, pole * pole * pole * lead, Math.Max(0, (3 * pole * lead) - ke), 1000 * filterS);
            double kickV = (gains.KpVRad + (gains.KdVSRad / (filterS + (1 / wheelHz)))) * countRad;
            if (kickV <= LargestKick * motor.RatedVoltageV)
            {
                return gains;
            }
        }
    }
}
