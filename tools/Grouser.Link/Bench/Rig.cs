using Grouser.Model;

namespace Grouser.Link;

/// <summary>A rover on its stand, driven through the console. It reads the board's parameters, and changes none.</summary>
internal sealed class Rig
{
    private const int CaptureSamples = 128;
    private const int SamplesInReply = 4;

    // The steps that a rig takes draw about two thirds of the current limit at their start, so the limiter stays out of them.
    private const double CurrentShare = 0.65;
    private const double LargestStep = 0.4;

    // A speed is measured over this many counts, if that takes no longer than this.
    private const double SteadyCounts = 100, LongestWindowS = 3;

    private readonly TimeSpan _refresh;

    public Rig(BoardClient client, CancellationToken cancellation)
    {
        Client = client;
        Cancellation = cancellation;
        Parameters = client.GetAll();
        BatteryV = client.Status().BatteryV;
        Wheels = [.. Enumerable.Range(0, Parameters["drive"] == 1 ? 2 : 4)];
        // No oftener than is safe: a command takes the board's spare time from telemetry.
        _refresh = TimeSpan.FromMilliseconds(Math.Min(100, Parameters["vel_timeout_ms"] / 2));
    }

    public BoardClient Client { get; }

    public CancellationToken Cancellation { get; }

    /// <summary>As they were when the rig was set up.</summary>
    public ParameterSet Parameters { get; }

    public double BatteryV { get; }

    /// <summary>The numbers of the driven wheels.</summary>
    public IReadOnlyList<int> Wheels { get; }

    public double RadPerCount => Math.Tau / Parameters["counts_per_rev"];

    /// <summary>The voltage that dry friction takes, by the board's model of the motor.</summary>
    public double FrictionV => Parameters["friction_nm"] / Parameters["torque_nm_a"] * Parameters["resistance_ohm"];

    /// <summary>A free wheel's time constant, by the same model: tau = J R / (Kt Ke).</summary>
    public double TimeConstantS =>
        Parameters["inertia_kg_m2"] * Parameters["resistance_ohm"] / (Parameters["torque_nm_a"] * Parameters["back_emf_v_s_rad"]);

    /// <summary>A duty that a wheel at rest can be given at once.</summary>
    public double StepDuty =>
        Math.Min(LargestStep, CurrentShare * Parameters["current_limit_a"] * Parameters["resistance_ohm"] / BatteryV);

    /// <summary>Long enough for a free wheel to reach its speed.</summary>
    public double SettleS => Math.Max(0.25, 5 * TimeConstantS);

    public static string Name(int wheel) => WheelNames.All[wheel];

    /// <summary>A free wheel's steady speed at a duty, by the board's model; above 0.</summary>
    public double SpeedRadS(double duty) =>
        Math.Max((Math.Abs(duty) * BatteryV) - FrictionV, 0.01 * BatteryV) / Parameters["back_emf_v_s_rad"];

    /// <summary>Whether a sound wheel at half the expected speed would give too few counts in a step's recording.</summary>
    public bool IsTooCoarseFor(StepResponse step) =>
        step.Samples[^1].Rad >= 0 && SpeedRadS(StepDuty) / 2 * step.Samples[^1].TimeS < 2 * StepResponse.FewestCounts * RadPerCount;

    /// <summary>Arms for some work, and leaves the motors off however it ends.</summary>
    public T Armed<T>(Func<T> work) => Client.ThenHalt(() =>
    {
        Command("arm");
        return work();
    });

    /// <summary>As <see cref="Armed"/>, with the position loop open, so that a miswired wheel cannot run away.</summary>
    public T OpenLoop<T>(Func<T> work) => Armed(() =>
    {
        Hold(0, 0);
        T result = work();
        Client.Ask("duty 0 0 0 0");
        return result;
    });

    /// <summary>Drives one wheel, or with null every wheel, at a duty for a time. The duty stays on afterwards.</summary>
    public void Hold(double duty, double seconds, int? wheel = null) => Repeat(DutyCommand(duty, wheel), seconds);

    /// <summary>Holds every wheel at a duty, and then asks the board something. A slow one answers late, so the duty is renewed.</summary>
    public T After<T>(double duty, double seconds, Func<T> ask)
    {
        Hold(duty, seconds);
        Hold(duty, 0);
        return ask();
    }

