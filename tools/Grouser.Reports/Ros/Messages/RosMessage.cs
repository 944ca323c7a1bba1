namespace Grouser.Reports;

/// <summary>A named stream of messages of one type.</summary>
/// <param name="Name">In full, such as <c>/rover/odom</c>.</param>
/// <param name="Type">Of every message on it.</param>
public sealed record Topic(string Name, MessageType Type);

/// <summary>One message, as it goes on the wire and into a log.</summary>
/// <param name="Topic">Where it belongs.</param>
/// <param name="Stamp">When it was true.</param>
/// <param name="Cdr">Its bytes, in little-endian CDR with the four-byte header.</param>
public sealed record RosMessage(Topic Topic, DateTimeOffset Stamp, ReadOnlyMemory<byte> Cdr);
