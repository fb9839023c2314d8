using Forage.Data.Results;

namespace Forage.Analyses.Core;

/// <summary>
/// <c>yearly_residuals.csv</c>: the series on which the runs tests are made, in one form for every model.
/// </summary>
internal static class YearlyResidualsTable
{
    public static readonly Column Source = new("source", "", "The index, or the catch.");

    public static readonly Column Data = new(
        "data",
        "",
        "total; at age; mean of ages, the year's mean residual of an index by age; or mean age, of a composition."
    );

    public static readonly Column Residual = new(
        "residual",
        "",
        "ln(observed ÷ fitted). Of a mean age it is observed less fitted years, and one step ahead it is tonnes. "
            + "In a state-space fit it is the one-step-ahead residual, in standard deviations."
    );

    public static readonly Column Negligible = new(
        "negligible",
        "",
        "A series whose root mean square residual is below this is fitted too closely to be tested."
    );

    public static readonly TableSchema Schema = new(
        "yearly_residuals",
        "The residuals of each index, catch total and mean age, as the runs tests take them.",
        [Column.Species, Source, Data, Column.Age, Column.Year, Residual, Negligible]
    );

    /// <summary>The table, or none for a model that fits nothing.</summary>
    public static ResultTable[] IfAny(IReadOnlyList<ResidualSeries> allSeries) =>
        allSeries.Count == 0 ? [] : [Schema.WithRows(allSeries.SelectMany(series => series.Residuals, Row))];

    /// <summary>The series that a table was made of.</summary>
    public static ResidualSeries[] Read(ResultTable table)
    {
        var bySeries = table
            .Read()
            .GroupBy(row => (row.Text(Column.Species), row.Text(Source), row.Text(Data), row[Column.Age]));
        return [.. bySeries.Select(rows => SeriesOf([.. rows]))];
    }

    private static Cell[] Row(ResidualSeries series, YearlyResidual residual) =>
        [series.Species, series.Source, series.Data, series.Age, residual.Year, residual.Value, series.Negligible];

    private static ResidualSeries SeriesOf(ResultRow[] rows)
    {
        ResultRow first = rows[0];
        YearlyResidual[] residuals = Array.ConvertAll(rows, row => new YearlyResidual(
            (int)row[Column.Year],
            row[Residual]
        ));
        return new ResidualSeries(first.Text(Column.Species), first.Text(Source), first.Text(Data), residuals)
        {
            Age = first[Column.Age],
            Negligible = first[Negligible],
        };
    }
}
