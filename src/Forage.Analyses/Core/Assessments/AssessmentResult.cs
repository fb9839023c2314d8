using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Vpa;

namespace Forage.Analyses.Core;

/// <summary>
/// A finished historical run. Each model has a subclass that holds its own results and makes its own tables.
/// </summary>
internal abstract record AssessmentResult(StockResult[] Stocks, Convergence Convergence, IEnumerable<Finding> Warnings)
{
    /// <summary>Whether a modelled predator eats the stock at a position of <see cref="Stocks"/>.</summary>
    public virtual bool IsEaten(int stock) => false;

    /// <summary>Whether the stock at a position of <see cref="Stocks"/> is a modelled predator.</summary>
    public virtual bool IsPredator(int stock) => false;

    /// <summary>The estimates that it shows beside those of another model, each with its label.</summary>
    /// <param name="analysis">The name of its analysis.</param>
    public virtual IEnumerable<LabelledRun> ForComparison(string analysis) => [new LabelledRun(analysis, Stocks)];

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
            .. moreTables,
        ];
        IEnumerable<StockEstimate> eaten = Stocks
            .Where((_, position) => IsEaten(position))
            .Select(stock => stock.Estimate);
        return new Outcome(tables, Convergence, Warnings.Concat(moreWarnings))
        {
            Exports = MortalityExport.Files(eaten),
            Assessment = this,
        };
    }

    /// <summary>The tables that only this model has.</summary>
    protected abstract IEnumerable<ResultTable> ModelTables();
}

/// <summary>The estimates of one run, as a comparison of models names them.</summary>
internal sealed record LabelledRun(string Label, StockResult[] Stocks);
