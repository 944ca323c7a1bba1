namespace Grouser.Simulation;

/// <summary>
/// The objects that running methods hold. A method has a slot for each place where it gets an object, and keeps the latest from
/// each until it returns, as the interpreter keeps a local.
/// </summary>
internal sealed class FrameRoots
{
    private object?[] _slots = new object?[256];
    private int _top;

    public IEnumerable<object> Held => _slots.Take(_top).OfType<object>();

    /// <summary>Returns the first of the frame's slots.</summary>
    public int Enter(int slots)
    {
        if (_top + slots > _slots.Length)
        {
            Array.Resize(ref _slots, 2 * (_top + slots));
        }

        _top += slots;
        return _top - slots;
    }

    public void Hold(int slot, object? value) => _slots[slot] = value;

    /// <summary>Drops the slots from this one up, on a return or a catch.</summary>
    public void Unwind(int top)
    {
        Array.Clear(_slots, top, _top - top);
        _top = top;
    }
}
