using Forage.Models.Feeding;
using Forage.Models.Stocks;

namespace Forage.Models.Msvpa;

/// <summary>What MSVPA asks of a system, beyond what each stock's VPA asks.</summary>
internal static class MsvpaChecks
{
    /// <summary>
    /// The errors and warnings. Feeding and species are checked only once the system as a whole is sound.
    /// </summary>
    public static IReadOnlyList<Finding> Check(MsvpaInput input)
    {
        if (input.Stocks.Count == 0)
        {
            return [Finding.Error("", "species", "an MSVPA needs at least one stock with catch at age")];
        }

        List<Finding> findings = [];
        findings.AddRange(input.Stocks.SelectMany(StockChecks.Errors));
        findings.AddRange(OfYears(input));
        findings.AddRange(OfNames(input));
        findings.AddRange(OfSettings(input));
        if (findings.Count > 0)
        {
            return findings;
        }

        var feeding = new FeedingChecks(input);
        findings.AddRange(feeding.OfHabits());
        findings.AddRange(feeding.OfStomachs());
        findings.AddRange(OfSpecies(input, feeding));
        findings.AddRange(feeding.OfGrowth());
        return [.. findings.Distinct()];
    }

    private static IEnumerable<Finding> OfYears(MsvpaInput input)
    {
        foreach (Stock stock in input.Stocks)
        {
            if (stock.Years != input.Years)
            {
                yield return Finding.Error(
                    stock.Name,
                    "catch",
                    $"its catch covers {stock.Years}, but that of {input.Stocks[0].Name} covers {input.Years}"
                );
            }
        }
    }

    private static IEnumerable<Finding> OfNames(MsvpaInput input)
    {
        List<string> names = [];
        names.AddRange(input.Stocks.Select(stock => stock.Name));
        names.AddRange(input.BiomassPredators.Select(predator => predator.Name));
        names.AddRange(input.OtherPrey.Where(prey => !prey.IsAlsoPredator).Select(prey => prey.Name));
        foreach ((string name, int count) in names.CountBy(name => name))
        {
            if (count > 1)
            {
                yield return Finding.Error(
                    name,
                    "",
                    "stocks, biomass predators and other prey must all have different names"
                );
            }
        }
    }

    private static IEnumerable<Finding> OfSettings(MsvpaInput input)
    {
        if (!input.InEverySeason(input.Temperature).All(double.IsFinite))
        {
            yield return Finding.Error("", "seasons.temperature", "every season needs a temperature");
        }

        bool loopIsValid = input.Tolerance > 0 && input.MaxIterations > 0;
        bool clampsAreValid = input.FoodAvailability is null || input.FoodAvailability.IsValid;
        if (!loopIsValid || !clampsAreValid)
        {
            yield return Finding.Error(
                "",
                "",
                "the tolerance and the most iterations must be above 0, "
                    + "and the clamps on gut fullness must lie on either side of 1"
            );
        }
    }

    private static List<Finding> OfSpecies(MsvpaInput input, FeedingChecks feeding)
    {
        List<Finding> findings = [];
        foreach (Stock stock in input.Stocks)
        {
            if (feeding.IsInFoodWeb(stock.Name))
            {
                findings.AddRange(SpeciesChecks.OfStock(stock, feeding.NeedsLengths(stock.Name), input.Seasons));
            }
        }

        foreach (BiomassPredator predator in input.BiomassPredators)
        {
            findings.AddRange(SpeciesChecks.OfBiomassPredator(predator, input.Years));
        }

        foreach (OtherPrey prey in input.OtherPrey)
        {
            findings.AddRange(SpeciesChecks.OfOtherPrey(prey, feeding.NeedsLengths(prey.Name), input));
        }

        return findings;
    }
}
