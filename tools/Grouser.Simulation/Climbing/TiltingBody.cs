using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>
/// The rise, pitch and roll of a rigid rover on four wheels, for the small angles that a step gives. The plant moves the body in
/// the plane, and says what load each wheel would carry on a level floor; what the wheels carry beyond that moves it here.
/// </summary>
internal sealed class TiltingBody(Chassis chassis)
{
    // Those of a uniform slab over the wheels. Assumed.
    private readonly double _pitchKgM2 = chassis.MassKg * chassis.WheelbaseM * chassis.WheelbaseM / 12;
    private readonly double _rollKgM2 = chassis.MassKg * chassis.TrackM * chassis.TrackM / 12;

    private double _heightM, _risingMS, _pitchRadS, _rollRadS;
    private double _forceN, _pitchNm, _rollNm;

    /// <summary>Positive with the nose up.</summary>
    public double PitchRad { get; private set; }

    /// <summary>Positive with the left side up.</summary>
    public double RollRad { get; private set; }

    /// <summary>How far a point of the body has risen.</summary>
    public double LiftM(double xM, double yM) => _heightM + (xM * PitchRad) + (yM * RollRad);

    public double RisingMS(double xM, double yM) => _risingMS + (xM * _pitchRadS) + (yM * _rollRadS);

    /// <summary>Adds an upward force for the coming step.</summary>
    public void Push(double xM, double yM, double forceN) =>
        (_forceN, _pitchNm, _rollNm) = (_forceN + forceN, _pitchNm + (xM * forceN), _rollNm + (yM * forceN));

    public void Step()
    {
        // A tilt moves the centre of gravity towards the low side, which then carries more.
        double topplingNm = chassis.MassKg * Physics.GravityMS2 * chassis.CgHeightM;
        _risingMS += _forceN / chassis.MassKg * Plant.StepS;
        _pitchRadS += (_pitchNm + (topplingNm * PitchRad)) / _pitchKgM2 * Plant.StepS;
        _rollRadS += (_rollNm + (topplingNm * RollRad)) / _rollKgM2 * Plant.StepS;
        _heightM += _risingMS * Plant.StepS;
        (PitchRad, RollRad) = (PitchRad + (_pitchRadS * Plant.StepS), RollRad + (_rollRadS * Plant.StepS));
        (_forceN, _pitchNm, _rollNm) = (0, 0, 0);
    }
}
