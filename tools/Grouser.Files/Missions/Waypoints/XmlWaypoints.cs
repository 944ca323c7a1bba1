using System.Text.RegularExpressions;
using System.Xml;
using Grouser.Model;

namespace Grouser.Files;

/// <summary>
/// Reads GPX: its tracks, or failing those its routes, or its loose points. Reads KML: its paths and tracks, or its placemarks,
/// or its polygons' outlines. Heights and times are ignored.
/// </summary>
internal sealed partial class XmlWaypoints(WaypointList list, XmlReader xml)
{
    private int Line => ((IXmlLineInfo)xml).LineNumber;

    public static void Read(WaypointList list)
    {
        // XML allows nothing before its declaration, but editors leave blank lines there.
        SourceText source = list.Source;
        string text = source.Text.TrimStart();
        XmlReaderSettings settings = new()
        {
            LineNumberOffset = source.Text.AsSpan(0, source.Text.Length - text.Length).Count('\n'),
            IgnoreComments = true,

            // A document type is passed over unread, so no entity is ever defined, expanded or fetched: using one is an error.
            DtdProcessing = DtdProcessing.Ignore,
            XmlResolver = null,
        };
        try
        {
            using XmlReader xml = XmlReader.Create(new StringReader(text), settings);
            new XmlWaypoints(list, xml).ReadAll();
        }
        catch (XmlException error)
        {
            string hint = source.Text.Contains("<!ENTITY", StringComparison.Ordinal) ? " XML entities are not expanded." : "";
            throw source.Error(error.LineNumber, $"this is not well-formed XML. {PlainText.Line(error.Message)}{hint}", error);
        }
    }

    /// <summary>Values between commas, which people also type with spaces.</summary>
    [GeneratedRegex(@"[^\s,]+([ \t]*,\s*[^\s,]+)*")]
    private static partial Regex Tuple();

    private void ReadAll()
    {
        xml.MoveToContent();
        MapShapes shapes = xml.LocalName.ToUpperInvariant() switch
        {
            "GPX" => Gpx(),
            "KML" or "DOCUMENT" or "FOLDER" or "PLACEMARK" => Kml(),
            _ => throw list.Source.Error(Line, $"this is XML but not GPX or KML: it starts with {PlainText.Quote(xml.LocalName)}."),
        };
        shapes.Finish();
    }

    /// <summary>Moves on to each element in turn, and gives its name in capitals.</summary>
    private IEnumerable<string> Elements()
    {
        while (xml.Read())
        {
            if (xml.Depth > InputLimits.Nesting)
            {
                throw list.Source.Error(Line, $"elements are nested more than {InputLimits.Nesting} deep.");
            }

            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml.LocalName.ToUpperInvariant();
            }
        }
    }

    private MapShapes Gpx()
    {
        double Degrees(string name) => NumberText.TryParse(xml.GetAttribute(name)?.Replace(',', '.') ?? "", out double degrees)
            ? degrees
            : throw list.Source.Error(
                Line, $"a <{xml.LocalName}> needs a number for {name}, not {PlainText.Quote(xml.GetAttribute(name) ?? "")}.");

        MapShapes shapes = new(list, "track", "route", MapShapes.Loose);
        foreach (string element in Elements())
        {
            if (element is "TRK" or "TRKSEG" or "RTE")
            {
                shapes.Start();
            }
            else if (element switch { "TRKPT" => "track", "RTEPT" => "route", "WPT" => MapShapes.Loose, _ => null } is { } kind)
            {
                shapes.Add(kind, Line, Degrees("lat"), Degrees("lon"));
            }
        }

        return shapes;
    }

    private MapShapes Kml()
    {
        MapShapes shapes = new(list, "path", MapShapes.Loose, "outline");
        string? kind = null;
        foreach (string element in Elements())
        {
            switch (element)
            {
                case "LINESTRING" or "TRACK" or "POINT" or "PLACEMARK" or "OUTERBOUNDARYIS" or "INNERBOUNDARYIS" or "LATLONQUAD":
                    kind = element switch
                    {
                        "LINESTRING" or "TRACK" => "path",
                        "POINT" => MapShapes.Loose,
                        "OUTERBOUNDARYIS" or "PLACEMARK" => "outline",
                        _ => null,
                    };
                    shapes.Start();
                    break;
                case "COORDINATES" when kind is not null:
                    AddTuples(shapes, kind, Line, Content());
                    break;
                case "COORD" when kind is not null:
                    string[] values = Content().Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
                    AddTuples(shapes, kind, Line, string.Join(',', values));
                    break;
                case "NETWORKLINK":
                    list.Skip(Line, "the network link is skipped: nothing is fetched.");
                    break;
            }
        }

        return shapes;
    }

    /// <summary>The text of an element that holds only text. It stops at the element's end, so that the next is not passed.</summary>
    private string Content()
    {
        List<string> parts = [];
        for (bool open = !xml.IsEmptyElement; open && xml.Read() && xml.NodeType != XmlNodeType.EndElement;)
        {
            parts.Add(xml.NodeType != XmlNodeType.Element ? xml.Value : throw list.Source.Error(Line, "coordinates must be plain text."));
        }

        return string.Concat(parts);
    }

    private void AddTuples(MapShapes shapes, string kind, int line, string text)
    {
        int counted = 0;
        foreach (ValueMatch match in Tuple().EnumerateMatches(text))
        {
            (line, counted) = (line + text.AsSpan(counted..match.Index).Count('\n'), match.Index);
            string tuple = text.Substring(match.Index, match.Length);
            if (tuple.Split(',', 4) is not { Length: 2 or 3 } values
                || !NumberText.TryParse(values[0], out double longitudeDeg) || !NumberText.TryParse(values[1], out double latitudeDeg))
            {
                throw list.Source.Error(line, $"{PlainText.Quote(tuple)} is not longitude,latitude or longitude,latitude,height.");
            }

            shapes.Add(kind, line, latitudeDeg, longitudeDeg);
        }
    }
}
