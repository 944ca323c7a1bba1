namespace Grouser.Firmware.Navigation;

/// <summary>
/// Blends odometry with a host's fixes. Three small Kalman filters each learn one way in which odometry errs: along the travel
/// its scale, across the travel its direction, and in heading the scale of its turns.
/// </summary>
internal sealed class PoseFilter(Pose pose)
{
    /// <summary>The rover goes, and turns, by this share more than the encoders less the slip say.</summary>
    public double Scale, TurnScale;

    /// <summary>The angle by which its travel points left of its heading. It takes both kinds of fix to tell the two apart.</summary>
    public double DriftRad;

    /// <summary>When the pose was last advanced.</summary>
    public long MovedUs;

    /// <summary>The body's velocity then, by odometry.</summary>
    public double ForwardMS, SideMS, TurnRadS;

    /// <summary>A position fix has come since the last reset, or a heading fix has.</summary>
    public bool HasBeenFixed;

    /// <summary>A fix is waiting for <see cref="TakeFix"/>.</summary>
    public bool HasFix;

    /// <summary>The standard deviation of the last position fix that was believed.</summary>
    public double NoiseM;

    private const double MaxScale = 0.5, MaxDriftRad = 0.5, MaxStrideM = 2, MaxTurnRad = 3, SmoothingS = 0.02;

    // Variances: at the start, and what each metre driven and each radian turned adds.
    private const double FirstScale = 0.003, ScalePerM = 0.001, ScalePerRad = 0.003;
    private const double FirstCourse = 0.003, CoursePerM = 0.002, CoursePerRad = 0.005;
    private const double FirstTurnScale = 0.02, TurnScalePerM = 0.0001, HeadingPerM = 0.001, HeadingPerRad = 0.001;
    private const double PlacePerM = 0.0001, PlacePerRad = 0.0004, HeadingNoise = 0.0004;

    // And each fix adds this share of its own, so that a rover at rest goes on listening.
    private const double Floor = 0.02;

    // Heading fixes have stopped once so many position fixes have come without one.
    private const int StaleFixes = 10;

    // Position fixes that are older or noisier than this could hide a rover that has stopped.
    private const long FreshUs = 600_000;
    private const double SharpNoiseM = 0.05;

    // A fix is a jump beyond this, so many of its standard deviations, and this share of the way since the last that was believed.
    private const double JumpM = 0.2, JumpRad = 0.35, JumpNoises = 5, JumpShare = 0.5;

    private readonly JumpGate _placeGate = new(), _headingGate = new();
    private readonly Trend _along = new(), _heading = new();
    private readonly CourseFilter _across = new();
    private double _usualNoiseM, _fixNoiseM, _forwardM, _sideM, _turnRad, _headingStrideM, _headingTurnRad;
    private double _fixXM, _fixYM, _fixHeadingRad;
    private long _delayUs, _placeUs, _headingUs, _seenUs;
    private bool _hasPlace, _hasHeading;
    private int _headingAge;

    /// <summary>The position rests on good, recent fixes, and not on the wheels.</summary>
    public bool IsSeen => _seenUs != 0 && MovedUs - _seenUs < FreshUs && NoiseM <= SharpNoiseM;

    public void Configure(Parameters parameters)
    {
        _usualNoiseM = parameters[Parameter.FixNoiseM];
        _delayUs = parameters.Micros(Parameter.FixDelayMs);
    }

    public void Reset(long nowUs)
    {
        pose.Reset();
        _placeGate.Reset();
        _headingGate.Reset();
        _along.Reset(FirstScale);
        _across.Reset(FirstCourse, FirstTurnScale);
        _heading.Reset(FirstTurnScale);
        Scale = TurnScale = DriftRad = _forwardM = _sideM = _turnRad = _headingStrideM = _headingTurnRad = 0;
        ForwardMS = SideMS = TurnRadS = NoiseM = 0;
        _hasPlace = _hasHeading = HasFix = HasBeenFixed = false;
        _seenUs = 0;
        MovedUs = nowUs;
        _headingAge = StaleFixes;
    }

    /// <summary>Advances the pose by what odometry gives for a span that ends now.</summary>
    public void Move(double forwardM, double sideM, double turnRad, double spanS, long nowUs)
    {
        MovedUs = nowUs;

        // A first-order lag, since one count in a short span would otherwise be a step in speed.
        double perS = 1 / (spanS + SmoothingS);
        ForwardMS += perS * (forwardM - (ForwardMS * spanS));
        SideMS += perS * (sideM - (SideMS * spanS));
        TurnRadS += perS * (turnRad - (TurnRadS * spanS));
        _forwardM += forwardM;
        _sideM += sideM;
        _turnRad += turnRad;
        _headingStrideM += forwardM < 0 ? -forwardM : forwardM;
        _headingTurnRad += turnRad;
        if (!HasBeenFixed)
        {
            pose.Advance(forwardM, sideM, turnRad);
            return;
        }

        pose.Advance(
            (forwardM - (DriftRad * sideM)) * (1 + Scale), (sideM + (DriftRad * forwardM)) * (1 + Scale), turnRad * (1 + TurnScale));
    }

    /// <summary>Keeps a position for <see cref="TakeFix"/>.</summary>
    /// <param name="xM">In the mission's frame.</param>
    /// <param name="yM">The same.</param>
    /// <param name="noiseM">Its standard deviation on each axis; zero for the usual one.</param>
    /// <param name="trueUs">When it was true.</param>
    public void FixPosition(double xM, double yM, double noiseM, long trueUs)
    {
        _placeUs = trueUs;
        _fixXM = xM;
        _fixYM = yM;
        _fixNoiseM = noiseM > 0 ? noiseM : _usualNoiseM;
        HasFix = _hasPlace = true;
    }

