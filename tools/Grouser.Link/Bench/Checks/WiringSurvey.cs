using Grouser.Model;

namespace Grouser.Link;

/// <summary>What happened when one motor output was driven alone, first forwards and then backwards.</summary>
/// <param name="Encoder">The encoder input that counted; null if none did.</param>
/// <param name="ForwardRad">How far it counted for the positive duty.</param>
/// <param name="BackwardRad">And for the negative one.</param>
/// <param name="Seen">What the operator saw of the positive duty; null if nobody looked.</param>
internal sealed record OutputProbe(int? Encoder, double ForwardRad, double BackwardRad, Sighting? Seen);

/// <summary>Finds which wheel and which encoder each motor output really reaches, and in which sense.</summary>
internal sealed class WiringSurvey(IReadOnlyList<OutputProbe> probes)
{
    // A pulse lasts until a sound wheel has gone this many counts and this far, within these times.
    private const double PulseCounts = 6, PulseRad = 0.4, ShortestPulseS = 0.3, LongestPulseS = 4;

    // Less than this is backlash, vibration or noise.
    private const double LeastTravelRad = 0.1;

    /// <summary>Each output reaches its own encoder and both agree, so the position loop can be closed.</summary>
    public bool IsSound => Enumerable.Range(0, probes.Count).All(Turns);

    public static WiringSurvey Take(Rig rig, IOperator? person) =>
        new([.. rig.Wheels.Select(output => Probe(rig, output, person))]);

    /// <summary>Whether a wheel's motor and encoder work together, both ways.</summary>
    public bool Turns(int wheel) =>
        probes[wheel] is { ForwardRad: > LeastTravelRad, BackwardRad: < -LeastTravelRad } probe && probe.Encoder == wheel;

    /// <summary>False if an output was seen to turn another wheel than that of its name.</summary>
    public bool IsInPlace(int wheel) => (probes[wheel].Seen?.Wheel ?? wheel) == wheel;

    /// <summary>One check for each wheel's motor and encoder, and the guided check of their places and directions.</summary>
    public IEnumerable<Check> Checks() => Enumerable.Range(0, probes.Count).Select(MotorAndEncoder).Append(Directions());

    /// <summary>
    /// The [board] table under which this wiring is right; null if it is right already, or no setting can mend it.
    /// </summary>
    /// <param name="board">The table that the board was set up from.</param>
    public Board? Correct(Board board)
    {
        bool IsPermutation(IEnumerable<int?> wheels) =>
            wheels.OfType<int>().Where(wheel => wheel < probes.Count).Distinct().Count() == probes.Count;
        if (!IsPermutation(probes.Select(probe => probe.Encoder)) || !IsPermutation(probes.Select(probe => probe.Seen?.Wheel)))
        {
            return null;
        }

        Board corrected = board;
        foreach ((int output, OutputProbe probe) in probes.Index())
        {
            (WheelPins motor, WheelPins encoder) = (board.Wheels[output], board.Wheels[probe.Encoder!.Value]);
            corrected = corrected.WithWheel(probe.Seen!.Wheel!.Value, motor with
            {
                InvertMotor = motor.InvertMotor ^ !probe.Seen.Forwards,
                EncoderA = encoder.EncoderA,
                EncoderB = encoder.EncoderB,
                InvertEncoder = encoder.InvertEncoder ^ (probe.ForwardRad > 0 != probe.Seen.Forwards),
            });
        }

        return corrected == board ? null : corrected;
    }

    private static OutputProbe Probe(Rig rig, int output, IOperator? person)
    {
        double pulseS = Math.Clamp(
            Math.Max(PulseCounts * rig.RadPerCount, PulseRad) / rig.SpeedRadS(rig.StepDuty), ShortestPulseS, LongestPulseS);
        double[] Pulse(double duty, double seconds) => rig.Travel(() =>
        {
            rig.Hold(duty, seconds, output);
            rig.Rest();
        });

        // A stiff wheel may ignore the usual duty. Full duty tells it from a dead one; the firmware's current
        // limit keeps that safe.
        (int? encoder, double forward, double backward, double used) = (null, 0, 0, 0);
        foreach (double duty in (double[])[rig.StepDuty, 1])
        {
            if (encoder is null)
            {
                (double[] there, double[] back) = rig.OpenLoop(() => (Pulse(duty, pulseS), Pulse(-duty, pulseS)));
                double Travel(int wheel) => Math.Abs(there[wheel]) + Math.Abs(back[wheel]);
                int most = rig.Wheels.MaxBy(Travel);
                (encoder, forward, backward, used) =
                    (Travel(most) > 2 * LeastTravelRad ? most : null, there[most], back[most], duty);
            }
        }

        return new(encoder, forward, backward, person?.Watch(() => rig.OpenLoop(() => Pulse(used, 3 * ShortestPulseS))));
    }

