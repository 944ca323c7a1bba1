using Grouser.Simulation;
using static Grouser.Trials.LoopScript;

namespace Grouser.Trials;

/// <summary>
/// Drives a <see cref="LoopScript"/> and four simple motors through seeded spells of motion. Each has new gains, and pieces, cuts,
/// trims, jams and late ticks; most end in one of the trips.
/// </summary>
internal sealed class LoopWorkout
{
    private const int Wheels = EnginePins.Wheels, AllWheels = (1 << Wheels) - 1;
    private const int ReportTicks = 10, CounterLimit = 32767;
    private const double Q16 = 65536, RateUnitS = (1 << 20) / 1e6, LagS = 0.05, SupplyV = 12;

    private readonly Random _random;
    private readonly bool _isHostile;
    private readonly int[] _counters = new int[Wheels];
    private readonly double[] _edges = new double[Wheels], _countsPerS = new double[Wheels], _plannedPerS = new double[Wheels];
    private readonly int _trip = Word("Snapshot.Trip"), _lost = Word("Snapshot.Lost");
    private readonly int _limitedUs = Word("Snapshot.FirstWheel") + Word("Snapshot.LimitedUs");
    private double _topCountsPerS;
    private int _sign, _jammed;
    private long _stagedUs;

    /// <param name="seed">Also picks the kind of bridge, and how long the chip has been up.</param>
    /// <param name="ticks">The least that it runs.</param>
    /// <param name="isHostile">Some orders are random words, which make every sum and product overflow.</param>
    public LoopWorkout(int seed, int ticks, bool isHostile)
    {
        (_random, _isHostile) = (new(seed), isHostile);
        Script = new(seed % EngineBridge.Kinds) { NowUs = (seed % 3 * (long)uint.MaxValue / 2) - (seed % 3 * 5_000_000) + 1 };
        while (Ticks < ticks)
        {
            Spell(ticks);
        }
    }

    public LoopScript Script { get; }

    public int Ticks { get; private set; }

    /// <summary>What has happened at least once: orders carried out, trips by their numbers, and limits.</summary>
    public HashSet<string> Seen { get; } = [];

    private void Spell(int ticks)
    {
        PowerUp();
        for (int turns = _random.Next(20, 300); turns > 0 && Ticks < ticks && Script.Snapshot[_trip] == 0; turns--)
        {
            Disturb();
            if (_stagedUs < Script.NowUs + 60_000)
            {
                Stage(_random.Next(50_000, 400_000), 0);
            }

            Run(ReportTicks);
        }

        End();
        Run(ReportTicks);
        Seen.Add($"trip {Script.Snapshot[_trip]}");
    }

    private void PowerUp()
    {
        double countsPerRad = Math.Exp(Between(1, 8)), backEmf = Between(0.2, 1), filterUs = Between(2000, 20_000);
        double gain = 1000 * Q16 / countsPerRad, kp = Between(5, 40);
        (_topCountsPerS, _sign, _jammed) = (SupplyV / backEmf * countsPerRad, _random.Next(2) * 2 - 1, 0);
        Obey("Clear");
        Obey("Gains", AllWheels,
            ("Kp", gain * kp), ("Ki", gain * kp * 3 * Q16 / 1e6), ("Kd", gain * backEmf * 2e6 / filterUs), ("FilterUs", filterUs),
            ("EmfPerSwing", gain * backEmf * 1e6 / filterUs), ("EmfPerSpeed", gain * backEmf * 1e6 / Q16), ("LimitMv", Between(3000, 9000)),
            ("LostQ16", countsPerRad * Q16), ("MotorSign", _sign), ("EncoderSign", _sign), ("LateLimitUs", 20_000));
        Obey("Supply", 0, ("Value", SupplyV * 1000));
        Obey("Power", 0, ("Value", Word("Power.Drive")));
        Run(ReportTicks);
        Obey("Hold", _random.Next(5) == 0 ? _random.Next(AllWheels) | 1 : AllWheels);
        Array.Clear(_plannedPerS);
        _stagedUs = Script.NowUs + 5000;
    }

    private void Disturb()
    {
        switch (_random.Next(120))
        {
            case < 3:
                long cutUs = Script.NowUs + _random.Next(1000, 30_000);
                _stagedUs = cutUs < _stagedUs && Obey("Cut", 0, ("Value", cutUs)) ? cutUs : _stagedUs;
                break;
            case < 6:
                ObeyFour("Trims", 1500);
                break;
            case < 8:
                ObeyFour("Volts", 15_000);
                break;
            case < 10:
                _jammed = _jammed == 0 ? _random.Next(AllWheels + 1) : 0;
                break;
            case < 12:
                Obey("Supply", 0, ("Value", Between(4000, 14_000)));
                break;
            case 12:
                Obey("Clock", 0, ("Value", _random.Next(3900, 4097)));
                break;
            case 13:
                Script.NowUs += _random.Next(1000, 9000);
                break;
            case 14 when _isHostile:
                long[] order = [.. Enumerable.Range(0, NativeLoop.OrderLength).Select(_ => _random.NextInt64() << 1 >> _random.Next(64))];
                order[Word("Order.Kind")] = _random.Next(-1, Word("OrderKind.Cut") + 2);
                Script.Obey(order);
                break;
        }
    }

