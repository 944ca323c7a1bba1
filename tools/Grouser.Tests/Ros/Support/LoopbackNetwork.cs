using System.Diagnostics;
using Grouser.Ros;

namespace Grouser.Tests.Ros;

/// <summary>
/// A network namespace whose only interface is loopback. DDS announces itself to every network that it can see, and would find a real
/// robot there, so this is the only place where a test may start it. It has shared memory of its own too, for gpsd.
/// </summary>
internal sealed class LoopbackNetwork : IDisposable
{
    /// <summary>Cyclone on 127.0.0.1 alone, without multicast.</summary>
    public const string CycloneOnLoopback = """
        <CycloneDDS><Domain>
          <General><Interfaces><NetworkInterface address="127.0.0.1"/></Interfaces><AllowMulticast>false</AllowMulticast></General>
          <Discovery><ParticipantIndex>auto</ParticipantIndex><Peers><Peer address="127.0.0.1"/></Peers></Discovery>
        </Domain></CycloneDDS>
        """;

    private readonly Child _holder;
    private readonly List<Child> _children = [];

    public LoopbackNetwork()
    {
        string[] user = Environment.IsPrivilegedProcess ? [] : ["--map-root-user"];
        _holder = new(new ProcessStartInfo(
            "unshare", [.. user, "--net", "--ipc", "sh", "-c", "PATH=$PATH:/usr/sbin ip link set lo up && echo up && exec cat"]));
        _holder.Await("a new network namespace", line => line == "up");
        Assert.NotEqual(new FileInfo("/proc/self/ns/net").LinkTarget, new FileInfo($"/proc/{_holder.Id}/ns/net").LinkTarget);

        // Some kernels put idle tunnel devices in every namespace, so it is those that are up that count.
        Assert.StartsWith("1: lo:", Assert.Single(Start("sh", "-c", "PATH=$PATH:/usr/sbin ip -oneline link show up").Finish()));
    }

    /// <summary>Starts a program inside. It is killed with the network.</summary>
    public Child Start(params string[] command) => Start([], null, command);

    /// <summary>Starts the tool inside, with no ROS settings but those given, each as NAME=VALUE.</summary>
    public Child Grouser(Sandbox box, string line, params string[] settings) =>
        Start(settings, box.Folder, ["dotnet", Path.Combine(AppContext.BaseDirectory, "grouser.dll"), .. line.Split(' ')]);

    public void Dispose()
    {
        _children.ForEach(child => child.Dispose());
        _holder.Dispose();
    }

    private Child Start(string[] settings, string? folder, string[] command)
    {
        string[] user = Environment.IsPrivilegedProcess ? [] : ["--user", "--preserve-credentials"];
        ProcessStartInfo start = new("nsenter", [$"--target={_holder.Id}", .. user, "--net", "--ipc", "--", .. command])
        {
            WorkingDirectory = folder,
        };
        string[] prefixes = ["ROS_", "CYCLONEDDS_", "FASTRTPS_", "FASTDDS_", CycloneLibrary.Setting];
        foreach (string name in start.Environment.Keys.Where(name => prefixes.Any(name.StartsWith)).ToList())
        {
            start.Environment.Remove(name);
        }

        foreach (string[] setting in settings.Select(setting => setting.Split('=', 2)))
        {
            start.Environment[setting[0]] = setting[1];
        }

        _children.Add(new(start));
        return _children[^1];
    }
}
