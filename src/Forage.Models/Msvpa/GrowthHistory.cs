using Forage.Models.Feeding;
using Forage.Models.Stocks;

namespace Forage.Models.Msvpa;

/// <summary>
/// Predator growth through a historical run. Sizes follow from the relative intakes e/ē, and the intakes from the diets
/// at those sizes, so the intakes are unknowns of the loop. They run by growing stock, year, season and age.
/// </summary>
internal sealed class GrowthHistory
{
    private readonly FeedingHistory feeding;
    private readonly MsvpaInput input;

    /// <summary>By season and prey cell.</summary>
    private readonly double[][] energyDensities;

    /// <summary>The fractions of the year that bound the seasons, from 0 to 1.</summary>
    private readonly double[] seasonEdges;

    public GrowthHistory(FeedingHistory feeding)
    {
        this.feeding = feeding;
        input = feeding.Input;
        energyDensities = feeding.Web.EnergyDensities(input.Seasons);
        IEnumerable<double> seasonStarts = Enumerable.Range(0, input.Seasons.Count).Select(input.Seasons.Start);
        seasonEdges = [.. seasonStarts, 1];
        Curves = [.. input.Stocks.Select(stock => stock.Growth is null ? null : new PredatorGrowth(stock))];
        GrowingStocks = [.. Enumerable.Range(0, Curves.Length).Where(stock => Curves[stock] is not null)];
    }

    /// <summary>By stock; null for one whose sizes are as given.</summary>
    public PredatorGrowth?[] Curves { get; }

    /// <summary>The places in the input of the stocks that grow with their food.</summary>
    public int[] GrowingStocks { get; }

    /// <summary>How many intakes there are.</summary>
    public int IntakeCount => GrowingStocks.Sum(IntakeCountOf);

    /// <summary>All stocks, with the sizes that some intakes give.</summary>
    public Stock[] Grow(ReadOnlySpan<double> intakes)
    {
        Stock[] stocks = [.. input.Stocks];
        int firstIntake = 0;
        foreach (int stock in GrowingStocks)
        {
            double[][][] surplus = Surpluses(stock, intakes.Slice(firstIntake, IntakeCountOf(stock)));
            stocks[stock] = Curves[stock]!.Grown(stocks[stock], seasonEdges, surplus);
            firstIntake += IntakeCountOf(stock);
        }

        return stocks;
    }

    /// <summary>Writes the intakes that the present diets imply.</summary>
    public void Intakes(Span<double> intakes)
    {
        int firstIntake = 0;
        foreach (int stock in GrowingStocks)
        {
            IntakesOf(stock, intakes.Slice(firstIntake, IntakeCountOf(stock)));
            firstIntake += IntakeCountOf(stock);
        }
    }

    /// <summary>
    /// The energy density of a growing class's average diet: as given, or the mean over the years in which it has food,
    /// or 1 if it never has any.
    /// </summary>
    public double MeanDietEnergy(int predatorClass, int season)
    {
        PredatorClass predator = feeding.Web.Classes[predatorClass];
        if (predator.Stock!.Growth?.MeanDietEnergy is { } given)
        {
            return given(season, predator.Class);
        }

        IEnumerable<double> byYear = input.Years.Select(year => DietEnergy(predatorClass, year, season));
        return byYear.Where(double.IsFinite).DefaultIfEmpty(1).Average();
    }

    private int IntakeCountOf(int stock) => input.Years.Count * input.Seasons.Count * input.Stocks[stock].Ages.Count;

    /// <summary>Where a season's intakes at age begin among those of one stock.</summary>
    private int FirstIntakeOf(int yearIndex, int season, int ageCount) =>
        ((yearIndex * input.Seasons.Count) + season) * ageCount;

    /// <summary>
    /// One stock's weight above the input's in kg, by year, edge of a season and age. Every cohort starts at the input
    /// weight, and gains Ḡ·(e/ē − 1) on it in each season.
    /// </summary>
    private double[][][] Surpluses(int stock, ReadOnlySpan<double> intakes)
    {
        PredatorGrowth curve = Curves[stock]!;
        InclusiveRange ages = input.Stocks[stock].Ages;
        double[][][] surplus = new double[input.Years.Count][][];
        double[] inJanuary = new double[ages.Count];
        for (int yearIndex = 0; yearIndex < surplus.Length; yearIndex++)
        {
            double[][] byEdge = new double[seasonEdges.Length][];
            byEdge[0] = inJanuary;
            for (int season = 0; season < input.Seasons.Count; season++)
            {
                ReadOnlySpan<double> intakeAtAge = intakes[FirstIntakeOf(yearIndex, season, ages.Count)..];
                byEdge[season + 1] = new double[ages.Count];
                for (int age = 0; age < ages.Count; age++)
                {
                    double inputGain = curve.InputGain(ages.First + age, seasonEdges[season], seasonEdges[season + 1]);
                    double surplusGain = PredatorGrowth.SurplusGain(inputGain, intakeAtAge[age]);
                    byEdge[season + 1][age] = byEdge[season][age] + surplusGain;
                }
            }

            surplus[yearIndex] = byEdge;
            inJanuary = PredatorGrowth.NextYear(byEdge[^1]);
        }

        return surplus;
    }

    /// <summary>Writes one stock's e/ē, which sets each year against the mean for that season and age.</summary>
    private void IntakesOf(int stock, Span<double> intakes)
    {
        InclusiveRange years = input.Years;
        int ageCount = input.Stocks[stock].Ages.Count;
        for (int season = 0; season < input.Seasons.Count; season++)
        {
            for (int age = 0; age < ageCount; age++)
            {
                int predatorClass = feeding.Web.FirstClass[stock] + age;
                double meanDietEnergy = MeanDietEnergy(predatorClass, season);
                double meanFood = feeding.MeanSuitableBiomass(predatorClass, season);
                for (int year = years.First; year <= years.Last; year++)
                {
                    double fullnessFactor = feeding.In(year, season).FullnessFactor[predatorClass];
                    double dietEnergy = DietEnergy(predatorClass, year, season);
                    double intake = PredatorGrowth.Intake(fullnessFactor, dietEnergy, meanDietEnergy, meanFood);
                    intakes[FirstIntakeOf(year - years.First, season, ageCount) + age] = intake;
                }
            }
        }
    }

    private double DietEnergy(int predatorClass, int year, int season)
    {
        SeasonOfFeeding diets = feeding.In(year, season);
        return feeding.Model.DietEnergy(predatorClass, diets.Suitabilities, diets.PreyBiomass, energyDensities[season]);
    }
}
