using Forage.Models.Feeding;
using Forage.Models.Stocks;

namespace Forage.Models.Msvpa;

/// <summary>What MSVPA asks of a system, beyond what each stock's VPA asks.</summary>
internal static class MsvpaChecks
{
    public static IReadOnlyList<Finding> Check(MsvpaInput input)
    {
        List<Finding> findings = [.. OfSystem(input)];
        if (findings.Count > 0)
        {
            return findings;
        }

        (string Name, FeedingHabits Habits)[] eaters =
        [
            .. input.Stocks.SelectMany(stock => stock.Feeding.Select(habits => (stock.Name, habits))),
            .. input.BiomassPredators.SelectMany(predator =>
                predator.Classes.Select(size => (predator.Name, size.Feeding))
            ),
        ];
        HashSet<string> prey =
        [
            .. input.Stocks.Select(stock => stock.Name),
            .. input.OtherPrey.Select(other => other.Name),
        ];
        HashSet<string> inWeb = [],
            sized = [];
        foreach ((string name, FeedingHabits habits) in eaters)
        {
            string[] names = [name, .. habits.Prey.Select(link => link.Prey)];
            inWeb.UnionWith(names);
            sized.UnionWith(habits.SizePreference is null ? [] : names);
            findings.AddRange(OfHabits(name, habits, prey, input.Seasons.Count));
        }

        findings.AddRange(
            eaters
                .Where(one => one.Habits.Stomachs is not null)
                .GroupBy(one => one.Name, one => one.Habits.Stomachs!)
                .Where(classes =>
                    !classes
                        .SelectMany(one => one.Samples)
                        .Any(sample => sample.Weight > 0 && input.Years.Contains(sample.Year))
                )
                .Select(classes =>
                    Finding.Error(
                        classes.Key,
                        "feeding.stomachs",
                        $"none of its stomachs is from {input.Years}, so it has no suitabilities"
                    )
                )
        );
        findings.AddRange(
            input
                .Stocks.Where(stock => inWeb.Contains(stock.Name))
                .SelectMany(stock => OfStock(stock, sized.Contains(stock.Name), input.Seasons))
        );
        findings.AddRange(input.BiomassPredators.SelectMany(predator => OfBiomassPredator(predator, input.Years)));
        findings.AddRange(input.OtherPrey.SelectMany(other => OfOtherPrey(other, sized.Contains(other.Name), input)));
        findings.AddRange(
            input.Stocks.Where(stock => stock.Growth is not null).SelectMany(stock => OfGrowth(stock, input))
        );
        return [.. findings.Distinct()];
    }

    private static IEnumerable<Finding> OfGrowth(Stock stock, MsvpaInput input)
    {
        string[] menu = [.. stock.Feeding.SelectMany(habits => habits.Prey).Select(link => link.Prey).Distinct()];
        string[] without =
        [
            .. menu.Except(input.Stocks.Where(one => one.Energy is not null).Select(one => one.Name))
                .Except(input.OtherPrey.Where(one => one.Energy is not null).Select(one => one.Name)),
        ];
        if (input.IcesParts.Any())
        {
            yield return Finding.Error(
                stock.Name,
                "growth",
                $"growth that follows food is not defined together with {Prose.Some(input.IcesParts)}"
            );
        }
        else if (stock.Feeding.Count == 0)
        {
            yield return Finding.Error(
                stock.Name,
                "growth",
                "its growth can follow its food only if it has a feeding table"
            );
        }
        else if (without.Length > 0 && (without.Length < menu.Length || stock.Growth!.MeanDietEnergy is not null))
        {
            yield return Finding.Error(
                stock.Name,
                "growth",
                $"its growth follows the energy in its diet, so energy is needed for {Prose.Some(without)} too"
            );
        }
        else if (without.Length > 0 && input.FoodAvailability is null)
        {
            yield return Finding.Warning(
                stock.Name,
                "growth",
                "its growth cannot respond to its food: the correction for food availability is off, and no prey has an energy density"
            );
        }
    }

    private static IEnumerable<(int Year, int Season)> Moments(InclusiveRange years, Seasons seasons) =>
        years.SelectMany(year => Enumerable.Range(0, seasons.Count).Select(season => (year, season)));

    private static IEnumerable<Finding> OfSystem(MsvpaInput input)
    {
        if (input.Stocks.Count == 0)
        {
            yield return Finding.Error("", "species", "an MSVPA needs at least one stock with catch at age");
            yield break;
        }

        foreach (Finding error in input.Stocks.SelectMany(StockChecks.Errors))
        {
            yield return error;
        }

        foreach (Stock stock in input.Stocks.Where(stock => stock.Years != input.Years))
        {
            yield return Finding.Error(
                stock.Name,
                "catch",
                $"its catch covers {stock.Years}, but that of {input.Stocks[0].Name} covers {input.Years}"
            );
        }

        IEnumerable<string> names =
        [
            .. input.Stocks.Select(one => one.Name),
            .. input.BiomassPredators.Select(one => one.Name),
            .. input.OtherPrey.Select(one => one.Name),
        ];
        foreach (KeyValuePair<string, int> name in names.CountBy(name => name).Where(name => name.Value > 1))
        {
            yield return Finding.Error(
                name.Key,
                "",
                "stocks, biomass predators and other prey must all have different names"
            );
        }

        if (!Moments(input.Years, input.Seasons).All(at => double.IsFinite(input.Temperature(at.Year, at.Season))))
        {
            yield return Finding.Error("", "seasons.temperature", "every season needs a temperature");
        }

        if (
            !(input.Tolerance > 0 && input.MaxIterations > 0)
            || input.FoodAvailability is not (null or { Minimum: >= 0 and <= 1, Maximum: >= 1 })
        )
        {
            yield return Finding.Error(
                "",
                "",
                "the tolerance and the most iterations must be above 0, and the clamps on gut fullness must lie on either side of 1"
            );
        }
    }

