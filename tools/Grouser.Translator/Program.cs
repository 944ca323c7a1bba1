using Grouser.Translator;

// The build's step, from Hardware/Engine/Stamp.targets. Its errors are in the form that MSBuild shows as its own.
if (args is not [string path])
{
    Console.Error.WriteLine("Give the path of a compiled Grouser.Firmware.dll, to write its wheel loop's hash into it.");
    return 2;
}

try
{
    byte[] firmware = File.ReadAllBytes(path);
    if (Stamp.Apply(firmware))
    {
        File.WriteAllBytes(path, firmware);
    }

    return 0;
}
catch (TranslationException refusal)
{
    Console.Error.WriteLine($"Firmware/WheelLoop: error GR0001: {refusal.Message}");
    return 1;
}
