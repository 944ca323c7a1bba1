namespace Grouser.Simulation.Packages;

/// <summary>The native half of Grouser.Interop, which a stock runtime lacks.</summary>
internal static class NativeEngine
{
    private static SimulatedEngine Engine => SimulatedEngine.Of(Esp32.Current);

    public static long Hash() => Engine.Hash;

    public static int Obey(long[] order) => Engine.Obey(order);

    public static void Report(long[] snapshot) => Engine.Report(snapshot);

    public static bool Start(int[] wiring) => Engine.Start(wiring);
}
