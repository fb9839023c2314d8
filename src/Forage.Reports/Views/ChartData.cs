using System.Text.Json;
using System.Text.Json.Nodes;
using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Reports.Views;

/// <summary>
/// Makes a table of any chart's points. A chart can name the fields to show, with their headings, in
/// <c>usermeta.columns</c>. Otherwise the headings are the titles of its axes, legends and tooltips.
/// </summary>
internal static class ChartData
{
    /// <summary>The fields that any chart may have, with their headings if the chart gives them no title.</summary>
    private static readonly Field[] UsualFields =
    [
        new Field("panel", "Panel"),
        new Field("run", "Run"),
        new Field("series", "Series"),
        new Field("x", "Horizontal axis"),
        new Field("y", "Value"),
    ];

    /// <summary>The edges of bands, whose layers have the title of the line's axis.</summary>
    private static readonly Field[] BandFields =
    [
        new Field(Sample.P05.Name, "5th percentile"),
        new Field(Sample.P25.Name, "25th percentile"),
        new Field(Sample.P75.Name, "75th percentile"),
        new Field(Sample.P95.Name, "95th percentile"),
        new Field("low", "Lower limit"),
        new Field("high", "Upper limit"),
    ];

    public static FigureData Of(Chart chart)
    {
        // The points go through text, so that single precision gains no false digits on its way to double.
        string written = chart.Spec["data"]?["values"]?.ToJsonString() ?? "[]";
        JsonObject[] points = [.. JsonNode.Parse(written)!.AsArray().OfType<JsonObject>()];
        Field[] fields = [.. FieldsOf(chart.Spec).Where(field => points.Any(point => HasValue(point, field)))];

        bool IsText(Field field) => points.Any(point => point[field.Name]?.GetValueKind() == JsonValueKind.String);

        Field[] numbers = [.. fields.Where(field => !IsText(field))];
        Cell[][] rows =
        [
            .. points
                .Where(point => numbers.Length == 0 || numbers.Any(field => HasValue(point, field)))
                .Select(point => Array.ConvertAll(fields, field => CellOf(point[field.Name]))),
        ];
        return new FigureData([.. fields.Select(field => field.Heading)], rows, fields.TakeWhile(IsText).Count());
    }

    private static IEnumerable<Field> FieldsOf(JsonObject spec)
    {
        if (spec["usermeta"]?["columns"] is JsonObject named)
        {
            return named.Select(column => new Field(column.Key, column.Value?.ToString() ?? ""));
        }

        Field[] titled = [.. TitledFields(spec["spec"] ?? spec).DistinctBy(field => field.Name)];
        IEnumerable<Field> usual = UsualFields.Select(field =>
            Array.Find(titled, other => other.Name == field.Name) ?? field
        );
        return usual.Concat(BandFields).Concat(titled).DistinctBy(field => field.Name);
    }

    /// <summary>Each field to which a channel or a tooltip gives a title, at any depth of a chart's layers.</summary>
    private static IEnumerable<Field> TitledFields(JsonNode? node)
    {
        if (node is JsonArray list)
        {
            return list.SelectMany(TitledFields);
        }

        if (node is not JsonObject part)
        {
            return [];
        }

        if (part["field"] is JsonValue name && part["title"] is JsonValue title && title.ToString().Length > 0)
        {
            return [new Field(name.ToString(), title.ToString())];
        }

        return part.Where(member => member.Key != "data").SelectMany(member => TitledFields(member.Value));
    }

    private static bool HasValue(JsonObject point, Field field) =>
        point[field.Name] is { } value && (value.GetValueKind() != JsonValueKind.String || value.ToString().Length > 0);

    private static Cell CellOf(JsonNode? value)
    {
        if (value is null)
        {
            return double.NaN;
        }

        if (value.GetValueKind() == JsonValueKind.Number)
        {
            return (double)value;
        }

        return value.ToString();
    }

    private sealed record Field(string Name, string Heading);
}