    private void End()
    {
        switch (_random.Next(7))
        {
            case 0:
                Tick(stopIsHigh: true);
                break;
            case 1:
                Run(150, reportTicks: 150);
                break;
            case 2:
                Run(500);
                break;
            case 3:
                Script.SoftReboot();
                break;
            case 4:
                // A duration of zero fails a check in the order; a pull beyond the cells fails one in the tick.
                Run(ReportTicks);
                Stage(_random.Next(2) * 100_000, 1 << 20);
                Run(500);
                break;
            default:
                Obey("Rest", 0, ("Value", _stagedUs));
                Run(500);
                Obey("Power", 0, ("Value", _random.Next(2)));
                break;
        }
    }

    private void Stage(int durationUs, int extraPull)
    {
        int cells = Word("Order.Cells"), maxCells = Word("Piece.MaxCells");
        for (int wheel = 0; wheel < Wheels; wheel++)
        {
            double from = _plannedPerS[wheel], to = Math.Clamp(from / _topCountsPerS + Between(-0.3, 0.3), -1, 1) * _topCountsPerS;
            double startPull = Between(0, 4000 * maxCells), endPull = Between(0, 4000 * maxCells);
            long[] order = Order("Piece", 1 << wheel,
                ("DurationUs", durationUs), ("TravelQ16", (from + to) / 2 * Q16 * durationUs / 1e6), ("EndSpeed", to * Q16 * RateUnitS),
                ("EndHub", Math.Abs(to) * Q16 * RateUnitS), ("Sense", from + to < 0 ? -1 : 1), ("Pull0", startPull + extraPull),
                ("Pull1", (endPull - startPull) * (1 << 20) / (durationUs + 1)), ("Tag", Ticks), ("CellCount", maxCells));

            // One straight line through all the cells: slip from -0.1 to 0.4, and feed-forward from -1 V to 3 V.
            Array.Fill(order, ((-1000L << 32) - 1600) << 12, cells, maxCells);
            Array.Fill(order, (1000L << 32) + 2000, cells + maxCells, maxCells);
            _plannedPerS[wheel] = Script.Obey(order) == 0 ? to : from;
        }

        _stagedUs += Obey("Commit", 0, ("Value", _stagedUs)) ? durationUs : 0;
    }

    private void Run(int ticks, int reportTicks = ReportTicks)
    {
        for (int tick = 1; tick <= ticks; tick++)
        {
            Tick(stopIsHigh: false);
            if (tick % reportTicks == 0)
            {
                Script.Report();
                Note("current limit", Script.Snapshot[_limitedUs] > 0);
                Note("supply limit", Math.Abs(Script.Duties[0]) >= EngineBridge.FullDuty - 1);
                Note("lost", Script.Snapshot[_lost] != 0);
            }
        }
    }

    private void Tick(bool stopIsHigh)
    {
        int dtUs = _random.Next(970, 1031);
        for (int wheel = 0; wheel < Wheels; wheel++)
        {
            double free = Math.Clamp((double)Script.Duties[wheel] / EngineBridge.FullDuty, -1, 1) * _topCountsPerS;
            _countsPerS[wheel] = (_jammed >> wheel & 1) == 1 ? 0 : double.Lerp(_countsPerS[wheel], free, dtUs / 1e6 / LagS);
            long before = (long)Math.Floor(_edges[wheel]);
            _edges[wheel] += 2 * _countsPerS[wheel] * dtUs / 1e6;
            long counter = _counters[wheel] + (long)Math.Floor(_edges[wheel]) - before;
            Note("counter wrap", Math.Abs(counter) >= CounterLimit);
            _counters[wheel] = (int)(counter % CounterLimit);
        }

        Ticks++;
        Script.NowUs += dtUs;
        Script.Tick(_counters, stopIsHigh);
    }

    private static long[] Order(string kind, int wheels, params (string Name, double Value)[] words)
    {
        long[] order = new long[NativeLoop.OrderLength];
        (order[Word("Order.Kind")], order[Word("Order.Wheels")]) = (Word($"OrderKind.{kind}"), wheels);
        Array.ForEach(words, word => order[Word($"Order.{word.Name}")] = (long)word.Value);
        return order;
    }

    private bool Obey(string kind, int wheels = 0, params (string Name, double Value)[] words) =>
        Note(kind, Script.Obey(Order(kind, wheels, words)) == 0);

    private void ObeyFour(string kind, int size)
    {
        long[] order = Order(kind, AllWheels);
        for (int wheel = 0; wheel < Wheels; wheel++)
        {
            order[Word("Order.Value") + wheel] = _random.Next(-size, size);
        }

        Note(kind, Script.Obey(order) == 0);
    }

    private bool Note(string what, bool happened)
    {
        if (happened)
        {
            Seen.Add(what);
        }

        return happened;
    }

    private double Between(double low, double high) => double.Lerp(low, high, _random.NextDouble());
}
