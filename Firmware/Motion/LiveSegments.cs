namespace Grouser.Firmware.Motion;

/// <summary>Makes segments on the board, a slice at a time, for live driving and for every stop.</summary>
internal sealed class LiveSegments(Body body, TurnTable turns)
{
    /// <summary>The segment, once <see cref="Continue"/> has returned true.</summary>
    public readonly short[] Words = new short[Segment.Words];

    public bool IsBusy;

    /// <summary>Multiplies the acceleration and jerk limits.</summary>
    public double Urgency = 1;

    /// <summary>Forward travel in the segments made so far, in counts.</summary>
    public double ForwardTravel;

    /// <summary>The last segment begun is a long one at a steady speed, which must be cut short for any change.</summary>
    public bool IsSteady;

    private const double GravityMS2 = 9.81;
    private const int SteadyMs = 2000;

    // A change of acceleration is made at once if the jerk limit would allow it this many times over in a segment.
    private const double SharpSteps = 4;

    private readonly AxisRamp[] _ramps = [new(), new(), new()];
    private readonly double[] _speeds = new double[Body.Axes], _travels = new double[Body.Axes], _changes = new double[Body.Axes];
    private readonly double[] _wheels = new double[Wheels.Count];
    private double _stepS, _accelLimit, _jerkLimit;

    // The greatest change of speed that any axis has still to make, and the greatest acceleration.
    private double _farthest, _hardest;

    // The segment's units in a count.
    private double _perCount;
    private int _slice;
    private bool _lands;

    /// <summary>The two wheels of a side do the same, so only the front ones are written.</summary>
    public bool IsPaired => body.IsSkid;

    public int Driven => body.Driven;

    /// <summary>|forward| + |turn| + |side| at the end of the last segment, in counts/s.</summary>
    public double WholeSpeed => Numbers.Abs(_speeds[Body.Forward]) + Numbers.Abs(_speeds[Body.Turn]) + Numbers.Abs(_speeds[Body.Side]);

    public bool IsTargetZero => IsAimedAt(0, 0, 0);

    public void Configure(Parameters parameters)
    {
        // The finest scale at which twice the fastest rim still fits a segment's 16 bits.
        int exponent = Segment.LeastExponent;
        for (_perCount = 1 << -exponent; exponent < Segment.MostExponent && 2 * body.RimLimit * _perCount > short.MaxValue; exponent++)
        {
            _perCount /= 2;
        }

        Words[Segment.Flags] = Segment.FlagsOf(exponent);
        _accelLimit = body.CountsPerM * parameters[Parameter.AccelLimitMS2];
        _jerkLimit = body.CountsPerM * parameters[Parameter.JerkLimitMS3];
    }

    /// <summary>Sets the speeds to ramp to, in counts/s on the body's axes.</summary>
    public void Aim(double forward, double turn, double side)
    {
        _ramps[Body.Forward].Target = forward;
        _ramps[Body.Turn].Target = turn;
        _ramps[Body.Side].Target = side;
    }

    public bool IsAimedAt(double forward, double turn, double side) =>
        _ramps[Body.Forward].Target == forward && _ramps[Body.Turn].Target == turn && _ramps[Body.Side].Target == side;

    /// <summary>Carries on from the wheels' speeds and accelerations at a cut, in real time. The snapshot must be from after it.</summary>
    public void TakeOver(Stager stager, WheelDrive drive)
    {
        double rate = drive.Rate;
        for (int i = 0; i < Wheels.Count; i++)
        {
            _wheels[i] = rate * stager.TakeSpeed(i);
        }

        body.FromWheels(_wheels, _speeds);
        for (int i = 0; i < Wheels.Count; i++)
        {
            _wheels[i] = rate * rate / (Stager.SpeedUnit * Stager.TimeUnitS) * drive.State[WheelDrive.At(i) + Snapshot.CutAcceleration];
        }

        body.FromWheels(_wheels, _changes);
        for (int axis = 0; axis < Body.Axes; axis++)
        {
            _ramps[axis].Speed = _speeds[axis];
            _ramps[axis].Acceleration = _changes[axis];
        }
    }

    /// <summary>Allows for the plan's clock having been slowed by a factor, since the last segment was made.</summary>
    public void Slow(double factor)
    {
        for (int axis = 0; axis < Body.Axes; axis++)
        {
            _speeds[axis] = _ramps[axis].Speed *= factor;
            _ramps[axis].Acceleration *= factor * factor;
        }
    }

    /// <summary>Forgets any motion.</summary>
    public void Reset()
    {
        IsBusy = IsSteady = false;
        Urgency = 1;
        ForwardTravel = 0;
        for (int axis = 0; axis < Body.Axes; axis++)
        {
            AxisRamp ramp = _ramps[axis];
            ramp.Target = ramp.Speed = ramp.Acceleration = _speeds[axis] = 0;
        }
    }

