using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>A Schaefer or Gompertz model as a forecast knows it.</summary>
internal sealed class ProjectableProduction(BiomassStock stock, SurplusProductionRun run) : IProjectableBiomass
{
    public string Species => stock.Name;

    public InclusiveRange Years => stock.Years;

    public Section Table => stock.Section;

    public QuantityReader Reader => stock.Reader;

    public IReadOnlyList<string> Predators { get; } =
    [.. run.Input.SeparatePredators.Select(predator => predator.Name)];

    public bool HasExtraLoss => run.Input.Loss != ExtraLoss.None;

    public bool HasProcessError => run.Input.IsOneStepAhead;

    public Outcome Extend(RunControl control, Func<Outcome, IBiomassHistory, Outcome> analysis) =>
        run.Run((fit, outcome, _) => analysis(outcome, ProductionHistory.Of(fit)), control);

    public ResultTable SummaryOf(InclusiveRange years, BiomassYear[] projected)
    {
        var path = new ProductionPath(
            Biomass: Array.ConvertAll(projected, year => year.Biomass),
            F: Array.ConvertAll(projected, year => year.F)
        );
        return BiomassSummaryTable.Of(Species, years, path, Array.ConvertAll(projected, year => year.Yield));
    }
}
