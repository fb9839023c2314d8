using System.Text.Json.Nodes;
using Forage.Data.Results;

namespace Forage.Reports.Charts;

/// <summary>One datum of a chart.</summary>
/// <param name="Panel">The title of the panel that shows it; empty in a chart of one panel.</param>
/// <param name="Series">The line, colour or layer that it belongs to.</param>
/// <param name="X">A number, or a label such as "6+".</param>
/// <param name="Y">Its value; NaN breaks a line.</param>
internal sealed record Point(string Panel, string Series, Cell X, double Y)
{
    /// <summary>Numbers below this size fit safely in single precision.</summary>
    private const double LargestSingle = 1e30;

    /// <summary>Further numbers that a chart's own layers use.</summary>
    public PointField[] More { get; init; } = [];

    /// <summary>A text that a chart's own layers show at it, under the field name "label".</summary>
    public string? Label { get; init; }

    /// <summary>The run that it is from, where a chart has two.</summary>
    public string? Run { get; init; }

    /// <summary>The series of some points, in the order in which they first occur.</summary>
    public static string[] SeriesNames(IEnumerable<Point> points) =>
        [.. points.Select(point => point.Series).Distinct()];

    /// <summary>Joins the points that share a panel, a series and an x into one, at the mean of their values.</summary>
    public static Point[] Means(IEnumerable<Point> points) =>
        points
            .GroupBy(point => (point.Panel, point.Series, point.X))
            .Select(alike => alike.First() with { Y = alike.Average(point => point.Y) })
            .ToArray();

    /// <summary>The point as a row of a chart's data.</summary>
    /// <param name="place">The position of its panel, by which panels are sorted.</param>
    /// <param name="rank">The position of its series, by which bars are stacked.</param>
    public JsonObject ToJson(int place, int rank)
    {
        var json = new JsonObject
        {
            ["panel"] = Panel,
            ["place"] = place,
            ["series"] = Series,
            ["rank"] = rank,
            ["x"] = X.Text is null ? Rounded(X.Number) : JsonValue.Create(X.Text),
            ["y"] = Rounded(Y),
        };
        foreach (PointField field in More)
        {
            json[field.Name] = Rounded(field.Value);
        }

        if (Label is not null)
        {
            json["label"] = Label;
        }

        if (Run is not null)
        {
            json["run"] = Run;
        }

        return json;
    }

    /// <summary>Seven digits are more than a chart can show, and halve its size. A missing number is null.</summary>
    private static JsonValue? Rounded(double value)
    {
        if (!double.IsFinite(value))
        {
            return null;
        }

        return Math.Abs(value) < LargestSingle ? JsonValue.Create((float)value) : JsonValue.Create(value);
    }
}

/// <summary>A further number of a point, under the field name by which a chart's definition refers to it.</summary>
internal readonly record struct PointField(string Name, double Value);
