namespace Grouser.Firmware.Motion;

/// <summary>What the wheels are being asked to do.</summary>
internal enum Mode
{
    Idle,
    Mission,
    Velocity,
    Duty,
    Stopping,
}

/// <summary>Keeps the stager fed, from the mission or from live segments, and passes from one to the other.</summary>
internal sealed class Mover(WheelDrive drive, Stager stager, SegmentQueue mission, LiveSegments live, Tempo tempo, Lead lead) : Job
{
    public const string ModeNames = "idle mission vel duty stopping paused";

    public Mode Mode;

    /// <summary>A streamed mission ran out, and is being ramped down.</summary>
    public bool IsStarved;

    private const int PollUs = 20_000;
    private const double DigInUrgency = 4;

    // A stop that finds the plan's clock slower than this lets the clock run down, instead of making a ramp.
    private const double LeastRampRate = 0.3;

    private long _missionStartUs, _missionEndUs;
    private Source _source;
    private bool _mustCut;
    private double _backOutSpeed, _backOutLeft;

    // The rate of the plan's clock that the last live segment was made for.
    private double _liveRate = 1;

    private enum Source
    {
        /// <summary>A rest has been staged, at the stager's end.</summary>
        None,
        Mission,

        /// <summary>The mission has been cut, and live segments have yet to learn the speeds there.</summary>
        Cut,
        Live,
    }

    /// <summary>Live commands may take over: there is no mission, or it has been left.</summary>
    public bool IsFree => drive.IsClosed && Mode != Mode.Mission && !tempo.IsPaused;

    /// <summary>The time into the last mission, by the plan's clock; negative until it starts.</summary>
    public double MissionTimeS(long nowUs) => ((Mode == Mode.Mission ? PlayedUs(nowUs) : _missionEndUs) - _missionStartUs) / 1e6;

    /// <summary>Forgets all motion. Call it whenever the wheel loop has been opened or told to hold.</summary>
    public void Reset(Mode mode)
    {
        live.Reset();
        stager.Reset();
        tempo.Reset();
        _source = Source.None;
        _mustCut = IsStarved = false;
        _backOutLeft = 0;
        Mode = mode;
        DueUs = Never;
    }

    /// <summary>Stops the mission's time, if one is being played.</summary>
    public void EndMission(long nowUs) => _missionEndUs = Mode == Mode.Mission ? PlayedUs(nowUs) : _missionEndUs;

    /// <summary>Plays the mission from its start. The mode must be idle.</summary>
    public void Go(long nowUs)
    {
        mission.Taken = 0;
        _missionStartUs = stager.EndUs = drive.PlanUs(nowUs) + (4 * lead.Us);
        _missionEndUs = Piece.Never;
        _source = Source.Mission;
        Mode = Mode.Mission;

        // The reply goes first, since the host dates the start by it.
        DueUs = nowUs + lead.Us;
    }

    /// <summary>Ramps to speeds in counts/s on the body's axes.</summary>
    public void Drive(double forward, double turn, double side, long nowUs)
    {
        bool moves = forward != 0 || turn != 0 || side != 0;
        if (Mode == Mode.Velocity ? live.IsAimedAt(forward, turn, side) : !moves)
        {
            return;
        }

        live.Aim(forward, turn, side);
        live.Urgency = 1;
        Mode = Mode.Velocity;

        // While the speed is changing, the next segment is due soon enough as it is.
        if (live.IsSteady || _source == Source.None)
        {
            _mustCut |= live.IsSteady;
            _source = _source == Source.None && !_mustCut ? Source.Live : _source;
            DueUs = nowUs;
        }
    }

    /// <summary>Ramps to rest from whatever the wheels are following, a back-out included.</summary>
    public void Stop(long nowUs)
    {
        _backOutLeft = 0;
        if (!drive.IsClosed || Mode == Mode.Idle || (Mode == Mode.Stopping && live.IsTargetZero))
        {
            return;
        }

        EndMission(nowUs);
        Mode = Mode.Stopping;
        DueUs = nowUs;
        live.Aim(0, 0, 0);
        if (drive.Rate < LeastRampRate)
        {
            tempo.Shed(2 * lead.Us, 0, nowUs);
            tempo.Pause(true, nowUs);
        }
        else
        {
            tempo.Shed(2 * lead.Us, LeastRampRate, nowUs);
            _mustCut = true;
        }
    }

    /// <summary>Stops wheels that are digging in, and then reverses about so far.</summary>
    /// <param name="speed">Of the back-out, in counts/s forwards.</param>
    /// <param name="distance">In counts; zero for none.</param>
    /// <param name="nowUs">The time.</param>
    public void BackOut(double speed, double distance, long nowUs)
    {
        Stop(nowUs);

        // The body is hardly moving, so the limits that protect it need not hold while the wheels dig.
        live.Urgency = DigInUrgency;
        _backOutSpeed = speed;
        _backOutLeft = distance;
    }

    [Slice]
    public void Work(long nowUs)
    {
        if (stager.IsBusy)
        {
            // Drafts harm nothing, so a stop need not wait for a segment that it will cut off anyway.
            if (_mustCut && _source == Source.Mission && stager.EndUs - drive.PlanUs(nowUs) > lead.Us)
            {
                stager.IsBusy = false;
                return;
            }

            stager.Continue(nowUs);
            if (!stager.IsBusy)
            {
                Staged(nowUs);
            }
        }
        else if (live.IsBusy)
        {
            if (live.Continue())
            {
                stager.Begin(live.Words, 0, _liveRate, live.IsPaired);
            }
        }
        else if (!drive.IsClosed)
        {
            DueUs = Never;
        }
        else
        {
            Decide(drive.PlanUs(nowUs), (long)(lead.Us * drive.Rate), nowUs);
        }
    }

