using Forage.Analyses.Core;
using Forage.Models;

namespace Forage.Analyses.StateSpace;

/// <summary>Whether refits to data that are simulated from a fit find that fit again.</summary>
internal static class SimulationCheck
{
    public static readonly CheckKind Kind = new(
        "simulation-bias",
        Value: "As bootstrap-bias, for the refits of a state-space model to data that are simulated from it.",
        Threshold: "It warns beyond ±0.1, if the gap is also more than three standard errors of the median. It also "
            + "warns if fewer than 20 refits, or fewer than half of them, gave a solution.",
        Source: CheckKind.Judgement
    );

    private const string Advice =
        "So the model does not recover a stock like its own estimate, and that estimate may be biased too. Look for "
        + "parameters that the data hardly hold, and let more ages share them.";

    /// <param name="stock">The stock's name.</param>
    /// <param name="shifts">Those of its size, by year.</param>
    /// <param name="solved">How many refits gave a solution.</param>
    /// <param name="count">How many were tried.</param>
    public static IEnumerable<Check> Of(string stock, IEnumerable<MedianShift?> shifts, int solved, int count)
    {
        string seen = $"{solved} of {Prose.Count(count, "refit")} to simulated data gave a solution";
        if (2 * solved < count)
        {
            return [Kind.Warn(stock, double.NaN, $"Only {seen}. {Advice}")];
        }

        if (solved < MedianShift.FewestReplicates)
        {
            string tooFew = $"{seen}. At least {MedianShift.FewestReplicates} are needed to judge a bias.";
            return [Kind.Warn(stock, double.NaN, tooFew)];
        }

        return MedianShift.Judge(Kind, stock, shifts, replicates: "refits", Advice);
    }
}
