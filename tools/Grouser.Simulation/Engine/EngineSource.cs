namespace Grouser.Simulation;

/// <summary>What an engine is made from.</summary>
public static class EngineSource
{
    /// <summary>The firmware's assembly, as it was compiled for the board. The virtual board runs the same one.</summary>
    public static byte[] Firmware()
    {
        using Stream stream = typeof(EngineSource).Assembly.GetManifestResourceStream("Grouser.Firmware.dll")!;
        byte[] image = new byte[stream.Length];
        stream.ReadExactly(image);
        return image;
    }
}
