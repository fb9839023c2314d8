using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Keys;

namespace Forage.Analyses.ReferencePoints;

/// <summary><c>model = "grid"</c>: the central run of a scenario at every pair of two stocks' constant F.</summary>
internal sealed class GridAnalysis : DerivedModel
{
    public override string Name => "grid";

    public override ModelKeys Keys { get; } =
        new() { Analysis = [GridKeys.Grid, GridKeys.ReferencePoint, .. ForecastKeys.OfScenario] };

    public override bool IsProjection => true;

    public override bool HasVariants(Section analysis) => true;

    public override ModelRun? Bind(AnalysisContext context) => GridRun.Bind(context);
}
