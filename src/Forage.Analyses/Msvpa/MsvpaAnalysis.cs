using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Vpa;

namespace Forage.Analyses.Msvpa;

/// <summary><c>model = "msvpa"</c>: the stocks' VPAs, joined by predation.</summary>
internal sealed class MsvpaAnalysis : VpaAnalysis
{
    public override string Name => "msvpa";

    public override string Title => "Multispecies VPA";

    public override ModelKeys Keys { get; } =
        new()
        {
            Analysis = [MsvpaKeys.Tolerance, MsvpaKeys.MaxIterations, VpaKeys.Compare],
            Projection = DailyScenarioKeys.OfDailyScenario,
            Resampling = [FeedingCvKeys.Cv],
            Stock =
            [
                VpaKeys.Vpa,
                VpaKeys.Configurations,
                VpaKeys.Configuration,
                VpaStockKeys.StartingM2,
                VpaStockKeys.Fleets,
                FeedingKeys.Feeding,
                BiologyKeys.StockEnergy,
                BiologyKeys.Growth,
            ],
            Index = [IndexKeys.NextYear],
        };

    public override FeedingInputs FeedingInputs =>
        FeedingInputs.GutFullness | FeedingInputs.PredatorBiomass | FeedingInputs.OtherPreyBiomass;

    public override ModelReview Review { get; } = new MsvpaReview();

    public override bool SuitsByDefault(AnalysisContext context) => context.Community.HasPredators;

    protected override VpaAssessment? BindVpas(AnalysisContext context, bool withAllConfigurations) =>
        new SystemBinder(context, withAllConfigurations).Bind();
}
