using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Analyses.Msvpa;
using Forage.Analyses.Production;
using Forage.Analyses.Statistical;
using Forage.Analyses.Uncertainty;
using Forage.Data.Results;

namespace Forage.Reports.Views;

/// <summary>
/// Finds one quantity of one stock in whichever tables a run has: its history and then any forecast, with intervals.
/// </summary>
internal sealed class StockSeries(ResultView run, string stock, StockQuantity quantity)
{
    private const string OfBootstrap = "90% interval of the bootstrap";
    private const string OfFit = "95% interval of the fit";
    private const string OfRatios = "95% interval of the ratios";
    private const string OfCoupledRatios = "95% interval of the ratios, with the tonnes eaten taken as exact";
    private const string OfHistories = "90% of the histories behind the forecast";
    private const string OfForecast = "90% of the forecast's replicates";

    /// <summary>In order of preference: a bootstrap of a statistical fit has the errors of the fit too.</summary>
    private static readonly IntervalTable[] IntervalTables =
    [
        new IntervalTable(HistoricalIntervalsTable.Schema, Sample.P05, Sample.P95, OfHistories),
        new IntervalTable(BootstrapTable.Schema, Sample.P05, Sample.P95, OfBootstrap),
        new IntervalTable(CoupledBootstrapTable.Schema, Sample.P05, Sample.P95, OfBootstrap),
        new IntervalTable(ProductionBootstrapTable.Schema, Sample.P05, Sample.P95, OfBootstrap),
        new IntervalTable(EstimatesTable.Schema, EstimatesTable.Lower, EstimatesTable.Upper, OfFit),
    ];

    /// <summary>The columns of a stock's totals, by the name of their quantity.</summary>
    private static readonly Dictionary<string, Column> SummaryColumns = new()
    {
        [Indicator.Ssb.Name] = Indicator.Ssb.Column,
        [Indicator.Biomass.Name] = Indicator.Biomass.Column,
        [Indicator.Recruits.Name] = Indicator.Recruits.Column,
        [Indicator.MeanF.Name] = Indicator.MeanF.Column,
        [ProjectedQuantity.Yield.Name] = SummaryTable.CatchBiomass,
    };

    /// <summary>The same for a coupled stock.</summary>
    private static readonly Dictionary<string, Column> BudgetColumns = new()
    {
        [Indicator.Biomass.Name] = CoupledTables.Biomass,
        [Indicator.MeanF.Name] = CoupledTables.F,
        [CoupledTables.M2.Name] = CoupledTables.M2,
        [ProjectedQuantity.Yield.Name] = CoupledTables.Harvest,
    };

    /// <summary>In a projection, the usual tables hold the future, and the history has tables of its own.</summary>
    private bool IsProjection => run.HasRows(HistoricalTables.Summary);

    private bool IsAtAge => double.IsFinite(quantity.Age);

    /// <summary>The stocks of which a run has yearly figures, with ages or without.</summary>
    public static IEnumerable<string> StocksIn(ResultView run)
    {
        TableSchema[] tables =
        [
            HistoricalTables.Summary,
            SummaryTable.Schema,
            CoupledTables.HistoricalBudget,
            CoupledTables.Budget,
        ];
        return tables.SelectMany(table => run[table].DistinctTexts(Column.Species)).Distinct();
    }

    /// <summary>
    /// The option whose forecast stands for a table of options, which is the first; null for other runs.
    /// </summary>
    public static string? BaselineOption(ResultView run) =>
        run[OptionProjectionTable.Schema].FirstOrDefault()?.Text(OptionsTable.Option);

    /// <summary>One value a year. A forecast that starts within the history takes its place from there on.</summary>
    public YearValue[] Values()
    {
        YearValue[] future = [.. Future().Select(value => value with { IsForecast = true })];
        double start = future.Length > 0 ? future[0].Year : double.PositiveInfinity;
        YearValue[] all = [.. History().Where(value => value.Year < start), .. future];
        return all.Any(value => double.IsFinite(value.Value)) ? all : [];
    }

    private static YearValue Status(ResultRow row, string meaning)
    {
        var value = new YearValue(row[Column.Year], row[StockStatusTable.Estimate]);
        if (row.Text(StockStatusTable.Method) == StockStatusTable.NoInterval)
        {
            return value;
        }

        // A limit is missing where the data set none.
        double lower = row[StockStatusTable.Lower];
        double upper = row[StockStatusTable.Upper];
        return value.Within(
            double.IsNaN(lower) ? double.NegativeInfinity : lower,
            double.IsNaN(upper) ? double.PositiveInfinity : upper,
            meaning
        );
    }

