using System.Buffers.Text;
using System.Text;
using Grouser.Model;
using Grouser.Terrain;
using static System.FormattableString;

namespace Grouser.Files;

/// <summary>
/// Reads an ESRI ASCII grid: a header of names and numbers, then the heights from the top row down. It streams, because the text
/// of a large map is several times the size of its heights.
/// </summary>
internal sealed class AsciiGridReader(Stream file)
{
    /// <summary>No number is longer, and at least this much of the file is always at hand.</summary>
    private const int LongestWord = 128;

    private static readonly string[] Names =
        ["NCOLS", "NROWS", "XLLCORNER", "YLLCORNER", "XLLCENTER", "YLLCENTER", "CELLSIZE", "DX", "DY", "NODATA_VALUE"];

    private readonly byte[] _buffer = new byte[1 << 16];
    private readonly Dictionary<string, double> _header = [];
    private int _at, _end, _line = 1;
    private bool _drained;

    /// <param name="place">Checks the grid before its heights are read, and gives it in the mission's frame.</param>
    public (MapGrid Grid, float[] HeightsM) Read(Func<MapGrid, MapGrid> place)
    {
        ReadHeader();
        (double cellXM, double cellYM) = (Either("CELLSIZE", "DX"), Either("CELLSIZE", "DY"));
        MapGrid grid = place(new(Count("NCOLS"), Count("NROWS"), Edge("XLL", cellXM), Edge("YLL", cellYM), cellXM, cellYM));
        float noData = (float)_header.GetValueOrDefault("NODATA_VALUE", double.NaN);
        float[] heightsM = new float[grid.Columns * grid.Rows];
        for (int cell = 0; cell < heightsM.Length; cell++)
        {
            ReadOnlySpan<byte> word = NextWord();
            float heightM = word.IsEmpty
                ? throw new InputException(Invariant($"it ends after {cell} of {grid.Columns} by {grid.Rows} heights."))
                : (float)Number(word);
            heightsM[cell] = heightM == noData ? float.NaN : heightM;
        }

        return NextWord().IsEmpty
            ? (grid, heightsM)
            : throw new MapLineException(_line, Invariant($"there are more heights than the header's {grid.Columns} by {grid.Rows}."));
    }

    private static string Text(ReadOnlySpan<byte> word) => Encoding.UTF8.GetString(word);

    private void ReadHeader()
    {
        Refill();
        _at = _buffer.AsSpan(0, _end).StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        for (ReadOnlySpan<byte> word = NextWord(); !word.IsEmpty; word = NextWord())
        {
            string name = Text(word).ToUpperInvariant();
            if (!Names.Contains(name))
            {
                _at -= word.Length;
                break;
            }

            if (!_header.TryAdd(name, Number(NextWord())))
            {
                throw new MapLineException(_line, $"the header gives {name} twice.");
            }
        }

        if (_header.Count == 0)
        {
            throw new InputException("this is neither a GeoTIFF nor an ESRI ASCII grid, which starts with ncols and nrows.");
        }
    }

    private double Either(string name, string other) =>
        _header.TryGetValue(name, out double value) || _header.TryGetValue(other, out value)
            ? value
            : throw new MapLineException(_line, $"the header has no {name}.");

    private int Count(string name) => Either(name, name) is var count && double.IsInteger(count) && count >= 0
        ? (int)Math.Min(count, int.MaxValue)
        : throw new InputException($"{name} must be a whole number, and not negative.");

    private double Edge(string prefix, double cellM) =>
        Either($"{prefix}CORNER", $"{prefix}CENTER") - (_header.ContainsKey($"{prefix}CORNER") ? 0 : cellM / 2);

    private double Number(ReadOnlySpan<byte> word) =>
        Utf8Parser.TryParse(word, out double number, out int length) && length == word.Length ? number
        : Text(word).ToUpperInvariant() is "NAN" or "-NAN" ? double.NaN
        : word.Contains((byte)',') ? throw new MapLineException(_line, $"{PlainText.Quote(Text(word))} has a comma: use points and spaces.")
        : throw new MapLineException(_line, $"{PlainText.Quote(Text(word))} is not a number.");

    /// <summary>Empty at the end of the file. It is valid until the next call.</summary>
    private ReadOnlySpan<byte> NextWord()
    {
        byte[] buffer = _buffer;
        while (true)
        {
            if (_end - _at < LongestWord && !_drained)
            {
                Refill();
            }

            if (_at == _end || buffer[_at] > ' ')
            {
                break;
            }

            _line += buffer[_at++] == '\n' ? 1 : 0;
        }

        int start = _at, at = _at, end = Math.Min(_end, start + LongestWord);
        while (at < end && buffer[at] > ' ')
        {
            at++;
        }

        _at = at;
        return buffer.AsSpan(start, at - start);
    }

    private void Refill()
    {
        int kept = _end - _at;
        _buffer.AsSpan(_at, kept).CopyTo(_buffer);
        (_at, _end) = (0, kept + file.ReadAtLeast(_buffer.AsSpan(kept), _buffer.Length - kept, throwOnEndOfStream: false));
        _drained = _end < _buffer.Length;
    }
}
