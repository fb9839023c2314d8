using Forage.Models.Numerics.Derivatives;
using Forage.Models.Stocks;
using static Forage.Models.Numerics.Derivatives.TapeMath;

namespace Forage.Models.Statistical;

/// <summary>
/// A result whose standard error is wanted. The age is NaN for a total; for what is eaten, the predator is named too.
/// </summary>
internal sealed record DerivedQuantity(string Name, int Stock, int Year, double Age, string Predator, int Position)
    : IPredicted;

/// <summary>Records the results that get standard errors, in millions, thousand tonnes and per year.</summary>
internal sealed class DerivedQuantities
{
    /// <summary>Keeps 0 from being divided by 0 in a mean F that is weighted by a catch of nothing.</summary>
    private const double Tiny = 1e-150;

    private readonly Population population;
    private readonly StatisticalInput input;
    private readonly Cells cells;
    private readonly Concatenation values;
    private readonly List<DerivedQuantity> quantities = [];

    /// <summary>By stock and year, both counted from 0.</summary>
    private readonly YearBiology[][] biology;

    private DerivedQuantities(Population population)
    {
        this.population = population;
        input = population.Input;
        cells = population.Cells;
        values = new Concatenation(population.Tape);
        biology = Array.ConvertAll(input.Stocks, BiologyByYear);
    }

    public static Predicted<DerivedQuantity> Record(Population population) => new DerivedQuantities(population).All();

    private Predicted<DerivedQuantity> All()
    {
        AddTotals("recruits", Recruits());
        AddTotals("biomass", cells.SumAges(population.N, Given(year => year.Weight)));
        AddTotals("ssb", SpawningBiomass());
        AddTotals("mean_f", MeanF());
        AddAtAge("n", population.N, input.StockIndices);
        AddAtAge("f", population.F, input.StockIndices);
        AddAtAge("m2", population.M2, population.Predation.Pairs.Prey);
        if (population.HasPredators)
        {
            AddBiomassEaten();
        }

        return new Predicted<DerivedQuantity>([.. quantities], values.Join());
    }

    private Variable Recruits() =>
        cells.SumAges(population.N, (stock, _, age) => age == input.AgesOf(stock).First ? 1 : 0);

    /// <summary>
    /// SSB = Σ N·e^(−(F·share of F + M·share of M))·(mature weight), with the shares before spawning.
    /// </summary>
    private Variable SpawningBiomass()
    {
        double[] shareOfF = cells.Fill(Given(year => year.FBeforeSpawning));
        double[] shareOfM = cells.Fill(Given(year => year.MBeforeSpawning));
        Variable m = population.M1 + population.M2;
        Variable zBeforeSpawning = (population.F * shareOfF) + (m * shareOfM);
        Variable aliveAtSpawning = population.N * Exp(-zBeforeSpawning);
        return cells.SumAges(aliveAtSpawning, Given(year => year.SpawnerWeight));
    }

    /// <summary>Σ w·F ÷ Σ w over a stock's ages of mean F, where w is the catch, the numbers or 1.</summary>
    private Variable MeanF()
    {
        Variable byCatch = population.Catch * CellsWeightedBy(MeanFWeighting.Catch);
        Variable byNumbers = population.N * CellsWeightedBy(MeanFWeighting.Numbers);
        Variable weights = byCatch + byNumbers + CellsWeightedBy(MeanFWeighting.None);
        return cells.SumAges(weights * population.F) / (cells.SumAges(weights) + Tiny);
    }

    /// <summary>1 at the ages of mean F of the stocks that weight it in some way, and 0 elsewhere.</summary>
    private double[] CellsWeightedBy(MeanFWeighting weighting)
    {
        bool Counts(StockMeasures measures, int age) =>
            measures.MeanFWeighting == weighting && measures.MeanFAges.Contains(age);

        return cells.Fill((stock, _, age) => Counts(input.Stocks[stock].Measures, age) ? 1 : 0);
    }

    /// <summary>What all the classes of each predator eat of each of its prey, by year.</summary>
    private void AddBiomassEaten()
    {
        FeedingPairs pairs = population.Predation.Pairs;
        List<DerivedQuantity> totals = [];
        List<Term> sumOverClasses = [];
        foreach (Predator predator in input.Predators)
        {
            int[] classIndices = [.. predator.Classes.Select(ageOrSize => pairs.ClassIndex(predator, ageOrSize))];
            foreach (PreySizePreference link in predator.Links)
            {
                foreach (int year in input.Years)
                {
                    int row = totals.Count;
                    totals.Add(new DerivedQuantity("eaten", link.Prey, year, Age: double.NaN, predator.Name, row));
                    sumOverClasses.AddRange(classIndices.Select(i => new Term(row, pairs.Of(year, link.Prey, i))));
                }
            }
        }

        Variable eatenByPair = population.Tape.Stack(population.Feeding.Select(feeding => feeding.Eaten()));
        Variable byPredator = eatenByPair.Map(totals.Count, sumOverClasses);
        int start = values.Add(byPredator);
        quantities.AddRange(totals.Select(total => total with { Position = start + total.Position }));
        AddEatenByAll(totals, byPredator);
    }

    /// <summary>The predators' errors are correlated, so their sum needs a standard error of its own.</summary>
    private void AddEatenByAll(List<DerivedQuantity> meals, Variable byPredator)
    {
        List<DerivedQuantity> totals = [];
        List<Term> sumOverPredators = [];
        foreach (var ofPrey in meals.GroupBy(meal => (meal.Stock, meal.Year)))
        {
            int row = totals.Count;
            totals.Add(ofPrey.First() with { Name = "eaten_by_all", Predator = "", Position = row });
            sumOverPredators.AddRange(ofPrey.Select(meal => new Term(row, meal.Position)));
        }

        int start = values.Add(byPredator.Map(totals.Count, sumOverPredators));
        quantities.AddRange(totals.Select(total => total with { Position = start + total.Position }));
    }

    private void AddTotals(string name, Variable byStockAndYear)
    {
        int start = values.Add(byStockAndYear);
        foreach (int stock in input.StockIndices)
        {
            foreach (int year in input.Years)
            {
                int position = start + cells.OfTotal(stock, year);
                quantities.Add(new DerivedQuantity(name, stock, year, Age: double.NaN, Predator: "", position));
            }
        }
    }

    private void AddAtAge(string name, Variable byYearAndCell, IEnumerable<int> stocks)
    {
        int start = values.Add(byYearAndCell);
        foreach (int stock in stocks)
        {
            foreach (int year in input.Years)
            {
                foreach (int age in input.AgesOf(stock))
                {
                    int position = start + cells.Of(stock, year, age);
                    quantities.Add(new DerivedQuantity(name, stock, year, age, Predator: "", position));
                }
            }
        }
    }

    private YearBiology[] BiologyByYear(StatisticalStock stock) =>
        [.. input.Years.Select(year => YearBiology.Of(stock.Stock, stock.Measures, year))];

    /// <summary>One quantity of the stocks' biology, with 0 where it is missing.</summary>
    private ByStockYearAge<double> Given(Func<YearBiology, double[]> quantity) =>
        (stock, year, age) =>
        {
            double[] byAge = quantity(biology[stock][year - input.Years.First]);
            double value = byAge[age - input.AgesOf(stock).First];
            return value >= 0 ? value : 0;
        };
}
