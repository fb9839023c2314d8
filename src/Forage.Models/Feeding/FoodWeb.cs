using Forage.Models.Stocks;

namespace Forage.Models.Feeding;

/// <summary>Who eats whom, numbered so that the feeding model works on flat arrays.</summary>
/// <remarks>
/// Those arrays run over one of three things.
/// <list type="bullet">
/// <item>A prey cell is an age of a stock that is eaten, or a whole other prey.</item>
/// <item>A predator class is an age of a stock that eats, or a size class of a biomass predator.</item>
/// <item>An entry is a pair of a predator class and a prey cell that it eats.</item>
/// </list>
/// </remarks>
internal sealed class FoodWeb
{
    /// <summary>Stands for an index where there is none.</summary>
    public const int None = -1;

    public FoodWeb(
        IReadOnlyList<Stock> stocks,
        IReadOnlyList<BiomassPredator> biomassPredators,
        IReadOnlyList<OtherPrey> otherPrey
    )
    {
        Prey = NumberPrey(stocks, otherPrey, NamesEaten(stocks, biomassPredators));
        Classes = NumberPredatorClasses(stocks, biomassPredators);
        HasFixedRation = Array.ConvertAll(Classes, predator => predator.Habits.Ration is not null);
        FirstPreyCell = new int[stocks.Count];
        FirstClass = new int[stocks.Count];
        for (int stock = 0; stock < stocks.Count; stock++)
        {
            FirstPreyCell[stock] = Array.Find(Prey, prey => prey.StockIndex == stock)?.FirstCell ?? None;
            FirstClass[stock] = Array.FindIndex(Classes, predator => predator.StockIndex == stock);
        }
    }

    /// <summary>All that is eaten: the stocks, then the other prey.</summary>
    public PreyType[] Prey { get; }

    /// <summary>All that eats: the ages of the stocks, then the size classes of the biomass predators.</summary>
    public PredatorClass[] Classes { get; }

    /// <summary>By predator class: whether its ration is given, and so does not respond to food.</summary>
    public bool[] HasFixedRation { get; }

    /// <summary>By stock: the prey cell of its first age, or <see cref="None"/> if nothing eats it.</summary>
    public int[] FirstPreyCell { get; }

    /// <summary>By stock: the predator class of its first age, or <see cref="None"/> if it is no predator.</summary>
    public int[] FirstClass { get; }

    /// <summary>The number of prey cells.</summary>
    public int PreyCells { get; private set; }

    /// <summary>The number of entries.</summary>
    public int Entries { get; private set; }

    public bool IsEaten(int stock) => FirstPreyCell[stock] != None;

    public bool IsPredator(int stock) => FirstClass[stock] != None;

    /// <summary>The names of all that eat a prey.</summary>
    public IEnumerable<string> PredatorsOf(string prey) =>
        Classes
            .Where(predator => predator.Links.Any(link => link.Prey.Name == prey))
            .Select(predator => predator.Predator)
            .Distinct();

    /// <summary>The energy density of the prey, by season and prey cell.</summary>
    public double[][] EnergyDensities(Seasons seasons)
    {
        double[][] energies = new double[seasons.Count][];
        for (int season = 0; season < seasons.Count; season++)
        {
            energies[season] = new double[PreyCells];
            foreach (PreyType prey in Prey)
            {
                for (int cell = 0; cell < prey.Cells; cell++)
                {
                    energies[season][prey.FirstCell + cell] = prey.Energy(cell, season);
                }
            }
        }

        return energies;
    }

    private static HashSet<string> NamesEaten(IReadOnlyList<Stock> stocks, IReadOnlyList<BiomassPredator> predators)
    {
        IEnumerable<FeedingHabits> ofStocks = stocks.SelectMany(stock => stock.Feeding);
        IEnumerable<SizeClass> sizeClasses = predators.SelectMany(predator => predator.Classes);
        IEnumerable<FeedingHabits> allHabits = ofStocks.Concat(sizeClasses.Select(sizeClass => sizeClass.Feeding));
        return allHabits.SelectMany(habits => habits.Prey).Select(link => link.Prey).ToHashSet();
    }

    /// <summary>Gives each prey that is eaten the next free prey cells.</summary>
    private PreyType[] NumberPrey(
        IReadOnlyList<Stock> stocks,
        IReadOnlyList<OtherPrey> otherPrey,
        HashSet<string> eaten
    )
    {
        List<PreyType> prey = [];
        for (int index = 0; index < stocks.Count; index++)
        {
            Stock stock = stocks[index];
            if (eaten.Contains(stock.Name))
            {
                prey.Add(new PreyType(stock.Name, PreyCells, stock.Ages.Count, stock, index, Other: null));
                PreyCells += stock.Ages.Count;
            }
        }

        foreach (OtherPrey other in otherPrey)
        {
            if (eaten.Contains(other.Name))
            {
                prey.Add(new PreyType(other.Name, PreyCells, Cells: 1, Stock: null, StockIndex: None, other));
                PreyCells++;
            }
        }

        return [.. prey];
    }

    private PredatorClass[] NumberPredatorClasses(IReadOnlyList<Stock> stocks, IReadOnlyList<BiomassPredator> predators)
    {
        Dictionary<string, PreyType> preyByName = Prey.ToDictionary(prey => prey.Name);
        List<PredatorClass> classes = [];
        foreach ((int stockIndex, Stock stock) in stocks.Index())
        {
            foreach ((int ageIndex, FeedingHabits habits) in stock.Feeding.Index())
            {
                FoodLink[] links = NumberLinks(habits, preyByName);
                var ageClass = new PredatorClass(stock.Name, stock.Ages.First + ageIndex, habits, links)
                {
                    Stock = stock,
                    StockIndex = stockIndex,
                    AgeIndex = ageIndex,
                };
                classes.Add(ageClass);
            }
        }

        foreach (BiomassPredator predator in predators)
        {
            for (int sizeClass = 1; sizeClass <= predator.Classes.Count; sizeClass++)
            {
                FeedingHabits habits = predator.Classes[sizeClass - 1].Feeding;
                FoodLink[] links = NumberLinks(habits, preyByName);
                classes.Add(new PredatorClass(predator.Name, sizeClass, habits, links) { BiomassPredator = predator });
            }
        }

        return [.. classes];
    }

    /// <summary>Gives each prey of one predator class the next free entries.</summary>
    private FoodLink[] NumberLinks(FeedingHabits habits, Dictionary<string, PreyType> preyByName)
    {
        double[] typePreferences = habits.TypePreferences();
        var links = new FoodLink[typePreferences.Length];
        for (int i = 0; i < links.Length; i++)
        {
            PreyLink given = habits.Prey[i];
            PreyType prey = preyByName[given.Prey];
            links[i] = new FoodLink(prey, typePreferences[i], [.. given.Overlap], FirstEntry: Entries);
            Entries += prey.Cells;
        }

        return links;
    }
}