    /// <summary>Keeps a heading, and when it was true, for <see cref="TakeFix"/>.</summary>
    public void FixHeading(double headingRad, long trueUs)
    {
        _headingUs = trueUs;
        _fixHeadingRad = headingRad;
        HasFix = _hasHeading = true;
    }

    /// <summary>When a fix that does not give its age was true.</summary>
    public long UsualTrueUs(long arrivedUs) => arrivedUs - _delayUs;

    /// <summary>Takes in one fix that has been kept.</summary>
    public void TakeFix()
    {
        if (_hasHeading)
        {
            _hasHeading = false;
            TakeHeading();
        }
        else if (_hasPlace)
        {
            _hasPlace = false;
            TakePlace();
        }

        HasFix = _hasPlace;
    }

    private void TakeHeading()
    {
        double turnRad = Numbers.Limit(_headingTurnRad, MaxTurnRad);
        double turnedRad = turnRad < 0 ? -turnRad : turnRad;
        double strideM = Numbers.Limit(_headingStrideM, MaxStrideM);
        double surpriseRad = Numbers.Wrap(_fixHeadingRad + (TurnRadS * (MovedUs - _headingUs) / 1e6) - pose.HeadingRad);
        JumpGate.Verdict verdict = _headingGate.Judge(surpriseRad, 0, JumpRad + (JumpShare * (turnedRad + (JumpShare * strideM))));
        if (verdict == JumpGate.Verdict.Held)
        {
            return;
        }

        double wander = (HeadingPerM * strideM) + (HeadingPerRad * turnedRad) + (Floor * HeadingNoise);
        pose.Turn(verdict == JumpGate.Verdict.Confirmed ? surpriseRad
            : _heading.Correct(surpriseRad, HeadingNoise, turnRad, wander, TurnScalePerM * strideM));
        TurnScale = _heading.Rate = Numbers.Limit(_heading.Rate, MaxScale);
        _headingStrideM = _headingTurnRad = _headingAge = 0;
        HasBeenFixed = true;
    }

    private void TakePlace()
    {
        // The rover has driven on since the fix was true, along an arc whose chord lies half of its turn behind the heading.
        double ageS = (MovedUs - _placeUs) / 1e6;
        double forwardM = ageS * ForwardMS * (1 + Scale);
        double sideM = ageS * (SideMS - (forwardM * TurnRadS / 2));
        double dx = _fixXM + (forwardM * pose.Cos) - (sideM * pose.Sin) - pose.XM;
        double dy = _fixYM + (forwardM * pose.Sin) + (sideM * pose.Cos) - pose.YM;

        double drivenM = Numbers.Abs(_forwardM) + Numbers.Abs(_sideM);
        JumpGate.Verdict verdict = _placeGate.Judge(dx, dy, JumpM + (JumpNoises * (_fixNoiseM + NoiseM)) + (JumpShare * drivenM));
        if (verdict == JumpGate.Verdict.Held)
        {
            return;
        }

        NoiseM = _fixNoiseM;
        if (verdict == JumpGate.Verdict.Confirmed)
        {
            // It says nothing of odometry's scale or direction.
            pose.XM += dx;
            pose.YM += dy;
        }
        else
        {
            Blend(dx, dy, NoiseM * NoiseM);
        }

        _forwardM = _sideM = _turnRad = 0;
        _seenUs = _placeUs;
        HasBeenFixed = true;
    }

    /// <summary>Takes in how far a fix lies from the estimate, and its variance.</summary>
    private void Blend(double dx, double dy, double noise)
    {
        // A mecanum rover may be travelling sideways.
        bool crabs = _sideM * _sideM > _forwardM * _forwardM;
        double cos = crabs ? -pose.Sin : pose.Cos;
        double sin = crabs ? pose.Cos : pose.Sin;
        double strideM = Numbers.Limit(crabs ? _sideM : _forwardM, MaxStrideM);
        double lengthM = strideM < 0 ? -strideM : strideM;
        double turnRad = Numbers.Limit(_turnRad, MaxTurnRad);
        double turnedRad = turnRad < 0 ? -turnRad : turnRad;

        // The last term is for rare fixes with a bend between them, when "along" and "across" have lost their meaning.
        double wander = (PlacePerM * lengthM) + (PlacePerRad * turnedRad) + (Floor * noise) + (lengthM * lengthM * turnedRad * turnedRad);
        bool knowsHeading = _headingAge < StaleFixes;
        double alongM = _along.Correct((dx * cos) + (dy * sin), noise, strideM, wander, (ScalePerM * lengthM) + (ScalePerRad * turnedRad));
        _across.Predict(
            strideM, knowsHeading ? 0 : turnRad, wander, (CoursePerM * lengthM) + (CoursePerRad * turnedRad),
            knowsHeading ? 0 : TurnScalePerM * lengthM);
        double acrossM = _across.Correct((dy * cos) - (dx * sin), noise);
        pose.XM += (alongM * cos) - (acrossM * sin);
        pose.YM += (alongM * sin) + (acrossM * cos);
        if (knowsHeading)
        {
            _headingAge++;
            DriftRad = Numbers.Limit(DriftRad + _across.CourseRad, MaxDriftRad);
        }
        else
        {
            pose.HeadingRad += _across.CourseRad;
            TurnScale = _heading.Rate = Numbers.Limit(TurnScale + _across.TurnScale, MaxScale);
        }

        Scale = _along.Rate = Numbers.Limit(_along.Rate, MaxScale);
    }
}
