namespace Grouser.Reports;

/// <summary>The part of a run that some charts show, so that all of them have the same time axis.</summary>
internal sealed record TimeWindow(double FromS, double ToS)
{
    /// <summary>Whether its charts take the page's whole width. By default they do if it is so long that a move is a spike.</summary>
    public bool Wide { get; init; } = ToS - FromS > 120;

    /// <summary>An empty chart, whose y axis reaches at least from one value to another, so that it does not magnify noise.</summary>
    public Chart Chart(string title, string yLabel, double low, double high) => new(title, "Time (s)", yLabel)
    {
        Wide = Wide,
        Height = Wide ? 240 : 280,
        XRange = (FromS, ToS),
        YIncludes = [low, high],
    };
}
