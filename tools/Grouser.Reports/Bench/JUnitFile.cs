using System.Globalization;
using System.Xml.Linq;
using Grouser.Link;
using Grouser.Model;

namespace Grouser.Reports;

/// <summary>Bench checks as the JUnit XML that CI servers read.</summary>
internal static class JUnitFile
{
    private const string Suite = "grouser.hil";

    public static string Write(IReadOnlyList<Check> checks, string port)
    {
        XAttribute[] totals =
        [
            new("name", Suite),
            new("tests", checks.Count),
            new("failures", checks.Count(check => check.Verdict == Verdict.Failed)),
            new("errors", 0),
            Time(checks.Sum(check => check.DurationS)),
        ];
        XElement suite = new(
            "testsuite",
            totals,
            new XAttribute("skipped", checks.Count(check => check.Verdict == Verdict.Skipped)),
            new XElement("properties",
                new XElement("property", new XAttribute("name", "port"), new XAttribute("value", PlainText.Line(port)))),
            checks.Select(Case));
        return $"{new XDeclaration("1.0", "utf-8", null)}\n{new XElement("testsuites", totals, suite)}\n";
    }

    private static XElement Case(Check check)
    {
        string detail = PlainText.Line(check.Detail);
        XElement outcome = check.Verdict switch
        {
            Verdict.Failed => new("failure", new XAttribute("message", detail), detail),
            Verdict.Skipped => new("skipped", new XAttribute("message", detail)),
            _ => new("system-out", detail),
        };
        return new(
            "testcase", new XAttribute("classname", Suite), new XAttribute("name", check.Name), Time(check.DurationS), outcome);
    }

    private static XAttribute Time(double seconds) => new("time", seconds.ToString("F3", CultureInfo.InvariantCulture));
}
