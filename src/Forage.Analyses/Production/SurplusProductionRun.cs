using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>Fits a Schaefer or Gompertz model, and gives its biomass, losses and reference points.</summary>
internal sealed class SurplusProductionRun(BiomassStock stock, ProductionInput input) : ProductionRun(input)
{
    /// <summary>Where the intervals of B/Bmsy and F/Fmsy come from; null to choose for each.</summary>
    private IntervalMethod? Intervals { get; init; }

    /// <summary>Null if there are errors.</summary>
    public static SurplusProductionRun? Bind(BiomassStock stock, Section analysis)
    {
        ProductionInput? input = new ProductionBinder(stock, analysis).BindProduction();
        IntervalMethod? intervals = analysis.Choice(ProductionKeys.StatusIntervals) switch
        {
            StockStatusTable.Curvature => IntervalMethod.Curvature,
            StockStatusTable.Profile => IntervalMethod.Profile,
            _ => null,
        };
        return input is null ? null : new SurplusProductionRun(stock, input) { Intervals = intervals };
    }

    public override ProductionPath PathOf(ProductionFit fit) =>
        new(fit.Biomass, F: [.. fit.Input.Harvest.Select((harvest, t) => fit.Rate(t, harvest))]);

    protected override IEnumerable<ResultTable> ModelTables(ProductionFit fit)
    {
        ProductionPath path = PathOf(fit);
        yield return BiomassSummaryTable.Of(stock, path.Biomass, path.F);
        yield return ProductionTable.Of(fit);
        if (fit.Input.Predators.Length > 0)
        {
            yield return ProductionPredationTable.Of(fit);
        }

        yield return MsyTable.Of(fit);
    }

    protected override IEnumerable<RunFigure> ModelFigures(ProductionFit fit) => ProductionFigures.Yearly(fit);

    /// <summary>One of many runs is wanted only for its estimates, and is spared the intervals.</summary>
    protected override Outcome WithStatus(Outcome outcome, ProductionFit fit, RunControl control)
    {
        if (control.IsInner)
        {
            return outcome;
        }

        control.Progress?.Invoke("finding the intervals of B/Bmsy and F/Fmsy");
        List<ProductionStatus> status = ProductionStatus.All(fit, Intervals, control.Cancellation);
        return outcome with
        {
            Tables = [.. outcome.Tables, StockStatusTable.Of(fit.Input, status)],
            Checks = [.. outcome.Checks, .. ProductionStatus.Checks(fit.Input, status)],
        };
    }
}
