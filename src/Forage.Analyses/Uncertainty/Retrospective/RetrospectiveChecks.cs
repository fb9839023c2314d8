using Forage.Analyses.Core;
using Forage.Models;

namespace Forage.Analyses.Uncertainty;

/// <summary>The doubts that a retrospective analysis can raise.</summary>
internal static class RetrospectiveChecks
{
    public static readonly CheckKind Rho = new(
        "mohns-rho",
        Value: "Mohn's rho of recruits, biomass, SSB or mean F, over the ages that are estimated and the peels that "
            + "are tuned. A production model has B/Bmsy and F/Fmsy too.",
        Threshold: "It warns outside `rho_range`, which is −0.15 to 0.20 unless it is given.",
        Source: "Hurtado-Ferro et al. (2015)."
    );

    public static readonly CheckKind UntunedPeels = new(
        "untuned-peels",
        Value: "How many peels have no index that bears on their last year.",
        Threshold: "It warns of any. They are left out of Mohn's rho.",
        Source: CheckKind.Judgement
    );

    public static readonly CheckKind Skill = new(
        "hindcast-skill",
        Value: "The mean absolute scaled error (MASE) of one index: the error with which the peels predict its next "
            + "year, divided by that of repeating its last value.",
        Threshold: "It warns above 1, unless chance explains the excess: a probability above 0.1 by a paired t test "
            + "over the years. An index of recruits alone, or one predicted in fewer than three years, is not judged.",
        Source: "Carvalho et al. (2021). The test and the three years are Forage's own judgement."
    );

    private const double Significance = 0.1;

    public static Check OfRho(MohnsRho mohn, RhoRange range)
    {
        double rho = mohn.JudgedRho;
        string quantity = NameOf(mohn);
        string seen = $"Mohn's rho of {quantity} is {Prose.Number(rho, 3)}";
        if (range.Contains(rho))
        {
            return Rho.Pass(mohn.Species, rho, $"{seen}, within {range}.{OfAssumedAges(mohn, range)}");
        }

        string direction = rho > 0 ? "high" : "low";
        string message =
            $"{seen}, outside {range}. The last year has come out {Prose.Number(100 * Math.Abs(rho), 2)}% too "
            + $"{direction} on average, and this year's estimate may be as biased. Look for a change in "
            + "catchability, M or the reporting of catches, and try the assessment without each index in turn.";
        return Rho.Warn(mohn.Species, rho, message);
    }

    public static Check OfTuning(string species, IReadOnlyList<Peel> peels)
    {
        int[] untuned = [.. peels.Where(peel => !peel.IsTuned).Select(peel => peel.YearsLeftOut)];
        if (untuned.Length == 0)
        {
            return UntunedPeels.Pass(species, 0, "An index tunes every peel.");
        }

        if (untuned.Length == peels.Count)
        {
            const string NoneIsTuned =
                "No index tunes the last year of any peel. Mohn's rho then shows only what the method assumes of a "
                + "last year, and is not judged. It needs a tuned method, and an index of the years before the peels.";
            return UntunedPeels.Warn(species, untuned.Length, NoneIsTuned);
        }

        int tuned = peels.Count - untuned.Length;
        bool indexEndsEarly = !peels[0].IsTuned;
        string remedy = indexEndsEarly
            ? "Add an index of the last years, since the full run is no better tuned."
            : "Take fewer peels, or add an index that starts earlier.";
        string message =
            $"No index tunes the last year of {Prose.Runs("peel", untuned)}, which is then an assumption. Mohn's rho "
            + $"leaves that out and rests on {Prose.Count(tuned, "peel")}, so it says little of a lasting bias. "
            + remedy;
        return UntunedPeels.Warn(species, untuned.Length, message);
    }

    public static Check OfSkill(HindcastSkill skill)
    {
        string seen = $"The peels predict the next year of \"{skill.Index}\"";
        string figure = $"(MASE {Prose.Number(skill.Mase, 3)} over {Prose.Count(skill.Years, "year")})";
        if (skill.HasSkill)
        {
            return Skill.Pass(skill.Species, skill.Mase, $"{seen} better than its last value does {figure}.");
        }

        if (skill.ChanceOfExcessError > Significance)
        {
            string byChance = $"{seen} worse than its last value does {figure}, but by no more than chance explains.";
            return Skill.Pass(skill.Species, skill.Mase, $"{byChance} More peels would tell whether it has skill.");
        }

        string message =
            $"{seen} worse than its last value does {figure}, so this index gives no support to a short-term forecast. "
            + "Look at its residuals in the last years for a change in catchability.";
        return Skill.Warn(skill.Species, skill.Mase, message);
    }

    /// <summary>The results hold the ages that a rho leaves out, and those may be revised far more.</summary>
    private static string OfAssumedAges(MohnsRho mohn, RhoRange range) =>
        mohn.FromAge is null || range.Contains(mohn.Rho)
            ? ""
            : $" With the younger fish, which are assumed in a last year, it is {Prose.Number(mohn.Rho, 3)}, so do "
                + "not rely on their latest numbers.";

    private static string NameOf(MohnsRho mohn)
    {
        if (mohn.Indicator == Indicator.Recruits)
        {
            return mohn.FromAge is { } age ? $"the recruits at age {age}" : "the recruits";
        }

        if (mohn.Indicator == Indicator.MeanF)
        {
            return "mean F";
        }

        if (StockStatus.Ratios.Contains(mohn.Indicator))
        {
            return StockStatus.TitleOf(mohn.Indicator.Name);
        }

        string name = mohn.Indicator == Indicator.Ssb ? "SSB" : "biomass";
        return mohn.FromAge is { } first ? $"{name} from age {first}" : name;
    }
}