    private Check MotorAndEncoder(int wheel)
    {
        (OutputProbe probe, string name) = (probes[wheel], Rig.Name(wheel));
        return Trouble(wheel) is { } trouble
            ? Check.Fail($"motor-{name}", $"{name}: {trouble}")
            : Check.Pass($"motor-{name}",
                $"Its encoder follows it: {probe.ForwardRad:F2} rad forwards, {-probe.BackwardRad:F2} rad back.");
    }

    private string? Trouble(int wheel)
    {
        const string Motor = "Check the motor's leads, the driver's supply and enable, and the motor_a and motor_b pins.";
        const string Encoder = "Check the encoder's supply, its pull-ups, and the encoder_a and encoder_b pins.";
        (OutputProbe probe, string table) = (probes[wheel], $"[board.{Rig.Name(wheel)}]");
        return probe switch
        {
            _ when Turns(wheel) => null,
            { Encoder: null, Seen: null } =>
                $"dead motor or dead encoder: nothing counted. If the wheel stood still: {Motor} If it turned: {Encoder}",
            { Encoder: null, Seen.Wheel: null } => $"dead motor: no wheel turned. {Motor}",
            { Encoder: null } => $"dead encoder: the wheel turned, and nothing counted. {Encoder}",
            { Encoder: int other } when other != wheel && probe.Seen?.Wheel == wheel =>
                $"swapped encoders: it counts on the input of {Rig.Name(other)}. "
                + "Exchange the two encoder plugs, or their pins in the rover file.",
            { Encoder: int other } when other != wheel =>
                $"swapped motors: its output turns the encoder of {Rig.Name(other)}. "
                + "Exchange the two motor plugs, or their pins in the rover file."
                + (probe.Seen is null ? " If the right wheel turned, exchange the encoders instead." : ""),
            { ForwardRad: < -LeastTravelRad, BackwardRad: > LeastTravelRad, Seen.Forwards: false } =>
                $"reversed motor: the wheel runs backwards. Exchange its two leads, or flip invert_motor in {table}.",
            { ForwardRad: < -LeastTravelRad, BackwardRad: > LeastTravelRad } =>
                "reversed encoder: it counts down when driven forwards. "
                + $"Exchange its A and B wires, or flip invert_encoder in {table}."
                + (probe.Seen is null ? " If the wheel itself ran backwards, flip invert_motor instead." : ""),
            _ when Math.Min(Math.Abs(probe.ForwardRad), Math.Abs(probe.BackwardRad)) <= LeastTravelRad =>
                "it turns one way only. Check both of the driver's inputs, and that `bridge` is the driver's kind.",
            _ => "it counts the same way for both directions. Check the encoder's B wire, and the driver's direction input.",
        };
    }

    private Check Directions()
    {
        const string Name = "directions";
        string[] wrong =
        [
            .. probes.Index()
                .Where(each => each.Item.Seen is { Wheel: int seen } sighting && (seen != each.Index || !sighting.Forwards))
                .Select(each => $"the output of {Rig.Name(each.Index)} turns {Rig.Name(each.Item.Seen!.Wheel!.Value)} "
                    + (each.Item.Seen.Forwards ? "forwards" : "backwards")),
        ];
        return wrong.Length > 0
            ? Check.Fail(Name, $"Swapped or reversed wheels: {string.Join("; ", wrong)}. Rewire them, or correct [board].")
            : probes.Any(probe => probe.Seen is null) ? Check.NeedsPerson(Name)
            : probes.Any(probe => probe.Seen!.Wheel is null) ? Check.Skip(Name, "Not every output turned a wheel.")
            : Check.Pass(Name, "Each output turns the wheel of its name, forwards.");
    }
}
