using Forage.Analyses.Core;

namespace Forage.Analyses.Binding;

/// <summary>Lets all the binders of one analysis share one community.</summary>
internal static class CommunityOfAnalysis
{
    extension(AnalysisContext context)
    {
        /// <summary>The analysis's stocks, predators and prey. They are read when first asked for.</summary>
        public Community Community => context.Shared(_ => new Community(context));
    }
}
