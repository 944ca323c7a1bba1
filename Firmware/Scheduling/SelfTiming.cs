using Grouser.Hardware;

namespace Grouser.Firmware.Scheduling;

/// <summary>
/// What this chip takes for each operation, timed at boot with the motors off. A tight loop keeps the cache warm, so the running
/// loop is slower: these are only first guesses, which <see cref="Pace"/> and <see cref="Mover"/> replace with what they measure.
/// </summary>
internal sealed class SelfTiming
{
    /// <summary>The encoder and the duty are zero on the engine, where the interpreter touches neither.</summary>
    public readonly double ClockUs, CallUs, EncoderUs, StepUs, DutyUs, CollectUs;

    private const int Batches = 3, Repeats = 8;

    // Making and staging a live segment, with the guards between its slices, costs about this many wheel steps.
    private const int StagingSteps = 45;

    private readonly Clock _clock;
    private readonly WheelPins? _pins;

    public SelfTiming(Clock clock, WheelPins? pins, Parameters parameters)
    {
        _clock = clock;
        _pins = pins;

        // Some slip, so that the step takes its usual, longer path.
        var servo = new Servo();
        long[] gains = new long[Order.Length];
        GainOrder.Write(gains, parameters, 0);
        servo.SetGains(gains);
        servo.SetSupply(1000);
        servo.Hold();
        servo.Piece.Cells[0] = 1 << Piece.SlipShift;

        double idleUs = Time(Operation.None, servo);
        ClockUs = Time(Operation.Clock, servo) - idleUs;

        // A call costs so little that the cache can hide it.
        double callUs = Time(Operation.Call, servo) - idleUs;
        CallUs = callUs > 0 ? callUs : 0;
        StepUs = Time(Operation.Step, servo) - idleUs;
        EncoderUs = pins is null ? 0 : Time(Operation.Encoder, servo) - idleUs;

        // Back-to-back writes would wait for the PWM to latch, which the loop never does. So one is timed alone.
        DutyUs = pins is null ? 0 : TimeOneWrite(pins.Motors[0], parameters.Whole(Parameter.PwmHz));

        // The first collection also clears up after the boot.
        _ = Chip.Collect(compact: true);
        long startUs = clock.NowUs();
        _ = Chip.Collect(compact: false);
        CollectUs = clock.NowUs() - startUs;
    }

    private enum Operation
    {
        None,
        Clock,
        Call,
        Encoder,
        Step,
    }

    /// <summary>How much more a tick costs once the loops are closed: most of four steps, and four writes from a cold cache.</summary>
    public long ClosingUs => (long)(Wheels.Count * ((0.7 * StepUs) + (2 * DutyUs)));

    public long TickUs => ClosingUs + (long)(Wheels.Count * (EncoderUs + ClockUs + StepUs));

    /// <summary>How long it takes to make and stage a live segment, in the slack that there is.</summary>
    public long StagingUs => (long)(StagingSteps * StepUs * 100 / (_pins is null ? 100 : 100 - Pace.MostPercent));

    private static void Nothing()
    {
    }

    /// <summary>The least of a few batches, since a collection may strike in one.</summary>
    private double Time(Operation operation, Servo servo)
    {
        long leastUs = long.MaxValue;
        for (int batch = 0; batch < Batches; batch++)
        {
            long startUs = _clock.NowUs();
            for (int i = 1; i <= Repeats; i++)
            {
                Do(operation, servo, Loop.TickUs * ((batch * Repeats) + i));
            }

            long spanUs = _clock.NowUs() - startUs;
            leastUs = spanUs < leastUs ? spanUs : leastUs;
        }

        return (double)leastUs / Repeats;
    }

    private double TimeOneWrite(Motor motor, int pwmHz)
    {
        long leastUs = long.MaxValue;
        for (int batch = 0; batch < Batches; batch++)
        {
            long latchedUs = _clock.NowUs() + (2_000_000 / pwmHz);
            long startUs;
            while ((startUs = _clock.NowUs()) < latchedUs)
            {
            }

            motor.WriteZero();
            long spanUs = _clock.NowUs() - startUs;
            leastUs = spanUs < leastUs ? spanUs : leastUs;
        }

        return leastUs > ClockUs ? leastUs - ClockUs : 0;
    }

    private void Do(Operation operation, Servo servo, long atUs)
    {
        switch (operation)
        {
            case Operation.Clock:
                _ = _clock.NowUs();
                break;
            case Operation.Call:
                Nothing();
                break;
            case Operation.Encoder when _pins is not null:
                _ = _pins.Encoders[0].Read();
                break;
            case Operation.Step:
                _ = servo.Step(atUs, 0);
                break;
        }
    }
}
