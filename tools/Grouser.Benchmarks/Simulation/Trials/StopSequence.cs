using System.Text;
using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Trials;

/// <summary>
/// Random commands, floods, faults and link errors in a random mode, and then a <c>stop</c>, a <c>disarm</c> or silence. Only the
/// simulated wheels are believed. They are on a stand and have sharp limits, so that the start of a stop shows at once.
/// </summary>
internal sealed class StopSequence : IDisposable
{
    // A rim that has lost this much speed has begun to stop; and one that is slower than the second is at rest.
    private const double SlowedMS = 0.006, RestMS = 0.02;
    private const double TimeoutS = 0.2, RestS = 1, WatchS = 0.4, RockM = 0.002;

    private static readonly string[] Quiet =
    [
        "status", "wheels", "timing", "help", "get track_m", "telemetry 20", "odom 25", "fix 0 0", "stop it", "help stop", "seg 0 stop", "",
    ];

    private readonly TrialRover _trial;
    private readonly double _limitS;
    private Random _random = new(0);

    public StopSequence(BoardSetup setup)
    {
        _limitS = setup.Runtime == BoardRuntime.Engine ? 0.1 : 0.25;
        _trial = TrialRover.ForStops(setup);
    }

    /// <summary>The longest that a moving rover has taken to begin to stop.</summary>
    public double WorstS { get; private set; }

    /// <summary>In how many sequences it was moving when the stop arrived.</summary>
    public int Moving { get; private set; }

    private VirtualBoard Board => _trial.Board;

    private double RimMS => Enumerable.Range(0, 4).Max(wheel => Math.Abs(_trial.Plant.Wheel(wheel).SpeedRadS)) * RadiusM;

    private double RadiusM => _trial.Installation.Rover.Wheel.RadiusM;

    /// <summary>Runs one sequence. Returns null, or the promise that was broken.</summary>
    public string? Run(int seed)
    {
        _random = new(seed);
        string mode = Pick("go", "go", "pause", "vel", "vel", "drive", "drive", "duty");
        string ending = mode is "go" or "pause" ? Pick("stop", "stop", "disarm") : Pick("stop", "stop", "stop", "disarm", "silence");
        Prepare(mode);
        for (int actions = _random.Next(5); actions > 0; actions--)
        {
            Act(mode, mayGo: ending != "silence");
        }

        Board.Serial.ErrorRate = 0;
        string? broken = ending == "silence" ? FallSilent(mode) : Halt(ending);
        broken ??= StayAtRest();
        return broken is null ? null : $"seed {seed}, {mode} and then {ending}: {broken}";
    }

    public void Dispose() => _trial.Dispose();

    private string Pick(params string[] choices) => choices[_random.Next(choices.Length)];

    private string Motion(string mode) => FormattableString.Invariant($"{mode} {0.15 + (0.2 * _random.NextDouble()):F3} ")
        + (mode == "duty" ? "0.3 0.3 0.3" : "0 0");

    private void Prepare(string mode)
    {
        // The client must not take a reply to one of the random frames for its own.
        while (Board.Serial.HasLine)
        {
            _ = Board.Serial.ReadLine();
        }

        Board.EstopPressed = false;
        _trial.Plant.Hand.Release(0);
        _trial.Send("disarm", "telemetry 0", "odom 0", "clear", "arm");
        if (mode is "go" or "pause")
        {
            _trial.Send("go");
            Board.Run(0.8 + _random.NextDouble());
            _trial.Client.Ask(mode == "pause" ? "pause" : "status");
            return;
        }

        string steady = Motion(mode);
        for (int lines = _random.Next(2, 7), steadies = _random.Next(2); lines > 0; lines--)
        {
            Type((steadies > 0 ? steady : Motion(mode)) + "\n");
            Board.Run(0.1);
        }
    }

    /// <summary>A <c>go</c> is not renewed, so silence after one rightly stops nothing.</summary>
    private void Act(string mode, bool mayGo)
    {
        string[] others = [.. Quiet, mayGo ? "go" : "arm", "pause", "resume", "arm"];
        string Line() => _random.Next(3) > 0 ? Motion(mode is "go" or "pause" ? "vel" : mode) : Pick(others);
        switch (_random.Next(12))
        {
            case 0:
                Board.Serial.ErrorRate = 0.02;
                break;
            case 1:
                Board.Collect(0.01 * _random.NextDouble());
                break;
            case 2 when _random.Next(3) == 0:
                Board.EstopPressed = true;
                break;
            case 3 when _random.Next(3) == 0:
                _trial.Plant.Hand.Hold(0);
                break;
            case 4:
                Type(Encoding.Latin1.GetString([.. Enumerable.Range(0, _random.Next(400)).Select(_ => (byte)_random.Next(256))]));
                break;
            case 5 or 6:
                Type(string.Concat(Enumerable.Range(0, _random.Next(80)).Select(_ => Dress(Line()))));
                break;
            default:
                Type(Dress(Line()));
                break;
        }

        Board.Run(0.06 * _random.NextDouble());
    }

    private string Dress(string line) => _random.Next(3) == 0
        ? Encoding.Latin1.GetString(Frame.Wrap((ushort)_random.Next(65536), line))
        : line + Pick("\n", "\r\n", "\r");

    private void Type(string text) => Board.Serial.Write(Encoding.Latin1.GetBytes(text));

    /// <summary>Runs until all that was typed has arrived, and floods the board with harmless lines after it.</summary>
    private void Arrive()
    {
        double wireS = Board.Serial.ToBoard.BacklogNs / 1e9;
        Type(string.Concat(Enumerable.Range(0, _random.Next(2) * _random.Next(60)).Select(_ => Dress(Pick(Quiet)))));
        Board.Run(wireS);
    }

    private string? Halt(string command)
    {
        Type("\n" + Dress(_random.Next(4) == 0 ? command.ToUpperInvariant() : command));
        Arrive();
        (double startS, double fastestMS, bool moves) = (Board.TimeS, RimMS, RimMS > 2 * RestMS);

        // A command that came just before may still speed it up; but after the limit, it must be slowing and never faster again.
        double slowingS = 0;
        for (double endS = startS + RestS; Board.TimeS < endS; Board.Run(0.002))
        {
            double rimMS = RimMS;
            fastestMS = Math.Max(fastestMS, rimMS);
            slowingS = rimMS > RestMS && rimMS > fastestMS - SlowedMS ? Board.TimeS - startS : slowingS;
        }

        Moving += moves ? 1 : 0;
        WorstS = Math.Max(WorstS, slowingS);
        return slowingS > _limitS ? $"it began to stop after {1000 * slowingS:F0} ms" : null;
    }

    /// <summary>Whatever is queued, nothing may start a wheel once the last command is older than its timeout.</summary>
    private string? FallSilent(string mode)
    {
        Type("\n" + Dress(Motion(mode)));
        Arrive();
        Board.Run(TimeoutS + _limitS + 0.15);
        double lateMS = RimMS;
        for (double endS = Board.TimeS + RestS; Board.TimeS < endS; Board.Run(0.005))
        {
            if (RimMS > lateMS + (2 * RestMS))
            {
                return "a command older than its timeout was obeyed";
            }
        }

        return null;
    }

    private string? StayAtRest()
    {
        double[] Places() => [.. Enumerable.Range(0, 4).Select(wheel => _trial.Plant.Wheel(wheel).AngleRad * RadiusM)];
        double[] before = Places();
        Board.Run(WatchS);
        return Places().Zip(before, (now, then) => Math.Abs(now - then)).Max() > RockM ? "it had not come to rest, or moved again" : null;
    }
}
