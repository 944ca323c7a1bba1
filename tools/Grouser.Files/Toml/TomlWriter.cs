using System.Collections;
using System.Globalization;
using System.Text;
using Grouser.Model;

namespace Grouser.Files;

/// <summary>Writes any record with <see cref="SettingAttribute"/> properties as a commented file that reads back the same.</summary>
internal static class TomlWriter
{
    private const int CommentColumn = 32;

    /// <summary>The text of the file.</summary>
    /// <param name="record">What to write. A value that is null appears as a comment, to show that the key exists.</param>
    /// <param name="heading">Lines for the comment at the top.</param>
    /// <param name="table">If not empty, the record is written as this table of a larger file, to be pasted into it.</param>
    public static string Write(object record, string heading = "", string table = "")
    {
        StringBuilder text = new();
        foreach (string line in heading.Split('\n', StringSplitOptions.RemoveEmptyEntries))
        {
            text.Append("# ").Append(PlainText.Line(line)).Append('\n');
        }

        if (table.Length == 0)
        {
            AppendLine(text, $"{TomlFile.VersionKey} = {TomlFile.Version}", "of the file format");
        }
        else
        {
            text.Append('[').Append(table).Append("]\n");
        }

        AppendRecord(text, record, table);
        return text.ToString();
    }

    /// <summary>A plain value or a list of them, as TOML.</summary>
    public static string Value(object value) => value switch
    {
        string text => $"\"{string.Concat(text.Select(Escape))}\"",
        bool truth => truth ? "true" : "false",
        Enum choice => Value(Choices.Name(choice)),
        double number => NumberText.Exact(number).ToLowerInvariant(),
        IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
        IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Value))}]",
        _ => Value(SettingInfo.Parts(value.GetType()).Select(part => part.GetValue(value))),
    };

    private static string Escape(char c) =>
        c is '"' or '\\' ? $"\\{c}" : c is '\u00A0' or '\uFEFF' || PlainText.Line($"{c}") != $"{c}" ? $"\\u{(int)c:X4}" : $"{c}";

    private static bool IsTable(SettingInfo setting) => SettingInfo.Of(TomlBinder.ItemType(setting.Type) ?? setting.Type).Count > 0;

    private static void AppendRecord(StringBuilder text, object record, string table)
    {
        // In TOML a table's own values must come before the tables within it.
        foreach (SettingInfo setting in SettingInfo.Of(record.GetType()).OrderBy(IsTable))
        {
            object? value = setting.Property.GetValue(record);
            string key = SettingInfo.Join(table, setting.Key);
            if (!IsTable(setting))
            {
                string range = setting.Range is null ? "" : $"; {setting.Range}";
                AppendLine(
                    text, value is null ? $"# {setting.Key} =" : $"{setting.Key} = {Value(value)}", setting.Attribute.Summary + range);
            }
            else if (value is not null)
            {
                foreach (object item in value as IEnumerable ?? new[] { value })
                {
                    AppendLine(text.Append('\n'), value is IEnumerable ? $"[[{key}]]" : $"[{key}]", setting.Attribute.Summary);
                    AppendRecord(text, item, key);
                }
            }
        }
    }

    private static void AppendLine(StringBuilder text, string entry, string comment) =>
        text.Append(entry.PadRight(CommentColumn - 1)).Append(" # ").Append(comment).Append('\n');
}
