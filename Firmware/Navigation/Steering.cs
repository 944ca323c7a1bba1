namespace Grouser.Firmware.Navigation;

/// <summary>
/// Works out how much faster or slower each wheel should run to bring the rover back to its plan, once a gyro or a fix gives it
/// something to steer by. A mission is steered to its path; live driving and stops only to their heading. Speeds are in counts for
/// each second of the plan's clock.
/// </summary>
internal sealed class Steering(Body body, Pose estimate, PoseFilter filter)
{
    /// <summary>Each wheel's planned rolling speed, and the correction that it was given.</summary>
    public readonly double[] Rolling = new double[Wheels.Count], Given = new double[Wheels.Count];

    /// <summary>What those corrections do to the body's motion.</summary>
    public readonly double[] GivenAxes = new double[Body.Axes];

    public bool IsActive, HasGyro;

    /// <summary>The rover is too far from its plan to be steered back.</summary>
    public bool IsFarOff;

    /// <summary>How far the rover really turns, for each radian that its wheels and tables say. The gyro teaches it.</summary>
    public double TurnYield = 1;

    /// <summary>The gyro sees next to nothing of a tight turn that the wheels are making; or it sees most of it.</summary>
    public bool IsBlocked, IsTurning;

    // Kanayama and others, "A stable tracking control method for an autonomous mobile robot" (1990), critically damped.
    private const double AlongPerS = 1, AcrossPerM2 = 7, HeadingPerM = 4.5, HeadingPerRad = 2;

    // A gyro is sharp enough to close the heading in time too, so that a turn's last degrees are right. Each period may take away
    // at most a share of the error, or the delay would make it hunt.
    private const double HeadingPerS = 5, HeadingPerPeriod = 0.3;

    // However far off the rover is, it heads back at no more than this angle, and catches up at no more than this share of its speed.
    private const double MaxApproachRad = 0.6, MaxCatchUp = 0.3;

    // Live driving forgets any more of a heading error than this, so a turn that was held up is not made up for later.
    private const double MaxLiveErrorRad = 0.1;

    // A skid turn loses about half of any difference between the sides to slip.
    private const double SkidTurnYield = 0.5;

    // The yield is a mean over this much turning. Along a bend of this radius it counts half, as drift might explain it as well.
    private const double YieldRad = 0.15, MostLearnt = 0.2, YieldRadiusM = 2, LeastYield = 0.25, MostYield = 2.5;

    // A turn that is this tight, and this fast, is blocked if it yields less than this.
    private const double TightShare = 0.7, LeastTurnRadS = 0.1, BlockedYield = 0.2;

    // Of a hub's speed: the greatest correction where the plan has no slip, and its greatest change in a second.
    private const double MaxStretch = 0.7, StretchPerS = 4;

    private const double OnPlanM = 0.08;

    private readonly Pose _plan = new();
    private readonly double[] _wanted = new double[Body.Axes];
    private double _offPathM, _mostChange;
    private bool _isMission;

    public void Configure(Parameters parameters)
    {
        _offPathM = parameters[Parameter.OffPathM];
        TurnYield = 1;
    }

    /// <summary>Puts the plan at the origin. What has been learnt of the ground stays.</summary>
    public void Reset()
    {
        Release();
        _plan.Reset();
    }

    /// <summary>Stops steering. A later motion starts from the heading that the rover has.</summary>
    public void Release()
    {
        _plan.HeadingRad = estimate.HeadingRad;
        IsFarOff = false;
        IsBlocked = IsTurning = false;
        if (IsActive)
        {
            IsActive = false;
            Given[0] = Given[1] = Given[2] = Given[3] = GivenAxes[Body.Forward] = GivenAxes[Body.Turn] = GivenAxes[Body.Side] = 0;
        }
    }

    /// <summary>Drops what a gyro that has proved false has taught.</summary>
    public void ForgetGyro()
    {
        HasGyro = false;
        TurnYield = 1;
        IsBlocked = IsTurning = false;
    }

    /// <summary>Learns from how far the rover has just turned, by its wheels and by the gyro.</summary>
    public void LearnTurn(double wheelsRad, double gyroRad, double forwardM, double spanS)
    {
        double sizeRad = wheelsRad < 0 ? -wheelsRad : wheelsRad;
        if (sizeRad > 0)
        {
            double tightness = sizeRad / (sizeRad + ((forwardM < 0 ? -forwardM : forwardM) / YieldRadiusM));
            double seen = gyroRad / wheelsRad;
            double share = sizeRad < MostLearnt * YieldRad ? sizeRad / YieldRad : MostLearnt;
            double yield = TurnYield + (tightness * tightness * share * (seen - TurnYield));
            TurnYield = yield < LeastYield ? LeastYield : yield > MostYield ? MostYield : yield;
            bool isTight = tightness > TightShare && sizeRad > LeastTurnRadS * spanS;
            IsBlocked = isTight && seen < BlockedYield && TurnYield < 2 * BlockedYield;
            IsTurning = isTight && seen > 2 * BlockedYield;
        }
        else
        {
            IsBlocked = IsTurning = false;
        }
    }

