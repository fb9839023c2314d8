using Forage.Analyses.Core;

namespace Forage.Analyses.Forecast;

/// <summary>The catalogue's entry for <c>model = "options"</c>.</summary>
internal sealed class OptionsAnalysis : DerivedModel
{
    public override string Name => "options";

    public override ModelKeys Keys { get; } = new();

    public override ModelRun? Bind(AnalysisContext context) => throw new NotSupportedException();
}
