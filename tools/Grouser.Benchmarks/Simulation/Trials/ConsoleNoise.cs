using System.Text;
using System.Text.RegularExpressions;
using Grouser.Link;

namespace Grouser.Trials;

/// <summary>Seeded console lines: random bytes, and real commands with damage, some of them in frames whose CRC is right.</summary>
internal sealed partial class ConsoleNoise(int seed)
{
    private const string Number = @"\s+[-+]?[\d.]+(e[-+]?\d+)?";

    private static readonly string[] Commands =
    [
        "help", "help track_m", "version", "status", "wheels", "timing", "timing reset", "get kp_v_rad", "arm", "disarm", "go", "go watch",
        "vel 0.2 0 -0.1", "duty 0.5 -0.5 1 0", "stop", "clear", "fix 1.5 -2 0.3", "fix 1 2", "heading 3.1", "zero", "capture fl",
        "sample 124", "telemetry 0", "echo 0", "set track_m 0.46", "set counts_per_rev 3266.6", "set traction 2", "set drive 0",
        "set speed_filter_ms 4", "set rl_motor_a_pin 27", "begin 28", "data 0 R1JTUgEAAAAAAAAA////////////////", "commit", "save",
        "drive 2e-1 0 -0.1", "pause", "resume", "fix 1 2 0.2 0.05", "reboot", "seg 96 " + new string('A', 91) + "=",
    ];

    private static readonly string[] Words =
    [
        "0", "-0", "-1", "1", "0.000001", "2147483647", "2147483648", "-2147483649", "4294967296", "99999999999999999999999", "1e9",
        "NaN", ".", "-", "1.2.3", "0x10", "1,5", "=", "====", "@", "*", "@65536", "fl", "watch", "list", "\b\b\b",
    ];

    private readonly Random _random = new(seed);
    private ushort _sequence;

    /// <summary>
    /// The next line, with its ending. Lines that happen to be sound orders to move, or that would end the trial's state, are
    /// passed over: to obey those would be right.
    /// </summary>
    public string Next(bool armed)
    {
        while (true)
        {
            string text = _random.Next(10) == 0 ? RandomBytes() : Damaged(Pick(Commands));
            string edited = Edited(text);
            if (edited.Any(letter => letter is > ' ' and <= '~') && !(armed ? OrderWhileArmed() : OrderWhileDisarmed()).IsMatch(edited))
            {
                return _random.Next(4) == 0 ? Encoding.Latin1.GetString(Frame.Wrap(++_sequence, text)) : text + Pick(["\n", "\r", "\r\n"]);
            }
        }
    }

    [GeneratedRegex(
        @"^\s*(disarm|go(\s+watch)?|(vel|drive)(" + Number + "){3}|duty(" + Number + "){4}|echo" + Number + @")\s*$",
        RegexOptions.IgnoreCase)]
    private static partial Regex OrderWhileArmed();

    [GeneratedRegex(@"^\s*(arm|save|reboot|echo" + Number + @")\s*$", RegexOptions.IgnoreCase)]
    private static partial Regex OrderWhileDisarmed();

    /// <summary>The line as it stands once its backspaces have been applied.</summary>
    private static string Edited(string text)
    {
        StringBuilder edited = new();
        foreach (char letter in text)
        {
            _ = letter is not ('\b' or '\x7f')
                ? edited.Append(letter)
                : edited.Remove(Math.Max(edited.Length - 1, 0), Math.Min(edited.Length, 1));
        }

        return edited.ToString();
    }

    private string Pick(string[] choices) => choices[_random.Next(choices.Length)];

    private char RandomByte() => (char)_random.Next(256) is not ('\r' or '\n') and char value ? value : ' ';

    private string RandomBytes() => new([.. Enumerable.Range(0, _random.Next(_random.Next(30) == 0 ? 240 : 24)).Select(_ => RandomByte())]);

    private string Damaged(string text)
    {
        for (int edits = _random.Next(4); edits > 0; edits--)
        {
            int at = _random.Next(text.Length + 1), rest = text.Length - at;
            string[] words = text.Split(' ');
            words[_random.Next(words.Length)] = Pick(Words);
            text = _random.Next(7) switch
            {
                0 => text.Insert(at, RandomByte().ToString()),
                1 => text.Remove(at, Math.Min(rest, 1)),
                2 => text[..at],
                3 => text.Insert(at, text.Substring(at, _random.Next(Math.Min(rest, 20) + 1))),
                4 => $"{text} {Pick(Words)}",
                5 => text.Insert(at, Pick(["0", "9", "999", "-", ".", " "])),
                _ => string.Join(' ', words),
            };
        }

        return text;
    }
}
