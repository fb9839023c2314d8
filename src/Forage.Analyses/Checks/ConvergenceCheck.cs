using Forage.Analyses.Core;
using Forage.Models;

namespace Forage.Analyses.Checks;

/// <summary>Whether the run came to a solution.</summary>
internal static class ConvergenceCheck
{
    public static readonly CheckKind Kind = new(
        "convergence",
        Value: "The largest change or gradient at the end of the run.",
        Threshold: "It fails if the run did not converge.",
        Source: "The stopping rule on each model's page."
    );

    public static Check Of(Convergence convergence)
    {
        if (convergence.Converged)
        {
            return Kind.Pass("", convergence.Change, "The run converged.");
        }

        return Kind.Fail("", convergence.Change, $"These numbers are not a solution: {convergence.Message}.");
    }
}
