using Forage.Models.Stocks;
using MathNet.Numerics;

namespace Forage.Models.Feeding;

/// <summary>The settings of a predator whose growth follows its food.</summary>
/// <param name="MeanDietEnergy">
/// The energy density of an average diet, by season and age; null for the mean over the run's years.
/// </param>
/// <param name="LengthExponent">The b of W = a·L^b; null to fit it to the input sizes.</param>
internal sealed record GrowthSettings(Func<int, int, double>? MeanDietEnergy, double? LengthExponent);

/// <summary>
/// Growth in proportion to energy intake, G = Ḡ·e/ē (MSVPA-X manual, eqs. 9.1-9.4). A fish's weight is the average
/// input weight plus a surplus, which its cohort carries through life.
/// </summary>
internal sealed class PredatorGrowth
{
    private readonly InclusiveRange ages;
    private readonly double lengthPower;

    public PredatorGrowth(Stock stock)
    {
        ages = stock.Ages;
        (Weight, Length) = (stock.Weight!.Typical(stock.Years, ages), stock.Length?.Typical(stock.Years, ages));
        (double Length, double Weight)[] logs =
        [
            .. ages.Select(age =>
                    (Length: Math.Log(Length?.At(0, age, 0.5) ?? 0), Weight: Math.Log(Weight.At(0, age, 0.5)))
                )
                .Where(pair => double.IsFinite(pair.Length + pair.Weight)),
        ];
        double fitted =
            logs.Length > 1
                ? Fit.Line([.. logs.Select(pair => pair.Length)], [.. logs.Select(pair => pair.Weight)]).B
                : double.NaN;
        lengthPower = 1 / (stock.Growth!.LengthExponent ?? (fitted > 1 ? fitted : 3));
    }

    /// <summary>The sizes of an average fish, the same in every year.</summary>
    public SizeAtAge Weight { get; }

    public SizeAtAge? Length { get; }

    /// <summary>
    /// e/ē: gut fullness times the diet's energy density, each over its mean. An age that never has any food grows as
    /// the input says.
    /// </summary>
    public static double Intake(double fullnessFactor, double dietEnergy, double meanDietEnergy, double meanFood) =>
        meanFood == 0 ? 1
        : fullnessFactor == 0 ? 0
        : fullnessFactor * dietEnergy / meanDietEnergy;

    /// <summary>What an interval adds to the surplus. Where the input weight falls, it falls as given.</summary>
    public static double SurplusGain(double inputGain, double intake) => inputGain > 0 ? inputGain * (intake - 1) : 0;

    /// <summary>
    /// The surplus on 1 January from that of the day before. Recruits have none, and the plus group has that of the
    /// fish that join it.
    /// </summary>
    public static double[] NextYear(double[] surplus) => [0, .. surplus.AsSpan(0, surplus.Length - 1)];

    public double LengthOf(double inputLength, double inputWeight, double weight) =>
        inputWeight > 0 ? inputLength * Math.Pow(weight / inputWeight, lengthPower) : inputLength;

    /// <summary>A stock with the sizes that follow from its surpluses.</summary>
    /// <param name="stock">The stock, whose years the surpluses cover.</param>
    /// <param name="edges">The times that bound the intervals of a year, from 0 to 1.</param>
    /// <param name="surplus">By year, edge and age.</param>
    public Stock Grown(Stock stock, double[] edges, double[][][] surplus)
    {
        int firstYear = stock.Years.First;
        double WeightAt(int year, int age, double time)
        {
            int found = Array.BinarySearch(edges, time),
                edge = Math.Clamp(found < 0 ? ~found - 1 : found, 0, edges.Length - 2);
            double input = Weight.At(0, age, time),
                start = Weight.At(0, age, edges[edge]),
                gain = Weight.At(0, age, edges[edge + 1]) - start;
            double before = surplus[year - firstYear][edge][age - ages.First],
                after = surplus[year - firstYear][edge + 1][age - ages.First];
            return Math.Max(0, input + before + (gain > 0 ? (after - before) * (input - start) / gain : 0));
        }

        return stock with
        {
            Weight = SizeAtAge.Of(WeightAt),
            Length = Length is null
                ? null
                : SizeAtAge.Of(
                    (year, age, time) =>
                        LengthOf(Length.At(0, age, time), Weight.At(0, age, time), WeightAt(year, age, time))
                ),
        };
    }
}