    private static IEnumerable<Finding> OfHabits(
        string predator,
        FeedingHabits habits,
        HashSet<string> prey,
        int seasons
    )
    {
        bool BySeason(IReadOnlyList<double> values) => values.Count == seasons && values.All(StockChecks.IsAmount);
        if (
            !BySeason(habits.GutFullness)
            || !StockChecks.IsAmount(habits.Evacuation.Alpha)
            || !double.IsFinite(habits.Evacuation.Beta)
            || habits.SizePreference is { IsValid: false }
        )
        {
            yield return Finding.Error(
                predator,
                "feeding",
                "gut fullness for each season and the evacuation rate must be 0 or more, and size preference parameters above 0"
            );
        }

        HashSet<string> seen = [];
        foreach (
            PreyLink link in habits.Prey.Where(link =>
                !prey.Contains(link.Prey) || !seen.Add(link.Prey) || !(link.Rank > 0) || !BySeason(link.Overlap)
            )
        )
        {
            yield return Finding.Error(
                predator,
                "feeding.ranks",
                $"prey \"{link.Prey}\" must be a stock or an other prey, listed once, with a rank above 0 and an overlap of 0 or more for each season"
            );
        }
    }

    private static IEnumerable<Finding> OfStock(Stock stock, bool needsLength, Seasons seasons)
    {
        if (stock.Feeding.Count > 0 && stock.Feeding.Count != stock.Ages.Count)
        {
            yield return Finding.Error(stock.Name, "feeding", $"it needs feeding habits for each of ages {stock.Ages}");
        }

        (string Key, SizeAtAge? Size)[] sizes = needsLength
            ? [("weight", stock.Weight), ("length", stock.Length)]
            : [("weight", stock.Weight)];
        foreach ((string key, SizeAtAge? size) in sizes)
        {
            if (size is null || !size.Covers(stock.Years, stock.Ages))
            {
                yield return Finding.Error(
                    stock.Name,
                    key,
                    $"it eats or is eaten, so it needs a {key} for years {stock.Years} and ages {stock.Ages}"
                );
                continue;
            }

            List<string> negative = [];
            SortedSet<int> zero = [];
            foreach ((int year, int season) in Moments(stock.Years, seasons))
            {
                for (int age = stock.Ages.First, last = stock.Ages.Last; age <= last; age++)
                {
                    double value = size.At(year, age, seasons.Midpoint(season));
                    if (!StockChecks.IsAmount(value))
                    {
                        negative.Add($"age {stock.AgeLabel(age)} in {year}");
                    }
                    else if (value == 0 && (age > stock.Ages.First || !(season < stock.Seasonal?.RecruitSeason)))
                    {
                        zero.Add(age);
                    }
                }
            }

            if (negative.Count > 0)
            {
                yield return Finding.Error(
                    stock.Name,
                    key,
                    $"the {key} falls below 0 within the year at {Prose.Some(negative.Distinct())}, where it follows a neighbouring cohort that shrinks"
                );
            }

            if (zero.Count > 0)
            {
                yield return Finding.Warning(
                    stock.Name,
                    key,
                    $"the {key} is 0 in some seasons at {Prose.Runs("age", zero)}; such fish neither eat nor are eaten"
                );
            }
        }
    }

    private static IEnumerable<Finding> OfBiomassPredator(BiomassPredator predator, InclusiveRange years)
    {
        if (!years.All(year => StockChecks.IsAmount(predator.Biomass(year))))
        {
            yield return Finding.Error(predator.Name, "biomass", $"it needs a biomass of 0 or more in years {years}");
        }

        if (
            !predator.Classes.All(size => size.Share >= 0)
            || !(Math.Abs(predator.Classes.Sum(size => size.Share) - 1) <= 1e-9)
        )
        {
            yield return Finding.Error(predator.Name, "shares", "the shares of its size classes must add up to 1");
        }

        if (
            predator.Weight is null
            && predator.Classes.Any(size =>
                size.Feeding.Ration?.IsPerFish == true || size.Feeding.WeightPreference is not null
            )
        )
        {
            yield return Finding.Error(
                predator.Name,
                "weight",
                "a ration per fish or a weight preference needs the weight of its size classes"
            );
        }

        if (
            predator.Classes.Any(size =>
                size.Lengths is var (min, max)
                    ? !(min >= 0 && max >= min && double.IsFinite(max))
                    : size.Feeding.SizePreference is not null
            )
        )
        {
            yield return Finding.Error(
                predator.Name,
                "lengths",
                "with a size preference it needs lengths: the limits of its size classes, in rising order"
            );
        }
    }

    private static IEnumerable<Finding> OfOtherPrey(OtherPrey prey, bool needsSizes, MsvpaInput input)
    {
        if (!Moments(input.Years, input.Seasons).All(at => StockChecks.IsAmount(prey.Biomass(at.Year, at.Season))))
        {
            yield return Finding.Error(
                prey.Name,
                "biomass",
                $"it needs a biomass of 0 or more in every season of years {input.Years}"
            );
        }

        if (prey.Sizes is not { } sizes)
        {
            if (needsSizes)
            {
                yield return Finding.Error(prey.Name, "sizes", "a predator selects it by size, so it needs sizes");
            }
        }
        else if (
            !(
                sizes.Shape.IsValid
                && sizes.MinLength >= 0
                && sizes.MaxLength >= sizes.MinLength
                && double.IsFinite(sizes.MaxLength)
            )
        )
        {
            yield return Finding.Error(
                prey.Name,
                "sizes",
                "its max_length must not be below its min_length, and alpha and beta must be above 0"
            );
        }
    }
}
