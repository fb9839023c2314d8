using Forage.Models.Stocks;

namespace Forage.Models.Feeding;

/// <summary>A stock or an other prey that something eats. It has one prey cell for each age, or one in all.</summary>
internal sealed record PreyType(string Name, int FirstCell, int Cells, Stock? Stock, int StockIndex, OtherPrey? Other)
{
    /// <summary>The energy density of one cell; 1 if none is given, so that all such prey count alike.</summary>
    public double Energy(int cell, int season) =>
        Stock?.Energy?.Invoke(season, Stock.Ages.First + cell) ?? Other?.Energy?.Invoke(season) ?? 1;
}

/// <summary>An age of a predatory stock, or a size class (from 1) of a biomass predator.</summary>
internal sealed record PredatorClass(string Predator, int Class, FeedingHabits Habits, FoodLink[] Links)
{
    public Stock? Stock { get; init; }

    public int StockIndex { get; init; } = -1;

    /// <summary>Its age, counted from the stock's first.</summary>
    public int AgeIndex { get; init; }

    public BiomassPredator? BiomassPredator { get; init; }

    public SizeClass? SizeClass => BiomassPredator?.Classes[Class - 1];

    /// <summary>A size class's mean biomass over part of a year.</summary>
    public double GivenBiomass(InclusiveRange years, int year, double start, double end) =>
        BiomassPredator!.Share(year, Class) * BiomassPredator.MeanBiomass(years, year, start, end);
}

/// <summary>One prey of a predator class, and where its cells begin in a block of suitabilities.</summary>
internal sealed record FoodLink(PreyType Prey, double TypePreference, double[] Overlap, int FirstEntry);

/// <summary>Who eats whom, numbered so that the feeding model works on flat arrays.</summary>
internal sealed class FoodWeb
{
    public FoodWeb(
        IReadOnlyList<Stock> stocks,
        IReadOnlyList<BiomassPredator> biomassPredators,
        IReadOnlyList<OtherPrey> otherPrey
    )
    {
        HashSet<string> eaten =
        [
            .. stocks
                .SelectMany(stock => stock.Feeding)
                .Concat(biomassPredators.SelectMany(one => one.Classes).Select(size => size.Feeding))
                .SelectMany(habits => habits.Prey)
                .Select(link => link.Prey),
        ];
        PreyType?[] ofStocks =
        [
            .. stocks.Select((stock, i) => eaten.Contains(stock.Name) ? AddPrey(stock.Name, stock, i, null) : null),
        ];
        Prey =
        [
            .. ofStocks.OfType<PreyType>(),
            .. otherPrey.Where(prey => eaten.Contains(prey.Name)).Select(prey => AddPrey(prey.Name, null, -1, prey)),
        ];
        Dictionary<string, PreyType> byName = Prey.ToDictionary(prey => prey.Name);
        Classes =
        [
            .. stocks.SelectMany(
                (stock, i) =>
                    stock.Feeding.Select(
                        (habits, age) =>
                            new PredatorClass(stock.Name, stock.Ages.First + age, habits, AddLinks(habits, byName))
                            {
                                Stock = stock,
                                StockIndex = i,
                                AgeIndex = age,
                            }
                    )
            ),
            .. biomassPredators.SelectMany(predator =>
                predator.Classes.Select(
                    (size, i) =>
                        new PredatorClass(predator.Name, i + 1, size.Feeding, AddLinks(size.Feeding, byName))
                        {
                            BiomassPredator = predator,
                        }
                )
            ),
        ];
        HasFixedRation = Array.ConvertAll(Classes, one => one.Habits.Ration is not null);
        FirstPreyCell = Array.ConvertAll(ofStocks, prey => prey?.FirstCell ?? -1);
        FirstClass = [.. stocks.Select((_, i) => Array.FindIndex(Classes, one => one.StockIndex == i))];
    }

    public PreyType[] Prey { get; }

    public PredatorClass[] Classes { get; }

    /// <summary>By class.</summary>
    public bool[] HasFixedRation { get; }

    /// <summary>By stock: the prey cell of its first age, or −1 if nothing eats it.</summary>
    public int[] FirstPreyCell { get; }

    /// <summary>By stock: the predator class of its first age, or −1 if it is no predator.</summary>
    public int[] FirstClass { get; }

    /// <summary>The number of prey cells.</summary>
    public int PreyCells { get; private set; }

    /// <summary>The number of pairs of a predator class and a prey cell that it eats.</summary>
    public int Entries { get; private set; }

    /// <summary>The energy density of each prey cell.</summary>
    public double[] Energies(int season) =>
        [.. Prey.SelectMany(prey => Enumerable.Range(0, prey.Cells).Select(cell => prey.Energy(cell, season)))];

    private PreyType AddPrey(string name, Stock? stock, int stockIndex, OtherPrey? other)
    {
        var prey = new PreyType(name, PreyCells, stock?.Ages.Count ?? 1, stock, stockIndex, other);
        PreyCells += prey.Cells;
        return prey;
    }

    private FoodLink[] AddLinks(FeedingHabits habits, Dictionary<string, PreyType> prey)
    {
        double[] preferences = habits.TypePreferences();
        var links = new FoodLink[preferences.Length];
        for (int i = 0; i < links.Length; i++)
        {
            links[i] = new(prey[habits.Prey[i].Prey], preferences[i], [.. habits.Prey[i].Overlap], Entries);
            Entries += links[i].Prey.Cells;
        }

        return links;
    }
}
