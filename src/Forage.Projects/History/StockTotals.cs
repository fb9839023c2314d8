using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Production;
using Forage.Data.Results;

namespace Forage.Projects.History;

/// <summary>
/// Gathers each stock's SSB, biomass, F, recruits and M2 by year from the tables of any analysis. A forecast gives its
/// historical run, and then its medians.
/// </summary>
internal sealed class StockTotals
{
    /// <summary>The quantity for the M2 of a stock without ages.</summary>
    public static readonly string WholeStockM2 = ProductionTable.M2.Name;

    private readonly IReadOnlyList<ResultTable> tables;
    private readonly OrderedDictionary<(string Species, string Quantity), StockSeries> series = [];

    private StockTotals(IReadOnlyList<ResultTable> tables) => this.tables = tables;

    public static StockSeries[] Of(IReadOnlyList<ResultTable> tables)
    {
        var totals = new StockTotals(tables);
        totals.AddRun(HistoricalTables.Summary, HistoricalTables.Population, CoupledTables.HistoricalBudget);
        totals.AddColumn(ProductionTable.Schema, ProductionTable.M2, WholeStockM2);
        if (tables.Any(table => table.Is(ProjectionTable.Schema)))
        {
            totals.AddForecast();
        }
        else
        {
            totals.AddRun(SummaryTable.Schema, PopulationTable.Schema, CoupledTables.Budget);
        }

        return [.. totals.series.Values];
    }

    private IEnumerable<ResultRow> RowsOf(TableSchema schema) =>
        tables.FirstOrDefault(table => table.Is(schema))?.Read() ?? [];

    private void AddRun(TableSchema summary, TableSchema population, TableSchema coupled)
    {
        foreach (ResultRow row in RowsOf(summary))
        {
            foreach (Indicator total in Indicator.Totals.Where(total => row.Has(total.Column)))
            {
                Add(row, total.Name, row[total.Column]);
            }
        }

        // The first row of a stock's year is that of its recruits.
        IEnumerable<ResultRow> recruits = RowsOf(population)
            .DistinctBy(row => (row.Text(Column.Species), row[Column.Year]));
        foreach (ResultRow row in recruits)
        {
            Add(row, Indicator.RecruitM2.Name, row[PopulationTable.M2]);
        }

        AddColumn(coupled, CoupledTables.Biomass, Indicator.Biomass.Name);
        AddColumn(coupled, CoupledTables.F, Indicator.MeanF.Name);
        AddColumn(coupled, CoupledTables.M2, WholeStockM2);
    }

    private void AddColumn(TableSchema schema, Column column, string quantity)
    {
        foreach (ResultRow row in RowsOf(schema).Where(row => row.Has(column)))
        {
            Add(row, quantity, row[column]);
        }
    }

    private void AddForecast()
    {
        string[] wanted = [.. Indicator.All.Select(indicator => indicator.Name), WholeStockM2];
        foreach (ResultRow row in RowsOf(ProjectionTable.Schema))
        {
            string quantity = row.Text(ProjectionTable.Quantity);
            StockSeries? extended = wanted.Contains(quantity) ? Add(row, quantity, row[Sample.P50]) : null;
            if (extended is not null)
            {
                extended.FirstForecastYear ??= (int)row[Column.Year];
            }
        }
    }

    /// <returns>The series that took the number; null if there is no number.</returns>
    private StockSeries? Add(ResultRow row, string quantity, double value)
    {
        if (!double.IsFinite(value))
        {
            return null;
        }

        string species = row.Text(Column.Species);
        if (!series.TryGetValue((species, quantity), out StockSeries? target))
        {
            target = new StockSeries(species, quantity);
            series.Add((species, quantity), target);
        }

        target.ByYear[(int)row[Column.Year]] = value;
        return target;
    }
}
