using Forage.Models.Numerics;
using MathNet.Numerics.Statistics;

namespace Forage.Models.Forecasting;

/// <summary>
/// Fits the stock-recruit models. Every curve is fitted by least squares on ln R, so that their AICs are comparable.
/// The best a follows from the other parameters, which are found by a regression or by scanning their whole range.
/// </summary>
internal sealed class StockRecruitFitter
{
    /// <summary>A relation to SSB needs this many more pairs than it has parameters.</summary>
    private const int FewestDegreesOfFreedom = 2;

    /// <summary>
    /// ln b is searched for this far beyond the ln SSB seen. Further out, the curve is a straight line over the data.
    /// </summary>
    private const double LogBMargin = 7;

    /// <summary>An ln b this near to an end of its range means that the data do not bend the curve.</summary>
    private const double NearLogBBound = 1;

    private const int LogBScanSteps = 60;

    private const double LeastG = 0.2;
    private const double GreatestG = 8;
    private const double NearGBound = 1e-3;
    private const int GScanSteps = 26;

    private const string NoDensityDependence =
        "the data show no density dependence, so recruits rise with SSB without limit";

    private const string NoFallAtLowSsb =
        "the data show no fall in recruits at low SSB, so the curve says nothing of a collapse";

    private readonly RecruitmentModel model;
    private readonly StockRecruitPair[] pairs;
    private readonly double leastLogB;
    private readonly double greatestLogB;

    private StockRecruitFitter(RecruitmentModel model, StockRecruitPair[] pairs)
    {
        this.model = model;
        this.pairs = pairs;
        leastLogB = Math.Log(pairs.Min(pair => pair.Ssb)) - LogBMargin;
        greatestLogB = Math.Log(pairs.Max(pair => pair.Ssb)) + LogBMargin;
    }

    /// <summary>
    /// The fit, or null if there are too few pairs. Each pair needs recruits above 0, and for all models but the median
    /// an SSB above 0.
    /// </summary>
    public static StockRecruitFit? Fit(RecruitmentModel model, StockRecruitPair[] allPairs)
    {
        StockRecruitPair[] withRecruits = Array.FindAll(allPairs, pair => pair.Recruits > 0);
        if (model == RecruitmentModel.Median)
        {
            return withRecruits.Length > 0 ? FitMedian(withRecruits) : null;
        }

        StockRecruitPair[] pairs = Array.FindAll(withRecruits, pair => pair.Ssb > 0);
        if (pairs.Length < StockRecruitFit.ParameterCount(model) + FewestDegreesOfFreedom)
        {
            return null;
        }

        var fitter = new StockRecruitFitter(model, pairs);
        return model switch
        {
            RecruitmentModel.Ricker => fitter.FitRicker(),
            RecruitmentModel.BevertonHolt => fitter.FitBevertonHolt(),
            RecruitmentModel.Shepherd => fitter.FitShepherd(),
            _ => fitter.FitQuartiles(),
        };
    }

    private static StockRecruitFit FitMedian(StockRecruitPair[] pairs)
    {
        double median = pairs.Select(pair => pair.Recruits).Median();
        return new StockRecruitFit(RecruitmentModel.Median, pairs, A: median);
    }

    /// <summary>R = a·S·e^(−b·S), by the regression ln(R/S) = ln a − b·S, with b held at 0 or above.</summary>
    private StockRecruitFit FitRicker()
    {
        double[] ssb = Array.ConvertAll(pairs, pair => pair.Ssb);
        double[] logRecruitsPerSsb = Array.ConvertAll(pairs, pair => Math.Log(pair.Recruits / pair.Ssb));
        double slope = MathNet.Numerics.Fit.Line(ssb, logRecruitsPerSsb).B;
        if (slope < 0)
        {
            return WithBestA(b: -slope, g: double.NaN);
        }

        StockRecruitFit proportional = WithBestA(b: 0, g: double.NaN);
        return proportional with { Caveat = NoDensityDependence };
    }

    /// <summary>R = a·S/(b + S).</summary>
    private StockRecruitFit FitBevertonHolt() => WithCaveat(WithBestAAndB(g: double.NaN));

    /// <summary>R = a·S/(1 + (S/b)^g).</summary>
    private StockRecruitFit FitShepherd()
    {
        double bestG = Search.Minimum(g => WithBestAAndB(g).SumOfSquares(), LeastG, GreatestG, GScanSteps);
        return WithCaveat(WithBestAAndB(bestG));
    }

    private StockRecruitFit FitQuartiles() =>
        new(model, pairs, A: double.NaN) { Quartiles = new RecruitmentQuartiles(pairs) };

    private StockRecruitFit WithBestAAndB(double g)
    {
        double SumOfSquares(double logB) => WithBestA(Math.Exp(logB), g).SumOfSquares();

        double bestLogB = Search.Minimum(SumOfSquares, leastLogB, greatestLogB, LogBScanSteps);
        return WithBestA(Math.Exp(bestLogB), g);
    }

    /// <summary>R is proportional to a, so the best ln a is the mean log residual of the curve with a = 1.</summary>
    private StockRecruitFit WithBestA(double b, double g)
    {
        var unscaled = new StockRecruitFit(model, pairs, A: 1, b, g);
        return unscaled with { A = Math.Exp(unscaled.Residuals().Average()) };
    }

    /// <summary>Notes on a Beverton-Holt or Shepherd curve whether a parameter lies at an end of its range.</summary>
    private StockRecruitFit WithCaveat(StockRecruitFit fit)
    {
        double logB = Math.Log(fit.B);
        if (logB > greatestLogB - NearLogBBound)
        {
            return fit with { Caveat = NoDensityDependence };
        }

        if (logB < leastLogB + NearLogBBound)
        {
            return fit with { Caveat = NoFallAtLowSsb };
        }

        if (fit.G < LeastG + NearGBound || fit.G > GreatestG - NearGBound)
        {
            return fit with { Caveat = $"g lies on its bound of {Prose.Number(fit.G, 2)}" };
        }

        return fit;
    }
}
