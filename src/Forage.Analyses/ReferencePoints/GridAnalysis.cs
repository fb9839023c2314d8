using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Keys;

namespace Forage.Analyses.ReferencePoints;

/// <summary>The catalogue's entry for <c>model = "grid"</c>. <see cref="GridRun"/> does the work.</summary>
internal sealed class GridAnalysis : DerivedModel
{
    public override string Name => "grid";

    public override string Title => "Grid of fishing trade-offs";

    public override ModelKeys Keys { get; } =
        new() { Analysis = [GridKeys.Grid, GridKeys.ReferencePoint, .. ForecastKeys.OfScenario] };

    public override bool IsProjection => true;

    public override bool HasVariants(Section analysis) => true;

    public override ModelRun? Bind(AnalysisContext context) => GridRun.Bind(context);
}
