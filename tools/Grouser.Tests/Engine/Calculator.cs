namespace Grouser.Tests.Engine;

/// <summary>Something of everything in the translator's subset. The names that C reserves are here on purpose.</summary>
internal sealed class Calculator
{
    public const int Operations = 44;

    private readonly long[] _longs = [5, long.MinValue, 7];
    private readonly int[] _ints = new int[4];
    private readonly bool[] _flags = [true, false];
    private readonly Cell[] _cells = [new(1), new(-2)];
    private Cell _current;
    private long _total;
    private Mood _mood = Mood.Eager;

    public Calculator() => (_cells[0].Next, _cells[1].Next, _current) = (_cells[1], _cells[0], _cells[0]);

    private enum Mood
    {
        Calm,
        Eager,
    }

    public long Apply(int operation, long a, long b)
    {
        int signed = (int)a, register = (int)b;
        return operation switch
        {
            0 => a + b,
            1 => a - b,
            2 => a * b,
            3 => a / b,
            4 => a % b,
            5 => a << register,
            6 => a >> register,
            7 => a >>> register,
            8 => -a ^ (~b | (a & 0xFFFF_0000)),
            9 => signed + register,
            10 => signed - register,
            11 => signed * register,
            12 => signed / register,
            13 => signed % register,
            14 => signed << register,
            15 => signed >> register,
            16 => signed >>> register,
            17 => -signed ^ ~register,
            18 => (long)signed * register,
            19 => (uint)signed,
            20 => (a / 1000) + (a % -7) + (a / 70_000) + (signed / 3),
            21 => signed is >= 2 and <= 1000 ? 1 : 0,
            22 => (uint)signed < (uint)register ? a : (ulong)a >= (ulong)b ? b : 3,
            23 => a > 0 && (b < 0 || a == b) && !(signed <= register && b != 1) ? 1 : 2,
            24 => _longs[signed],
            25 => _longs[signed] += b > 0 ? b : _longs.Length,
            26 => _ints[signed & 3]++ + _ints[register & 3],
            27 => (_flags[signed & 1] ^= a < b) == _flags[register & 1] ? 1 : 0,
            28 => _total + Add(a) + _total,
            29 => _total++ - (_total = b) + _total,
            30 => a + (a = b) + a++ + a,
            31 => Add(1) + (Divide(a, b) * Add(2)),
            32 => _total,
            33 => Sum(a > b ? _longs : _current.Words, signed & 7),
            34 => (_current = _current.Next) == _cells[0] ? _current.Value : _current.Next.Value++,
            35 => _current.Value += Turn(),
            36 => (_cells[signed & 1] = _cells[register & 1].Next).Words[1] -= a,
            37 => Swap(ref _total, ref _longs[signed & 3]),
            38 => (long)(_mood = _mood == Mood.Calm ? Mood.Eager : Mood.Calm),
            39 => Loops(signed & 15, register & 15),
            40 => Cases(signed, b),
            41 => _longs[signed & 3] = Add(b),
            42 => Sum(_longs, 3) + Sum(_cells[0].Words, 2),
            _ => a < b == signed < register ? long.MinValue : int.MinValue,
        };
    }

    private static long Divide(long a, long b) => a / b;

    private static long Swap(ref long first, ref long second)
    {
        (first, second) = (second, first);
        return first - second;
    }

    private static long Sum(long[] words, int count)
    {
        long sum = words.Length;
        for (int i = 0; i < count; i++)
        {
            sum += words[i];
        }

        return sum;
    }

    private static long Loops(int rows, int columns)
    {
        long sum = 0;
        for (int row = 0; row < rows; row++)
        {
            int column = 0;
            do
            {
                if ((row + column) % 3 == 0)
                {
                    continue;
                }

                if (sum > 500)
                {
                    break;
                }
                else if (row == column && sum > 0)
                {
                    sum -= 3;
                }
                else
                {
                    sum += row * column;
                }
            }
            while (++column < columns);
        }

        return sum;
    }

    private static long Cases(int choice, long value)
    {
        switch (choice)
        {
            case -1 when value > 0:
                return 10;
            case 0 or 2:
                value++;
                goto case 1;
            case 1:
                value *= 2;
                break;
            case 3 or 1000:
                return -value;
        }

        return value;
    }

    private long Add(long amount) => _total += amount;

    private int Turn()
    {
        _current = _current.Next;
        return _current.Value;
    }

    private sealed class Cell(int value)
    {
        public readonly long[] Words = [value, 3];

        public int Value { get; set; } = value;

        public Cell Next { get; set; } = null!;
    }
}
