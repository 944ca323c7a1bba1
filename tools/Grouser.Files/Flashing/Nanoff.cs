using System.ComponentModel;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Grouser.Files;

/// <summary>nanoFramework's flashing tool, run directly and never through a shell.</summary>
/// <param name="program">Its path.</param>
public sealed partial class Nanoff(string program)
{
    private const string Install = "dotnet tool install -g nanoff --allow-roll-forward";

    /// <summary>The one on the PATH, or else in the folder of .NET's global tools, which a new shell may not know yet.</summary>
    /// <exception cref="IOException">It is in neither.</exception>
    public static Nanoff Find()
    {
        string tools = Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".dotnet", "tools");
        IEnumerable<string> folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Append(tools);
        string? found = folders.Where(Path.IsPathFullyQualified)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "nanoff.exe" : "nanoff"))
            .FirstOrDefault(File.Exists);
        return new(found ?? throw new IOException($"nanoff is not installed. Install it with: {Install}"));
    }

    /// <summary>A run as the user's shell would take it: PowerShell on Windows, and otherwise sh.</summary>
    public static string CommandLine(IEnumerable<string> arguments) => string.Join(' ', arguments.Select(Quote).Prepend("nanoff"));

    /// <summary>Runs it to its end, passing on each line that it prints.</summary>
    /// <exception cref="IOException">It cannot be run, or it failed.</exception>
    public void Run(IEnumerable<string> arguments, Action<string> say, CancellationToken cancellation = default)
    {
        using Process process =
            new() { StartInfo = new(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true } };

        // It is built for .NET 8, and starts on nothing newer unless told to. Where .NET 8 is installed, this still picks that.
        process.StartInfo.Environment["DOTNET_ROLL_FORWARD"] = "Major";
        string? code = null;
        Lock turn = new();
        process.OutputDataReceived += PassOn;
        process.ErrorDataReceived += PassOn;
        try
        {
            process.Start();
        }
        catch (Win32Exception error)
        {
            throw new IOException(
                $"{program} cannot be run: {new Win32Exception(error.NativeErrorCode).Message}. Install it with: {Install}", error);
        }

        process.BeginOutputReadLine();
        process.BeginErrorReadLine();

        // The whole tree, since nanoff's own child holds the serial port.
        using (cancellation.Register(() => process.Kill(entireProcessTree: true)))
        {
            process.WaitForExit();
        }

        cancellation.ThrowIfCancellationRequested();
        if (process.ExitCode != 0)
        {
            throw new IOException($"nanoff failed with status {process.ExitCode}. {Advice(code)}");
        }

        void PassOn(object sender, DataReceivedEventArgs line)
        {
            lock (turn)
            {
                if (!string.IsNullOrWhiteSpace(line.Data))
                {
                    code = ErrorCode().Match(line.Data) is { Success: true } found ? found.Value : code;
                    say(line.Data);
                }
            }
        }
    }

    /// <summary>At minimal verbosity it prints a code alone. The exit status is no guide, since Unix keeps only its low byte.</summary>
    private static string Advice(string? code) => code switch
    {
        "E4001" => "No runtime is published for this size of flash.",
        "E4002" or "E4003" or "E4004" => "The transfer broke off. Try a shorter USB cable or another socket, and flash again.",
        "E4005" or "E6000" or "E6002" => "The port cannot be opened. Close any terminal on it; on Linux, join the dialout group.",
        "E9005" => "That runtime was not found. Check the internet connection, then see: nanoff --listtargets --platform esp32. "
            + "Choose from its list with --runtime-version and --target.",
        "E9007" => "The runtime could not be downloaded. Check the internet connection.",
        _ => "Close any terminal on the port; if the board did not answer, hold BOOT and retry.",
    };

    [GeneratedRegex(@"\bE\d{4}\b")]
    private static partial Regex ErrorCode();

    private static string Quote(string word)
    {
        bool windows = OperatingSystem.IsWindows();
        return word.All(c => char.IsAsciiLetterOrDigit(c) || "-_./:".Contains(c) || (windows && c == '\\'))
            ? word
            : $"'{word.Replace("'", windows ? "''" : @"'\''", StringComparison.Ordinal)}'";
    }
}
