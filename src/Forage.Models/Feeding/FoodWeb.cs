using Forage.Models.Stocks;

namespace Forage.Models.Feeding;

/// <summary>A stock or an other prey that something eats. It has one prey cell for each age, or one in all.</summary>
internal sealed record PreyType(string Name, int FirstCell, int Cells, Stock? Stock, OtherPrey? Other);

/// <summary>An age of a predatory stock, or a size class (from 1) of a biomass predator.</summary>
internal sealed record PredatorClass(string Predator, int Class, FeedingHabits Habits, Stock? Stock, SizeClass? SizeClass)
{
    public required IReadOnlyList<FoodLink> Links { get; init; }
}

/// <summary>One prey of a predator class, and where its cells begin in a block of suitabilities.</summary>
internal sealed record FoodLink(PreyType Prey, double TypePreference, IReadOnlyList<double> Overlap, int FirstEntry);

/// <summary>Who eats whom, numbered so that the feeding model works on flat arrays.</summary>
internal sealed class FoodWeb
{
    public FoodWeb(IReadOnlyList<Stock> stocks, IReadOnlyList<BiomassPredator> biomassPredators, IReadOnlyList<OtherPrey> otherPrey)
    {
        (string Name, int Class, FeedingHabits Habits, Stock? Stock, SizeClass? Size)[] predators =
        [
            .. stocks.SelectMany(stock => stock.Feeding.Select((habits, i) => (stock.Name, stock.Ages.First + i, habits, (Stock?)stock, (SizeClass?)null))),
            .. biomassPredators.SelectMany(predator => predator.Classes.Select((size, i) => (predator.Name, i + 1, size.Feeding, (Stock?)null, (SizeClass?)size))),
        ];
        HashSet<string> eaten = [.. predators.SelectMany(predator => predator.Habits.Prey).Select(link => link.Prey)];
        Prey =
        [
            .. stocks.Where(stock => eaten.Contains(stock.Name)).Select(stock => AddPrey(stock.Name, stock, null)),
            .. otherPrey.Where(prey => eaten.Contains(prey.Name)).Select(prey => AddPrey(prey.Name, null, prey)),
        ];
        Dictionary<string, PreyType> byName = Prey.ToDictionary(prey => prey.Name);
        Classes = [.. predators.Select(one => new PredatorClass(one.Name, one.Class, one.Habits, one.Stock, one.Size) { Links = AddLinks(one.Habits, byName) })];
    }

    public PreyType[] Prey { get; }

    public PredatorClass[] Classes { get; }

    /// <summary>The number of prey cells.</summary>
    public int PreyCells { get; private set; }

    /// <summary>The number of pairs of a predator class and a prey cell that it eats.</summary>
    public int Entries { get; private set; }

    private PreyType AddPrey(string name, Stock? stock, OtherPrey? other)
    {
        var prey = new PreyType(name, PreyCells, stock?.Ages.Count ?? 1, stock, other);
        PreyCells += prey.Cells;
        return prey;
    }

    private FoodLink[] AddLinks(FeedingHabits habits, Dictionary<string, PreyType> prey)
    {
        double[] preferences = habits.TypePreferences();
        var links = new FoodLink[preferences.Length];
        for (int i = 0; i < links.Length; i++)
        {
            links[i] = new(prey[habits.Prey[i].Prey], preferences[i], habits.Prey[i].Overlap, Entries);
            Entries += links[i].Prey.Cells;
        }

        return links;
    }
}
