namespace Grouser.Firmware.Tests;

/// <summary>The wheel loop with no pins. The test serves its wheels.</summary>
internal sealed class TestDrive : WheelDrive
{
    public readonly Loop Loop = new();

    public override bool Send(long[] order, long nowUs) => Loop.Obey(order, nowUs) == Order.Done;

    public override void Look(long nowUs)
    {
        _ = Loop.Watch(nowUs, stopIsHigh: false);
        Loop.Report(State, nowUs);
        LookedUs = nowUs;
    }

    public override void Time() => throw new System.NotSupportedException();

    public override void ResetTiming(long nowUs) => throw new System.NotSupportedException();

    public override void Run(Slack slack) => throw new System.NotSupportedException();
}
