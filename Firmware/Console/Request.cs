namespace Grouser.Firmware.Console;

/// <summary>Makes sense of a line's words, over a few slices: the command, and then each argument as its usage says.</summary>
internal sealed class Request
{
    /// <summary>A word in lower case stands for itself; NAME, WHEEL and BASE64 are what they say; the rest are numbers.</summary>
    public const string Usages = "version|status|wheels|timing [reset]|gyro|get NAME|zero|capture WHEEL|sample INDEX|telemetry HZ|odom HZ|"
        + "echo ON|fix X Y [HEADING] [AGE NOISE]|heading H|seg INDEX BASE64|arm|disarm|stop|clear|pause|go [watch]|resume|vel VX VY WZ|"
        + "drive VX VY WZ|duty FL FR RL RR|help [NAME]|list|set NAME VALUE|begin BYTES|data OFFSET BASE64|commit|save|revert|reboot";

    public const int MaxArguments = 5;

    /// <summary>The arguments. A name or a wheel is given by its index, and base64 by how many bytes it holds.</summary>
    public readonly double[] Values = new double[MaxArguments];

    public Command Command;
    public int Count;

    /// <summary>When its line was whole, which on a busy board is well before it is carried out.</summary>
    public long ArrivedUs;

    /// <summary>A <c>stop</c> or <c>disarm</c> that came after it has been carried out already.</summary>
    public bool IsOvertaken;

    /// <summary>Every argument has been read.</summary>
    public bool IsWhole;

    /// <summary>Holds the last argument, from <see cref="LastAt"/>; base64 has been decoded where it stood.</summary>
    public byte[] Text = new byte[0];

    public int LastAt, LastLength;

    private const int Number = 0, Name = 1, Wheel = 2, Base64 = 3, Keyword = 4;
    private const int NumbersPerSlice = 3;

    // For each command: the fewest arguments, the most, and the kind of each.
    private const int Fewest = 0, Most = 1, Kinds = 2, SignatureBytes = Kinds + MaxArguments;

    private readonly byte[] _unknown = Template.Error("unknown command; try help"),
        _unknownName = Template.Error("unknown parameter; try list"),
        _usage = Template.Error("usage: %w"),
        _framedOnly = Template.Error("send this in a frame, with a CRC");

    private readonly WordList _usages = new(Usages, '|');
    private readonly byte[] _signatures;
    private readonly Vocabulary _commands, _names, _wheels = new(Wheels.Names.Split(' '));
    private readonly Vocabulary _keywords = new(["reset", "watch"]);
    private readonly Base64Decoder _decoder = new();
    private int _first, _parsed;
    private bool _isDecoding;

    public Request(Vocabulary parameterNames)
    {
        _names = parameterNames;
        string[] usages = Usages.Split('|');
        _signatures = new byte[usages.Length * SignatureBytes];
        for (int i = 0; i < usages.Length; i++)
        {
            usages[i] = Sign(usages[i].Split(' '), i * SignatureBytes);
        }

        _commands = new Vocabulary(usages);
    }

    /// <summary>Reads the command. Returns false, having said why, if it or the count of its arguments is wrong.</summary>
    /// <param name="line">Whole.</param>
    /// <param name="isFramed">It has a sequence number and a CRC.</param>
    /// <param name="isDrive">It is known to be a <c>drive</c>, which saves looking it up.</param>
    /// <param name="reply">Takes the error.</param>
    public bool Begin(LineReader line, bool isFramed, bool isDrive, Message reply)
    {
        Text = line.Text;
        _first = isFramed ? 2 : 1;
        _parsed = 0;
        _isDecoding = false;
        Count = line.WordCount - (isFramed ? 3 : 1);
        IsWhole = Count == 0;
        int found = isDrive ? (int)Command.Drive
            : Count < 0 ? Vocabulary.Unknown
            : _commands.Find(Text, line.Starts[_first - 1], line.Lengths[_first - 1]);
        if (found == Vocabulary.Unknown)
        {
            reply.Say(_unknown);
            return false;
        }

        Command = (Command)found;
        if (!isFramed && Command is Command.Seg or (>= Command.Begin and <= Command.Commit))
        {
            reply.Say(_framedOnly);
            return false;
        }

        return (Count >= _signatures[(found * SignatureBytes) + Fewest] && Count <= _signatures[(found * SignatureBytes) + Most])
            || Misused(reply);
    }

    /// <summary>Reads a few short arguments, or some of a long one. Returns false, having said why, if one is wrong.</summary>
    public bool Continue(LineReader line, Message reply)
    {
        int kindAt = ((int)Command * SignatureBytes) + Kinds;
        if (_signatures[kindAt + _parsed] != Number)
        {
            bool isRight = ContinueWord(line, _signatures[kindAt + _parsed], reply);
            IsWhole = _parsed == Count;
            return isRight;
        }

        int from = line.Starts[_first + _parsed];
        for (int i = 0; i < NumbersPerSlice && !IsWhole && _signatures[kindAt + _parsed] == Number; i++)
        {
            int word = _first + _parsed;
            if (i > 0 && line.Starts[word] + line.Lengths[word] - from > Decimals.MaxRead)
            {
                break;
            }

            if ((Values[_parsed++] = Decimals.Parse(Text, line.Starts[word], line.Lengths[word])) == Decimals.NotANumber)
            {
                return Misused(reply);
            }

            IsWhole = _parsed == Count;
        }

        return true;
    }

    /// <summary>Whether an argument is a whole number from zero to a limit.</summary>
    public bool IsIndex(int argument, int limit)
    {
        double value = Values[argument];
        return value >= 0 && value <= limit && value == (int)value;
    }

    private bool ContinueWord(LineReader line, int kind, Message reply)
    {
        if (_isDecoding)
        {
            return !_decoder.Step() || (Values[_parsed++] = _decoder.Length) > 0 || Misused(reply);
        }

        int at = LastAt = line.Starts[_first + _parsed];
        int length = LastLength = line.Lengths[_first + _parsed];
        if (kind == Base64)
        {
            _decoder.Begin(Text, at, length);
            return _isDecoding = true;
        }

        int found = (kind == Name ? _names : kind == Wheel ? _wheels : _keywords).Find(Text, at, length);
        Values[_parsed++] = found;
        if (kind == Name && found == Vocabulary.Unknown)
        {
            reply.Say(_unknownName);
            return false;
        }

        return kind == Name || (kind == Wheel ? found is >= 0 and < Wheels.Count : found == (Command == Command.Go ? 1 : 0))
            || Misused(reply);
    }

    private bool Misused(Message reply)
    {
        reply.Words = _usages;
        reply.Numbers[0] = (int)Command;
        reply.Say(_usage);
        return false;
    }

    /// <summary>Notes the signature that a usage's words give, and returns the command's name.</summary>
    private string Sign(string[] words, int at)
    {
        _signatures[at + Most] = (byte)(words.Length - 1);
        for (int i = 1; i < words.Length; i++)
        {
            string word = words[i].Trim('[', ']');
            _signatures[at + Fewest] = word == words[i] ? (byte)i : _signatures[at + Fewest];
            _signatures[at + Kinds + i - 1] =
                (byte)(word == "NAME" ? Name : word == "WHEEL" ? Wheel : word == "BASE64" ? Base64 : word[0] >= 'a' ? Keyword : Number);
        }

        return words[0];
    }
}
