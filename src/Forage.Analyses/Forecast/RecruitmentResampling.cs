using Forage.Models.Forecasting;
using Forage.Models.Numerics;

namespace Forage.Analyses.Forecast;

/// <summary>
/// The uncertainty of a recruitment curve. Even an exact history has only a few noisy year classes to fit it to, and a
/// bootstrap of its residuals shows how far other year classes would have moved it.
/// </summary>
internal static class RecruitmentResampling
{
    /// <summary>
    /// The curve refitted to R* = R̂(S)·e^ε at each SSB S of its pairs. Each ε is one of its n log residuals, drawn
    /// with replacement and widened by √(n/(n − p)) for its p parameters. The quartiles are no curve, and stay as they
    /// are.
    /// </summary>
    public static StockRecruitFit Draw(StockRecruitFit fit, RandomStream random)
    {
        int n = fit.Pairs.Length;
        if (fit.Model == RecruitmentModel.Quartiles || n <= fit.Parameters)
        {
            return fit;
        }

        double[] residuals = fit.Residuals();
        double widening = Math.Sqrt((double)n / (n - fit.Parameters));
        var pairs = new StockRecruitPair[n];
        for (int i = 0; i < n; i++)
        {
            StockRecruitPair pair = fit.Pairs[i];
            double deviation = widening * residuals[random.Index(n)];
            pairs[i] = pair with { Recruits = fit.Predict(pair.Ssb) * Math.Exp(deviation) };
        }

        return StockRecruitFit.Of(fit.Model, pairs) ?? fit;
    }
}
