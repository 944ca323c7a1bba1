using System.Globalization;
using Grouser.Model;

namespace Grouser.Link;

/// <summary>One line from the board, with its <c>name=value</c> pairs found by name.</summary>
public sealed class Reply
{
    private const string Refusal = "error:";

    private readonly Dictionary<string, string> _values = new(StringComparer.OrdinalIgnoreCase);

    internal Reply(string text)
    {
        Text = text;
        foreach (string word in text.Split(' '))
        {
            if (word.Split('=', 2) is [string name, string value])
            {
                _values[name] = value;
            }
        }
    }

    /// <summary>The line, without its frame.</summary>
    public string Text { get; }

    /// <summary>Why the command was refused; null if it was carried out.</summary>
    public string? Error => Text.StartsWith(Refusal, StringComparison.Ordinal) ? Text[Refusal.Length..].Trim() : null;

    /// <summary>Firmware that does not name its runtime has only the stock one.</summary>
    internal BoardRuntime Runtime => _values.GetValueOrDefault("runtime") == "engine" ? BoardRuntime.Engine : BoardRuntime.Stock;

    /// <summary>A value as text.</summary>
    /// <exception cref="LinkException">The line has no such value.</exception>
    public string this[string name] => _values.GetValueOrDefault(name) ?? throw Unexpected(name);

    /// <summary>Whether the line has a value of this name.</summary>
    public bool Has(string name) => _values.ContainsKey(name);

    /// <summary>A value that is one number.</summary>
    /// <exception cref="LinkException">It is missing or is not a number.</exception>
    public double Number(string name) => Parse(name, this[name]);

    /// <summary>A value that is numbers between commas, such as one for each wheel.</summary>
    /// <exception cref="LinkException">It is missing or is not numbers.</exception>
    public IReadOnlyList<double> Numbers(string name) => [.. this[name].Split(',').Select(part => Parse(name, part))];

    /// <inheritdoc/>
    public override string ToString() => Text;

    /// <summary>A number as the console takes it: a plain decimal, to six places.</summary>
    internal static string Decimal(double number) =>
        (Math.Round(number, 6) + 0.0).ToString("0.######", CultureInfo.InvariantCulture);

    private double Parse(string name, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : throw Unexpected(name);

    private LinkException Unexpected(string name) => new($"The board's reply has no usable {name}: {Text}");
}
