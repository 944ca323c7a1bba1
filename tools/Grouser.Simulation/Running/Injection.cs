using Grouser.Link;
using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>What <c>--inject</c> breaks on a virtual board.</summary>
internal sealed class Injection
{
    private const string MirroredRollers = "mirrored-rollers";

    private readonly List<(HardwareFault Fault, int Wheel)> _faults = [];
    private bool _mirrored;

    public static IEnumerable<string> Kinds => Choices.Names(typeof(HardwareFault)).Append(MirroredRollers);

    /// <exception cref="InputException">A kind or a wheel is unknown.</exception>
    public static Injection Parse(string? text, Rover rover)
    {
        Injection injection = new();
        foreach (string item in text?.Split(',', StringSplitOptions.TrimEntries) ?? [])
        {
            string[] parts = item.Split(':', 2);
            string kind = Kinds.FirstOrDefault(known => Choices.Same(known, parts[0]))
                ?? throw new InputException(
                    $"--inject: there is no fault {PlainText.Quote(parts[0])}. {Spelling.Suggest(parts[0], Kinds)}");
            injection._mirrored |= kind == MirroredRollers;
            if (kind != MirroredRollers)
            {
                HardwareFault fault = Choices.Parse<HardwareFault>(kind);
                bool ofWheel = fault < HardwareFault.SlowCpu;
                injection._faults.Add((fault, ofWheel ? Wheel(kind, parts.ElementAtOrDefault(1) ?? "", rover) : 0));
                if (fault > HardwareFault.SlowCpu && rover.Board.Gyro == GyroPart.None)
                {
                    throw new InputException($"--inject: {kind} needs a rover whose [board] names a gyro.");
                }
            }
        }

        return injection._mirrored && rover.Chassis.Drive != Drive.Mecanum
            ? throw new InputException($"--inject: {MirroredRollers} needs a mecanum rover.")
            : injection;
    }

    public PlantSetup Alter(PlantSetup world) => world with { MirroredRollers = _mirrored };

    /// <summary>Breaks a board that has been set up.</summary>
    public void Break(VirtualBoard board, BoardClient client)
    {
        _faults.ForEach(each => board.Inject(each.Fault, each.Wheel));
        if (_faults.Exists(each => each.Fault == HardwareFault.SlowCpu))
        {
            // The firmware times itself only at boot.
            board.Reset();
            client.AwaitBoot();
        }
    }

    private static int Wheel(string kind, string name, Rover rover)
    {
        List<string> names = [.. WheelNames.All.Take(rover.Chassis.DrivenWheels)];
        return names.FindIndex(known => Choices.Same(known, name)) is >= 0 and int wheel
            ? wheel
            : throw new InputException($"--inject: {kind} needs one of the wheels {string.Join(", ", names)}, as in {kind}:fl.");
    }
}
