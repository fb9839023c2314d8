using Forage.Data.Results;

namespace Forage.Analyses.Msvpa;

/// <summary>Whether a feeding table has a row for each year, or for each season of each year.</summary>
internal enum TimeStep
{
    Year,
    Season,
}

/// <summary>A feeding table's two forms: <c>NAME.csv</c> by year, and <c>NAME_seasonal.csv</c> by season too.</summary>
internal sealed record FeedingSchemas(TableSchema Yearly, TableSchema Seasonal)
{
    /// <param name="name">The name of the yearly form.</param>
    /// <param name="subject">What the table holds, as the start of a sentence.</param>
    /// <param name="labels">The columns before those of the period.</param>
    /// <param name="values">The columns after them.</param>
    /// <param name="seasonalValues">Those of the seasonal form, if they differ.</param>
    public static FeedingSchemas Declare(
        string name,
        string subject,
        Column[] labels,
        Column[] values,
        Column[]? seasonalValues = null
    )
    {
        var yearly = new TableSchema(name, $"{subject}, by year.", [.. labels, Column.Year, .. values]);
        var seasonal = new TableSchema(
            $"{name}_seasonal",
            $"{subject}, by year and season.",
            [.. labels, Column.Year, Column.Season, .. seasonalValues ?? values]
        );
        return new FeedingSchemas(yearly, seasonal);
    }

    public TableSchema By(TimeStep step) => step == TimeStep.Year ? Yearly : Seasonal;
}
