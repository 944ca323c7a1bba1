using System.Text;
using Grouser.Link;
using Grouser.Model;
using Grouser.Planning;
using Grouser.Simulation;

namespace Grouser.Trials;

/// <summary>
/// A virtual board with an installation saved on it, and a client on its console. The trials in this folder are compiled into both
/// the tests, which run them short, and the benchmarks, which run them whole.
/// </summary>
internal sealed class TrialRover : IDisposable
{
    private static readonly Lazy<RunPlan> DemoPlan = new(() => RunPlan.Make(Rover.Reference, Soil.DrySand, Mission.Demo));

    /// <summary>Installs on a blank board. A flash that is given must hold the installation already.</summary>
    public TrialRover(Installation installation, PlantSetup? world = null, BoardSetup? setup = null)
    {
        Installation = installation with { Save = true };
        Board = new((world ?? new()) with { Rover = installation.Rover }, setup);
        Client = BoardClient.Connect(new SimulatedTransport(Board));
        if (setup?.Flash is null)
        {
            Installation.Install(Client);
        }
    }

    /// <summary>The built-in mission, for the reference rover on dry sand.</summary>
    public static RunPlan Demo => DemoPlan.Value;

    public static PlantSetup OnStand { get; } = new() { Bench = true };

    public Installation Installation { get; }

    public VirtualBoard Board { get; }

    public BoardClient Client { get; }

    public Plant Plant => Board.Plant;

    /// <summary>On a stand, with limits so sharp that the start of a stop shows at once.</summary>
    public static TrialRover ForStops(BoardSetup setup)
    {
        // Sand's tables would push free wheels about, which would pass for a rover that has not stopped.
        Installation demo = Demo.With(TractionMode.Off).Installation;
        return new(demo with { Overrides = new() { ["accel_limit_m_s2"] = 3, ["jerk_limit_m_s3"] = 1000 } }, OnStand, setup);
    }

    /// <summary>Sends commands that must succeed.</summary>
    public void Send(params string[] commands) => Array.ForEach(commands, command => Client.Send(command));

    /// <summary>Repeats a command ten times a second, refused or not, as a joystick would.</summary>
    public void Repeat(string command, double seconds)
    {
        for (double endS = Board.TimeS + seconds; Board.TimeS < endS;)
        {
            double nextS = Board.TimeS + 0.1;
            Client.Ask(command);
            Board.Run(Math.Max(nextS - Board.TimeS, 0));
        }
    }

    /// <summary>Sends raw text, and gives the first line that comes back other than telemetry; null if none does.</summary>
    public string? Type(string text, double timeoutS = 10)
    {
        Board.Serial.Write(Encoding.Latin1.GetBytes(text));
        for (double endS = Board.TimeS + timeoutS; Board.RunUntil(() => Board.Serial.HasLine, Math.Max(endS - Board.TimeS, 0));)
        {
            if (Board.Serial.ReadLine() is { } line && !line.StartsWith("tm ", StringComparison.Ordinal))
            {
                return line;
            }
        }

        return null;
    }

    /// <summary>Waits until the firmware has booted and answers.</summary>
    public void AwaitBoot()
    {
        Board.Run(0.002);
        Board.RunUntil(() => Board.Chip.Uart.IsOpen, 30);
        Client.Send("version");
    }

    public MissionResult Drive(int telemetryHz = 5) => new MissionDriver { TelemetryHz = telemetryHz }.Drive(Client, Installation.Mission);

    public void Dispose() => Client.Dispose();
}
