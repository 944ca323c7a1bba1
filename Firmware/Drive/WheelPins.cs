using Grouser.Hardware;

namespace Grouser.Firmware.Drive;

/// <summary>The pins of the wheel loop on the stock runtime. The engine opens its own.</summary>
internal sealed class WheelPins
{
    public readonly Motor[] Motors = [new(), new(), new(), new()];
    public readonly Encoder[] Encoders = [new(Absent, Absent), new(Absent, Absent), new(Absent, Absent), new(Absent, Absent)];
    public OutputPin Enable = new(Absent), Heartbeat = new(Absent);
    public InputPin Estop = new(Absent);

    private const int Absent = -1;

    /// <summary>Opens them all. If it throws, those that are left stay absent.</summary>
    public void Open(Parameters parameters)
    {
        // The outputs first: after a restart of the interpreter alone, they are still as they were left.
        Enable = new OutputPin(parameters.Whole(Parameter.EnablePin));
        for (int i = 0; i < Wheels.Count; i++)
        {
            Motors[i] = Wiring.HasMotor(parameters, i) ? OpenMotor(parameters, i) : Motors[i];
        }

        for (int i = 0; i < Wheels.Count; i++)
        {
            Encoders[i] = new Encoder(parameters.Whole(Parameter.EncoderAPin + i), parameters.Whole(Parameter.EncoderBPin + i));
        }

        Heartbeat = new OutputPin(parameters.Whole(Parameter.HeartbeatPin));
        Estop = new InputPin(parameters.Whole(Parameter.EstopPin));
    }

    /// <summary>Releases the motors, or brakes them. The drivers are enabled last and disabled first.</summary>
    public void SetPower(int power)
    {
        if (power == Power.Off)
        {
            Enable.Set(false);
        }

        for (int i = 0; i < Wheels.Count; i++)
        {
            if (power == Power.Off)
            {
                Motors[i].Release();
            }
            else
            {
                Motors[i].Brake();
            }
        }

        Enable.Set(power != Power.Off);
    }

    private static Motor OpenMotor(Parameters parameters, int wheel)
    {
        int a = parameters.Whole(Parameter.MotorAPin + wheel);
        int b = parameters.Whole(Parameter.MotorBPin + wheel);
        int bridge = parameters.Whole(Parameter.Bridge);
        int frequencyHz = parameters.Whole(Parameter.PwmHz);
        return bridge == Wiring.PwmAndDirection ? new PwmDirectionMotor(a, b, wheel, frequencyHz)
            : bridge == Wiring.PwmAndTwoDirections
                ? new PwmTwoDirectionsMotor(a, b, parameters.Whole(Parameter.MotorCPin + wheel), wheel, frequencyHz)
            : new TwoPwmMotor(a, b, 2 * wheel, frequencyHz, bridge == Wiring.BrakesHigh);
    }
}
