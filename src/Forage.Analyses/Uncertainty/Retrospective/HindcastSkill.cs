using Forage.Analyses.Core;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace Forage.Analyses.Uncertainty;

/// <summary>An observation that a peel has not seen, beside two predictions of it.</summary>
/// <param name="Age">That of the series; NaN for a total.</param>
/// <param name="Year">The year after the peel's last.</param>
/// <param name="Observed">The observation.</param>
/// <param name="Predicted">What the peel expects.</param>
/// <param name="Naive">The last observation before it.</param>
internal sealed record IndexPrediction(double Age, int Year, double Observed, double Predicted, double Naive);

/// <summary>How well the peels of a stock predict one index a year ahead (Carvalho et al. 2021).</summary>
internal sealed record HindcastSkill(string Species, string Index, IndexPrediction[] Predictions)
{
    /// <summary>With fewer years than this, the ratio of two mean errors is mostly chance.</summary>
    private const int FewestYears = 3;

    /// <summary>
    /// Whether the index counts recruits alone. A peel takes those to be average, so its prediction tests that
    /// assumption and not the assessment.
    /// </summary>
    public bool IsOfRecruits { get; private init; }

    /// <summary>How many years are predicted.</summary>
    public int Years => Predictions.DistinctBy(prediction => prediction.Year).Count();

    /// <summary>The mean of |ln observed − ln predicted| over all years and ages.</summary>
    public double Error => MeanAbsoluteError(prediction => prediction.Predicted);

    /// <summary>The same for the naive forecast.</summary>
    public double NaiveError => MeanAbsoluteError(prediction => prediction.Naive);

    /// <summary>The mean absolute scaled error. Below 1, the model predicts better than a random walk.</summary>
    public double Mase => Error / NaiveError;

    public bool IsJudged => !IsOfRecruits && Years >= FewestYears && double.IsFinite(Mase);

    public bool HasSkill => Mase <= 1;

    /// <summary>
    /// The probability of the model doing so much worse than the naive forecast, if the two were as good: a one-sided
    /// paired t test on their errors, with one pair for each year.
    /// </summary>
    public double ChanceOfExcessError
    {
        get
        {
            static double Excess(IndexPrediction prediction) =>
                Math.Abs(Math.Log(prediction.Observed / prediction.Predicted))
                - Math.Abs(Math.Log(prediction.Observed / prediction.Naive));

            double[] byYear =
            [
                .. Predictions.GroupBy(prediction => prediction.Year).Select(year => year.Average(Excess)),
            ];
            double standardError = byYear.StandardDeviation() / Math.Sqrt(byYear.Length);
            double t = byYear.Average() / standardError;
            return 1 - StudentT.CDF(location: 0, scale: 1, freedom: byYear.Length - 1, t);
        }
    }

    /// <summary>The skill for each index of a stock, without the ages of recruits unless it has no others.</summary>
    public static IEnumerable<HindcastSkill> Of(StockFit fullRun, IReadOnlyList<Peel> peels)
    {
        foreach (var index in fullRun.Indices.Index().GroupBy(series => series.Item.Name))
        {
            bool isOfRecruits = index.All(series => series.Item.IsOfRecruits);
            var counted = index.Where(series => isOfRecruits || !series.Item.IsOfRecruits);
            List<IndexPrediction> predictions = [];
            foreach (Peel peel in peels.Where(peel => peel.IsTuned).Reverse())
            {
                foreach ((int position, FittedIndex series) in counted)
                {
                    int firstUnseen = peel.LastYear.Year + 1 - series.YearsBehind;
                    predictions.AddRange(Prediction(series, firstUnseen, peel.Forecasts[position]));
                }
            }

            yield return new HindcastSkill(fullRun.Species, index.Key, [.. predictions])
            {
                IsOfRecruits = isOfRecruits,
            };
        }
    }

    /// <summary>Empty unless the series is observed in that year and in some year before.</summary>
    private static IEnumerable<IndexPrediction> Prediction(FittedIndex series, int year, double forecast)
    {
        int[] earlierYears = [.. series.Observed.Keys.Where(observed => observed < year)];
        bool isPredicted = forecast > 0 && double.IsFinite(forecast);
        if (isPredicted && earlierYears.Length > 0 && series.Observed.TryGetValue(year, out double observed))
        {
            yield return new IndexPrediction(series.Age, year, observed, forecast, series.Observed[earlierYears.Max()]);
        }
    }

    private double MeanAbsoluteError(Func<IndexPrediction, double> forecast) =>
        Predictions
            .Select(prediction => Math.Abs(Math.Log(prediction.Observed / forecast(prediction))))
            .DefaultIfEmpty(double.NaN)
            .Average();
}
