namespace Grouser.Tests.Engine;

/// <summary>Each public method leaves the translator's subset in one way.</summary>
internal sealed class Untranslatable
{
    private static readonly int[] Table = [1, 2];

    private readonly int[] _shared = new int[2], _alias;
    private readonly Row[] _rows = [new(1), new(2)];
    private readonly Untranslatable[] _unset = new Untranslatable[1];
    private readonly short _narrow = 1;
    private int[] _replaced = new int[1];
    private int _count;

    public Untranslatable() => _alias = _shared;

    public void Allocates() => _rows[0] = new Row(_count);

    public void Floats() => _count = (int)(_count * 1.5);

    public void CallsOut() => _count = Math.Abs(_count);

    public void CallsOneThatFloats() => Floats();

    public void Recurses()
    {
        if (_count-- > 0)
        {
            Recurses();
        }
    }

    public void Catches()
    {
        try
        {
            _count = 1 / _count;
        }
        catch (DivideByZeroException)
        {
            _count = 1;
        }
    }

    public void Checks() => _count = checked(_count + 1);

    public void ReadsStatic() => _count = Table[0];

    public void StoresNull() => _rows[0] = null!;

    public void ReadsNull() => _count = _unset[0]._count;

    public void Shares() => _count = _alias[0];

    public void Replaces(int[] other) => _replaced = other;

    public void ReadsRagged() => _count = _rows[0].Items[0] + _replaced[0];

    public void Narrows() => _count = _narrow;

    private sealed class Row(int length)
    {
        public readonly int[] Items = new int[length];
    }
}
