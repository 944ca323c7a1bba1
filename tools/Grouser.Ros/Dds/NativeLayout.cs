using System.Runtime.InteropServices;
using System.Text;
using Grouser.Reports;

namespace Grouser.Ros;

/// <summary>
/// A message type as a C structure, with the op-codes (dds/ddsc/dds_opcodes.h) that tell Cyclone how to put it on the wire: what
/// Cyclone's IDL compiler would generate. Nested messages are flattened, since the wire does not show where they begin.
/// </summary>
internal sealed unsafe class NativeLayout
{
    public const int Alignment = 8;

    // An op-code is (operation << 24) | (type << 16) | (type of the items << 8), and its operands follow it.
    private const uint Return = 0, Member = 1 << 24;
    private const uint StringType = 5, SequenceType = 7, ArrayType = 8, StructType = 10;

    private readonly List<Slot> _slots = [];

    public NativeLayout(MessageType type)
    {
        Add(type);
        Size = RoundUp(Size, Alignment);
    }

    /// <summary>Of the structure, in bytes.</summary>
    public int Size { get; private set; }

    public uint[] Ops => [.. _slots.SelectMany(OpsOf), Return];

    /// <summary>Fills a structure from a message. Strings and lists go into memory from <paramref name="allocate"/>.</summary>
    public void Fill(byte* sample, CdrReader cdr, Func<int, nint> allocate)
    {
        foreach (Slot slot in _slots)
        {
            byte* items = sample + slot.Offset;
            int count = Math.Max(slot.Field.Length, 1);
            if (slot.Field.IsSequence)
            {
                count = cdr.Int32();
                items = (byte*)allocate(count * slot.ItemSize);
                *(Cyclone.Sequence*)(sample + slot.Offset) = new() { Capacity = count, Count = count, Items = items };
            }

            for (byte* item = items; item < items + (count * slot.ItemSize); item += slot.ItemSize)
            {
                if (slot.Inner is { } inner)
                {
                    inner.Fill(item, cdr, allocate);
                }
                else if (slot.Field.Size > 0)
                {
                    cdr.Numbers(slot.ItemSize).CopyTo(new Span<byte>(item, slot.ItemSize));
                }
                else
                {
                    ReadOnlySpan<byte> text = cdr.Numbers(1, cdr.Int32());
                    *(nint*)item = allocate(text.Length);
                    text.CopyTo(new Span<byte>(*(byte**)item, text.Length));
                }
            }
        }
    }

    /// <summary>Gives the message that a structure holds. No message that the node takes in has a list.</summary>
    public byte[] Read(byte* sample)
    {
        CdrWriter cdr = new();
        foreach (Slot slot in _slots)
        {
            _ = slot.Field switch
            {
                { IsSequence: true } or { Length: > 0 } => throw new NotSupportedException($"{slot.Field.Name} is a list."),
                { Size: > 0 } => cdr.Number(new ReadOnlySpan<byte>(sample + slot.Offset, slot.ItemSize)),
                _ => cdr.Text(Encoding.UTF8.GetString(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(*(byte**)(sample + slot.Offset)))),
            };
        }

        return cdr.ToArray();
    }

    private static int RoundUp(int offset, int alignment) => (offset + alignment - 1) / alignment * alignment;

    private static uint[] OpsOf(Slot slot)
    {
        // Numbers of 1, 2, 4 and 8 bytes are the types 1, 2, 3 and 4.
        uint type = slot.Inner is not null ? StructType : slot.Field.Size == 0 ? StringType : (uint)int.Log2(slot.Field.Size) + 1;
        uint offset = (uint)slot.Offset;
        if (slot.Inner?.Ops is { } inner)
        {
            // The last operand holds two jumps from the op-code: to the next member, and to the op-codes of an item.
            const uint Words = 4;
            uint jumps = ((Words + (uint)inner.Length) << 16) | Words;
            return [Member | (SequenceType << 16) | (type << 8), offset, (uint)slot.ItemSize, jumps, .. inner];
        }

        return slot.Field.IsSequence ? [Member | (SequenceType << 16) | (type << 8), offset]
            : slot.Field.Length > 0 ? [Member | (ArrayType << 16) | (type << 8), offset, (uint)slot.Field.Length]
            : [Member | (type << 16), offset];
    }

    private void Add(MessageType type)
    {
        foreach (MessageField field in type.Fields)
        {
            if (field is { Nested: { } nested, IsSequence: false })
            {
                Add(nested);
                continue;
            }

            NativeLayout? inner = field.Nested is null ? null : new(field.Nested);
            int itemSize = inner?.Size ?? (field.Size > 0 ? field.Size : sizeof(nint));
            int offset = RoundUp(Size, field.IsSequence ? sizeof(nint) : itemSize);
            _slots.Add(new(field, offset, itemSize, inner));
            Size = offset + (field.IsSequence ? sizeof(Cyclone.Sequence) : itemSize * Math.Max(field.Length, 1));
        }
    }

    /// <param name="Field">A number, a string or a list.</param>
    /// <param name="Offset">Where it lies in the structure.</param>
    /// <param name="ItemSize">The bytes of one number, one pointer to a string, or one message in a list.</param>
    /// <param name="Inner">The layout of those messages.</param>
    private sealed record Slot(MessageField Field, int Offset, int ItemSize, NativeLayout? Inner);
}
