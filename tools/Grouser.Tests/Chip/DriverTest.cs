using System.Reflection;
using Grouser.Model;
using Grouser.Simulation;

namespace Grouser.Tests.VirtualChip;

/// <summary>Runs a short program on a virtual board, with the real drivers of Grouser.Hardware at hand.</summary>
public abstract class DriverTest
{
    protected static BoardSetup Ungated { get; } = new() { HeartbeatGateS = null };

    /// <summary>The drivers are built for another runtime and loaded as data, so they can be named only at run time.</summary>
    protected static Type Driver(string name) => FirmwareLoader.Firmware.Assemblies[0].GetType($"Grouser.Hardware.{name}")!;

    protected static dynamic New(string name, params object[] arguments) => Activator.CreateInstance(Driver(name), arguments)!;

    protected static dynamic? Static(string type, string method, params object[] arguments) =>
        Driver(type).GetMethod(method)!.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    protected static void Sleep(double seconds) => Esp32.Current.Cpu.Wait(Timeline.Ns(seconds));

    /// <summary>The simulated time that some work takes.</summary>
    protected static double Us(Action work)
    {
        long startNs = Esp32.Current.UptimeNs;
        work();
        return (Esp32.Current.UptimeNs - startNs) / 1000.0;
    }

    protected static void Run(Action<VirtualBoard> program, Rover? rover = null, BoardSetup? setup = null)
    {
        VirtualBoard? running = null;
        FirmwareImage image = FirmwareLoader.Firmware with { Main = () => program(running!) };
        using VirtualBoard board = running = new(new() { Bench = true, Rover = rover ?? Rover.Reference }, setup ?? Ungated, image);
        Assert.True(board.RunUntil(() => board.Chip.Finished, 120));
        Assert.True(board.FirmwareCrash is null, board.FirmwareCrash?.ToString());
    }
}
