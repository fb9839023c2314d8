using Forage.Models.Feeding;
using Forage.Models.Stocks;

namespace Forage.Models.Msvpa;

/// <summary>What MSVPA asks of the sizes and biomass of each stock, biomass predator and other prey.</summary>
internal static class SpeciesChecks
{
    /// <summary>Shares may miss a sum of 1 by this much, which allows for rounding.</summary>
    private const double ShareTolerance = 1e-9;

    /// <summary>The findings about a stock that eats or is eaten.</summary>
    public static IEnumerable<Finding> OfStock(Stock stock, bool needsLength, Seasons seasons)
    {
        List<Finding> findings = [];
        if (stock.Feeding.Count > 0 && stock.Feeding.Count != stock.Ages.Count)
        {
            string message = $"it needs feeding habits for each of ages {stock.Ages}";
            findings.Add(Finding.Error(stock.Name, "feeding", message));
        }

        findings.AddRange(OfSize(stock, "weight", stock.Weight, seasons));
        if (needsLength)
        {
            findings.AddRange(OfSize(stock, "length", stock.Length, seasons));
        }

        return findings;
    }

    public static IEnumerable<Finding> OfBiomassPredator(BiomassPredator predator, InclusiveRange years)
    {
        if (!years.Select(predator.Biomass).All(StockChecks.IsAmount))
        {
            yield return Finding.Error(predator.Name, "biomass", $"it needs a biomass of 0 or more in years {years}");
        }

        if (!SharesAddUpToOne(predator.Classes))
        {
            yield return Finding.Error(predator.Name, "shares", "the shares of its size classes must add up to 1");
        }

        if (predator.Weight is null && predator.Classes.Any(NeedsWeight))
        {
            yield return Finding.Error(
                predator.Name,
                "weight",
                "a ration per fish or a weight preference needs the weight of its size classes"
            );
        }

        if (!predator.Classes.All(HasUsableLengths))
        {
            yield return Finding.Error(
                predator.Name,
                "lengths",
                "with a size preference it needs lengths: the limits of its size classes, in rising order"
            );
        }
    }

    public static IEnumerable<Finding> OfOtherPrey(OtherPrey prey, bool needsSizes, MsvpaInput input)
    {
        if (!input.InEverySeason(prey.Biomass).All(StockChecks.IsAmount))
        {
            yield return Finding.Error(
                prey.Name,
                "biomass",
                $"it needs a biomass of 0 or more in every season of years {input.Years}"
            );
        }

        if (prey.Sizes is null && needsSizes)
        {
            yield return Finding.Error(prey.Name, "sizes", "a predator selects it by size, so it needs sizes");
        }

        if (prey.Sizes is { IsValid: false })
        {
            yield return Finding.Error(
                prey.Name,
                "sizes",
                "its max_length must not be below its min_length, and alpha and beta must be above 0"
            );
        }
    }

    /// <summary>Checks a weight or a length where the model uses it, at the midpoint of every season.</summary>
    private static IEnumerable<Finding> OfSize(Stock stock, string key, SizeAtAge? size, Seasons seasons)
    {
        if (size is null || !size.Covers(stock.Years, stock.Ages))
        {
            yield return Finding.Error(
                stock.Name,
                key,
                $"it eats or is eaten, so it needs a {key} for years {stock.Years} and ages {stock.Ages}"
            );
            yield break;
        }

        SizeFaults faults = FindSizeFaults(stock, size, seasons);
        if (faults.NegativeCells.Count > 0)
        {
            yield return Finding.Error(
                stock.Name,
                key,
                $"the {key} falls below 0 within the year at {Prose.Some(faults.NegativeCells.Distinct())}, "
                    + "where it follows a neighbouring cohort that shrinks"
            );
        }

        if (faults.ZeroAges.Count > 0)
        {
            string ages = Prose.Runs("age", faults.ZeroAges);
            yield return Finding.Warning(
                stock.Name,
                key,
                $"the {key} is 0 in some seasons at {ages}; such fish neither eat nor are eaten"
            );
        }
    }

    /// <summary>A size of 0 is no fault in recruits before the season in which they enter.</summary>
    private static SizeFaults FindSizeFaults(Stock stock, SizeAtAge size, Seasons seasons)
    {
        var faults = new SizeFaults(NegativeCells: [], ZeroAges: []);
        InclusiveRange ages = stock.Ages;
        int recruitSeason = stock.Seasonal?.RecruitSeason ?? 0;
        foreach (int year in stock.Years)
        {
            for (int season = 0; season < seasons.Count; season++)
            {
                for (int age = ages.First; age <= ages.Last; age++)
                {
                    double value = size.At(year, age, seasons.Midpoint(season));
                    bool hasEntered = age > ages.First || season >= recruitSeason;
                    if (!StockChecks.IsAmount(value))
                    {
                        faults.NegativeCells.Add($"age {stock.AgeLabel(age)} in {year}");
                    }
                    else if (value == 0 && hasEntered)
                    {
                        faults.ZeroAges.Add(age);
                    }
                }
            }
        }

        return faults;
    }

    private static bool SharesAddUpToOne(IReadOnlyList<SizeClass> classes)
    {
        double sum = classes.Sum(sizeClass => sizeClass.Share);
        return classes.All(sizeClass => sizeClass.Share >= 0) && Math.Abs(sum - 1) <= ShareTolerance;
    }

    private static bool NeedsWeight(SizeClass sizeClass) =>
        sizeClass.Feeding.Ration is { IsPerFish: true } || sizeClass.Feeding.WeightPreference is not null;

    /// <summary>Lengths must be in rising order, and may be left out only without a size preference.</summary>
    private static bool HasUsableLengths(SizeClass sizeClass)
    {
        if (sizeClass.Lengths is not { } lengths)
        {
            return sizeClass.Feeding.SizePreference is null;
        }

        return lengths.Min >= 0 && lengths.Max >= lengths.Min && double.IsFinite(lengths.Max);
    }

    /// <summary>The ages and years, in words, at which a size is negative, and the ages at which it is 0.</summary>
    private sealed record SizeFaults(List<string> NegativeCells, HashSet<int> ZeroAges);
}
