using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Grouser.Reports;
using Grouser.Ros;

namespace Grouser.Tests.Ros;

/// <summary>A fact that needs what <c>.ci/install</c> installs. Without that it reports itself as skipped, but never in CI.</summary>
public sealed class PeerFactAttribute : FactAttribute
{
    public PeerFactAttribute() => Skip = Peers.SkipReason;
}

/// <summary>The same for a theory, which may also read the reference material.</summary>
public sealed class PeerTheoryAttribute : TheoryAttribute
{
    public PeerTheoryAttribute(bool readsShared = false) => Skip = (readsShared ? Repository.SharedSkipReason : null) ?? Peers.SkipReason;
}

/// <summary>Other people's programs, against which the tests check ours.</summary>
internal static class Peers
{
    private static readonly string Folder = Path.Combine(
        Environment.GetEnvironmentVariable("XDG_CACHE_HOME") is { Length: > 0 } cache
            ? cache
            : Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".cache"),
        "grouser", "ros-peers");

    public static string FastDds => Path.Combine(Folder, "fastdds_peer");

    public static string? SkipReason => File.Exists(FastDds) ? null : Programs.SkipOutsideCi("Run .ci/install to install the peers.");

    /// <summary>Has rosbags decode messages by its own definitions of their types.</summary>
    public static JsonElement[] Decode(IEnumerable<(string Type, byte[] Cdr)> messages, string release = "jazzy") =>
        Rosbags(string.Concat(messages.Select(message => $"{message.Type} {Convert.ToHexString(message.Cdr)}\n")), $"ros2_{release}");

    /// <inheritdoc cref="Decode(IEnumerable{ValueTuple{string, byte[]}}, string)"/>
    public static JsonElement[] Decode(IEnumerable<RosMessage> messages, string release = "jazzy") =>
        Decode(messages.Select(message => (message.Topic.Type.Name, message.Cdr.ToArray())), release);

    /// <summary>Has rosbags read a file, by the definitions in it.</summary>
    public static JsonElement[] ReadLog(string path) => Rosbags("", "empty", path);

    /// <summary>A field of a decoded message, by a path such as <c>status.0.name</c>.</summary>
    public static JsonElement At(this JsonElement line, string path) => path.Split('.').Aggregate(
        line.GetProperty("message"), (json, step) => int.TryParse(step, out int index) ? json[index] : json.GetProperty(step));

    public static double Number(this JsonElement line, string path) => line.At(path).GetDouble();

    public static string Text(this JsonElement line, string path) => line.At(path).GetString()!;

    public static JsonElement[] On(this IEnumerable<JsonElement> log, string topic) =>
        [.. log.Where(line => line.GetProperty("topic").GetString() == topic)];

    /// <summary>Leaves this process, and whatever it starts outside a <see cref="LoopbackNetwork"/>, with no DDS library to load.</summary>
    [ModuleInitializer]
    internal static void ForbidDds() => Environment.SetEnvironmentVariable(CycloneLibrary.Setting, "/nonexistent/libddsc.so");

    private static JsonElement[] Rosbags(string input, params string[] args)
    {
        string script = Repository.File("tools/Grouser.Tests/Ros/Peers/decode.py");
        using Child python = new(new ProcessStartInfo(Path.Combine(Folder, "python", "bin", "python"), ["-I", script, .. args]));
        python.Tell(input.TrimEnd());
        return [.. python.Finish().Select(line => JsonSerializer.Deserialize<JsonElement>(line))];
    }
}
