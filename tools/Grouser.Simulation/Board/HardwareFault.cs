namespace Grouser.Simulation;

/// <summary>Something wrong with one wheel or its wiring, with the chip, or with the gyro.</summary>
public enum HardwareFault
{
    /// <summary>The encoder's phases are swapped, so it counts the wrong way.</summary>
    ReversedEncoder,

    /// <summary>The encoder gives no edges.</summary>
    DeadEncoder,

    /// <summary>A motor lead is open.</summary>
    DeadMotor,

    /// <summary>The motor is on the bridge of the wheel across the axle, and that wheel's on this one's.</summary>
    SwappedMotors,

    /// <summary>A binding gearbox: dry friction grows by a fifth of the stall torque.</summary>
    StiffWheel,

    /// <summary>Interference adds about 200 false cycles a second to the encoder, in random directions.</summary>
    NoisyEncoder,

    /// <summary>The motor's leads are swapped, so it turns the wrong way.</summary>
    ReversedMotor,

    /// <summary>Both motor and encoder are swapped with those of the wheel across the axle.</summary>
    SwappedWheels,

    /// <summary>The chip runs ten times slower. The wheel does not matter.</summary>
    SlowCpu,

    /// <summary>The gyro does not answer. The wheel does not matter, here or below.</summary>
    MissingGyro,

    /// <summary>The gyro answers, but its reading no longer changes.</summary>
    StuckGyro,

    /// <summary>The gyro is upside down.</summary>
    ReversedGyro,

    /// <summary>The gyro holds its bus, so that a transfer halts the interpreter for a second.</summary>
    HungGyro,
}
