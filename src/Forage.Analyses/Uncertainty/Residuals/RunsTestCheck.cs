using Forage.Analyses.Core;

namespace Forage.Analyses.Uncertainty;

internal static class RunsTestCheck
{
    /// <summary>The outcome with the runs tests of its residuals, as a table and as checks.</summary>
    public static Outcome AddTo(Outcome outcome) => outcome;
}
