using System.CommandLine;
using System.Reflection;

namespace Grouser.Budget;

/// <summary>The gate. Exit status: 0 within budget, 1 not, 2 bad input.</summary>
internal static class Program
{
    private static int Main(string[] args)
    {
        Option<bool> json = new("--json") { Description = "Print one JSON object." };
        Option<bool> paths = new("--paths") { Description = "Show each worst path as a tree of calls." };
        Option<bool> lines = new("--lines") { Description = "Show each worst path line by line." };
        RootCommand command = new("Finds the firmware's worst armed paths in its IL, prices them, and fails if they break the budget.")
        {
            json, paths, lines,
        };
        command.SetAction(parsed =>
        {
            FirmwareCode code = FirmwareCode.Read(BuiltFirmware());
            BudgetReport report = new(code, FullHeap.Bytes(), RunningLoop.MeasureAll());
            ReportText text = new(report, Console.Out);
            if (parsed.GetValue(json))
            {
                text.Json();
            }
            else
            {
                text.Summary();
                if (parsed.GetValue(paths) || parsed.GetValue(lines))
                {
                    text.Paths(parsed.GetValue(lines));
                }
            }

            foreach (Finding finding in report.Findings)
            {
                Console.Error.WriteLine($"error: {finding.Message}");
            }

            return report.Findings.Count == 0 ? 0 : 1;
        });

        ParseResult result = command.Parse(args);
        int status = result.Invoke();
        return result.Errors.Count > 0 ? 2 : status;
    }

    private static string BuiltFirmware() =>
        typeof(Program).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "Firmware").Value!;
}
