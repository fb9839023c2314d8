using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Vpa;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Msvpa;

/// <summary>A finished MSVPA.</summary>
/// <param name="Stocks">Each stock with its predation mortality.</param>
/// <param name="SingleSpecies">Each stock by the same VPA without predation.</param>
/// <param name="Result">The model's own result.</param>
internal sealed partial record MsvpaHistory(StockResult[] Stocks, StockResult[] SingleSpecies, MsvpaResult Result)
    : VpaHistory(Stocks, Result.Convergence, [.. Result.Findings, .. FailuresOnWholeM(SingleSpecies, Result)])
{
    public override bool IsEaten(int stock) => Result.Feeding.IsEaten(stock);

    public override bool IsPredator(int stock) => Result.Feeding.Web.FirstClass[stock] >= 0;

    public override IEnumerable<LabelledRun> ForComparison(string analysis) =>
        [new LabelledRun($"MSVPA-X ({analysis})", Stocks), new LabelledRun("VPA, single-species", SingleSpecies)];

    protected override Dictionary<(string Prey, int Year), double> Eaten() =>
        new FeedingTables(Result.Feeding).EatenOfEachPrey();

    protected override IEnumerable<ResultTable> ModelTables() =>
        [
            SeasonalPopulationTable.Of(Stocks, Result.Feeding),
            SeasonalSummaryTable.Of(Stocks, Result.Feeding),
            .. SingleSpeciesTables.Of(SingleSpecies),
            .. new FeedingTables(Result.Feeding).All(),
            .. StomachTables.IfAny(Result.Feeding.FromStomachs),
            .. GrowthTable.IfAny(Stocks, Result.Feeding.Growth?.Curves ?? []),
            .. TablesOfCoupledStocks(),
            IterationsTable.Of(Result.Changes),
            .. base.ModelTables(),
        ];

    /// <summary>The model warns only of its own single-species runs, which are on M1.</summary>
    private static IEnumerable<Finding> FailuresOnWholeM(StockResult[] singleSpecies, MsvpaResult result) =>
        from estimate in singleSpecies.Select(stock => stock.Estimate).Except(result.SingleSpecies)
        where !estimate.Convergence.Converged
        select Finding.Warning(
            estimate.Stock.Name,
            SpeciesKeys.WholeM,
            $"in the single-species run on the whole M, {estimate.Convergence.Message}"
        );
}