    /// <summary>Starts on the next segment. Returns false if the rover is at rest and is to stay so.</summary>
    /// <param name="rampMs">How long it lasts while the speed changes.</param>
    /// <param name="maySteady">At a steady speed, it may be a long one; that leaves the slack to the console.</param>
    public bool Begin(int rampMs, bool maySteady)
    {
        double farthest = 0;
        double hardest = 0;
        for (int axis = 0; axis < Body.Axes; axis++)
        {
            AxisRamp ramp = _ramps[axis];
            double change = ramp.Target - ramp.Speed;
            farthest = change > farthest ? change : -change > farthest ? -change : farthest;
            hardest = ramp.Acceleration > hardest ? ramp.Acceleration : -ramp.Acceleration > hardest ? -ramp.Acceleration : hardest;
        }

        bool changing = (_farthest = farthest) + (_hardest = hardest) != 0;
        _slice = 0;
        IsBusy = changing || !IsTargetZero;
        IsSteady = IsBusy && !changing && maySteady;
        _stepS = (Words[Segment.DurationMs] = (short)(IsSteady ? SteadyMs : rampMs)) / 1000.0;

        // If the second of two segments came late, the first one's cubic would run on into reverse. So where it can, a stop takes one.
        double braking = farthest / _stepS;
        _lands = braking <= _accelLimit && SharpSteps * (braking + hardest) <= _jerkLimit * _stepS && IsTargetZero;
        return IsBusy;
    }

    /// <summary>Does one slice, and returns true when the segment is whole.</summary>
    public bool Continue()
    {
        int slice = _slice++;
        if (slice == 0)
        {
            Ramp(Body.Forward);
            Ramp(Body.Turn);
            if (body.IsMecanum)
            {
                Ramp(Body.Side);
            }

            ForwardTravel += _travels[Body.Forward];
            turns.Select(_travels[Body.Forward], _travels[Body.Turn]);
        }
        else
        {
            // The front wheels; and the rear ones, where they differ.
            WriteWheel((2 * slice) - 2);
            WriteWheel((2 * slice) - 1);
            IsBusy = slice == 1 && body.IsMecanum;
        }

        return !IsBusy;
    }

    private void Ramp(int axis)
    {
        AxisRamp ramp = _ramps[axis];
        double before = ramp.Speed;

        if (before == ramp.Target && ramp.Acceleration == 0)
        {
            _travels[axis] = before * _stepS;
        }
        else
        {
            // Each axis has the limits in proportion to how far it has to go, so that the rover keeps to its curve.
            double share = _farthest > 0 ? Numbers.Abs(ramp.Target - before) / _farthest : 0;
            double easing = _hardest > 0 ? Numbers.Abs(ramp.Acceleration) / _hardest : 0;
            _travels[axis] = _lands
                ? ramp.Land(_stepS)
                : ramp.Step(_stepS, Urgency * _accelLimit * share, Urgency * _jerkLimit * (share > easing ? share : easing));
        }

        _speeds[axis] = ramp.Speed;
        _changes[axis] = ramp.Speed - before;
    }

    private void WriteWheel(int wheel)
    {
        short[] words = Words;
        int at = Segment.FirstWheel + (wheel * Segment.WheelWords);
        int travel = (int)(Segment.TravelScale * _perCount * body.ToWheel(_travels, wheel));
        double speed = _perCount * body.ToWheel(_speeds, wheel);
        words[at + Segment.TravelLow] = (short)travel;
        words[at + Segment.TravelHigh] = (short)(travel >> 16);
        words[at + Segment.EndSpeed] = (short)(int)(speed < 0 ? speed - 0.5 : speed + 0.5);

        // A skid-steer's turn is paid for by the turn table; any other wheel pulls for its own acceleration.
        double change = turns.IsUsed ? _changes[Body.Forward] : body.ToWheel(_changes, wheel);
        int pull = (int)(Numbers.Q12 / GravityMS2 * change / (_stepS * body.CountsPerM));
        int angle = 0;
        double hubSpeed = speed < 0 ? -speed : speed;
        if (turns.IsUsed)
        {
            int side = wheel & 1;
            double forward = _speeds[Body.Forward];
            double turn = _speeds[Body.Turn];
            pull += turns.PullsQ12[side];
            angle = turns.Angles[side];
            hubSpeed = _perCount * turns.HubShares[side] * ((forward < 0 ? -forward : forward) + (turn < 0 ? -turn : turn));
        }

        pull = pull > short.MaxValue ? short.MaxValue : pull < -short.MaxValue ? -short.MaxValue : pull;
        words[at + Segment.EndHubSpeed] = (short)(int)(hubSpeed < short.MaxValue ? hubSpeed : short.MaxValue);
        words[at + Segment.StartPull] = words[at + Segment.EndPull] = (short)pull;
        words[at + Segment.Load] = (short)turns.RestLoad;
        words[at + Segment.Angle] = (short)(travel < 0 ? ~angle : angle);
    }
}
