using Forage.Models.Stocks;
using MathNet.Numerics;

namespace Forage.Models.Feeding;

/// <summary>
/// Growth in proportion to energy intake, G = Ḡ·e/ē (MSVPA-X manual, eqs. 9.1-9.4). A fish's weight is the average
/// input weight plus a surplus, which its cohort carries through life. Weights are kg, lengths cm, and times fractions
/// of the year.
/// </summary>
internal sealed class PredatorGrowth
{
    private const double MidYear = 0.5;

    /// <summary>The b of W = a·L^b for a fish that keeps its shape as it grows.</summary>
    private const double IsometricExponent = 3;

    private readonly InclusiveRange ages;
    private readonly int firstYear;

    /// <summary>1/b, the power of weight that length follows.</summary>
    private readonly double lengthPower;

    /// <summary>The growth of a historical run, about the mean of the stock's sizes over its years.</summary>
    public PredatorGrowth(Stock stock)
        : this(stock, stock.Weight!.Typical(stock.Years, stock.Ages), stock.Length?.Typical(stock.Years, stock.Ages))
    { }

    /// <summary>Growth about sizes that may differ between the years, as those of a forecast do.</summary>
    public PredatorGrowth(Stock stock, SizeAtAge weight, SizeAtAge? length)
    {
        ages = stock.Ages;
        firstYear = stock.Years.First;
        Weight = weight;
        Length = length;
        double b = stock.Growth!.LengthExponent ?? FittedLengthExponent();
        lengthPower = 1 / b;
    }

    /// <summary>The weight of an average fish.</summary>
    public SizeAtAge Weight { get; }

    /// <summary>The length of an average fish; null if the stock has no lengths.</summary>
    public SizeAtAge? Length { get; }

    /// <summary>
    /// Relative intake e/ē = (gut fullness ÷ its input)·(energy density of the diet ÷ its mean). An age that never has
    /// any food grows as the input says, and one that only has none at present does not grow.
    /// </summary>
    public static double Intake(double fullnessFactor, double dietEnergy, double meanDietEnergy, double meanFood)
    {
        if (meanFood == 0)
        {
            return 1;
        }

        if (fullnessFactor == 0)
        {
            return 0;
        }

        return fullnessFactor * dietEnergy / meanDietEnergy;
    }

    /// <summary>
    /// G − Ḡ = Ḡ·(e/ē − 1): what an interval adds to the surplus. Where the input weight falls, it falls as given.
    /// </summary>
    public static double SurplusGain(double inputGain, double intake) => inputGain > 0 ? inputGain * (intake - 1) : 0;

    /// <summary>
    /// The surplus at age on 1 January from that of the day before. Recruits have none, and the plus group has that of
    /// the fish that join it.
    /// </summary>
    public static double[] NextYear(double[] surplus)
    {
        double[] aged = new double[surplus.Length];
        Array.Copy(surplus, sourceIndex: 0, aged, destinationIndex: 1, surplus.Length - 1);
        return aged;
    }

    /// <summary>The weight of an average fish at a time of the year.</summary>
    public double InputWeight(int year, int age, double time) => Weight.At(year, age, time);

    /// <summary>
    /// Ḡ: the weight that an average fish gains between two times of a year of a historical run, which are all alike.
    /// </summary>
    public double InputGain(int age, double start, double end) =>
        InputWeight(firstYear, age, end) - InputWeight(firstYear, age, start);

    /// <summary>L = L̄·(W/W̄)^(1/b): the length of a fish of weight W, where an average one has L̄ and W̄.</summary>
    public double LengthOf(double inputLength, double inputWeight, double weight) =>
        inputWeight > 0 ? inputLength * Math.Pow(weight / inputWeight, lengthPower) : inputLength;

    /// <summary>
    /// W = W̄ + surplus, and at least 0. Within an interval the surplus changes in step with the input weight W̄.
    /// </summary>
    public double WeightBetween(
        int year,
        int age,
        double time,
        (double Time, double Surplus) start,
        (double Time, double Surplus) end
    )
    {
        double inputWeight = InputWeight(year, age, time);
        double inputAtStart = InputWeight(year, age, start.Time);
        double inputGain = InputWeight(year, age, end.Time) - inputAtStart;

        double surplusGain = end.Surplus - start.Surplus;
        double surplusGainSoFar = inputGain > 0 ? surplusGain * (inputWeight - inputAtStart) / inputGain : 0;
        return Math.Max(0, inputWeight + start.Surplus + surplusGainSoFar);
    }

    /// <summary>A stock with the sizes that follow from its surpluses.</summary>
    /// <param name="stock">The stock, whose years the surpluses cover.</param>
    /// <param name="edges">The times that bound the intervals of a year, from 0 to 1.</param>
    /// <param name="surplus">By year, edge and age, each counted from 0.</param>
    public Stock Grown(Stock stock, double[] edges, double[][][] surplus)
    {
        double WeightAt(int year, int age, double time) =>
            GrownWeight(year, age, time, edges, surplus[year - firstYear]);

        double LengthAt(int year, int age, double time) =>
            LengthOf(Length!.At(year, age, time), InputWeight(year, age, time), WeightAt(year, age, time));

        return stock with
        {
            Weight = SizeAtAge.FromFunction(WeightAt),
            Length = Length is null ? null : SizeAtAge.FromFunction(LengthAt),
        };
    }

    /// <summary>The interval in which a time lies. The end of the year belongs to the last one.</summary>
    private static int IntervalOf(double time, double[] edges)
    {
        int found = Array.BinarySearch(edges, time);
        int lastEdgeReached = found >= 0 ? found : ~found - 1;
        return Math.Clamp(lastEdgeReached, 0, edges.Length - 2);
    }

    private double GrownWeight(int year, int age, double time, double[] edges, double[][] surplusByEdge)
    {
        int interval = IntervalOf(time, edges);
        (double, double) EdgeAt(int edge) => (edges[edge], surplusByEdge[edge][age - ages.First]);

        return WeightBetween(year, age, time, EdgeAt(interval), EdgeAt(interval + 1));
    }

    /// <summary>
    /// The slope b of ln W = ln a + b·ln L over the ages in the middle of the first year; 3 if the sizes give no
    /// slope above 1.
    /// </summary>
    private double FittedLengthExponent()
    {
        List<double> logLengths = [];
        List<double> logWeights = [];
        foreach (int age in ages)
        {
            double logLength = Math.Log(Length?.At(firstYear, age, MidYear) ?? 0);
            double logWeight = Math.Log(InputWeight(firstYear, age, MidYear));
            if (double.IsFinite(logLength) && double.IsFinite(logWeight))
            {
                logLengths.Add(logLength);
                logWeights.Add(logWeight);
            }
        }

        if (logLengths.Count < 2)
        {
            return IsometricExponent;
        }

        double slope = Fit.Line([.. logLengths], [.. logWeights]).B;
        return slope > 1 ? slope : IsometricExponent;
    }
}