    /// <summary>Advances the plan by some counts on the body's axes.</summary>
    public void Follow(double[] travels, bool isMission)
    {
        double turnRad = travels[Body.Turn] / body.CountsPerHeadingRad;
        _isMission = isMission;
        if (isMission)
        {
            _plan.Advance(travels[Body.Forward] / body.CountsPerM, travels[Body.Side] / body.CountsPerM, turnRad);
            IsActive |= HasGyro || filter.HasBeenFixed;
        }
        else
        {
            _plan.HeadingRad = estimate.HeadingRad + Numbers.Limit(_plan.HeadingRad + turnRad - estimate.HeadingRad, MaxLiveErrorRad);
            IsActive = true;
        }
    }

    /// <summary>Whether the gyro shows that the rover turns, or fixes that it keeps up with its plan.</summary>
    public bool IsSeenMoving()
    {
        double dx = _plan.XM - estimate.XM;
        double dy = _plan.YM - estimate.YM;
        return IsTurning || (IsActive && _isMission && filter.IsSeen && (dx * dx) + (dy * dy) < OnPlanM * OnPlanM);
    }

    /// <summary>Works out the correction that is wanted.</summary>
    /// <param name="travels">Of the plan, in counts on the body's axes.</param>
    /// <param name="spanS">In that much of the plan's time.</param>
    /// <param name="rate">Of the plan's clock.</param>
    public void Steer(double[] travels, double spanS, double rate)
    {
        double forwardMS = travels[Body.Forward] / (body.CountsPerM * spanS);
        double sideMS = travels[Body.Side] / (body.CountsPerM * spanS);
        double turnRadS = travels[Body.Turn] / (body.CountsPerHeadingRad * spanS);
        double speedMS = (forwardMS < 0 ? -forwardMS : forwardMS) + (sideMS < 0 ? -sideMS : sideMS);
        double aimRad = _isMission ? SteerToPath(forwardMS, sideMS, speedMS) : _wanted[Body.Forward] = _wanted[Body.Side] = 0;

        double errorRad = _plan.HeadingRad - estimate.HeadingRad;
        errorRad = errorRad is > Numbers.Pi or < -Numbers.Pi ? Numbers.Wrap(errorRad) : errorRad;
        double gainPerS = (HeadingPerM * speedMS) + (HeadingPerRad * (turnRadS < 0 ? -turnRadS : turnRadS));
        gainPerS = HasGyro && gainPerS * rate < HeadingPerS ? HeadingPerS / rate : gainPerS;
        gainPerS = gainPerS * spanS > HeadingPerPeriod ? HeadingPerPeriod / spanS : gainPerS;
        double feedbackRadS = (gainPerS * errorRad) + (HeadingPerM * speedMS * aimRad);

        // The rover turns by yield × (planned + correction), and that is to equal planned + feedback.
        double yield = TurnYield * (1 + filter.TurnScale);
        double correctionRadS = ((turnRadS + feedbackRadS) / yield) - turnRadS;
        _wanted[Body.Turn] = body.CountsPerHeadingRad * correctionRadS / (body.IsSkid ? SkidTurnYield : 1);
        _mostChange = StretchPerS * spanS / rate;
    }

    /// <summary>A wheel's correction, as a share of its hub's signed speed; so it fades as the rover comes to rest.</summary>
    /// <param name="wheel">The wheel.</param>
    /// <param name="hubSpeed">Not zero.</param>
    /// <param name="rimRatio">How much faster than the hub its rim is already, which widens the limit; 1 or more.</param>
    public double Stretch(int wheel, double hubSpeed, double rimRatio)
    {
        double before = Given[wheel] / hubSpeed;
        double change = (body.ToWheel(_wanted, wheel) / hubSpeed) - before;
        double stretch = before + (change > _mostChange ? _mostChange : change < -_mostChange ? -_mostChange : change);
        double most = MaxStretch * rimRatio * (HasGyro ? 2 : 1);
        return stretch > most ? most : stretch < -most ? -most : stretch;
    }

    /// <summary>Notes that <see cref="Given"/> has been written.</summary>
    public void Sum()
    {
        body.FromWheels(Given, GivenAxes);
        GivenAxes[Body.Turn] *= body.IsSkid ? SkidTurnYield : 1;
    }

    /// <summary>Sets the corrections along the body and across it, and returns the angle at which to aim for the path.</summary>
    private double SteerToPath(double forwardMS, double sideMS, double speedMS)
    {
        Pose pose = estimate;
        double dx = _plan.XM - pose.XM;
        double dy = _plan.YM - pose.YM;
        double alongM = (dx * pose.Cos) + (dy * pose.Sin);
        double acrossM = (dy * pose.Cos) - (dx * pose.Sin);
        double farM = _offPathM + (3 * filter.NoiseM);
        IsFarOff = _offPathM > 0 && (dx * dx) + (dy * dy) > farM * farM;

        double mostMS = MaxCatchUp * (speedMS > 0.25 * body.SpeedLimitMS ? speedMS : 0.25 * body.SpeedLimitMS);
        _wanted[Body.Forward] = body.CountsPerM * (Numbers.Limit(AlongPerS * alongM, mostMS) - (filter.Scale * forwardMS));
        if (body.IsMecanum)
        {
            _wanted[Body.Side] = body.CountsPerM * (Numbers.Limit(AlongPerS * acrossM, mostMS) - (filter.Scale * sideMS));
            return 0;
        }

        // Other wheels cannot move sideways, so they must aim at the path, and into any drift.
        return Numbers.Limit(AcrossPerM2 / HeadingPerM * (forwardMS < 0 ? -acrossM : acrossM), MaxApproachRad) - filter.DriftRad;
    }
}
