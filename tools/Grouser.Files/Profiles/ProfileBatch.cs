using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Files;

/// <summary>What one row of a batch gave: a profile, or else an error that names the row's line.</summary>
/// <param name="Line">In the file, from one.</param>
/// <param name="Profile">Null if it could not be planned.</param>
/// <param name="Error">Null if it could.</param>
public sealed record BatchRow(int Line, Profile? Profile, string? Error);

/// <summary>Plans a CSV file of one-axis moves, a move a row. Its columns are named as the options of <c>grouser profile</c>.</summary>
public static class ProfileBatch
{
    /// <summary>Plans each row as it is asked for.</summary>
    /// <param name="source">The file.</param>
    /// <param name="fallback">The text for a column's name, wherever a cell is empty or the column is missing; or null.</param>
    /// <param name="power">Asked for only by the least-energy profile.</param>
    /// <exception cref="InputException">The file is no table, or lacks a column that every move needs.</exception>
    public static IEnumerable<BatchRow> Plan(SourceText source, Func<string, string?> fallback, Lazy<AxisPower> power)
    {
        string[] names = [.. ProfileValues.All.Select(field => field.Name)];
        CsvTable table = CsvTable.Read(source, names);
        int Column(string name) => name is "xf" or "amax" && fallback(name) is null ? table.Column(name) : table.Find(name);
        Dictionary<string, int> columns = names.ToDictionary(name => name, Column);
        return table.Rows.Select(row =>
        {
            try
            {
                return new BatchRow(row.Line, ProfileValues.Of(fallback).Under(table, columns, row).ToJob().Plan(power), null);
            }
            catch (Exception error) when (error is InputException or InfeasibleException)
            {
                string place = table.Error(row, "").Message;
                bool hasPlace = error.Message.StartsWith(place, StringComparison.Ordinal);
                return new(row.Line, null, hasPlace ? error.Message : place + error.Message);
            }
        });
    }
}
