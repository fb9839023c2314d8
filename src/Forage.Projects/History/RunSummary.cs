using System.Text.Json;
using System.Text.Json.Nodes;

namespace Forage.Projects.History;

/// <summary>The few results of a run by which it can be compared with another, once its tables are gone.</summary>
/// <param name="Series">The yearly totals of its stocks.</param>
/// <param name="Answer">The table that closes the run in the terminal; null if it has none.</param>
internal sealed record RunSummary(IReadOnlyList<StockSeries> Series, AnswerTable? Answer)
{
    /// <summary>Null if the bytes are no summary.</summary>
    public static RunSummary? Parse(byte[] bytes) => HistoryJson.Parse(bytes, Read);

    public byte[] ToBytes() =>
        HistoryJson.ToBytes(
            new JsonObject
            {
                ["series"] = HistoryJson.List(Series, Describe),
                ["answer"] = Answer is null ? null : Describe(Answer),
            }
        );

    private static JsonObject Describe(StockSeries series) =>
        new()
        {
            ["species"] = series.Species,
            ["quantity"] = series.Quantity,
            ["years"] = HistoryJson.List(series.ByYear.Keys, year => year),
            ["values"] = HistoryJson.List(series.ByYear.Values, value => value),
            ["first_forecast_year"] = series.FirstForecastYear,
        };

    private static JsonObject Describe(AnswerTable answer) =>
        new()
        {
            ["title"] = answer.Title,
            ["headings"] = HistoryJson.List(answer.Headings),
            ["rows"] = HistoryJson.List(answer.Rows, HistoryJson.List),
            ["text_columns"] = answer.TextColumns,
        };

    private static RunSummary Read(JsonElement json)
    {
        JsonElement answer = json.GetProperty("answer");
        bool hasAnswer = answer.ValueKind != JsonValueKind.Null;
        return new RunSummary(json.Items("series", ReadSeries), hasAnswer ? ReadAnswer(answer) : null);
    }

    private static StockSeries ReadSeries(JsonElement json)
    {
        int[] years = json.Items("years", year => year.GetInt32());
        double[] values = json.Items("values", value => value.GetDouble());
        if (years.Length == 0 || years.Length != values.Length || !values.All(double.IsFinite))
        {
            throw new FormatException("A series needs one number for each year.");
        }

        var series = new StockSeries(json.Text("species"), json.Text("quantity"));
        foreach ((int year, double value) in years.Zip(values))
        {
            series.ByYear[year] = value;
        }

        JsonElement forecastYear = json.GetProperty("first_forecast_year");
        series.FirstForecastYear = forecastYear.ValueKind == JsonValueKind.Null ? null : forecastYear.GetInt32();
        return series;
    }

    private static AnswerTable ReadAnswer(JsonElement json) =>
        new(
            json.Text("title"),
            json.Items("headings", HistoryJson.Text),
            json.Items("rows", row => HistoryJson.Items(row, HistoryJson.Text)),
            json.GetProperty("text_columns").GetInt32()
        );
}

/// <summary>One total of one stock over the years, in the unit of its result column.</summary>
/// <param name="species">The stock.</param>
/// <param name="quantity">The name of the column, such as <c>ssb</c>.</param>
internal sealed class StockSeries(string species, string quantity)
{
    public string Species => species;

    public string Quantity => quantity;

    /// <summary>Years without a number are left out.</summary>
    public SortedDictionary<int, double> ByYear { get; } = [];

    /// <summary>From this year on the numbers are the medians of a forecast; null if none is.</summary>
    public int? FirstForecastYear { get; set; }
}

/// <summary>A table of rounded numbers, whose first <paramref name="TextColumns"/> columns hold text.</summary>
internal sealed record AnswerTable(string Title, string[] Headings, string[][] Rows, int TextColumns);
