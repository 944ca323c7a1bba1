using Grouser.Model;

namespace Grouser.Link;

/// <summary>Where a board is: <c>sim</c>, <c>tcp://HOST:PORT</c> or a serial device.</summary>
/// <param name="Name">As the user gave it.</param>
/// <param name="Address">Null unless it is on a network.</param>
public sealed record Port(string Name, Uri? Address)
{
    /// <summary>The name of a virtual board in this process.</summary>
    public const string SimulatedName = "sim";

    /// <summary>Whether it asks for a virtual board in this process.</summary>
    public bool IsSimulated => string.Equals(Name, SimulatedName, StringComparison.OrdinalIgnoreCase);

    /// <summary>Reads a port's name. Nothing is opened.</summary>
    /// <exception cref="InputException">It looks like an address, and is not one that the tool knows.</exception>
    public static Port Parse(string name) =>
        !name.Contains("://", StringComparison.Ordinal) ? new(name, null)
        : Uri.TryCreate(name, UriKind.Absolute, out Uri? address) && address is { Scheme: "tcp", Port: > 0, PathAndQuery: "/" }
            ? new(name, address)
            : throw new InputException($"{PlainText.Quote(name)} is not a port. Give a serial device, tcp://HOST:PORT or sim.");

    /// <summary>Opens a port that is not simulated.</summary>
    /// <exception cref="LinkException">It cannot be opened.</exception>
    public ITransport Open() => Address is null ? new SerialTransport(Name) : new TcpTransport(Address.IdnHost, Address.Port);
}
