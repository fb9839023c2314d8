using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>Fits the external production model, and projects it under each cut in mortality.</summary>
internal sealed class ExternalProductionRun(BiomassStock stock, ExternalScenarios scenarios, ProductionInput input)
    : ProductionRun(input)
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
        GivenBiomass? biomass = new BiomassIndexReader(stock).ReadBiomass();
        ExternalScenarios scenarios = ExternalScenarios.Read(analysis, stock.Years);
        ProductionInput? input = new ProductionBinder(stock, analysis).BindExternal(biomass);
        return input is null ? null : new ExternalProductionRun(stock, scenarios, input);
    }

    public override ProductionPath PathOf(ProductionFit fit)
    {
        ExternalProduction model = ModelOf(fit);
        return new ProductionPath(model.Biomass, model.F);
    }

    protected override IEnumerable<ResultTable> ModelTables(ProductionFit fit)
    {
        ExternalProduction model = ModelOf(fit);
        ExternalProjection[] projections = scenarios.Project(model);
        return
        [
            BiomassSummaryTable.Of(stock, model.Biomass, model.F),
            ExternalProductionTable.Of(stock, model),
            BiomassProjectionTable.Of(stock.Name, projections),
            RecoveryTable.Of(stock.Name, projections, scenarios.Target),
        ];
    }

    /// <summary>M by year, and the year in which each scenario reaches the target.</summary>
    protected override IEnumerable<RunFigure> ModelFigures(ProductionFit fit)
    {
        ExternalProduction model = ModelOf(fit);
        foreach ((int t, int year) in stock.Years.Index())
        {
            yield return new RunFigure(stock.Name, BiomassColumns.M.Name, year, model.Z[t] - model.F[t]);
        }

        ExternalProjection[] projections = double.IsNaN(scenarios.Target) ? [] : scenarios.Project(model);
        foreach (ExternalProjection projection in projections)
        {
            double year = projection.FirstYearAtOrAbove(scenarios.Target) ?? double.NaN;
            yield return new RunFigure(stock.Name, RunFigure.RecoveryYear, Year: null, year)
            {
                Basis = projection.Description,
            };
        }
    }

    protected override IEnumerable<Check> ModelChecks(ProductionFit fit)
    {
        ExternalProduction model = ModelOf(fit);

        // The last year has no F, but a Z below 0 is below any F.
        int[] negativeM = [.. fit.Input.Years.Where((_, t) => model.Z[t] < 0 || model.Z[t] < model.F[t])];
        if (negativeM.Length == 0)
        {
            return [NegativeM.Pass(stock.Name, 0, "Z is above F in every year.")];
        }

        string message =
            $"Z is below F in {Prose.Runs("year", negativeM)}, so M is negative there and the model does not describe "
            + "those years. A projection takes a negative M as 0. Check the biomass and the harvest of those years.";
        return [NegativeM.Warn(stock.Name, negativeM.Length, message)];
    }

    private static ExternalProduction ModelOf(ProductionFit fit) => ExternalProduction.Of(fit, fit.Input.Given!.Tonnes);
}
