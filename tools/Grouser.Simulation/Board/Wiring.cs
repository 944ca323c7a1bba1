using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>Everything between the chip's pins and the plant, as the rover file says it is wired. It survives a reset.</summary>
internal sealed class Wiring
{
    private const double StiffShareOfStall = 0.2;

    private readonly Timeline _time;
    private readonly Plant _plant;
    private readonly Board _board;
    private readonly BoardSetup _setup;
    private readonly MotorDriver[] _drivers;
    private readonly EncoderCable[] _encoders;

    /// <summary>The share of the time that each pin is high. An undriven pin is pulled down.</summary>
    private readonly double[] _levels = new double[Board.MaxPin + 1];
    private long _accumulatedNs;

    public Wiring(Timeline time, Plant plant, BoardSetup setup)
    {
        (_time, _plant, _board, _setup) = (time, plant, plant.Setup.Rover.Board, setup);
        Chassis chassis = plant.Setup.Rover.Chassis;
        WheelPins[] outputs = [.. _board.Wheels.Take(chassis.OutputCount())];
        _drivers =
        [
            .. outputs.Select((pins, output) =>
                new MotorDriver(_board.Bridge, setup.CoastsBetweenPulses, pins, [.. chassis.WheelsOf(output).Select(plant.Motor)])),
        ];
        _encoders = [.. outputs.Select((pins, output) => new EncoderCable(time, EncodedMotor(output), pins.InvertEncoder))];
        Gyro = _board.Gyro == GyroPart.None ? null : new(_board, setup);
        Gate = setup.HeartbeatGateS is { } pulseS && _board.HeartbeatPin != Board.NoPin ? new(pulseS) : null;
    }

    public Board Board => _board;

    public bool EstopPressed { get; set; }

    public long HeartbeatEdges { get; private set; }

    /// <summary>Null if none is fitted.</summary>
    public HeartbeatGate? Gate { get; }

    /// <summary>Null if none is fitted.</summary>
    public VirtualGyro? Gyro { get; }

    public bool DriversEnabled => (_board.EnablePin == Board.NoPin || _levels[_board.EnablePin] > 0) && Gate?.IsOpen(_time.NowNs) != false;

    public double Level(int pin) => _levels[pin];

    public void Drive(int pin, double level)
    {
        Accumulate();
        if (pin == _board.HeartbeatPin && level != _levels[pin])
        {
            HeartbeatEdges++;
            if (level > _levels[pin])
            {
                Gate?.Rise(_time.NowNs);
            }
        }

        _levels[pin] = level;
    }

    public void ReleasePins()
    {
        Accumulate();
        Array.Clear(_levels);
    }

    /// <summary>
    /// An input's level. The stop switch is closed to ground until it is pressed, and then leaves the pin to its pull-up.
    /// </summary>
    public bool Sense(int pin, bool pulledUp) => pin == _board.EstopPin ? EstopPressed : pulledUp;

    /// <summary>The volts at an ADC channel; zero where nothing is wired.</summary>
    public double Analogue(int channel)
    {
        ChipPins chip = ChipPins.Of(_board.Chip);
        if (channel == chip.AdcChannel(_board.BatteryPin))
        {
            return _plant.Battery.TerminalV / _board.BatteryDivider;
        }

        foreach (MotorDriver driver in _drivers)
        {
            if (channel == chip.AdcChannel(driver.Pins.CurrentPin))
            {
                return driver.SensedA / _board.CurrentSenseAV;
            }
        }

        return 0;
    }

    /// <summary>The position, in edges, that a counter on two pins sees. It stands still unless they are one encoder's.</summary>
    public Func<long> Quadrature(int pinA, int pinB)
    {
        foreach ((MotorDriver driver, EncoderCable encoder) in _drivers.Zip(_encoders))
        {
            (int a, int b) = (driver.Pins.EncoderA, driver.Pins.EncoderB);
            if ((pinA, pinB) == (a, b) || (pinA, pinB) == (b, a))
            {
                return pinA == a ? () => encoder.Edges : () => -encoder.Edges;
            }
        }

        return () => 0;
    }

    public void Inject(HardwareFault fault, int wheel)
    {
        int across = wheel ^ 1;
        switch (fault)
        {
            case HardwareFault.ReversedEncoder:
                _encoders[wheel].Reverse();
                break;
            case HardwareFault.DeadEncoder:
                _encoders[wheel].Cut();
                break;
            case HardwareFault.NoisyEncoder:
                _encoders[wheel].Noise = new(_setup.Seed + wheel);
                break;
            case HardwareFault.ReversedMotor:
                _drivers[wheel].Reverse();
                break;
            case HardwareFault.DeadMotor:
                _drivers[wheel].Cut();
                break;
            case HardwareFault.SwappedWheels:
                _encoders[wheel].SwapWith(_encoders[across]);
                goto case HardwareFault.SwappedMotors;
            case HardwareFault.SwappedMotors:
                _drivers[wheel].SwapWith(_drivers[across]);
                break;
            case HardwareFault.StiffWheel:
                EncodedMotor(wheel).FrictionNm += StiffShareOfStall * _plant.Setup.Rover.Motor.StallTorqueNm;
                break;
            case HardwareFault.MissingGyro:
                FittedGyro().IsMissing = true;
                break;
            case HardwareFault.StuckGyro:
                FittedGyro().IsStuck = true;
                break;
            case HardwareFault.ReversedGyro:
                FittedGyro().Gain *= -1;
                break;
            case HardwareFault.HungGyro:
                FittedGyro().HangsBus = true;
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(fault));
        }
    }

    /// <summary>Moves the plant through the step that has just ended.</summary>
    public void Step()
    {
        Accumulate();
        for (int wheel = 0; wheel < _drivers.Length; wheel++)
        {
            _drivers[wheel].Step();
            _encoders[wheel].Step();
        }

        _plant.Step();
        Gyro?.Step(_plant.Velocity.Turn);
    }

    private Gearmotor EncodedMotor(int output) => _plant.Motor(_plant.Setup.Rover.Chassis.EncoderWheel(output));

    private VirtualGyro FittedGyro() => Gyro ?? throw new InputException("This rover has no gyro to break. Name one as [board] gyro.");

    private void Accumulate()
    {
        double shareOfStep = (_time.NowNs - _accumulatedNs) * (1.0 / Timeline.StepNs);
        _accumulatedNs = _time.NowNs;
        if (DriversEnabled)
        {
            foreach (MotorDriver driver in _drivers)
            {
                driver.Accumulate(shareOfStep, _levels);
            }
        }
    }
}
