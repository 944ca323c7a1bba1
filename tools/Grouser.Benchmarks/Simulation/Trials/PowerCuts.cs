using Grouser.Link;
using Grouser.Simulation;

namespace Grouser.Trials;

/// <summary>Cuts the power part of the way through <c>save</c>, boots, and looks at what the board has.</summary>
internal sealed class PowerCuts : IDisposable
{
    private readonly TrialRover _trial;

    /// <summary>The saved settings differ from the next by this number, which is in two parameters and in the mission's length.</summary>
    private int _saved;

    /// <summary>Starts with both slots full, and the tables among what they hold.</summary>
    public PowerCuts()
    {
        _trial = new(TrialRover.Demo.Installation, TrialRover.OnStand, new() { Costs = Model.CostLevel.Optimistic });
        Give(1);
        _trial.Send("save");
        Give(_saved = 0);
        _trial.Send("save");
    }

    /// <summary>The size of the file that the next save writes. It is that of the older slot, which holds the same settings.</summary>
    public int Bytes => Math.Max(Flash.Read("grouser-a.bin")!.Length, Flash.Read("grouser-b.bin")!.Length);

    private VirtualFlash Flash => _trial.Board.Flash;

    /// <summary>Returns whether the new settings came through.</summary>
    /// <exception cref="InvalidDataException">The board has neither the old nor the new.</exception>
    public bool CutAfter(int bytes)
    {
        int next = 1 - _saved;
        Give(next);
        Flash.CutPowerAfterBytes = bytes;
        _trial.Board.Serial.Write("save\n"u8);
        if (!_trial.Board.RunUntil(() => !_trial.Board.Powered, 20))
        {
            throw new InvalidDataException($"The save ended before byte {bytes}.");
        }

        _trial.Board.PowerOn();
        _trial.AwaitBoot();
        BoardStatus status = _trial.Client.Status();
        var found = (_trial.Client.Get("track_m"), _trial.Client.Get("overrun_ms"), status.SegmentsGiven);
        if (status.Fault is not null || (found != Marks(_saved) && found != Marks(next)))
        {
            throw new InvalidDataException($"After a cut at byte {bytes} the board has {found}, and the fault {status.FaultText}.");
        }

        _saved = found == Marks(next) ? next : _saved;
        return _saved == next;
    }

    public void Dispose() => _trial.Dispose();

    private static (double TrackM, double OverrunMs, int Segments) Marks(int version) => version == 0 ? (0.4, 60, 1) : (0.5, 70, 2);

    private void Give(int version)
    {
        (double trackM, double overrunMs, int segments) = Marks(version);
        IEnumerable<Segment> waits =
            Enumerable.Range(1, segments).Select(count => new Segment(100, count == segments, new WheelSegment[4]));
        _trial.Client.Upload(new()
        {
            Parameters = new() { ["track_m"] = trackM, ["overrun_ms"] = overrunMs },
            Mission = waits.SelectMany(wait => wait.ToBytes()).ToArray(),
        });
    }
}
