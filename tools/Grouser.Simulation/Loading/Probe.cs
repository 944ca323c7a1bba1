namespace Grouser.Simulation;

/// <summary>What the <see cref="Weaver"/> makes board code call.</summary>
internal static class Probe
{
    public static void Work(int number) => Esp32.Current.Cpu.Work(number);

    public static void Library(int number) => Esp32.Current.Cpu.Call(number);

    public static void Allocated(object? value, string method)
    {
        if (value is not null)
        {
            Esp32.Current.Heap.AllocateOwn(HeapSizes.Of(value), method);
        }
    }

    public static void AllocatedStruct(string method) => Esp32.Current.Heap.AllocateOwn(HeapSizes.StructBytes, method);

    public static void PackageStruct() => Esp32.Current.Heap.Allocate(HeapSizes.StructBytes);

    public static int Enter(int slots) => Esp32.Current.Heap.Frames.Enter(slots);

    public static void Hold(object? value, int frame, int slot) => Esp32.Current.Heap.Frames.Hold(frame + slot, value);

    public static void Unwind(int frame, int slots) => Esp32.Current.Heap.Frames.Unwind(frame + slots);

    public static long Begin() => Esp32.Current.UptimeNs;

    public static void End(long beganNs, string method) => Esp32.Current.Timed?.Invoke(method, Esp32.Current.UptimeNs - beganNs);
}
