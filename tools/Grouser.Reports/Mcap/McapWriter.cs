using System.IO.Hashing;

namespace Grouser.Reports;

/// <summary>
/// Writes ROS 2 messages to an indexed MCAP file, as they come. Each chunk is flushed whole, so a crash loses only the index and the
/// last two seconds, and <c>mcap recover</c> rebuilds the index.
/// </summary>
public sealed class McapWriter : IDisposable
{
    private const long ChunkNs = 2_000_000_000;
    private const int ChunkBytes = 1 << 20;
    private const int FooterContentBytes = 20;

    private readonly Stream _stream;
    private readonly Crc32 _dataCrc = new();
    private readonly List<MessageType> _schemas = [];
    private readonly OrderedDictionary<Topic, Channel> _channels = [];
    private readonly McapRecords _chunkIndexes = new();
    private McapRecords _chunk = new();
    private (long FirstNs, long LastNs)? _chunkSpan, _fileSpan;
    private long _position;
    private int _chunks;
    private bool _closed;

    /// <summary>Starts a file. The writer owns the stream, and never seeks in it.</summary>
    public McapWriter(Stream stream)
    {
        _stream = stream;
        string library = $"grouser {typeof(McapWriter).Assembly.GetName().Version?.ToString(3)}";
        Emit(new McapRecords().Raw(Magic).Record(McapOp.Header, header => header.Text("ros2").Text(library)));
    }

    /// <summary>
    /// Why the log has stopped, such as a full disk; null while all is well. Writing never throws, because the rover that is being
    /// logged must still be served.
    /// </summary>
    public IOException? Failure { get; private set; }

    /// <summary>The format's version is the digit.</summary>
    private static ReadOnlySpan<byte> Magic => [0x89, (byte)'M', (byte)'C', (byte)'A', (byte)'P', (byte)'0', (byte)'\r', (byte)'\n'];

    /// <summary>Logs a message at its stamp.</summary>
    public void Write(RosMessage message)
    {
        ObjectDisposedException.ThrowIf(_closed, this);
        Channel channel = _channels.GetValueOrDefault(message.Topic) ?? Open(message.Topic);
        long timeNs = (message.Stamp - DateTimeOffset.UnixEpoch).Ticks * TimeSpan.NanosecondsPerTick;
        channel.InChunk.Add((timeNs, _chunk.Length));
        _chunk.Record(McapOp.Message, record => record.U16(channel.Id).U32(++channel.Count).U64(timeNs).U64(timeNs).Raw(message.Cdr.Span));
        (_chunkSpan, _fileSpan) = (Widen(_chunkSpan, timeNs), Widen(_fileSpan, timeNs));
        if (timeNs - _chunkSpan.Value.FirstNs >= ChunkNs || _chunk.Length >= ChunkBytes)
        {
            EndChunk();
        }
    }

    /// <summary>Writes the last chunk and the index, and closes the stream.</summary>
    public void Dispose()
    {
        if (_closed)
        {
            return;
        }

        _closed = true;
        EndChunk();
        Emit(new McapRecords().Record(McapOp.DataEnd, end => end.U32(_dataCrc.GetCurrentHashAsUInt32())));
        Emit(Summary());
        try
        {
            _stream.Dispose();
        }
        catch (IOException failure)
        {
            Failure ??= failure;
        }
    }

    private static (long FirstNs, long LastNs) Widen((long FirstNs, long LastNs)? span, long timeNs) =>
        (Math.Min(span?.FirstNs ?? timeNs, timeNs), Math.Max(span?.LastNs ?? timeNs, timeNs));

    private Channel Open(Topic topic)
    {
        if (!_schemas.Contains(topic.Type))
        {
            _schemas.Add(topic.Type);
            Describe(_chunk, topic.Type);
        }

        _channels.Add(topic, new Channel(_channels.Count + 1));
        Describe(_chunk, topic);
        return _channels[topic];
    }

    private void Describe(McapRecords into, MessageType type) =>
        into.Record(McapOp.Schema, schema => schema.U16(SchemaId(type)).Text(type.Name).Text("ros2msg").Text(type.Definition));