    private long PlayedUs(long nowUs)
    {
        long planUs = drive.PlanUs(nowUs);
        return planUs < _missionEndUs ? planUs : _missionEndUs;
    }

    private void Staged(long nowUs)
    {
        if (_source == Source.Live)
        {
            lead.End(nowUs);
            long spareUs = stager.EndUs - drive.PlanUs(nowUs) - lead.Us;
            DueUs = _mustCut || spareUs < 0 || Mode == Mode.Stopping ? nowUs : nowUs + spareUs;
        }
        else if (mission.Taken == 1 && Mode == Mode.Mission)
        {
            _missionStartUs = stager.StartUs;
        }
    }

    /// <param name="planUs">The plan's clock.</param>
    /// <param name="leadUs">By that clock, how long before it is needed a segment must be begun.</param>
    /// <param name="nowUs">The time.</param>
    private void Decide(long planUs, long leadUs, long nowUs)
    {
        long aheadUs = stager.EndUs - planUs;
        long fullUs = stager.FullUs(planUs);

        // A stop answers no newer command, so it is staged early, and a flood on the console cannot make it late.
        long earlyUs = Mode == Mode.Stopping ? 2 * leadUs : leadUs;
        if (Mode == Mode.Stopping && drive.Rate == 0)
        {
            drive.Hold(live.Driven, nowUs);
            Reset(Mode.Idle);
        }
        else if (_mustCut)
        {
            Cut(aheadUs, planUs, leadUs, nowUs);
        }
        else if (_source == Source.Cut)
        {
            drive.Look(nowUs);
            live.TakeOver(stager, drive);
            _liveRate = drive.Rate;
            _source = Source.Live;
            DueUs = nowUs;
        }
        else if (_source == Source.None)
        {
            Settle(aheadUs, nowUs);
        }
        else if (fullUs > 0)
        {
            DueUs = nowUs + (tempo.IsPaused ? PollUs : fullUs);
        }
        else if (_source == Source.Mission)
        {
            Play(aheadUs - leadUs, nowUs);
        }
        else if (aheadUs > earlyUs)
        {
            // Live segments are made as late as is safe, so that they answer the newest command.
            DueUs = nowUs + aheadUs - earlyUs;
        }
        else
        {
            // What it has waited since it fell due is part of what it takes.
            lead.Begin(DueUs);
            MakeLive(nowUs);
        }
    }

    private void Cut(long aheadUs, long planUs, long leadUs, long nowUs)
    {
        long cutUs = planUs + (leadUs * 9 / 8);
        live.IsSteady = false;
        if (aheadUs <= (Mode == Mode.Stopping ? cutUs - planUs : 2 * leadUs) && _source != Source.Mission)
        {
            // What is staged is about to end anyway.
            live.Slow(drive.Rate / _liveRate);
            _liveRate = drive.Rate;
            _mustCut = false;
            _source = _source == Source.None && Mode == Mode.Velocity ? Source.Live : _source;
        }
        else if (stager.IsAtRest && _source == Source.Mission)
        {
            // It had not begun.
            _mustCut = false;
            stager.EndUs = stager.StartUs;
            _source = Mode == Mode.Velocity ? Source.Live : Source.None;
        }
        else if (stager.Cut(cutUs, nowUs))
        {
            _mustCut = false;
            _source = Source.Cut;
        }
    }

    private void MakeLive(long nowUs)
    {
        _liveRate = drive.Rate;
        if (!live.Begin(Mode == Mode.Stopping ? lead.StoppingMs : lead.SegmentMs, maySteady: Mode == Mode.Velocity))
        {
            _source = stager.IsAtRest || stager.Rest(nowUs) ? Source.None : _source;
        }
        else if (_backOutLeft > 0 && live.ForwardTravel * (_backOutSpeed < 0 ? -1 : 1) >= _backOutLeft && !live.IsTargetZero)
        {
            _backOutLeft = 0;
            live.Aim(0, 0, 0);
        }
    }

    /// <param name="spareUs">How long the next segment can be waited for.</param>
    /// <param name="nowUs">The time.</param>
    private void Play(long spareUs, long nowUs)
    {
        if (mission.Taken < mission.Count)
        {
            stager.Begin(mission.Words, mission.Take(), 1, isPaired: false);
        }
        else if (mission.IsComplete)
        {
            _missionEndUs = Mode == Mode.Mission ? stager.EndUs : _missionEndUs;
            _source = stager.Rest(nowUs) ? Source.None : _source;
        }
        else if (spareUs < (2 * PollUs * drive.Rate) + lead.Us && Mode == Mode.Mission && drive.Rate > 0)
        {
            IsStarved = true;
            Stop(nowUs);
        }
        else
        {
            DueUs = nowUs + PollUs;
        }
    }

    /// <summary>Waits for a staged rest to be reached.</summary>
    private void Settle(long aheadUs, long nowUs)
    {
        if (aheadUs > -PollUs * drive.Rate)
        {
            DueUs = nowUs + PollUs;
            return;
        }

        EndMission(nowUs);
        tempo.Reset();
        drive.SetRate(1, nowUs);
        live.Reset();
        if (_backOutLeft > 0)
        {
            live.Aim(_backOutSpeed, 0, 0);
            DueUs = nowUs;
            _source = Source.Live;
        }
        else
        {
            // A stop has no place to end at, so the wheels need not creep after what they lost in it.
            if (Mode == Mode.Stopping)
            {
                drive.Hold(live.Driven, nowUs);
                stager.Reset();
            }

            Mode = Mode.Idle;
            DueUs = Never;
        }
    }
}
