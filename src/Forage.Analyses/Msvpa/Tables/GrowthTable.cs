using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Feeding;
using Forage.Models.Stocks;

namespace Forage.Analyses.Msvpa;

/// <summary><c>growth.csv</c>: the sizes of the predators whose growth follows their food.</summary>
internal static class GrowthTable
{
    public static readonly Column Weight = new("weight", "kg", "Weight of one fish on 1 January.");
    public static readonly Column Length = new("length", "cm", "Length on 1 January.");
    public static readonly Column InputWeight = new(
        "input_weight",
        "kg",
        "The mean of the input weights on 1 January."
    );
    public static readonly Column InputLength = new("input_length", "cm", "The mean of the input lengths.");
    public static readonly Column Gain = new("gain", "kg", "The weight gained in the year.");
    public static readonly Column InputGain = new("input_gain", "kg", "The gain in an average year.");

    public static readonly TableSchema Schema = new(
        "growth",
        "Sizes that follow from the food eaten, beside those of an average year. "
            + "population_seasonal has them by season.",
        [Column.Species, Column.Year, Column.Age, Weight, Length, InputWeight, InputLength, Gain, InputGain]
    );

    // Times, as fractions of the year.
    private const double StartOfYear = 0;
    private const double EndOfYear = 1;

    /// <summary>One table if any stock has a growth curve, else none.</summary>
    /// <param name="stocks">The stocks with the sizes that they reached.</param>
    /// <param name="curves">Each stock's growth in an average year; null where it does not follow the food.</param>
    public static ResultTable[] IfAny(IReadOnlyList<StockResult> stocks, PredatorGrowth?[] curves)
    {
        if (Array.TrueForAll(curves, curve => curve is null))
        {
            return [];
        }

        return [Schema.WithRows(Rows(stocks, curves))];
    }

    private static IEnumerable<Cell[]> Rows(IReadOnlyList<StockResult> stocks, PredatorGrowth?[] curves)
    {
        foreach ((StockResult result, PredatorGrowth? average) in stocks.Zip(curves))
        {
            if (average is null)
            {
                continue;
            }

            foreach (int year in result.Stock.Years)
            {
                foreach (int age in result.Stock.Ages)
                {
                    yield return Row(result.Stock, average, year, age);
                }
            }
        }
    }

    private static Cell[] Row(Stock stock, PredatorGrowth average, int year, int age)
    {
        double weight = stock.Weight!.At(year, age, StartOfYear);
        double length = stock.Length?.At(year, age, StartOfYear) ?? double.NaN;
        double gain = stock.Weight.At(year, age, EndOfYear) - weight;

        double inputWeight = average.Weight.At(year, age, StartOfYear);
        double inputLength = average.Length?.At(year, age, StartOfYear) ?? double.NaN;
        double inputGain = average.Weight.At(year, age, EndOfYear) - inputWeight;
        return [stock.Name, year, age, weight, length, inputWeight, inputLength, gain, inputGain];
    }
}
