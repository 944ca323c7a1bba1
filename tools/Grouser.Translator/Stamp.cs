using System.Buffers.Binary;
using System.Reflection.PortableExecutable;
using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Grouser.Translator;

/// <summary>Writes the wheel loop's hash over the number in <c>LoopHash.Read</c>, so that no hash is ever kept by hand.</summary>
internal static class Stamp
{
    /// <summary>Changes those eight bytes and no others, so the symbols still fit. Returns false if they were right already.</summary>
    /// <exception cref="TranslationException">The wheel loop is outside the subset.</exception>
    public static bool Apply(byte[] firmware)
    {
        long hash = WheelLoopSource.HashOf(firmware);
        Span<byte> number = firmware.AsSpan(PlaceOfNumber(firmware), sizeof(long));
        bool differs = BinaryPrimitives.ReadInt64LittleEndian(number) != hash;
        BinaryPrimitives.WriteInt64LittleEndian(number, hash);
        return differs;
    }

    private static int PlaceOfNumber(byte[] firmware)
    {
        // A method this small has a header of one byte, and the instruction's own code is one more.
        const int BytesBeforeNumber = 2;

        using MemoryStream image = new(firmware);
        PEHeaders headers = new(image);
        image.Position = 0;
        using ModuleDefinition module = ModuleDefinition.ReadModule(image);
        MethodDefinition? read = module.GetType("Grouser.Firmware.LoopHash")?.Methods.FirstOrDefault(method => method.Name == "Read");
        return read?.Body.Instructions is [{ OpCode.Code: Code.Ldc_I8 }, { OpCode.Code: Code.Ret }]
            && headers.TryGetDirectoryOffset(new(read.RVA, 0), out int start)
            ? start + BytesBeforeNumber
            : throw new TranslationException("LoopHash.Read must do nothing but return a 64-bit number.");
    }
}
