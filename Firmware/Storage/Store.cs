using System;
using Grouser.Hardware;

namespace Grouser.Firmware.Storage;

/// <summary>
/// What the board is set up with, the upload that will replace it, and its two flash slots. Nothing here may be used while armed.
/// </summary>
internal sealed class Store(Parameters parameters, SoilTable table, SegmentQueue mission)
{
    /// <summary>The number of the last save; 0 if there is none.</summary>
    public int Sequence;

    /// <summary>What the last collection left of the heap.</summary>
    public int FreeBytes;

    /// <summary>The upload so far, if one has begun, and how long it is to be.</summary>
    public ByteStore? Upload;
    public int UploadBytes;

    private const string UploadFile = "grouser-up.bin";

    // An upload waits in the heap only if this much would still be free, with the largest tables beside it.
    private const int SpareBytes = 12 * 1024;

    private int _newestSlot = 1;

    /// <summary>Takes on the newest slot that is whole. With none, the defaults stay.</summary>
    public void Load()
    {
        int first = SequenceOf(1) > SequenceOf(0) ? 1 : 0;
        _ = Load(first) || Load(1 - first);
    }

    /// <summary>Goes back to what a reboot would load.</summary>
    public void Revert()
    {
        var nothing = new ByteStore(new byte[0], 0);
        parameters.Reset();
        table.Load(nothing, 0, 0);
        mission.Load(nothing, 0, 0);
        Load();
    }

    /// <summary>Makes room for an upload: in the heap if it fits there, and otherwise on the flash.</summary>
    public void BeginUpload(int bytes)
    {
        DropUpload();
        FreeBytes = Chip.Collect(compact: true);
        int growth = bytes < SoilTable.MaxBytes - (2 * table.Words.Length) ? bytes : SoilTable.MaxBytes - (2 * table.Words.Length);
        Upload = FreeBytes - bytes - growth >= SpareBytes ? new ByteStore(new byte[bytes], 0) : new ByteStore(FlashFile.Create(UploadFile));
        UploadBytes = bytes;
    }

    /// <summary>Takes on an upload that is complete. Returns null, or why it was refused.</summary>
    public string? Commit(ByteStore upload)
    {
        if (upload.IsOnFlash)
        {
            DropUpload();
            Upload = FlashFile.Open(UploadFile) is { } file ? new ByteStore(file) : null;
        }

        string? problem = Upload is null ? "the upload could not be read back; the flash or the memory is full"
            : Apply(new Bundle(Upload), fromFlash: false);
        DropUpload();
        return problem;
    }

    /// <summary>Frees an upload, finished or not.</summary>
    public void DropUpload()
    {
        ByteStore? upload = Upload;
        Upload = null;
        upload?.Dispose();
    }

    /// <summary>Overwrites the older slot, so that a power cut leaves the newer one. Returns null, or why it was refused.</summary>
    public string? Save()
    {
        if (parameters.CheckPins() is { } problem)
        {
            return problem;
        }

        byte[] text = parameters.Write();
        using (var slot = new ByteStore(FlashFile.Create(FileName(1 - _newestSlot))))
        {
            Bundle.Write(slot, Sequence + 1, text, table.Words, mission.Words, (mission.IsSpent ? 0 : mission.Count) * Segment.Words);
        }

        _newestSlot = 1 - _newestSlot;
        Sequence++;
        return null;
    }

    /// <summary>Takes on a bundle, whole or not at all. Returns null, or why it was refused.</summary>
    /// <param name="bundle">Not yet checked.</param>
    /// <param name="fromFlash">It may have been saved by a later firmware, with more parameters.</param>
    public string? Apply(Bundle bundle, bool fromFlash)
    {
        if (bundle.Check() is { } damage)
        {
            return damage;
        }

        ByteStore bytes = bundle.Bytes;
        int tableAt = bundle.Start(Bundle.TableSection);
        int missionAt = bundle.Start(Bundle.MissionSection);
        int tableBytes = bundle.Length(Bundle.TableSection);
        int missionBytes = bundle.Length(Bundle.MissionSection);

        // The parameters go last, because reading them also applies them.
        string? problem = SoilTable.Check(bytes, tableAt, tableBytes)
            ?? SegmentQueue.Check(bytes, missionAt, missionBytes)
            ?? parameters.Read(bytes, bundle.Start(Bundle.ParameterSection), bundle.Length(Bundle.ParameterSection), fromFlash);
        if (problem is null && missionBytes != Bundle.Keep)
        {
            mission.Load(bytes, missionAt, missionBytes);
        }

        if (problem is null && tableBytes != Bundle.Keep)
        {
            table.Load(bytes, tableAt, tableBytes);
        }

        return problem;
    }

    private static string FileName(int slot) => slot == 0 ? "grouser-a.bin" : "grouser-b.bin";

    /// <summary>Null if the slot is missing or cannot be read.</summary>
    private static ByteStore? Open(int slot)
    {
        try
        {
            return FlashFile.Open(FileName(slot)) is { } file ? new ByteStore(file) : null;
        }
        catch (Exception)
        {
            return null;
        }
    }

    private static int SequenceOf(int slot)
    {
        using ByteStore? bytes = Open(slot);
        return bytes is null ? -1 : new Bundle(bytes).Sequence;
    }

    private bool Load(int slot)
    {
        using ByteStore? bytes = Open(slot);
        if (bytes is null || Apply(new Bundle(bytes), fromFlash: true) is not null)
        {
            return false;
        }

        _newestSlot = slot;
        Sequence = new Bundle(bytes).Sequence;
        return true;
    }
}
