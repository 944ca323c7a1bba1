using System.Globalization;
using CsCheck;
using Grouser.Files;
using Grouser.Model;

namespace Grouser.Tests;

public sealed class CsvTableTests
{
    [Theory]
    [InlineData("slip,load_n\n0.25,1200.5\n-0.1,30\n")]
    [InlineData("slip;load_n\n0,25;1200,5\n-0,1;30\n")]
    [InlineData("slip;load_n\n0,25;1.200,5\n-0,1;30\n")]
    [InlineData("slip;load_n\n0.25;1200.5\n-0.1;30\n")]
    [InlineData("sep=;\nslip;load_n\n0,25;1\u00A0200,5\n\u22120,1;30\n")]
    [InlineData("slip\tload_n\n0,25\t1200,5\n-0,1\t30\n")]
    [InlineData("slip   load_n\n 0.25  1200.5\n-0.1     30\n")]
    [InlineData("\"slip\",\"load_n\"\n\"0,25\",\"1200,5\"\n\"-0,1\",\"30\"\n")]
    [InlineData("slip,load_n\n0.25,\"1,200.5\"\n-0.1,30\n")]
    [InlineData(" SLIP , Load (N) \n 2.5E-1 , +1200.50 \n-.1,30.\n")]
    [InlineData("Trials of 3 May, bin 2\n\nslip,load_n,,\n,,,\n0.25,1200.5,,\n\n-0.1,30,,\n,,,\n")]
    [InlineData("Trial,2026,3\nslip,load_n\n0.25,1200.5\n-0.1,30\n")]
    [InlineData("# notes\n# slip,load_n\n0.25,1200.5\n# more\n-0.1,30\n")]
    [InlineData("note,load_n,slip\n\"wet,\n\"\"very\"\"\",1200.5,0.25\nnote,load_n,slip\n5\" wheel,30,-0.1\n")]
    public void Every_usual_layout_gives_the_same_numbers(string text) => Assert.Equal([0.25, 1200.5, -0.1, 30], Numbers(text));

    [Theory]
    [InlineData("slip\tload_n\n1\t1,234\n", "a.csv:2: load_n: \"1,234\" could be 1234 or 1.234")]
    [InlineData("slip;load_n\n1;1.234\n", "a.csv:2: load_n: \"1.234\" could be 1.234 or 1234")]
    [InlineData("slip,load_n\n0,25,30,5\n", "a.csv:2: the row has 4 values, but the header names 2")]
    [InlineData("slip,load_n\n1,2\n3,NaN\n", "a.csv:3: load_n: \"NaN\" is not a finite number")]
    [InlineData("slip,load_n\n1,2\n#DIV/0!,4\n", "a.csv:3: slip: \"#DIV/0!\" is not a finite number")]
    [InlineData("slip,load_n\n1,2\n\n3\n", "a.csv:4: load_n is empty")]
    [InlineData("slip,load_n\n1,2\n3,\"4\n5,6\n", "a.csv:3: a quote opens in this row and is never closed")]
    [InlineData("slip,laod_n\n1,2\n", "a.csv:1: there is no column load_n. Is \"laod_n\" meant for it?")]
    [InlineData("slip,load_n,Slip\n1,2,3\n", "a.csv:1: two columns are named slip")]
    [InlineData("1,2\n3,4\n", "a.csv:1: there is no column slip. Add a header row")]
    [InlineData("slip,load_n\n", "a.csv: there are no rows of data")]
    [InlineData("", "a.csv: there are no rows of data")]
    public void A_bad_or_ambiguous_table_is_refused_with_its_line_and_cause(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => Numbers(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void Too_many_rows_and_too_long_a_line_are_refused()
    {
        string rows = string.Concat(Enumerable.Repeat("1,2\n", InputLimits.Rows + 1000));

        Assert.Contains("limit of 1,000,000", Assert.Throws<InputException>(() => Numbers(rows)).Message, StringComparison.Ordinal);
        Assert.Contains(
            "limit of 65,536", Assert.Throws<InputException>(() => Numbers(new('1', 70_000))).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Numbers_in_any_style_are_read_exactly_or_called_ambiguous()
    {
        Gen<double> number = Gen.OneOf(Gen.Double[-1e6, 1e6], Gen.Int[-99_999, 99_999].Select(milli => milli / 1000.0));
        Gen<string> style = Gen.OneOf(",.", ";,", ";.", "\t.", "\t,", " .", "|.");
        Gen.Select(Gen.Select(number, number).Array[1, 5], style).Seeded(sample =>
        {
            ((double A, double B)[] rows, string marks) = sample;
            string text = string.Concat(rows.Select(row => string.Create(CultureInfo.InvariantCulture, $"{row.A}/{row.B}\n")));
            text = $"slip/load_n\n{text}".Replace('.', marks[1]).Replace('/', marks[0]);

            Exception? error = Record.Exception(() => Assert.Equal(rows.SelectMany(row => new[] { row.A, row.B }), Numbers(text)));

            Assert.True(
                error is null || (error is InputException && error.Message.Contains("could be", StringComparison.Ordinal)), error?.Message);
        }, count: 500);
    }

    [Fact]
    public void A_damaged_table_is_read_or_refused_by_name() =>
        Damage.Of("Title\nslip,load_n,note\n0.25,1200.5,\"a, b\"\n-0.1,30,c\n").Seeded(text =>
        {
            Exception? error = Record.Exception(() => Assert.All(Numbers(text), number => Assert.True(double.IsFinite(number))));

            Assert.True(
                error is null || (error is InputException && error.Message.StartsWith("a.csv", StringComparison.Ordinal)),
                error?.ToString());
        }, count: 2000);

    [Fact]
    public void Written_text_is_never_a_formula_and_numbers_keep_every_digit()
    {
        using StringWriter csv = new();

        CsvOutput.WriteMixed(csv, ["name", "x"], [["=SUM(A1)", -0.1 - 0.2], ["a,\"b\"\nc", double.NaN]]);

        Assert.Equal("name,x\n'=SUM(A1),-0.30000000000000004\n\"a,\"\"b\"\" c\",\n", csv.ToString());
    }

    private static double[] Numbers(string text)
    {
        CsvTable table = CsvTable.Read(new("a.csv", text), "slip", "load_n");
        int[] columns = [table.Column("slip"), table.Column("load_n")];
        return [.. table.Rows.SelectMany(row => columns.Select(column => table.Number(row, column)))];
    }
}
