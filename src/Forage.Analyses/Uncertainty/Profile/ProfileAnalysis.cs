using Forage.Analyses.Core;

namespace Forage.Analyses.Uncertainty;

/// <summary>The catalogue's entry for <c>model = "profile"</c>.</summary>
internal sealed class ProfileAnalysis : DerivedModel
{
    public override string Name => "profile";

    public override ModelKeys Keys { get; } = new();

    public override ModelRun? Bind(AnalysisContext context) => throw new NotSupportedException();
}
