namespace Grouser.Firmware.Drive;

/// <summary>
/// The seam: the only way to the wheel loop, on either runtime. Orders go in through <see cref="Send(long[], long)"/>, and
/// <see cref="Look"/> brings one snapshot of all wheels out.
/// </summary>
internal abstract class WheelDrive
{
    /// <summary>The last <see cref="Snapshot"/>.</summary>
    public readonly long[] State = new long[Snapshot.Length];

    /// <summary>When that was taken.</summary>
    public long LookedUs;

    /// <summary>The wheels follow pieces, and are not braked or driven open loop.</summary>
    public bool IsClosed;

    /// <summary>The host is streaming velocities, so the slack needs more of the processor, where it shares that with the wheels.</summary>
    public bool IsStreaming;

    /// <summary>How fast the plan's clock runs; 0 to 1.</summary>
    public double Rate = 1;

    /// <summary>The longest that the wheels have gone unserved since the guards were last reset, beyond their period.</summary>
    public long StallUs;

    /// <summary>What <see cref="Time"/> gives: the tick's rate, count, overruns and longest gap.</summary>
    public double TickHz;
    public long Ticks, Overruns, WorstGapUs;

    /// <summary>For short orders. Pieces are built over several slices, in a row of their own.</summary>
    protected readonly long[] Words = new long[Order.Length];

    private long _rateQ12 = Numbers.Q12;

    /// <summary>Where a wheel's words start in <see cref="State"/>.</summary>
    public static int At(int wheel) => Snapshot.FirstWheel + (wheel * Snapshot.WheelWords);

    /// <summary>Hands over an order. Returns false if it was refused.</summary>
    public abstract bool Send(long[] order, long nowUs);

    /// <summary>Takes a new <see cref="State"/>.</summary>
    public abstract void Look(long nowUs);

    /// <summary>Brings the tick's figures up to date.</summary>
    public abstract void Time();

    /// <summary>Starts those figures afresh.</summary>
    public abstract void ResetTiming(long nowUs);

    /// <summary>
    /// Serves the wheels, where that is the interpreter's job, and gives the rest of the time to the slack. It never returns.
    /// </summary>
    public abstract void Run(Slack slack);

    /// <summary>Leaves the delay of the present slice out of the figures. It is for work that is done with the motors off.</summary>
    public virtual void Excuse()
    {
    }

    /// <summary>Sends an order that has one value.</summary>
    public bool Send(OrderKind kind, long value, long nowUs)
    {
        long[] words = Words;
        words[Order.Kind] = (int)kind;
        words[Order.Value] = value;
        return Send(words, nowUs);
    }

    /// <summary>Sends an order that has a value for each wheel.</summary>
    public void Send(OrderKind kind, long[] values, long nowUs)
    {
        System.Array.Copy(values, 0, Words, Order.Value, Wheels.Count);
        _ = Send(kind, values[0], nowUs);
    }

    /// <summary>Opens every loop at zero output, with the drivers in a state of <see cref="Power"/>. False if a trip forbids it.</summary>
    public virtual bool SetPower(int power, long nowUs)
    {
        IsClosed = false;
        ResetClock();
        return Send(OrderKind.Power, power, nowUs);
    }

    /// <summary>Switches off after an exception, as far as that can still be done.</summary>
    public virtual void SwitchOff() => _ = SetPower(Power.Off, LookedUs);

    /// <summary>Closes the loops of the first so many wheels, where they stand.</summary>
    public void Hold(int wheels, long nowUs)
    {
        Words[Order.Wheels] = (1 << wheels) - 1;
        IsClosed = Send(OrderKind.Hold, 0, nowUs);
        ResetClock();
    }

    /// <summary>The plan's clock, by which pieces start and end.</summary>
    public long PlanUs(long nowUs) => State[Snapshot.OffsetUs] + ((nowUs * _rateQ12) >> 12);

    /// <summary>Changes the rate of the plan's clock. The next snapshot brings the offset as the wheel loop reckoned it.</summary>
    public void SetRate(double rate, long nowUs)
    {
        long rateQ12 = (long)((rate * Numbers.Q12) + 0.5);
        if (rateQ12 != _rateQ12 && Send(OrderKind.Clock, rateQ12, nowUs))
        {
            State[Snapshot.OffsetUs] = PlanUs(nowUs) - ((nowUs * rateQ12) >> 12);
            _rateQ12 = rateQ12;
            Rate = (double)rateQ12 / Numbers.Q12;
        }
    }

    /// <summary>Hands the gains and limits to every wheel.</summary>
    [DisarmedOnly]
    public virtual void Configure(Parameters parameters) => SendGains(parameters, parameters.Micros(Parameter.OverrunMs));

    /// <param name="parameters">Give the gains and limits.</param>
    /// <param name="lateLimitUs">How far the wheels may run past the end of what is staged.</param>
    protected void SendGains(Parameters parameters, long lateLimitUs)
    {
        for (int i = 0; i < Wheels.Count; i++)
        {
            GainOrder.Write(Words, parameters, i);
            Words[Order.LateLimitUs] = lateLimitUs;
            _ = Send(Words, LookedUs);
        }
    }

    private void ResetClock()
    {
        _rateQ12 = Numbers.Q12;
        Rate = 1;
        State[Snapshot.OffsetUs] = 0;
    }
}
