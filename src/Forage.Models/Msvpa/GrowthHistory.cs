using Forage.Models.Feeding;
using Forage.Models.Stocks;

namespace Forage.Models.Msvpa;

/// <summary>
/// Predator growth through a historical run. Its unknowns are the intakes e/ē, by growing stock, year, season and age.
/// </summary>
internal sealed class GrowthHistory(FeedingHistory feeding)
{
    private readonly MsvpaInput input = feeding.Input;
    private readonly double[][] energies = [.. Enumerable.Range(0, feeding.Seasons.Count).Select(feeding.Web.Energies)];

    /// <summary>By stock; null for one whose sizes are as given.</summary>
    public PredatorGrowth?[] Curves { get; } =
    [.. feeding.Input.Stocks.Select(stock => stock.Growth is null ? null : new PredatorGrowth(stock))];

    public int Unknowns =>
        Growing.Sum(stock => input.Years.Count * input.Seasons.Count * input.Stocks[stock].Ages.Count);

    public IEnumerable<int> Growing => Enumerable.Range(0, Curves.Length).Where(stock => Curves[stock] is not null);

    /// <summary>The stocks with the sizes that some intakes give. Every cohort starts at the input weight.</summary>
    public Stock[] Grow(ReadOnlySpan<double> intakes)
    {
        Stock[] stocks = [.. input.Stocks];
        double[] edges = [.. Enumerable.Range(0, input.Seasons.Count).Select(input.Seasons.Start), 1];
        int next = 0;
        foreach (int stock in Growing)
        {
            (PredatorGrowth curve, InclusiveRange ages) = (Curves[stock]!, stocks[stock].Ages);
            double[][][] surplus = new double[input.Years.Count][][];
            for (int year = 0; year < surplus.Length; year++)
            {
                double[][] byEdge = surplus[year] = new double[edges.Length][];
                byEdge[0] = year == 0 ? new double[ages.Count] : PredatorGrowth.NextYear(surplus[year - 1][^1]);
                for (int season = 0; season < input.Seasons.Count; season++)
                {
                    byEdge[season + 1] = new double[ages.Count];
                    for (int age = 0; age < ages.Count; age++)
                    {
                        double gain =
                            curve.Weight.At(0, ages.First + age, edges[season + 1])
                            - curve.Weight.At(0, ages.First + age, edges[season]);
                        byEdge[season + 1][age] =
                            byEdge[season][age] + PredatorGrowth.SurplusGain(gain, intakes[next++]);
                    }
                }
            }

            stocks[stock] = curve.Grown(stocks[stock], edges, surplus);
        }

        return stocks;
    }

    /// <summary>The intakes that the present diets imply.</summary>
    public void Intakes(Span<double> intakes)
    {
        (int years, int seasons, int first) = (input.Years.Count, input.Seasons.Count, 0);
        foreach (int stock in Growing)
        {
            int ages = input.Stocks[stock].Ages.Count;
            for (int cell = 0; cell < seasons * ages; cell++)
            {
                int season = cell / ages,
                    predatorClass = feeding.Web.FirstClass[stock] + (cell % ages);
                double meanEnergy = MeanDietEnergy(predatorClass, season),
                    meanFood = feeding.MeanSuitableBiomass(predatorClass, season);
                for (int year = 0; year < years; year++)
                {
                    intakes[first + (year * seasons * ages) + cell] = PredatorGrowth.Intake(
                        feeding.In(input.Years.First + year, season).FullnessFactor[predatorClass],
                        DietEnergy(predatorClass, input.Years.First + year, season),
                        meanEnergy,
                        meanFood
                    );
                }
            }

            first += years * seasons * ages;
        }
    }

    /// <summary>
    /// The energy density of a growing class's average diet: as given, or the mean over the years in which it has food.
    /// </summary>
    public double MeanDietEnergy(int predatorClass, int season) =>
        feeding
            .Web.Classes[predatorClass]
            .Stock!.Growth!.MeanDietEnergy?.Invoke(season, feeding.Web.Classes[predatorClass].Class)
        ?? input
            .Years.Select(year => DietEnergy(predatorClass, year, season))
            .Where(double.IsFinite)
            .DefaultIfEmpty(1)
            .Average();

    private double DietEnergy(int predatorClass, int year, int season) =>
        feeding.Model.DietEnergy(
            predatorClass,
            feeding.In(year, season).Suitabilities,
            feeding.In(year, season).PreyBiomass,
            energies[season]
        );
}
