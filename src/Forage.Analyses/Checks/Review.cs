using Forage.Analyses.Core;

namespace Forage.Analyses.Checks;

/// <summary>Puts every check that applies to a finished analysis, whatever its model.</summary>
internal static class Review
{
    public static Check[] Of(Outcome outcome) => [ConvergenceCheck.Of(outcome.Convergence), .. outcome.Checks];
}
