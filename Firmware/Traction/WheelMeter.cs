using Grouser.Hardware;

namespace Grouser.Firmware.Traction;

/// <summary>One wheel's speed, current and torque, as means since the last look. Guards, traction and telemetry all read it.</summary>
internal sealed class WheelMeter(WheelDrive drive, int wheel, AnalogInput currentSense, Body body)
{
    /// <summary>Of the rim, and of its target, in counts/s.</summary>
    public double Speed, TargetSpeed;

    /// <summary>Signed; sensed if it can be, and otherwise from the motor model.</summary>
    public double CurrentA;

    /// <summary>What the motor model alone gives. It differs from a sensed current when the encoder is wrong.</summary>
    public double ModelCurrentA;

    /// <summary>The soil's torque on the wheel; positive forwards.</summary>
    public double TorqueNm;

    /// <summary>As voltages across the winding: the soil's torque in the plan, and by how much the real one is greater.</summary>
    public double PlannedMv, ExcessMv;

    /// <summary>The back-EMF at the target speed, which is free of the encoder's steps; zero if the current is sensed.</summary>
    public double EmfMv;

    /// <summary>The parts of the drive that are the motor's own: its friction, and what it took to change its speed.</summary>
    public double FrictionMv, InertiaMv;

    /// <summary>What one count more or less would do to the excess; zero if the current is sensed.</summary>
    public double CountMv;

    /// <summary>Half of the further speed that the supply could give, since torque will rise too; counts/s, and may be negative.</summary>
    public double SpareSpeed;

    /// <summary>The time that the means cover.</summary>
    public long SpanUs;

    private const double SupplyShare = 0.97;

    private readonly int _at = WheelDrive.At(wheel);
    private double _mvPerA, _emfMvPerSpeed, _frictionMv, _inertiaMv, _fullScaleA;
    private long _lastUs, _lastCountQ16, _lastTargetQ16, _lastMvUs, _lastSoilMv;

    public void Configure(Parameters parameters)
    {
        _mvPerA = 1000 * parameters[Parameter.ResistanceOhm];
        _emfMvPerSpeed = 1000 * parameters[Parameter.BackEmfVSRad] / body.CountsPerRad;
        _frictionMv = body.MvPerNm * parameters[Parameter.FrictionNm];
        _inertiaMv = 1e6 * body.MvPerNm * parameters[Parameter.InertiaKgM2] / body.CountsPerRad;
        _fullScaleA = parameters[Parameter.CurrentFullScaleA];
    }

    /// <summary>Takes the means up to the last snapshot.</summary>
    public void Update(long supplyMv)
    {
        long[] state = drive.State;
        int at = _at;
        long spanUs = state[at + Snapshot.UpdatedUs] - _lastUs;
        if (spanUs <= 0)
        {
            return;
        }

        bool isClosed = drive.IsClosed;
        long countQ16 = state[at + Snapshot.CountQ16];
        long targetQ16 = isClosed ? state[at + Snapshot.TargetQ16] : countQ16;
        double perQ16 = 1e6 / Numbers.Q16 / spanUs;
        SpanUs = spanUs;
        Speed = perQ16 * (countQ16 - _lastCountQ16);
        double targetSpeed = isClosed ? perQ16 * (targetQ16 - _lastTargetQ16) : 0;
        InertiaMv = _inertiaMv * (targetSpeed - TargetSpeed) / spanUs;
        FrictionMv = targetSpeed > 0 ? _frictionMv : targetSpeed < 0 ? -_frictionMv : 0;
        TargetSpeed = targetSpeed;
        double outputMv = (double)(state[at + Snapshot.OutputMvUs] - _lastMvUs) / spanUs;
        SpareSpeed = ((SupplyShare * supplyMv) - (outputMv < 0 ? -outputMv : outputMv)) / (2 * _emfMvPerSpeed);
        if (SpareSpeed < 0 || state[at + Snapshot.LimitedUs] > spanUs / 2)
        {
            // The supply or the current limit holds the output, so only the lag shows how much too fast the target is.
            SpareSpeed = (SpareSpeed < 0 ? SpareSpeed : 0) - (outputMv < 0 ? Speed - TargetSpeed : TargetSpeed - Speed);
        }

        // I = (V - Ke w) / R
        double driveMv = outputMv - (_emfMvPerSpeed * Speed);
        EmfMv = _emfMvPerSpeed * TargetSpeed;
        CountMv = _emfMvPerSpeed * 1e6 / spanUs;
        CurrentA = ModelCurrentA = driveMv / _mvPerA;
        if (currentSense.IsWired)
        {
            // The sensor gives no sign.
            CurrentA = currentSense.Read() * (driveMv < 0 ? -_fullScaleA : _fullScaleA);
            driveMv = CurrentA * _mvPerA;
            EmfMv = CountMv = 0;
        }

        // The piece's own allowance for the motor is for rolling, and the rim also speeds up by its slip.
        long soilMv = (state[at + Snapshot.Soil] >> Piece.FeedShift) - (isClosed ? state[at + Snapshot.Tag] >> PieceTag.BiasShift : 0);
        driveMv -= FrictionMv + InertiaMv;
        TorqueNm = driveMv / body.MvPerNm;
        PlannedMv = (soilMv + _lastSoilMv) / 2;
        ExcessMv = driveMv - PlannedMv;

        _lastUs += spanUs;
        _lastCountQ16 = countQ16;
        _lastTargetQ16 = targetQ16;
        _lastMvUs = state[at + Snapshot.OutputMvUs];
        _lastSoilMv = soilMv;
    }
}