    /// <summary>Takes every duty to zero until the wheels stand, which takes seconds if the drivers let them coast.</summary>
    public void Rest()
    {
        const double StillRad = 0.03, LongestS = 4;
        TimeSpan deadline = Client.Now + TimeSpan.FromSeconds(LongestS);
        Hold(0, SettleS);
        while (Travel(() => Hold(0, 0.1)).Max(Math.Abs) > StillRad && Client.Now < deadline)
        {
            Cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>Keeps a live command fresh for a time.</summary>
    /// <exception cref="BenchFaultException">The board trips.</exception>
    public void Repeat(string command, double seconds) => Renew(() => Command(command), _refresh, seconds);

    /// <summary>Drives straight for a time. Its lines get no reply, which leaves a slow board time for telemetry.</summary>
    /// <exception cref="BenchFaultException">The board trips.</exception>
    public void Drive(double speedMS, double seconds)
    {
        string? refusal = null;
        Client.DriveRefused += Keep;
        try
        {
            // A late `drive` is no fault, so it can be sent more seldom than the others.
            TimeSpan period = Client.IsLegacy ? _refresh : 1.6 * _refresh;
            Renew(() => Client.Drive(refusal is null ? new(speedMS, 0, 0) : throw Refused("drive", refusal)), period, seconds);
        }
        finally
        {
            Client.DriveRefused -= Keep;
        }

        void Keep(string reason) => refusal = reason;
    }

    /// <summary>Every wheel's angle by its encoder, at one instant of the board's clock.</summary>
    public (double TimeS, double[] Rad) Angles()
    {
        Reply reply = Client.Send("wheels");
        return (reply.Number("uptime_s"), [.. reply.Numbers("counts").Select(counts => counts * RadPerCount)]);
    }

    /// <summary>How far each encoder turns during some action.</summary>
    public double[] Travel(Action action)
    {
        double[] before = Angles().Rad;
        action();
        return [.. Angles().Rad.Zip(before, (end, start) => end - start)];
    }

    /// <summary>Runs every wheel at a duty until it is steady, and measures its voltage and speed.</summary>
    public SteadyPoint[] Steady(double duty, double settleS)
    {
        double windowS = Math.Clamp(SteadyCounts * RadPerCount / SpeedRadS(duty), 0.2, LongestWindowS);
        (double fromS, double[] from) = After(duty, settleS, Angles);
        BoardStatus status = After(duty, windowS / 2, Client.Status);
        (double toS, double[] to) = After(duty, windowS / 2, Angles);

        // Each end is rounded to a whole count, with a variance of 1/12, and may be a millisecond off the time given.
        return [.. Wheels.Select(wheel =>
        {
            double speedRadS = (to[wheel] - from[wheel]) / (toS - fromS);
            double roundingRad = double.Hypot(RadPerCount, 0.001 * speedRadS) / Math.Sqrt(6);
            return new SteadyPoint(status.Duty[wheel] * status.BatteryV, speedRadS, roundingRad / (toS - fromS));
        })];
    }

    /// <summary>Steps one wheel from rest to <see cref="StepDuty"/>, and gives the board's own record of it.</summary>
    public StepResponse Step(int wheel)
    {
        Client.Send($"capture {Name(wheel)}");
        (List<(double TimeS, double Rad)> samples, List<double> volts) = ([], []);

        // The recording must begin before the step, to show when that came.
        Hold(0, 0.02);
        for (TimeSpan deadline = Client.Now + TimeSpan.FromSeconds(10); Client.Send("sample 0").Number("taken") < CaptureSamples;)
        {
            if (Client.Now > deadline)
            {
                throw new BenchFaultException("The board did not finish its recording.");
            }

            Hold(StepDuty, 0, wheel);
        }

        Hold(0, 0);
        for (int index = 0; index < CaptureSamples; index += SamplesInReply)
        {
            Cancellation.ThrowIfCancellationRequested();
            Reply reply = Client.Send("sample", index);
            samples.AddRange(reply.Numbers("us").Zip(reply.Numbers("counts"), (us, counts) => (us / 1e6, counts * RadPerCount)));
            volts.AddRange(reply.Numbers("volts"));
        }

        // Each voltage is the mean since the sample before, so the first that is not zero says how much of that time was driven.
        int first = volts.FindIndex(mean => mean > 0);
        double? startS = first > 0 && first + 1 < volts.Count && volts[first + 1] > 0
            ? double.Lerp(samples[first].TimeS, samples[first - 1].TimeS, volts[first] / volts[first + 1]) - samples[0].TimeS
            : null;
        return StepResponse.Fit(samples, RadPerCount, startS);
    }

    private void Renew(Action send, TimeSpan period, double seconds)
    {
        TimeSpan end = Client.Now + TimeSpan.FromSeconds(seconds);
        do
        {
            TimeSpan next = Client.Now + period;
            send();
            Client.Wait((next < end ? next : end) - Client.Now, Cancellation);
        }
        while (Client.Now < end);
    }

    private void Command(string command)
    {
        if (Client.Ask(command).Error is { } refusal)
        {
            throw Refused(command, refusal);
        }
    }

    private LinkException Refused(string command, string refusal)
    {
        BoardStatus status = Client.Status();
        return status.Fault switch
        {
            // Whoever pressed it wants no further test to start, either.
            "estop" => new LinkException("The emergency stop was pressed."),
            null => new BenchFaultException($"The board refused `{command}`: {refusal}."),
            "stale-vel" => new BenchFaultException(
                "The board tripped: stale-vel. It or the link is too slow to renew a command in time: raise vel_timeout_ms."),
            "overrun" => new BenchFaultException("The board tripped: overrun. The `loop` check gives the likely cause."),
            _ => new BenchFaultException($"The board tripped: {status.FaultText}. {FaultAdvice.For(status.Fault)}"),
        };
    }

    private string DutyCommand(double duty, int? only)
    {
        // Each digit takes a slow board time to read.
        double Of(int wheel) => wheel < Wheels.Count && wheel == (only ?? wheel) ? Math.Round(duty, Math.Abs(duty) < 0.1 ? 3 : 2) : 0;
        return $"duty {string.Join(' ', Enumerable.Range(0, 4).Select(Of).Select(Reply.Decimal))}";
    }
}
