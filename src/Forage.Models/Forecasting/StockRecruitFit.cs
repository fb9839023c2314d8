using MathNet.Numerics.Statistics;

namespace Forage.Models.Forecasting;

/// <summary>
/// A stock-recruit relation and how the past departs from it, for recruits R in thousands and SSB S in tonnes. Every
/// curve has one error law, the lognormal, and gives the median recruitment.
/// </summary>
/// <param name="Model">The form of the relation.</param>
/// <param name="Pairs">The years against which it is judged.</param>
/// <param name="A">The model's a.</param>
/// <param name="B">Its b; NaN if it has none.</param>
/// <param name="G">Shepherd's g; NaN for the other models.</param>
internal sealed record StockRecruitFit(
    RecruitmentModel Model,
    StockRecruitPair[] Pairs,
    double A,
    double B = double.NaN,
    double G = double.NaN
)
{
    /// <summary>Why the parameters are not to be trusted; empty if nothing is known against them.</summary>
    public string Caveat { get; init; } = "";

    /// <summary>The ranges of recruitment of the quartile model; null for the other models.</summary>
    public RecruitmentQuartiles? Quartiles { get; init; }

    public int Parameters => ParameterCount(Model);

    /// <summary>Fits a model to the pairs that it can use; null if there are too few.</summary>
    public static StockRecruitFit? Of(RecruitmentModel model, StockRecruitPair[] all) =>
        StockRecruitFitter.Fit(model, all);

    public static int ParameterCount(RecruitmentModel model) =>
        model switch
        {
            RecruitmentModel.Median => 1,
            RecruitmentModel.Shepherd => 3,
            RecruitmentModel.Quartiles => 4,
            _ => 2,
        };

    /// <summary>The median recruitment. Only the quartiles and the median give any without spawners.</summary>
    public double Predict(double ssb) =>
        Model switch
        {
            RecruitmentModel.Ricker => A * ssb * Math.Exp(-B * ssb),
            RecruitmentModel.BevertonHolt => ssb == 0 ? 0 : A * ssb / (B + ssb),
            RecruitmentModel.Shepherd => A * ssb / (1 + Math.Pow(ssb / B, G)),
            RecruitmentModel.Quartiles => FromQuartile(ssb, position: 0.5),
            _ => A,
        };

    /// <inheritdoc cref="RecruitmentQuartiles.Recruits"/>
    public double FromQuartile(double ssb, double position) => Quartiles!.Recruits(ssb, position);

    /// <summary>ln(observed ÷ fitted) for each pair.</summary>
    public double[] Residuals() => Array.ConvertAll(Pairs, pair => Math.Log(pair.Recruits / Predict(pair.Ssb)));

    /// <summary>SS, the sum of the squared log residuals.</summary>
    public double SumOfSquares() => Residuals().Sum(residual => residual * residual);

    /// <summary>σ = √(SS/n), the maximum-likelihood standard deviation of the log residuals.</summary>
    public double Sigma() => Math.Sqrt(SumOfSquares() / Pairs.Length);

    /// <summary>The share of the variance of ln R that is explained.</summary>
    public double RSquared()
    {
        double residualVariance = SumOfSquares() / Pairs.Length;
        double totalVariance = Pairs.Select(pair => Math.Log(pair.Recruits)).PopulationVariance();
        return 1 - (residualVariance / totalVariance);
    }

    /// <summary>The correlation of each log residual with the one before it; NaN with fewer than three.</summary>
    public double Autocorrelation()
    {
        double[] residuals = Residuals();
        return residuals.Length > 2 ? Correlation.Pearson(residuals[1..], residuals[..^1]) : double.NaN;
    }

    /// <summary>
    /// AIC = 2·k + n·(ln(2π·SS/n) + 1) + 2·Σ ln R, from the lognormal density of R itself, where the k parameters
    /// include its variance. The quartiles have another error law, and no AIC.
    /// </summary>
    public double Aic()
    {
        if (Model == RecruitmentModel.Quartiles)
        {
            return double.NaN;
        }

        int k = Parameters + 1;
        int n = Pairs.Length;
        double normalDeviance = n * (Math.Log(2 * Math.PI * SumOfSquares() / n) + 1);
        double sumOfLogRecruits = Pairs.Sum(pair => Math.Log(pair.Recruits));
        return (2 * k) + normalDeviance + (2 * sumOfLogRecruits);
    }
}
