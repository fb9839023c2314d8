using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>Fits the external production model, and projects it under each cut in mortality.</summary>
internal sealed class ExternalProductionRun(
    BiomassStock stock,
    double[] observedBiomass,
    ExternalScenarios scenarios,
    ProductionInput input
) : ProductionRun(input)
{
    public static readonly CheckKind NegativeM = new(
        "negative-m",
        Value: "In the external production model, the number of years in which Z is below F.",
        Threshold: "It warns of any.",
        Source: "M = Z − F cannot be negative."
    )
    {
        Setting = BiomassStockKeys.Harvest,
    };

    /// <summary>Null if there are errors.</summary>
    public static ExternalProductionRun? Bind(BiomassStock stock, Section analysis)
    {
        double[]? biomass = new BiomassIndexReader(stock).ReadBiomass();
        ExternalScenarios scenarios = ExternalScenarios.Read(analysis, stock.Years);
        ProductionInput? input = new ProductionBinder(stock, analysis).BindExternal(biomass);
        return input is null ? null : new ExternalProductionRun(stock, biomass ?? [], scenarios, input);
    }

    public override ProductionPath PathOf(ProductionFit fit)
    {
        ExternalProduction model = ExternalProduction.Of(fit, observedBiomass);
        return new ProductionPath(model.Biomass, model.F);
    }

    protected override IEnumerable<ResultTable> ModelTables(ProductionFit fit)
    {
        ExternalProduction model = ExternalProduction.Of(fit, observedBiomass);
        ExternalProjection[] projections = scenarios.Project(model);
        return
        [
            BiomassSummaryTable.Of(stock, model.Biomass, model.F),
            ExternalProductionTable.Of(stock, model),
            BiomassProjectionTable.Of(stock.Name, projections),
            RecoveryTable.Of(stock.Name, projections, scenarios.Target),
        ];
    }

    protected override IEnumerable<Check> ModelChecks(ProductionFit fit)
    {
        ExternalProduction model = ExternalProduction.Of(fit, observedBiomass);

        // The last year has no F, but a Z below 0 is below any F.
        int[] negativeM = stock.YearsWhere(t => model.Z[t] < 0 || model.Z[t] < model.F[t]);
        if (negativeM.Length == 0)
        {
            return [NegativeM.Pass(stock.Name, 0, "Z is above F in every year.")];
        }

        string message =
            $"Z is below F in {Prose.Runs("year", negativeM)}, so M is negative there and the model does not describe "
            + "those years. A projection takes a negative M as 0. Check the biomass and the harvest of those years.";
        return [NegativeM.Warn(stock.Name, negativeM.Length, message)];
    }
}
