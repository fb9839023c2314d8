using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>Fits a Schaefer or Gompertz model, and gives its biomass, losses and reference points.</summary>
internal sealed class SurplusProductionRun(BiomassStock stock, ProductionInput input) : ProductionRun(input)
{
    /// <summary>Null if there are errors.</summary>
    public static SurplusProductionRun? Bind(BiomassStock stock, Section analysis)
    {
        ProductionInput? input = new ProductionBinder(stock, analysis).BindProduction();
        return input is null ? null : new SurplusProductionRun(stock, input);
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
}
