using Forage.Models.Feeding;
using Forage.Models.Stocks;

namespace Forage.Models.Msvpa;

/// <summary>What MSVPA asks of the predators' habits, stomachs and growth.</summary>
internal sealed class FeedingChecks
{
    private readonly MsvpaInput input;
    private readonly List<ClassHabits> classes = [];
    private readonly HashSet<string> possiblePrey = [];
    private readonly HashSet<string> inFoodWeb = [];
    private readonly HashSet<string> needingLengths = [];

    public FeedingChecks(MsvpaInput input)
    {
        this.input = input;
        possiblePrey.UnionWith(input.Stocks.Select(stock => stock.Name));
        possiblePrey.UnionWith(input.OtherPrey.Select(prey => prey.Name));
        foreach (Stock stock in input.Stocks)
        {
            foreach (FeedingHabits habits in stock.Feeding)
            {
                AddClass(stock.Name, habits);
            }
        }

        foreach (BiomassPredator predator in input.BiomassPredators)
        {
            foreach (SizeClass sizeClass in predator.Classes)
            {
                AddClass(predator.Name, sizeClass.Feeding);
            }
        }
    }

    /// <summary>Whether a species eats or is eaten.</summary>
    public bool IsInFoodWeb(string name) => inFoodWeb.Contains(name);

    /// <summary>Whether a species selects its prey by length, or is so selected.</summary>
    public bool NeedsLengths(string name) => needingLengths.Contains(name);

    public IEnumerable<Finding> OfHabits()
    {
        List<Finding> findings = [];
        foreach ((string predator, FeedingHabits habits) in classes)
        {
            findings.AddRange(OfParameters(predator, habits));
            findings.AddRange(OfPreyLinks(predator, habits));
        }

        return findings;
    }

    /// <summary>A predator with stomachs needs at least one sample that counts, in any of its classes.</summary>
    public IEnumerable<Finding> OfStomachs()
    {
        IEnumerable<ClassHabits> withStomachs = classes.Where(entry => entry.Habits.Stomachs is not null);
        foreach (IGrouping<string, ClassHabits> predator in withStomachs.GroupBy(entry => entry.Predator))
        {
            IEnumerable<StomachSample> samples = predator.SelectMany(entry => entry.Habits.Stomachs!.Samples);
            if (!samples.Any(sample => sample.Weight > 0 && input.Years.Contains(sample.Year)))
            {
                yield return Finding.Error(
                    predator.Key,
                    "feeding.stomachs",
                    $"none of its stomachs is from {input.Years}, so it has no suitabilities"
                );
            }
        }
    }

    /// <summary>At most one finding for each stock whose growth follows its food.</summary>
    public IEnumerable<Finding> OfGrowth()
    {
        IEnumerable<Stock> growing = input.Stocks.Where(stock => stock.Growth is not null);
        return growing.Select(OfGrowth).OfType<Finding>();
    }

    private void AddClass(string predator, FeedingHabits habits)
    {
        classes.Add(new ClassHabits(predator, habits));
        string[] predatorAndPrey = [predator, .. habits.Prey.Select(link => link.Prey)];
        inFoodWeb.UnionWith(predatorAndPrey);
        if (habits.SizePreference is not null)
        {
            needingLengths.UnionWith(predatorAndPrey);
        }
    }

    private IEnumerable<Finding> OfParameters(string predator, FeedingHabits habits)
    {
        bool evacuationIsValid =
            StockChecks.IsAmount(habits.Evacuation.Alpha) && double.IsFinite(habits.Evacuation.Beta);
        bool sizePreferenceIsValid = habits.SizePreference?.IsValid ?? true;
        if (!IsAmountForEachSeason(habits.GutFullness) || !evacuationIsValid || !sizePreferenceIsValid)
        {
            yield return Finding.Error(
                predator,
                "feeding",
                "gut fullness for each season and the evacuation rate must be 0 or more, "
                    + "and size preference parameters above 0"
            );
        }
    }