    private IEnumerable<YearValue> History()
    {
        if (quantity.IsRatio)
        {
            // The ratios of bootstraps and of the histories behind forecasts are those without predation.
            YearValue[] ofCoupled = Ratios(CoupledStatusTable.Schema, OfCoupledRatios);
            YearValue[] alone = Ratios(StockStatusTable.Schema, OfRatios);
            bool isResampled = quantity.Basis == EquilibriumPoint.NoPredation;
            return ofCoupled.Concat(isResampled ? WithIntervals(alone) : alone);
        }

        YearValue[] estimates = IsProjection
            ? Read(HistoricalTables.Summary, HistoricalTables.Population, CoupledTables.HistoricalBudget)
            : Read(SummaryTable.Schema, PopulationTable.Schema, CoupledTables.Budget);
        return WithIntervals(estimates);
    }

    private YearValue[] Ratios(TableSchema status, string meaning) =>
        [
            .. run.Of(status, stock)
                .WithText(StockStatusTable.Basis, quantity.Basis)
                .WithText(StockStatusTable.Quantity, quantity.Name)
                .Select(row => Status(row, meaning)),
        ];

    /// <summary>The medians of the replicates, or the central run where the quantity has no percentiles.</summary>
    private IEnumerable<YearValue> Future()
    {
        if (!IsProjection || quantity.Basis == EquilibriumPoint.WithLastPredators)
        {
            return [];
        }

        IEnumerable<ResultRow> projection = BaselineOption(run) is { } option
            ? run.Of(OptionProjectionTable.Schema, stock).WithText(OptionsTable.Option, option)
            : run.Of(ProjectionTable.Schema, stock);
        ResultRow[] spread = [.. projection.Where(IsOfQuantity)];
        if (spread.Length == 0)
        {
            return Read(SummaryTable.Schema, PopulationTable.Schema, CoupledTables.Budget);
        }

        return spread.Select(row =>
            new YearValue(row[Column.Year], row[Sample.P50]).Within(row[Sample.P05], row[Sample.P95], OfForecast)
        );
    }

    /// <summary>The quantity from the one of these tables that holds it for this stock.</summary>
    private YearValue[] Read(TableSchema summary, TableSchema population, TableSchema budget)
    {
        static YearValue[] From(ResultRow[] rows, Column? column)
        {
            if (column is null || rows.Length == 0 || !rows[0].Has(column))
            {
                return [];
            }

            return Array.ConvertAll(rows, row => new YearValue(row[Column.Year], row[column]));
        }

        if (IsAtAge)
        {
            return From(run.Of(population, stock).WithNumber(Column.Age, quantity.Age), PopulationTable.M2);
        }

        ResultRow[] coupled = run.Of(budget, stock);
        return coupled.Length > 0
            ? From(coupled, BudgetColumns.GetValueOrDefault(quantity.Name))
            : From(run.Of(summary, stock), SummaryColumns.GetValueOrDefault(quantity.Name));
    }

    private IEnumerable<YearValue> WithIntervals(YearValue[] estimates)
    {
        foreach (IntervalTable table in IntervalTables)
        {
            ILookup<double, ResultRow> byYear = run.Of(table.Schema, stock)
                .Where(IsOfQuantity)
                .ToLookup(row => row[Column.Year]);
            if (byYear.Count > 0)
            {
                return estimates.Select(estimate => table.Around(estimate, byYear[estimate.Year].FirstOrDefault()));
            }
        }

        return estimates;
    }

    /// <summary>
    /// Whether a row of forecasts or intervals is of this quantity. Some tables know M2 only of recruits.
    /// </summary>
    private bool IsOfQuantity(ResultRow row)
    {
        string name = row.Text(ProjectionTable.Quantity);
        if (!IsAtAge)
        {
            bool isOfAnAge = row.Has(Column.Age) && double.IsFinite(row[Column.Age]);
            return name == quantity.Name && !isOfAnAge;
        }

        if (name == Indicator.RecruitM2.Name)
        {
            return run.Stock(stock)[StocksTable.FirstAge] == quantity.Age;
        }

        return name == quantity.Name && row.Has(Column.Age) && row[Column.Age] == quantity.Age;
    }

    /// <summary>A table by species, year and quantity, with the columns of its limits and what they are.</summary>
    private sealed record IntervalTable(TableSchema Schema, Column Lower, Column Upper, string Meaning)
    {
        public YearValue Around(YearValue estimate, ResultRow? row) =>
            row is null ? estimate : estimate.Within(row[Lower], row[Upper], Meaning);
    }
}
