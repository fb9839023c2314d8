using Forage.Models.Forecasting;
using Forage.Models.Numerics;
using Forage.Models.Stocks;
using MathNet.Numerics.Statistics;

namespace Forage.Models.Statistical;

/// <summary>The natural mortality of a projection of the statistical model.</summary>
internal enum ProjectedMortality
{
    /// <summary>M1 + M2 from each year's biomass, with a fitted year's size preferences.</summary>
    Dynamic,

    /// <summary>The means of M1 and M2 over the fitted years.</summary>
    Static,

    /// <summary>That of the single-species assessments.</summary>
    Benchmark,
}

/// <summary>Yearly projections of a statistical fit (McNamee 2018, manuscript II).</summary>
internal sealed class StatisticalDynamics
{
    /// <summary>A random weight is never below this share of its mean.</summary>
    private const double LeastWeightShare = 0.05;

    /// <summary>By stock and age: the historical mean for static mortality, and otherwise 0.</summary>
    private readonly double[][] fixedM2;

    /// <summary>By stock and age; null unless weights are random.</summary>
    private readonly double[][]? weightCvs;

    /// <summary>Null unless M2 follows the biomass.</summary>
    private readonly YearlyPredation? predation;

    /// <param name="fit">The fit.</param>
    /// <param name="future">The stocks over the years of the projection.</param>
    /// <param name="weights">Which fitted years stand for the weights of each projected year.</param>
    /// <param name="mortality">How M is found.</param>
    /// <param name="randomWeights">
    /// Whether each stock's weights move by one normal deviate a year, times each age's historical CV.
    /// </param>
    /// <param name="givenBiomass">
    /// The thousand tonnes of a predator that is no stock, by year, predator and class.
    /// </param>
    public StatisticalDynamics(
        StatisticalResult fit,
        Stock[] future,
        Outlook weights,
        ProjectedMortality mortality,
        bool randomWeights,
        Func<int, Predator, int, double> givenBiomass
    )
    {
        StatisticalInput input = fit.Input;
        fixedM2 = [.. input.StockIndices.Select(stock => FixedM2(fit, stock, mortality))];
        if (randomWeights)
        {
            weightCvs = [.. input.StockIndices.Select(stock => WeightCvs(input, stock))];
        }

        if (mortality == ProjectedMortality.Dynamic && input.Predators.Length > 0)
        {
            predation = RecordPredation(fit, future, weights, givenBiomass);
        }
    }

    public IDynamics ForReplicate(RandomStream? random) => new Replicate(this, random);

    private static double[] FixedM2(StatisticalResult fit, int stock, ProjectedMortality mortality)
    {
        InclusiveRange ages = fit.Input.AgesOf(stock);
        if (mortality != ProjectedMortality.Static)
        {
            return new double[ages.Count];
        }

        YearAgeTable m2 = fit.Estimate(stock).M2;
        return [.. ages.Select(age => fit.Input.Years.Average(year => m2[year, age]))];
    }

    private static double[] WeightCvs(StatisticalInput input, int stock)
    {
        double CvAt(int age)
        {
            double[] weights = [.. input.Years.Select(year => input.WeightOf(stock, year, age))];
            double mean = weights.Average();
            return mean > 0 ? weights.StandardDeviation() / mean : 0;
        }

        return [.. input.AgesOf(stock).Select(CvAt)];
    }

    /// <summary>
    /// W = mean W·(1 + deviate·CV) at each age, in the stock, in the catch and of the spawners alike.
    /// </summary>
    private static YearBiology WithRandomWeights(YearBiology mean, double[] cvs, double deviate)
    {
        double[] Scaled(double[] meanWeights)
        {
            double[] weights = new double[meanWeights.Length];
            for (int age = 0; age < weights.Length; age++)
            {
                weights[age] = meanWeights[age] * Math.Max(LeastWeightShare, 1 + (deviate * cvs[age]));
            }

            return weights;
        }

        return mean with
        {
            Weight = Scaled(mean.Weight),
            CatchWeight = Scaled(mean.CatchWeight),
            SpawnerWeight = Scaled(mean.SpawnerWeight),
        };
    }

    /// <summary>
    /// Size preferences follow from weights. They are those of the weights that a scenario gives, and otherwise those
    /// of the last fitted year behind a year's weights.
    /// </summary>
    private static YearlyPredation RecordPredation(
        StatisticalResult fit,
        Stock[] future,
        Outlook weights,
        Func<int, Predator, int, double> givenBiomass
    )
    {
        double? GivenWeight(int stock, int year, int age)
        {
            SizeAtAge weight = future[stock].Weight!;
            return weight.IsReplacedIn(year) ? weight.At(year, age, time: 0) : null;
        }

        return new YearlyPredation(FittedPredation.Of(fit), weights, givenBiomass, GivenWeight);
    }

    private sealed class Replicate(StatisticalDynamics shared, RandomStream? random) : IDynamics
    {
        private readonly YearlyPredation.Replicate? predation = shared.predation?.ForReplicate();

        /// <summary>The last year that was begun, and each stock's deviate of weight in it.</summary>
        private int? begunYear;
        private readonly double[] weightDeviates = new double[shared.fixedM2.Length];

        public string? Fault => predation?.Fault;

        /// <summary>Sets the year's weights, and then its M2 and M1.</summary>
        public void Begin(int year, StockYear[] stocks)
        {
            bool isNewYear = year != begunYear;
            begunYear = year;
            for (int i = 0; i < stocks.Length; i++)
            {
                StockYear stock = stocks[i];
                if (shared.weightCvs is not null && random is not null)
                {
                    weightDeviates[i] = isNewYear ? random.TruncatedNormal() : weightDeviates[i];
                    stock.Biology = WithRandomWeights(stock.Biology, shared.weightCvs[i], weightDeviates[i]);
                }

                shared.fixedM2[i].CopyTo(stock.M2, 0);
            }

            predation?.SetMortality(year, stocks);
        }

        public void Run(int year, StockYear[] stocks)
        {
            foreach (StockYear stock in stocks)
            {
                stock.ApplyBaranov();
            }
        }
    }
}
