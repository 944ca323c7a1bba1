using Grouser.Hardware;

namespace Grouser.Firmware.Drive;

/// <summary>The wheel loop on the engine, which has the motors' pins and runs on the other core. The slack has all of this one.</summary>
internal sealed class EngineDrive(Clock clock) : WheelDrive
{
    /// <summary>Gives the engine its pins. Returns false if it could not open them.</summary>
    public static bool Start(Parameters parameters)
    {
        int[] wiring = new int[Engine.WiringLength];
        int at = 0;
        for (Parameter id = Parameter.Bridge; id <= Parameter.EnablePin; id++)
        {
            wiring[at++] = parameters.Whole(id);
        }

        for (int wheel = 0; wheel < Wheels.Count; wheel++)
        {
            for (Parameter id = Parameter.MotorAPin; id <= Parameter.EncoderBPin; id += Wheels.Count)
            {
                wiring[at++] = parameters.Whole(id + wheel);
            }
        }

        return Engine.Start(wiring);
    }

    public override bool Send(long[] order, long nowUs) => Engine.Obey(order) == Order.Done;

    public override void Look(long nowUs)
    {
        Engine.Report(State);
        LookedUs = nowUs;
    }

    public override void Time()
    {
        long[] state = State;
        Ticks = state[Snapshot.Ticks];
        Overruns = state[Snapshot.Overruns];
        WorstGapUs = state[Snapshot.WorstGapUs];
        TickHz = Ticks == 0 ? 1e6 / Loop.TickUs : 1e6 * Ticks / state[Snapshot.SpanUs];
    }

    public override void ResetTiming(long nowUs)
    {
        _ = Send(OrderKind.ResetTiming, 0, nowUs);
        Look(nowUs);
    }

    public override void Run(Slack slack)
    {
        Clock time = clock;
        while (true)
        {
            slack.Work(time.NowUs());
        }
    }
}
