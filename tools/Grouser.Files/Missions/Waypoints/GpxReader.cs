using System.Xml;
using Grouser.Model;
using Grouser.Planning;

namespace Grouser.Files;

/// <summary>
/// Reads a GPX file's tracks; failing those its routes; failing those its loose waypoints. Heights and times are ignored.
/// </summary>
internal static class GpxReader
{
    /// <summary>In order of preference.</summary>
    private static readonly (string Element, string Name)[] Kinds = [("trkpt", "track"), ("rtept", "route"), ("wpt", "loose")];

    public static WaypointFile Read(SourceText source)
    {
        List<(int Line, double Latitude, double Longitude)>[] found;
        try
        {
            found = Scan(source);
        }
        catch (XmlException error)
        {
            string hint = source.Text.Contains("<!ENTITY", StringComparison.Ordinal) ? " XML entities are not expanded." : "";
            throw source.Error(error.LineNumber, $"this is not well-formed GPX. {PlainText.Line(error.Message)}{hint}", error);
        }

        int used = Math.Max(0, Array.FindIndex(found, points => points.Count > 0));
        LocalMap map = new();
        return new(
            [.. found[used].Select(point => map.Place(point.Latitude, point.Longitude, cause => source.Error(point.Line, cause)))],
            [
                .. from kind in Enumerable.Range(used + 1, Kinds.Length - used - 1)
                   where found[kind].Count > 0
                   select $"{source.Name}:{found[kind][0].Line}: the {Kinds[kind].Name} points ({found[kind].Count}) are skipped: "
                       + $"the {Kinds[used].Name} is driven.",
            ],
            LocalMap.Placement);
    }

    private static List<(int, double, double)>[] Scan(SourceText source)
    {
        // XML allows nothing before its declaration, but editors leave blank lines there.
        string text = source.Text.TrimStart();
        XmlReaderSettings settings = new()
        {
            LineNumberOffset = source.Text.AsSpan(0, source.Text.Length - text.Length).Count('\n'),

            // A document type is passed over unread, so no entity is ever defined, expanded or fetched: using one is an error.
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
        };
        using XmlReader xml = XmlReader.Create(new StringReader(text), settings);
        IXmlLineInfo position = (IXmlLineInfo)xml;
        double Degrees(string name) => NumberText.TryParse(xml.GetAttribute(name)?.Replace(',', '.') ?? "", out double degrees)
            ? degrees
            : throw source.Error(
                position.LineNumber,
                $"a <{xml.LocalName}> needs a number for {name}, not {PlainText.Quote(xml.GetAttribute(name) ?? "")}.");

        if (xml.MoveToContent() != XmlNodeType.Element || !xml.LocalName.Equals("gpx", StringComparison.OrdinalIgnoreCase))
        {
            throw source.Error(position.LineNumber, $"this is XML but not GPX: it starts with {PlainText.Quote(xml.LocalName)}.");
        }

        List<(int, double, double)>[] found = [[], [], []];
        for (int points = 0; xml.Read();)
        {
            if (xml.Depth > InputLimits.Nesting)
            {
                throw source.Error(position.LineNumber, $"elements are nested more than {InputLimits.Nesting} deep.");
            }

            int kind = xml.NodeType == XmlNodeType.Element
                ? Array.FindIndex(Kinds, each => each.Element.Equals(xml.LocalName, StringComparison.OrdinalIgnoreCase))
                : -1;
            if (kind >= 0)
            {
                found[kind].Add(++points <= Mission.MostWaypoints
                    ? (position.LineNumber, Degrees("lat"), Degrees("lon"))
                    : throw source.Error(0, WaypointFile.TooMany));
            }
        }

        return found;
    }
}
