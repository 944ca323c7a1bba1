using Grouser.Model;

namespace Grouser.Simulation;

/// <summary>Where another program serves the physics of body and ground, by the protocol of docs/plant.md.</summary>
/// <param name="Host">A name or an address.</param>
/// <param name="Port">1 to 65535.</param>
public sealed record PlantAddress(string Host, int Port)
{
    /// <summary>The longest wait for one answer. The first may include building a world.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>Reads <c>tcp://HOST:PORT</c>.</summary>
    /// <exception cref="InputException">It is anything else.</exception>
    public static PlantAddress Parse(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? uri) && uri is { Scheme: "tcp", Port: > 0, PathAndQuery: "/" or "", UserInfo: "" }
            ? new(uri.IdnHost, uri.Port)
            : throw new InputException($"{PlainText.Quote(text)} is no plant. Write tcp://HOST:PORT, as in tcp://127.0.0.1:5800.");

    /// <inheritdoc/>
    public override string ToString() => new UriBuilder("tcp", Host, Port).Uri.GetLeftPart(UriPartial.Authority);
}
