using Forage.Analyses.Core;
using Forage.Data;
using Forage.Models;
using Forage.Models.Forecasting;
using Forage.Models.Numerics;

namespace Forage.Analyses.Forecast;

/// <summary>Whether the rows of an options table can be compared with each other.</summary>
internal static class OptionChecks
{
    public static readonly CheckKind SolvedKind = new(
        "options-solved",
        Value: "How many options had a projection that failed.",
        Threshold: "It warns of any. It fails if an option has no figures, because its central run or more than half "
            + "of its replicates failed.",
        Source: "The replicates that fail are no random sample, so leaving them out biases an option."
    );

    public static readonly CheckKind SameStartKind = new(
        "options-same-start",
        Value: "How many options have another F than the baseline before `advice_year`.",
        Threshold: "It warns of any whose scenario sets the fishing of those years.",
        Source: "Advice cannot change the fishery of the years before it applies."
    );

    /// <summary>Values of F per year that differ by no more than this are the same but for rounding.</summary>
    private const double SameF = 1e-6;

    public static Check Solved(OptionSpread[] options)
    {
        OptionSpread[] failed = Array.FindAll(options, option => option.Failure is not null);
        if (failed.Length == 0)
        {
            return SolvedKind.Pass("", 0, "Every option gave a solution from every history.");
        }

        OptionSpread[] blank = Array.FindAll(failed, option => !option.HasFigures);
        if (blank.Length > 0)
        {
            string message =
                $"There are no figures for {Listed(blank)}. The first failed because {blank[0].Failure}. "
                + "Try a milder scenario or fewer years.";
            return SolvedKind.Fail("", failed.Length, message);
        }

        OptionSpread first = failed[0];
        string partly =
            $"Some replicates failed under {Listed(failed)}. Under the first, {first.Projected - first.Solved} of "
            + $"{first.Projected} did, because {first.Failure}. They are left out, so the figures lean towards the "
            + "futures that could be projected. Try a milder scenario or fewer years.";
        return SolvedKind.Warn("", failed.Length, partly);
    }

    /// <summary>There is no such check if the advice is for the first projected year.</summary>
    public static IEnumerable<Check> SameStart(OptionSpread[] options, int adviceYear)
    {
        InclusiveRange interim = options[0].Years with { Last = adviceYear - 1 };
        if (interim.Count == 0)
        {
            yield break;
        }

        OptionSpread[] differing = Array.FindAll(options, option =>
            FishesDifferently(option.Central, options[0].Central, interim.Count)
        );
        if (differing.Length == 0)
        {
            yield return SameStartKind.Pass("", 0, $"No option changes the fishery before {adviceYear}.");
            yield break;
        }

        string message =
            $"The fishery of {interim}, before the advice year, differs from the baseline's under "
            + $"{Listed(differing)}. Such an option starts {adviceYear} from other stocks than the rest of the table. "
            + $"Its fishing replaces the baseline's in all years. "
            + $"Repeat in it any that the baseline has before {adviceYear}, "
            + $"and limit its own to years = [{adviceYear}, {options[0].Years.Last}].";
        yield return SameStartKind.Warn("", differing.Length, message);
    }

    private static string Listed(OptionSpread[] options) =>
        Prose.Some(options.Select(option => Names.Quote(option.Name)));

    /// <summary>Whether a stock whose fishing the option sets has another F at some age in the first years.</summary>
    private static bool FishesDifferently(CentralOption option, CentralOption baseline, int years)
    {
        foreach (int stock in option.Option.VariedStocks)
        {
            for (int step = 0; step < years; step++)
            {
                StockYear underOption = option.Trajectory.Years[step][stock];
                StockYear underBaseline = baseline.Trajectory.Years[step][stock];
                if (Vectors.LargestDifference(underOption.F, underBaseline.F) > SameF)
                {
                    return true;
                }
            }
        }

        return false;
    }
}
