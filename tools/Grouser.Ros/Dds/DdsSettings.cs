using System.Globalization;
using System.Security;
using System.Text.RegularExpressions;
using Grouser.Model;

namespace Grouser.Ros;

/// <summary>Which DDS network to join, and how far it reaches.</summary>
/// <param name="Domain">0 to 232.</param>
/// <param name="Configuration">For Cyclone DDS: files and pieces of XML, between commas. A later value outranks an earlier one.</param>
/// <param name="IsLocal">Whether ROS's settings keep it on this computer.</param>
public sealed partial record DdsSettings(int Domain, string Configuration, bool IsLocal)
{
    // The last whose ports, 7400 + 250 × domain and up, fit in 16 bits.
    private const int LastDomain = 232;

    private const string Loopback = "127.0.0.1";

    /// <summary>The file of Cyclone's library; null searches for it.</summary>
    public string? LibraryFile { get; init; }

    /// <summary>
    /// Reads <c>ROS_DOMAIN_ID</c>, <c>ROS_LOCALHOST_ONLY</c>, <c>ROS_AUTOMATIC_DISCOVERY_RANGE</c>, <c>ROS_STATIC_PEERS</c>,
    /// <c>CYCLONEDDS_URI</c> and <c>GROUSER_DDS_LIBRARY</c>.
    /// </summary>
    /// <param name="environment">Gives a variable's value, or null.</param>
    /// <exception cref="InputException">One is malformed, or they contradict each other. A doubt never opens the network.</exception>
    public static DdsSettings From(Func<string, string?> environment)
    {
        string? Get(string name) => environment(name)?.Trim() is { Length: > 0 } value ? value : null;
        string? OneOf(string name, params string[] values) => Get(name) is not { } value || values.Contains(value)
            ? Get(name)
            : throw new InputException($"{name} is \"{value}\". It must be one of {string.Join(", ", values)}.");

        // Programs can encrypt and sign their traffic (SROS 2). This one cannot, and must not seem to.
        if (Get("ROS_SECURITY_ENABLE") == "true" && Get("ROS_SECURITY_STRATEGY") == "Enforce")
        {
            throw new InputException("ROS_SECURITY_STRATEGY is Enforce, and this node does not read ROS's keystore.");
        }

        string? range = OneOf("ROS_AUTOMATIC_DISCOVERY_RANGE", "SUBNET", "LOCALHOST", "OFF", "SYSTEM_DEFAULT");
        bool onlyLocal = OneOf("ROS_LOCALHOST_ONLY", "0", "1") == "1";
        string[] peers = onlyLocal || range is "OFF" or "SYSTEM_DEFAULT"
            ? []
            : Get("ROS_STATIC_PEERS")?.Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) ?? [];
        bool isNear = onlyLocal || range is "LOCALHOST" or "OFF";
        bool isLocal = isNear && peers.Length == 0;
        string? own = Get("CYCLONEDDS_URI");

        List<string?> pieces = [own];
        if (isLocal && !ChoosesLoopback(own))
        {
            pieces.Add($"<General><Interfaces><NetworkInterface address=\"{Loopback}\"/></Interfaces></General>");
        }

        if (isNear)
        {
            pieces.Add("<General><AllowMulticast>false</AllowMulticast></General>");
        }

        if (range == "OFF")
        {
            // Participants ignore each other unless their tags are equal.
            pieces.Add($"<Discovery><Tag>{Guid.NewGuid():N}</Tag></Discovery>");
        }
        else if (isNear || peers.Length > 0)
        {
            pieces.Add(Unicast(isNear ? [Loopback, .. peers] : peers));
        }

        return new(ParseDomain(Get("ROS_DOMAIN_ID") ?? "0"), string.Join(',', pieces.OfType<string>()), isLocal)
        {
            LibraryFile = Get(CycloneLibrary.Setting),
        };
    }

    private static int ParseDomain(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int domain) && domain <= LastDomain
            ? domain
            : throw new InputException($"ROS_DOMAIN_ID is \"{text}\". It must be a whole number from 0 to {LastDomain}.");

    /// <summary>Without multicast, each participant takes the first free port of a known series, and calls on all of them.</summary>
    private static string Unicast(string[] peers) =>
        "<Discovery><ParticipantIndex>auto</ParticipantIndex><MaxAutoParticipantIndex>100</MaxAutoParticipantIndex><Peers>"
        + string.Concat(peers.Select(peer => $"<Peer address=\"{SecurityElement.Escape(peer)}\"/>")) + "</Peers></Discovery>";

    /// <summary>
    /// Whether the user's own configuration has chosen the loopback interface already. Cyclone adds lists of interfaces together, so
    /// it refuses loopback a second time, and would keep any other interface open beside it.
    /// </summary>
    private static bool ChoosesLoopback(string? configuration)
    {
        IEnumerable<string> files = (configuration ?? "").Split(',', StringSplitOptions.TrimEntries)
            .Select(piece => piece.StartsWith("file://", StringComparison.Ordinal) ? piece["file://".Length..] : piece)
            .Where(File.Exists);
        string text = Comment().Replace(configuration + string.Concat(files.Select(File.ReadAllText)), "");
        string[] chosen = [.. Interface().Matches(text).Select(match => match.Value)];
        return chosen.FirstOrDefault(choice => !LoopbackName().IsMatch(choice)) is { } other
            ? throw new InputException($"ROS is set to stay on this computer, but CYCLONEDDS_URI has {other}. Remove one of the two.")
            : chosen.Length > 0;
    }

    [GeneratedRegex("<!--.*?-->", RegexOptions.Singleline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"<NetworkInterface(Address\s*>[^<]*|\s[^>]*>)", RegexOptions.IgnoreCase)]
    private static partial Regex Interface();

    [GeneratedRegex("""["'>]\s*(lo|localhost|127\.0\.0\.1)\s*(["']|\z)""")]
    private static partial Regex LoopbackName();
}
