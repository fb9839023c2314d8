using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Vpa;

namespace Forage.Analyses.Core;

/// <summary>
/// A finished historical run. Each model has a subclass that holds its own results and makes its own tables.
/// </summary>
internal abstract record AssessmentResult(StockResult[] Stocks, Convergence Convergence, IEnumerable<Finding> Warnings)
{
    /// <summary>The fits of the stocks without ages that were refitted beside them.</summary>
    public virtual IReadOnlyList<IReportedCoupledFit> CoupledFits => [];

    /// <summary>The numbers of those stocks, by which runs are compared.</summary>
    public virtual IEnumerable<RunFigure> Figures() => [];

    /// <summary>Whether a modelled predator eats the stock at a position of <see cref="Stocks"/>.</summary>
    public virtual bool IsEaten(int stock) => false;

    /// <summary>Whether the stock at a position of <see cref="Stocks"/> is a modelled predator.</summary>
    public virtual bool IsPredator(int stock) => false;

    /// <summary>Whether the yield is an estimate with an error of its own, rather than the catch as given.</summary>
    public virtual bool EstimatesYield => false;

    /// <summary>The last year whose F rests on a catch, for the stock at a position of <see cref="Stocks"/>.</summary>
    public virtual int LastCatchYear(int stock) => Stocks[stock].Stock.Years.Last;

    /// <summary>The estimates that it shows beside those of another model, each with its label.</summary>
    /// <param name="analysis">The name of its analysis.</param>
    public virtual IEnumerable<LabelledRun> ForComparison(string analysis) => [new LabelledRun(analysis, Stocks)];

    /// <summary>The yearly residuals of all that it fits, for the runs tests.</summary>
    public virtual IReadOnlyList<ResidualSeries> Residuals() => [];

    /// <summary>The same, worked out once for both the table and the tests.</summary>
    public IReadOnlyList<ResidualSeries> KeptResiduals => field ??= Residuals();

    /// <summary>The tonnes that all predators ate, by prey and year.</summary>
    public IReadOnlyDictionary<(string Prey, int Year), double> KeptEaten => field ??= Eaten();

    /// <summary>The stock at a position of <see cref="Stocks"/>, as retrospectives and profiles know it.</summary>
    public StockFit FitOfStock(int stock)
    {
        StockResult result = Stocks[stock];
        int firstEstimatedAge = FirstEstimatedAge(stock);
        double Total(Indicator indicator, int year, int? fromAge) =>
            OlderAges.Total(result, indicator, year, fromAge ?? result.Stock.Ages.First);

        return new StockFit(result.Stock.Name, result.Stock.Years, Total)
        {
            IsTuned = IsTuned(stock),
            Ages = result.Stock.Ages,
            FirstEstimatedAge = firstEstimatedAge,
            RecruitAge = FirstTunedAge(stock) ?? firstEstimatedAge,
            Indices = [.. Indices(stock, new NextYear(result.Estimate, firstEstimatedAge))],
        };
    }

    /// <summary>The run's tables and files.</summary>
    public Outcome ToOutcome() => ToOutcome(moreTables: [], moreWarnings: []);

    /// <summary>The run's tables and files, followed by those of an analysis that is built on it.</summary>
    public Outcome ToOutcome(IEnumerable<ResultTable> moreTables, IEnumerable<Finding> moreWarnings)
    {
        ResultTable[] tables =
        [
            PopulationTable.Of(Stocks),
            SummaryTable.Of(Stocks),
            StocksTable.Of(Stocks),
            .. ModelTables(),
            .. YearlyResidualsTable.IfAny(KeptResiduals),
            .. moreTables,
        ];
        IEnumerable<StockEstimate> eaten = Stocks
            .Where((_, position) => IsEaten(position))
            .Select(stock => stock.Estimate);
        return new Outcome(tables, Convergence, Warnings.Concat(moreWarnings))
        {
            Exports = MortalityExport.Files(eaten),
            Figures = Figures(),
            Assessment = this,
        };
    }

    /// <summary>The tables that only this model has.</summary>
    protected abstract IEnumerable<ResultTable> ModelTables();

    /// <inheritdoc cref="KeptEaten"/>
    protected virtual Dictionary<(string Prey, int Year), double> Eaten() => [];

    /// <inheritdoc cref="StockFit.IsTuned"/>
    protected virtual bool IsTuned(int stock) => false;

    /// <summary>The series that tune a stock, each with what it should be in the next year.</summary>
    protected virtual IEnumerable<FittedIndex> Indices(int stock, NextYear next) => [];

    /// <summary>
    /// The youngest age of the last year that an index tunes; null if the model does not tune by age.
    /// </summary>
    protected virtual int? FirstTunedAge(int stock) => null;

    /// <summary>The youngest age of the last year whose year class has been caught.</summary>
    protected virtual int FirstEstimatedAge(int stock)
    {
        StockEstimate estimate = Stocks[stock].Estimate;
        InclusiveRange years = estimate.Stock.Years;
        bool HasBeenCaught(int age) => years.Any(year => estimate.Catch(year, age - (years.Last - year)) > 0);

        InclusiveRange ages = estimate.Stock.Catch.Ages;
        return ages.FirstOrDefault(HasBeenCaught, ages.Last);
    }
}

/// <summary>The estimates of one run, as a comparison of models names them.</summary>
internal sealed record LabelledRun(string Label, StockResult[] Stocks);
