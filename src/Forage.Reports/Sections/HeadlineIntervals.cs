using Forage.Analyses.Core;
using Forage.Analyses.Statistical;
using Forage.Analyses.Uncertainty;
using Forage.Data.Results;

namespace Forage.Reports.Sections;

/// <summary>The intervals that a headline gives under its estimates, and the table that holds them.</summary>
/// <param name="Label">What the headline calls their row.</param>
/// <param name="Origin">Where they come from, for its title.</param>
/// <param name="Table">A table by species, year, quantity and age.</param>
/// <param name="Quantity">Its column of quantities.</param>
/// <param name="Lower">Its column of lower ends.</param>
/// <param name="Upper">Its column of upper ends.</param>
internal sealed record HeadlineIntervals(
    string Label,
    string Origin,
    TableSchema Table,
    Column Quantity,
    Column Lower,
    Column Upper
)
{
    /// <summary>What the table calls the tonnes that all predators ate.</summary>
    private string Eaten => Table.Equals(BootstrapTable.Schema) ? BootstrapStatistic.Eaten : EstimatesTable.EatenByAll;

    /// <summary>A bootstrap of a statistical fit has both, and was run for the first.</summary>
    private static readonly HeadlineIntervals[] InOrderOfPreference =
    [
        new("90% interval", "the bootstrap", BootstrapTable.Schema, BootstrapTable.Quantity, Sample.P05, Sample.P95),
        new(
            "95% interval",
            "the standard errors",
            EstimatesTable.Schema,
            EstimatesTable.Quantity,
            EstimatesTable.Lower,
            EstimatesTable.Upper
        ),
    ];

    /// <summary>Null for a run that has no intervals.</summary>
    public static HeadlineIntervals? Of(ResultView view) =>
        Array.Find(InOrderOfPreference, intervals => view[intervals.Table].Any(row => row[intervals.Lower] > 0));

    /// <summary>The intervals of a stock's totals in a year, under <see cref="TotalsText.Headings"/>.</summary>
    public string[] OfTotals(ResultView view, string species, double year)
    {
        ResultRow[] rows = view.Of(Table, species).WithNumber(Column.Year, year);
        return
        [
            Range(rows.WithText(Quantity, Indicator.Recruits.Name), Figures.Amount),
            Range(rows.WithText(Quantity, Indicator.Biomass.Name), Figures.Amount),
            Range(rows.WithText(Quantity, Indicator.Ssb.Name), Figures.Amount),
            Range(rows.WithText(Quantity, Indicator.MeanF.Name), Figures.Rate),
        ];
    }

    /// <summary>The interval of one of a stock's totals that is no rate.</summary>
    public string OfAmount(ResultView view, string species, double year, Indicator total) =>
        Range(view.Of(Table, species).WithNumber(Column.Year, year).WithText(Quantity, total.Name), Figures.Amount);

    /// <summary>The interval of a stock's mean F.</summary>
    public string OfMeanF(ResultView view, string species, double year) =>
        Range(
            view.Of(Table, species).WithNumber(Column.Year, year).WithText(Quantity, Indicator.MeanF.Name),
            Figures.Rate
        );

    /// <summary>The interval of M2 at a stock's first age, which is the first of a year's rows.</summary>
    public string OfRecruitM2(ResultView view, string species, double year)
    {
        ResultRow[] rows = view.Of(Table, species).WithNumber(Column.Year, year);
        return Range(rows.WithText(Quantity, PopulationTable.M2.Name), Figures.Rate);
    }

    /// <summary>The interval of the tonnes of a stock that all predators ate.</summary>
    public string OfEaten(ResultView view, string species, double year) =>
        Range(view.Of(Table, species).WithNumber(Column.Year, year).WithText(Quantity, Eaten), Figures.Amount);

    private string Range(ResultRow[] rows, Func<double, string> format)
    {
        if (rows.Length == 0 || double.IsNaN(rows[0][Lower]))
        {
            return Figures.Missing;
        }

        return $"{format(rows[0][Lower])} to {format(rows[0][Upper])}";
    }
}