    private void Describe(McapRecords into, Topic topic) => into.Record(
        McapOp.Channel,
        channel => channel.U16(_channels[topic].Id).U16(SchemaId(topic.Type)).Text(topic.Name).Text("cdr")
            .List(["offered_qos_profiles"], (metadata, key) => metadata.Text(key).Text("")));

    private int SchemaId(MessageType type) => _schemas.IndexOf(type) + 1;

    /// <summary>Writes the chunk, uncompressed, and after it an index of each channel's messages.</summary>
    private void EndChunk()
    {
        if (_chunkSpan is not (long firstNs, long lastNs))
        {
            return;
        }

        int size = _chunk.Length;
        McapRecords records = new McapRecords().Record(
            McapOp.Chunk,
            chunk => chunk.U64(firstNs).U64(lastNs).U64(size).U32(Crc32.HashToUInt32(_chunk.Written)).Text("").U64(size)
                .Raw(_chunk.Written));
        int chunkLength = records.Length;
        List<(int Id, long At)> indexes = [];
        foreach (Channel channel in _channels.Values.Where(channel => channel.InChunk.Count > 0))
        {
            indexes.Add((channel.Id, _position + records.Length));
            records.Record(
                McapOp.MessageIndex,
                index => index.U16(channel.Id).List(channel.InChunk.Order(), (list, entry) => list.U64(entry.TimeNs).U64(entry.At)));
            channel.InChunk.Clear();
        }

        _chunkIndexes.Record(
            McapOp.ChunkIndex,
            index => index.U64(firstNs).U64(lastNs).U64(_position).U64(chunkLength)
                .List(indexes, (map, entry) => map.U16(entry.Id).U64(entry.At))
                .U64(records.Length - chunkLength).Text("").U64(size).U64(size));
        Emit(records);
        (_chunk, _chunkSpan, _chunks) = (new(), null, _chunks + 1);
    }

    /// <summary>All that a reader needs in order to seek, a table of where each group of that starts, and the footer.</summary>
    private McapRecords Summary()
    {
        (McapRecords summary, McapRecords offsets) = (new(), new());
        Group(McapOp.Schema, () => _schemas.ForEach(type => Describe(summary, type)));
        Group(McapOp.Channel, () => _channels.Keys.ToList().ForEach(topic => Describe(summary, topic)));
        Group(McapOp.Statistics, () => summary.Record(McapOp.Statistics, Statistics));
        Group(McapOp.ChunkIndex, () => summary.Raw(_chunkIndexes.Written));

        long offsetsAt = _position + summary.Length;
        summary.Raw(offsets.Written).U8((int)McapOp.Footer).U64(FooterContentBytes).U64(_position).U64(offsetsAt);
        return summary.U32(Crc32.HashToUInt32(summary.Written)).Raw(Magic);

        void Group(McapOp op, Action write)
        {
            int start = summary.Length;
            write();
            offsets.Record(McapOp.SummaryOffset, offset => offset.U8((int)op).U64(_position + start).U64(summary.Length - start));
        }
    }

    private void Statistics(McapRecords record)
    {
        const int Attachments = 0, Metadata = 0;
        record.U64(_channels.Values.Sum(channel => channel.Count)).U16(_schemas.Count).U32(_channels.Count)
            .U32(Attachments).U32(Metadata).U32(_chunks).U64(_fileSpan?.FirstNs ?? 0).U64(_fileSpan?.LastNs ?? 0)
            .List(_channels.Values, (map, channel) => map.U16(channel.Id).U64(channel.Count));
    }

    private void Emit(McapRecords records)
    {
        if (Failure is not null)
        {
            return;
        }

        try
        {
            _stream.Write(records.Written);
            _stream.Flush();
        }
        catch (IOException failure)
        {
            Failure = failure;
        }

        _dataCrc.Append(records.Written);
        _position += records.Length;
    }

    private sealed class Channel(int id)
    {
        public int Id => id;

        public long Count { get; set; }

        public List<(long TimeNs, int At)> InChunk { get; } = [];
    }
}
