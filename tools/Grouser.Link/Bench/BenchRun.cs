namespace Grouser.Link;

/// <summary>The bench checks in order, each only once those that make it safe have passed, and what they recorded.</summary>
/// <param name="rig">The rover on its stand.</param>
/// <param name="person">Null if nobody is there.</param>
/// <param name="announce">Told of each check as it ends.</param>
internal sealed class BenchRun(Rig rig, IOperator? person, Action<Check> announce)
{
    private const double MecanumDrive = 2;

    private readonly List<Check> _checks = [];
    private readonly Dictionary<int, StepResponse> _steps = [];
    private TimeSpan _lastEnded = rig.Client.Now;

    public IReadOnlyList<Check> Checks => _checks;

    public IReadOnlyDictionary<int, StepResponse> Steps => _steps;

    public WiringSurvey? Wiring { get; private set; }

    public Tracking? Tracking { get; private set; }

    /// <summary>Runs them all. After Ctrl-C or a lost link, the checks so far can still be read.</summary>
    public void Run()
    {
        Stage("link", () => Add(BoardChecks.Link(rig.Client)));
        if (GyroCheck.Take(rig, person) is { } gyro)
        {
            Add(gyro);
        }

        if (rig.Client.Status().EstopPressed)
        {
            Add(BoardChecks.EstopOpen());
            Add(Check.Skip("motors", "The board cannot arm."));
        }
        else
        {
            Drive();
        }

        if (rig.Parameters["drive"] == MecanumDrive)
        {
            Add(BoardChecks.Rollers(person));
        }

        Stage("reboot", () => Add(BoardChecks.Reboot(rig)));
    }

    private void Drive()
    {
        Stage("motors", () => (Wiring = WiringSurvey.Take(rig, person)).Checks().ToList().ForEach(Add));
        Stage("wheels", () => MeasureWheels([.. rig.Wheels.Where(wheel => Wiring?.Turns(wheel) == true)]));
        bool sound = Wiring?.IsSound == true;
        Add(LoopCheck.Measure(rig, () => Stage("tracking", () => Track(sound))));
        Stage("timeout", () => Add(BoardChecks.Timeout(rig, sound)));
        Stage("estop", () => Add(BoardChecks.Estop(rig, person)));
    }

    private void MeasureWheels(int[] wheels)
    {
        foreach (int wheel in rig.Wheels.Except(wheels))
        {
            Add(Check.Skip($"wheel-{Rig.Name(wheel)}", "Its counts, drift, friction and step wait until its wiring is right."));
        }

        // The wheels run together for the long measurements. A miswired one is driven too, which open loop does no harm.
        (double[] rest, (double, double)[] rocked, SteadyPoint[][] speeds) = rig.OpenLoop(() => (Wander(), Rock(), Speeds()));
        foreach (int wheel in wheels)
        {
            SpeedLine? line = SpeedLine.Fit(speeds.Select(points => points[wheel]));

            // Asked to turn a wheel that is out of place, a hand would turn another encoder.
            IOperator? hand = Wiring!.IsInPlace(wheel) ? person : null;
            bool coasts = speeds[0][wheel].Coasts(speeds[1][wheel]);
            Add(WheelChecks.Counts(rig, wheel, coasts ? null : line, hand));
            if (coasts)
            {
                Add(WheelChecks.Coasting(rig, wheel));
                continue;
            }

            Add(WheelChecks.Drift(rig, wheel, rest[wheel], rocked[wheel], hand));
            Add(WheelChecks.Friction(rig, wheel, line));
            _steps[wheel] = rig.OpenLoop(() => rig.Step(wheel));
            Add(WheelChecks.Step(rig, wheel, _steps[wheel]));
        }
    }

    /// <summary>The range that each encoder covers at rest.</summary>
    private double[] Wander()
    {
        rig.Hold(0, rig.SettleS);
        double[][] readings = [.. Enumerable.Range(0, 8).Select(_ => AnglesAfter(0, 0.04))];
        return [.. rig.Wheels.Select(wheel => readings.Max(each => each[wheel]) - readings.Min(each => each[wheel]))];
    }

    /// <summary>Where each wheel ends after even strokes both ways, and how far from its start a sound one might.</summary>
    private (double NetRad, double AllowedRad)[] Rock()
    {
        const int Strokes = 8;
        const double StrokeS = 0.15, UnevenShare = 0.3;
        double duty = 0.6 * rig.StepDuty, surplusS = 0;
        List<double[]> readings = [rig.Angles().Rad];
        for (int stroke = 0; stroke < Strokes; stroke++)
        {
            (int sign, TimeSpan start) = (stroke % 2 == 0 ? 1 : -1, rig.Client.Now);
            readings.Add(AnglesAfter(sign * duty, StrokeS));

            // A busy computer or a slow board draws a stroke out, and the wheel really does go further.
            surplusS += sign * (rig.Client.Now - start).TotalSeconds;
        }

        rig.Rest();
        readings.Add(rig.Angles().Rad);
        double PathRad(int wheel) => readings.Zip(readings.Skip(1), (from, to) => Math.Abs(to[wheel] - from[wheel])).Sum();
        return [.. rig.Wheels.Select(wheel =>
            (readings[^1][wheel] - readings[0][wheel], (UnevenShare * PathRad(wheel)) + (Math.Abs(surplusS) * rig.SpeedRadS(duty))))];
    }

    private SteadyPoint[][] Speeds()
    {
        SteadyPoint[][] speeds = [rig.Steady(rig.StepDuty, rig.SettleS), rig.Steady(2 * rig.StepDuty, rig.SettleS)];
        rig.Rest();
        return speeds;
    }

    private double[] AnglesAfter(double duty, double seconds) => rig.After(duty, seconds, rig.Angles).Rad;

    private void Track(bool sound)
    {
        if (sound)
        {
            Tracking = Tracking.Measure(rig);
            rig.Wheels.Select(wheel => WheelChecks.Tracks(rig, wheel, Tracking)).ToList().ForEach(Add);
        }
        else
        {
            // The loop is being timed meanwhile, and still needs something to do.
            rig.OpenLoop(() => AnglesAfter(0, 1));
            Add(Check.Skip("tracking", "The position loop stays open until every wheel is wired right."));
        }
    }

    /// <summary>A stage that trips the board fails, and the next starts from a clear board.</summary>
    private void Stage(string name, Action work)
    {
        rig.Cancellation.ThrowIfCancellationRequested();
        try
        {
            work();
        }
        catch (BenchFaultException error)
        {
            Add(Check.Fail(name, error.Message));
        }

        rig.Client.Ask("clear");
    }

    private void Add(Check check)
    {
        _checks.Add(check with { DurationS = (rig.Client.Now - _lastEnded).TotalSeconds });
        _lastEnded = rig.Client.Now;
        announce(check);
    }
}
