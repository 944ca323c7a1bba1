using System;
using Grouser.Hardware;

namespace Grouser.Firmware.Storage;

/// <summary>The parameters' values, and their text form in a bundle.</summary>
internal sealed class Parameters
{
    private const int Count = (int)Parameter.Count;

    // More than a name and a number can take, even a later firmware's. A longer line is refused, as its number is too long.
    private const int MaxLineBytes = 96;

    private double[] _values = new double[Count];
    private long _bootWiring;

    public Parameters()
    {
        string[] names = new string[Count];
        for (int i = 0; i < Count; i++)
        {
            var info = ParameterInfo.Of((Parameter)i);
            names[i] = info.Name;
            _values[i] = info.Default;
        }

        Names = new Vocabulary(names);
    }

    public Vocabulary Names { get; }

    /// <summary>Whether the wiring differs from that which the pins were opened with.</summary>
    public bool NeedsReboot => WiringHash() != _bootWiring;

    public double this[Parameter id] => _values[(int)id];

    public int Whole(Parameter id) => (int)_values[(int)id];

    /// <summary>A duration that is given in milliseconds.</summary>
    public long Micros(Parameter id) => (long)(1000 * _values[(int)id]);

    /// <summary>Gives every parameter its default.</summary>
    public void Reset()
    {
        for (int i = 0; i < Count; i++)
        {
            _values[i] = ParameterInfo.Of((Parameter)i).Default;
        }
    }

    /// <summary>Notes that the pins are now open as the parameters say.</summary>
    public void MarkBooted() => _bootWiring = WiringHash();

    /// <summary>Sets one value. Returns null, or why it was refused.</summary>
    public string? Set(Parameter id, double value) => Set(_values, id, value);

    /// <summary>Applies lines of <c>NAME VALUE</c>, all or none. Returns null, or why they were refused.</summary>
    /// <param name="bytes">Holds the lines.</param>
    /// <param name="start">Where they start.</param>
    /// <param name="length">How long they are; zero or less for none.</param>
    /// <param name="skipUnknown">Passes over names that this firmware does not know.</param>
    public string? Read(ByteStore bytes, int start, int length, bool skipUnknown)
    {
        int end = start + length;
        double[] values = new double[Count];
        Array.Copy(_values, values, Count);
        for (int line = 1; start < end; line++)
        {
            byte[] text = bytes.Read(start, end - start < MaxLineBytes ? end - start : MaxLineBytes);
            int space = Find(text, ' ');
            int stop = Find(text, '\n');
            int id = Names.Find(text, 0, space);
            double value = space < stop ? Decimals.Parse(text, space + 1, stop - space - 1) : Decimals.NotANumber;
            string? problem = value == Decimals.NotANumber ? "expected a name and a number"
                : id != Vocabulary.Unknown ? Set(values, (Parameter)id, value)
                : skipUnknown ? null : "unknown parameter";
            if (problem is not null)
            {
                return "parameters, line " + line.ToString() + ": " + problem;
            }

            start += stop + 1;
        }

        _values = values;
        return null;
    }

    /// <summary>The text that <see cref="Read"/> takes.</summary>
    public byte[] Write()
    {
        // Measured first, since a buffer for the longest text would be twice the size.
        byte[] line = new byte[MaxLineBytes];
        int length = 0;
        for (int i = 0; i < Count; i++)
        {
            length += WriteLine(line, 0, i);
        }

        byte[] text = new byte[length];
        for (int i = 0, at = 0; i < Count; i++)
        {
            at = WriteLine(text, at, i);
        }

        return text;
    }

    /// <summary>Null, or why the board might not come back from a reboot with these pins.</summary>
    public string? CheckPins()
    {
        long taken = 0;
        for (int i = 0; i < Count; i++)
        {
            var info = ParameterInfo.Of((Parameter)i);
            int pin = (int)_values[i];
            if (!info.IsPin || pin < 0)
            {
                continue;
            }

            if (!Chip.IsUsable(pin) || (taken & (1L << pin)) != 0)
            {
                return info.Name + " " + pin.ToString() + (Chip.IsUsable(pin) ? " is used twice" : " is not usable on this chip");
            }

            taken |= 1L << pin;
        }

        return null;
    }

    private static string? Set(double[] values, Parameter id, double value)
    {
        var info = ParameterInfo.Of(id);

        // Rounded as it will be saved, so that the board behaves the same after a reboot.
        value = value is > -1e9 and < 1e9 ? Numbers.Round(value * 1e6) / 1e6 : value;
        if (!info.Allows(value))
        {
            return info.Name + " takes " + Decimals.Text(info.Min) + " to " + Decimals.Text(info.Max) + " (" + info.Unit + ")";
        }

        values[(int)id] = value;
        return null;
    }

    private static int Find(byte[] text, char wanted)
    {
        int at = 0;
        while (at < text.Length && text[at] != wanted)
        {
            at++;
        }

        return at;
    }

    /// <summary>Writes one parameter's line, and returns where it ends.</summary>
    private int WriteLine(byte[] text, int at, int index)
    {
        at = Ascii.Write(text, at, ParameterInfo.Of((Parameter)index).Name + " ");
        at = Decimals.Write(text, at, _values[index], Decimals.MaxPlaces);
        text[at] = (byte)'\n';
        return at + 1;
    }

    private long WiringHash()
    {
        long hash = 0;
        for (int i = 0; i < Count; i++)
        {
            hash = ParameterInfo.IsWiring((Parameter)i) ? (hash * 1_000_003) + (long)_values[i] : hash;
        }

        return hash;
    }
}
