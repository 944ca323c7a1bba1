using Grouser.Model;

namespace Grouser.Files;

/// <summary>Reads GeoJSON (RFC 7946): its lines, or failing those its points, or its polygons' outlines.</summary>
internal sealed class GeoJsonWaypoints(WaypointList list)
{
    private readonly MapShapes _shapes = new(list, "line", MapShapes.Loose, "outline");

    public static bool Fits(DataNode root) =>
        root["coordinates", "geometry", "geometries", "features"] is not null || root["type"]?.Is("LineString") == true;

    public void Read(IEnumerable<DataNode> roots)
    {
        foreach (DataNode root in roots)
        {
            Visit(root);
        }

        _shapes.Finish();
    }

    private void Visit(DataNode node)
    {
        // Files from before the standard may name a map's grid, whose metres must not pass for degrees.
        if (node["crs"]?["properties"]?["name"] is { } crs
            && !crs.Text.EndsWith("CRS84", StringComparison.OrdinalIgnoreCase) && !crs.Text.EndsWith(":4326", StringComparison.Ordinal))
        {
            throw list.Source.Error(crs.Line, $"the coordinates are in {PlainText.Quote(crs.Text)}. Export them in WGS 84 (EPSG:4326).");
        }

        string type = node["type"]?.Text.Trim() ?? "";
        DataNode Coordinates() => node["coordinates"] is { Value: List<DataNode> } found
            ? found
            : throw list.Source.Error(node.Line, $"a {type} needs a list of coordinates.");
        (string Kind, IEnumerable<IEnumerable<DataNode>> Shapes) geometry = type.ToUpperInvariant() switch
        {
            "POINT" => (MapShapes.Loose, [[Coordinates()]]),
            "MULTIPOINT" => (MapShapes.Loose, [Coordinates().Items]),
            "LINESTRING" => ("line", [Coordinates().Items]),
            "MULTILINESTRING" => ("line", Coordinates().Items.Select(Positions)),
            "POLYGON" => ("outline", Coordinates().Items.Take(1).Select(Positions)),
            "MULTIPOLYGON" => ("outline", Coordinates().Items.SelectMany(polygon => Positions(polygon).Take(1)).Select(Positions)),
            "FEATURE" or "FEATURECOLLECTION" or "GEOMETRYCOLLECTION" => ("", []),
            "" => throw list.Source.Error(node.Line, "an object of GeoJSON needs a \"type\", such as \"LineString\"."),
            _ => throw list.Source.Error(node.Line, $"{PlainText.Quote(type)} is not a type of GeoJSON."),
        };
        foreach (IEnumerable<DataNode> shape in geometry.Shapes)
        {
            Add(geometry.Kind, shape);
        }

        foreach (DataNode part in node["geometry"] is { Value: not null } own ? [own] : node["features", "geometries"]?.Items ?? [])
        {
            Visit(part);
        }
    }

    private List<DataNode> Positions(DataNode node) =>
        node.Value as List<DataNode> ?? throw list.Source.Error(node.Line, "a list of positions is needed here.");

    private void Add(string kind, IEnumerable<DataNode> positions)
    {
        _shapes.Start();
        foreach (DataNode position in positions)
        {
            if (position.Items is not [{ Number: { } longitudeDeg }, { Number: { } latitudeDeg }, ..])
            {
                throw list.Source.Error(position.Line, "a position must be [longitude, latitude], in numbers.");
            }

            _shapes.Add(kind, position.Line, latitudeDeg, longitudeDeg);
        }
    }
}
