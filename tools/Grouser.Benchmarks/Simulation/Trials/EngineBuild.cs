using System.Diagnostics;
using System.Runtime.CompilerServices;
using Grouser.Simulation;
using Grouser.Translator;

namespace Grouser.Trials;

/// <summary>A temporary folder with the engine's sources and its test ports, in which to compile and run them.</summary>
internal sealed class EngineBuild : IDisposable
{
    public const string Gcc = "gcc", XtensaGcc = "xtensa-lx106-elf-gcc", Qemu = "qemu-xtensa";

    /// <summary>At least as strict as nanoFramework's own build.</summary>
    public const string Strict = "-O2 -Wall -Wextra -Wshadow -Werror";

    public const string Sanitized = $"{Strict} -fsanitize=undefined -fno-sanitize-recover=all";

    /// <summary>For a program with no C library but the headers of Debian's libnewlib-dev.</summary>
    public const string Bare = "-ffreestanding -isystem /usr/include/newlib";

    private static readonly Lazy<EngineModule> Module = new(() => new(EngineSource.Firmware()));

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("grouser-engine-");

    public EngineBuild()
    {
        foreach ((string path, string text) in Module.Value.Files)
        {
            Write(Path.GetFileName(path), text);
        }

        foreach (string port in Directory.GetFiles(Path.Combine(Root(), "Hardware", "Engine", "Tests")))
        {
            File.Copy(port, PathOf(Path.GetFileName(port)));
        }
    }

    public string PathOf(string name) => Path.Combine(_folder.FullName, name);

    public string Read(string name) => File.ReadAllText(PathOf(name));

    public void Write(string name, string text) => File.WriteAllText(PathOf(name), text);

    /// <summary>Runs a program in the folder, and returns its output.</summary>
    /// <param name="command">The program and its arguments, between spaces.</param>
    /// <param name="input">What it reads.</param>
    /// <exception cref="InvalidOperationException">It failed. The message has what it said.</exception>
    public byte[] Run(string command, byte[]? input = null)
    {
        string[] words = command.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string program = words[0].StartsWith("./", StringComparison.Ordinal) ? PathOf(words[0]) : words[0];
        using Process process = Process.Start(new ProcessStartInfo(program, words[1..])
        {
            WorkingDirectory = _folder.FullName,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        using MemoryStream output = new();
        Task reading = process.StandardOutput.BaseStream.CopyToAsync(output);
        Task<string> errors = process.StandardError.ReadToEndAsync();
        try
        {
            using Stream stream = process.StandardInput.BaseStream;
            stream.Write(input);
        }
        catch (IOException)
        {
            // It has ended early, and its status will say why.
        }

        Task.WaitAll(reading, errors, process.WaitForExitAsync());
        return process.ExitCode == 0 ? output.ToArray() : throw new InvalidOperationException($"{command} failed:\n{errors.Result}");
    }

    /// <summary>Makes <c>replay</c> for the ESP8266, whose instructions are a subset of the ESP32's.</summary>
    public void CompileForLx106(string options = "") =>
        Run($"{XtensaGcc} {Strict} {Bare} {options} -nostdlib replay.c engine.c wheel_loop.c xtensa.c -lgcc -o replay");

    public void Dispose() => _folder.Delete(recursive: true);

    private static string Root([CallerFilePath] string here = "") => Path.GetFullPath("../../../..", Path.GetDirectoryName(here)!);
}
