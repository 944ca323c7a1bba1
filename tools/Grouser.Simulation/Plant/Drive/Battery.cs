namespace Grouser.Simulation;

/// <summary>A voltage behind a resistance. Both may be changed at any time, to run it down or make it sag.</summary>
public sealed class Battery
{
    internal Battery(double voltageV) => OpenCircuitV = TerminalV = voltageV;

    /// <summary>With no load; at first, the rover file's.</summary>
    public double OpenCircuitV { get; set; }

    /// <summary>Of cells and leads; at first zero, because a rover file does not give it.</summary>
    public double ResistanceOhm { get; set; }

    /// <summary>Under the load of the last step.</summary>
    public double TerminalV { get; private set; }

    /// <summary>Solves V = V0 - Rb sum(duty i), where each motor's current i is linear in V.</summary>
    internal void Supply(ReadOnlySpan<DrivenWheel> wheels)
    {
        double atZeroA = 0, perVoltA = 0;
        foreach (DrivenWheel wheel in wheels)
        {
            Gearmotor motor = wheel.Motor;
            atZeroA += motor.Duty * motor.CurrentAt(0);
            perVoltA += motor.Duty * motor.Duty / motor.ResistanceOhm;
        }

        TerminalV = (OpenCircuitV - (ResistanceOhm * atZeroA)) / (1 + (ResistanceOhm * perVoltA));
    }
}
