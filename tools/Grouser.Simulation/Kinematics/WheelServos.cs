using Grouser.Link;
using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>
/// Turns each of a plant's wheels at a given speed, with a position loop of its own and no firmware. It stands for the speed
/// controllers of another author's vehicle, and keeps to the battery's voltage and the current limit.
/// </summary>
internal sealed class WheelServos(Plant plant)
{
    /// <summary>A wheel that is held back does not make up more than this afterwards.</summary>
    private const double MostLagRad = 0.5;

    private readonly Motor _motor = plant.Setup.Rover.Motor;
    private readonly Gains _gains = Gains.Design(plant.Setup.Rover.Motor with { EncoderCyclesPerRev = 1e5 }, 1 / Plant.StepS);
    private readonly double[] _lagsRad = new double[plant.WheelCount];
    private readonly double[] _integralsV = new double[plant.WheelCount];

    /// <summary>Whether a motor has been too weak or too slow to keep its wheel's speed.</summary>
    public bool FellBehind { get; private set; }

    /// <summary>Advances the plant by one step.</summary>
    /// <param name="speedRadS">Gives each wheel's speed.</param>
    public void Step(Func<int, double> speedRadS)
    {
        double batteryV = plant.Battery.TerminalV, marginV = _motor.CurrentLimitA * _motor.ResistanceOhm;
        for (int wheel = 0; wheel < _lagsRad.Length; wheel++)
        {
            (double wantedRadS, double trueRadS) = (speedRadS(wheel), plant.Wheel(wheel).SpeedRadS);
            double lagRad = _lagsRad[wheel] + ((wantedRadS - trueRadS) * Plant.StepS);
            (_lagsRad[wheel], FellBehind) = (Math.Clamp(lagRad, -MostLagRad, MostLagRad), FellBehind || Math.Abs(lagRad) > MostLagRad);

            double askedV = (_motor.BackEmfVSRad * wantedRadS) + (_gains.KpVRad * _lagsRad[wheel]) + _integralsV[wheel]
                + (_gains.KdVSRad * (wantedRadS - trueRadS));
            double backEmfV = _motor.BackEmfVSRad * trueRadS;
            double givenV = Math.Clamp(Math.Clamp(askedV, backEmfV - marginV, backEmfV + marginV), -batteryV, batteryV);
            _integralsV[wheel] += givenV == askedV ? _gains.KiVRadS * _lagsRad[wheel] * Plant.StepS : 0;
            plant.SetDuty(wheel, givenV / batteryV);
        }

        plant.Step();
    }
}