    private IEnumerable<Finding> OfPreyLinks(string predator, FeedingHabits habits)
    {
        HashSet<string> listed = [];
        foreach (PreyLink link in habits.Prey)
        {
            bool isFirstListing = listed.Add(link.Prey);
            bool isKnown = possiblePrey.Contains(link.Prey);
            bool isValid = isKnown && isFirstListing && link.Rank > 0 && IsAmountForEachSeason(link.Overlap);
            if (!isValid)
            {
                yield return Finding.Error(
                    predator,
                    "feeding.ranks",
                    $"prey \"{link.Prey}\" must be a stock or an other prey, listed once, "
                        + "with a rank above 0 and an overlap of 0 or more for each season"
                );
            }
        }
    }

    private bool IsAmountForEachSeason(IReadOnlyList<double> values) =>
        values.Count == input.Seasons.Count && values.All(StockChecks.IsAmount);

    private Finding? OfGrowth(Stock stock)
    {
        if (input.IcesParts.Any())
        {
            string parts = Prose.Some(input.IcesParts);
            return Finding.Error(
                stock.Name,
                "growth",
                $"growth that follows food is not defined together with {parts}"
            );
        }

        if (stock.Feeding.Count == 0)
        {
            return Finding.Error(stock.Name, "growth", "its growth can follow its food only if it has a feeding table");
        }

        return OfDietEnergy(stock);
    }

    /// <summary>A growing stock needs an energy density for all of its prey, or else uses none at all.</summary>
    private Finding? OfDietEnergy(Stock stock)
    {
        string[] prey = [.. stock.Feeding.SelectMany(habits => habits.Prey).Select(link => link.Prey).Distinct()];
        string[] withoutEnergy = Array.FindAll(prey, name => !HasEnergyDensity(name));
        if (withoutEnergy.Length == 0)
        {
            return OfMeanDietEnergy(stock, prey);
        }

        bool usesEnergy = withoutEnergy.Length < prey.Length || stock.Growth!.MeanDietEnergy is not null;
        if (usesEnergy)
        {
            return Finding.Error(
                stock.Name,
                "growth",
                $"its growth follows the energy in its diet, so energy is needed for {Prose.Some(withoutEnergy)} too"
            );
        }

        if (input.FoodAvailability is null)
        {
            return Finding.Warning(
                stock.Name,
                "growth",
                "its growth cannot respond to its food: "
                    + "the correction for food availability is off, and no prey has an energy density"
            );
        }

        return null;
    }

    /// <summary>A diet is a mixture of its prey, so its mean energy density should lie among theirs.</summary>
    private Finding? OfMeanDietEnergy(Stock stock, string[] prey)
    {
        const double Leeway = 2;
        if (stock.Growth!.MeanDietEnergy is not { } given || prey.Length == 0)
        {
            return null;
        }

        int[] seasons = [.. Enumerable.Range(0, input.Seasons.Count)];
        double[] ofPrey = [.. seasons.SelectMany(season => EnergyDensities(prey, season))];
        (double least, double most) = (ofPrey.Min(), ofPrey.Max());
        double[] odd =
        [
            .. seasons
                .SelectMany(season => stock.Ages.Select(age => given(season, age)))
                .Where(energy => energy < least / Leeway || energy > most * Leeway),
        ];
        if (odd.Length == 0)
        {
            return null;
        }

        string message =
            $"its diet_energy of {Prose.Number(odd[0])} is far from the energy of its prey, which runs from "
            + $"{Prose.Number(least)} to {Prose.Number(most)}; growth is in proportion to their ratio, "
            + "so check that they have the same unit";
        return Finding.Warning(stock.Name, "growth", message);
    }

    private IEnumerable<double> EnergyDensities(string[] prey, int season)
    {
        IEnumerable<double> ofStocks =
            from stock in input.Stocks
            where prey.Contains(stock.Name) && stock.Energy is not null
            from age in stock.Ages
            select stock.Energy!(season, age);
        IEnumerable<double> ofOthers =
            from other in input.OtherPrey
            where prey.Contains(other.Name) && other.Energy is not null
            select other.Energy!(season);
        return ofStocks.Concat(ofOthers);
    }

    private bool HasEnergyDensity(string name) =>
        input.Stocks.Any(stock => stock.Name == name && stock.Energy is not null)
        || input.OtherPrey.Any(prey => prey.Name == name && prey.Energy is not null);

    /// <summary>The habits of one age or size class, with the name of its predator.</summary>
    private sealed record ClassHabits(string Predator, FeedingHabits Habits);
}
