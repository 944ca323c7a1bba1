using System.Runtime.InteropServices;
using Grouser.Link;
using Grouser.Model;
using Grouser.Simulation;
using Grouser.Trials;

namespace Grouser.Benchmarks;

/// <summary>The reference rover on dry sand, running an image whose methods report their times.</summary>
internal sealed class TimedRover : IDisposable
{
    private readonly Installation _installation;

    public TimedRover(FirmwareImage image, Board board, BoardSetup setup)
    {
        _installation = TrialRover.Demo.Installation with { Rover = Rover.Reference with { Board = board }, Save = true };
        Board = new(new() { Rover = _installation.Rover }, setup, image);
        Client = BoardClient.Connect(new SimulatedTransport(Board));
    }

    public VirtualBoard Board { get; }

    public BoardClient Client { get; }

    /// <summary>Every call since the installation, in µs, by <c>Type.Method</c>. A call includes those that it makes.</summary>
    public Dictionary<string, List<double>> Times { get; } = [];

    public void Install(bool longMission = false)
    {
        Segment rest = new(Segment.MinDurationMs, false, new WheelSegment[WheelNames.All.Count]);
        (longMission ? _installation with { Mission = [.. Enumerable.Repeat(rest, 95)] } : _installation).Install(Client);
        Board.Chip.Timed = (method, ns) => (CollectionsMarshal.GetValueRefOrAddDefault(Times, method, out _) ??= []).Add(ns / 1000.0);
    }

    public void Send(params string[] commands) => Array.ForEach(commands, command => Client.Send(command));

    public double MedianUs(string method) => Times[method].Order().ElementAt(Times[method].Count / 2);

    public void Dispose() => Client.Dispose();
}
