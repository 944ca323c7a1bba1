using System;
using Grouser.Hardware;

namespace Grouser.Firmware;

/// <summary>
/// Finds out which runtime this is, and opens everything on the pins. What cannot be opened stays absent, so that the console can
/// put it right.
/// </summary>
internal sealed class Wiring
{
    /// <summary>Values of <see cref="Parameter.Bridge"/>.</summary>
    public const int PwmAndDirection = 1, BrakesHigh = 2, PwmAndTwoDirections = 3;

    public readonly Clock Clock = new();
    public readonly AnalogInput[] CurrentSenses = [new(Absent), new(Absent), new(Absent), new(Absent)];
    public readonly AnalogInput BatterySense = new(Absent);
    public readonly Uart Console;
    public readonly Gyro? Gyro;

    /// <summary>Null on the engine, which has those pins to itself.</summary>
    public readonly WheelPins? Pins;

    /// <summary>What stops the board from arming until it has been put right and rebooted.</summary>
    public readonly Fault Fault;

    /// <summary>How many wheels, from the first, have both a motor and an encoder.</summary>
    public readonly int WiredWheels;

    private const int Absent = -1;

    public Wiring(Parameters parameters)
    {
        parameters.MarkBooted();
        bool hasEngine = Engine.IsPresent;
        bool matches = hasEngine && Engine.Matches(LoopHash.Read());
        try
        {
            if (matches)
            {
                Fault = EngineDrive.Start(parameters) ? Fault.None : Fault.Wiring;
            }
            else
            {
                (Pins = new WheelPins()).Open(parameters);
            }

            for (int i = 0; i < Wheels.Count; i++)
            {
                CurrentSenses[i] = new AnalogInput(parameters.Whole(Parameter.CurrentChannel + i));
                bool hasEncoder = parameters[Parameter.EncoderAPin + i] >= 0 && parameters[Parameter.EncoderBPin + i] >= 0;
                WiredWheels += WiredWheels == i && hasEncoder && HasMotor(parameters, i) ? 1 : 0;
            }

            BatterySense = new AnalogInput(parameters.Whole(Parameter.BatteryChannel));
        }
        catch (Exception)
        {
            Fault = Fault.Wiring;
        }

        try
        {
            Console = new Uart(parameters.Whole(Parameter.ConsoleRxPin), parameters.Whole(Parameter.ConsoleTxPin));
        }
        catch (Exception)
        {
            Fault = Fault.Wiring;
            Console = new Uart(Chip.DefaultReceivePin, Chip.DefaultTransmitPin);
        }

        int part = parameters.Whole(Parameter.Gyro);
        Gyro = part == 0 ? null : new Gyro(part, parameters.Whole(Parameter.GyroSdaPin), parameters.Whole(Parameter.GyroSclPin));
        Fault = hasEngine && !matches ? Fault.EngineMismatch : Fault;
    }

    /// <summary>Whether a wheel's bridge has all its pins.</summary>
    public static bool HasMotor(Parameters parameters, int wheel) =>
        parameters[Parameter.MotorAPin + wheel] >= 0 && parameters[Parameter.MotorBPin + wheel] >= 0
        && (parameters.Whole(Parameter.Bridge) != PwmAndTwoDirections || parameters[Parameter.MotorCPin + wheel] >= 0);
}
