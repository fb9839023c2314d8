using Forage.Models.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace Forage.Models.Forecasting;

/// <summary>How recruits R follow from spawners S.</summary>
internal enum RecruitmentModel
{
    /// <summary>R = a, the median of the past.</summary>
    Median,

    /// <summary>R = a·S·e^(−b·S).</summary>
    Ricker,

    /// <summary>R = a·S/(b + S).</summary>
    BevertonHolt,

    /// <summary>R = a·S/(1 + (S/b)^g).</summary>
    Shepherd,

    /// <summary>Uniform between the least and the greatest R seen in the same quartile of S.</summary>
    Quartiles,
}

/// <summary>The recruits (thousands) of a year, and the SSB (tonnes) that spawned them.</summary>
internal readonly record struct StockRecruitPair(int Year, double Ssb, double Recruits);

/// <summary>
/// A stock-recruit relation and how the past departs from it. Every curve is fitted by least squares on ln R, so that
/// all have one error law, the lognormal, and give the median recruitment.
/// </summary>
internal sealed record StockRecruitFit(
    RecruitmentModel Model,
    StockRecruitPair[] Pairs,
    double A,
    double B = double.NaN,
    double G = double.NaN
)
{
    /// <summary>
    /// The half-saturation is searched for within this many logs of the SSB seen; beyond that the curve is a straight
    /// line.
    /// </summary>
    private const double Reach = 7;
    private const double LeastG = 0.2,
        GreatestG = 8;

    /// <summary>Why the parameters are not to be trusted; empty if nothing is known against them.</summary>
    public string Caveat { get; private init; } = "";

    public int Parameters =>
        Model switch
        {
            RecruitmentModel.Median => 1,
            RecruitmentModel.Shepherd => 3,
            RecruitmentModel.Quartiles => 4,
            _ => 2,
        };

    /// <summary>ln(observed ÷ fitted) for each pair.</summary>
    public double[] Residuals() => Array.ConvertAll(Pairs, pair => Math.Log(pair.Recruits / Predict(pair.Ssb)));

    /// <summary>The maximum-likelihood standard deviation of the log residuals.</summary>
    public double Sigma() => Math.Sqrt(SumOfSquares() / Pairs.Length);

    /// <summary>The share of the variance of ln R that is explained.</summary>
    public double RSquared() =>
        1 - (SumOfSquares() / Pairs.Length / Pairs.Select(pair => Math.Log(pair.Recruits)).PopulationVariance());

    public double Autocorrelation() =>
        Residuals() is { Length: > 2 } residuals ? Correlation.Pearson(residuals[1..], residuals[..^1]) : double.NaN;

    /// <summary>
    /// From the lognormal density of R itself, counting its variance as a parameter. The quartiles have another error
    /// law, and no AIC.
    /// </summary>
    public double Aic() =>
        Model == RecruitmentModel.Quartiles
            ? double.NaN
            : (2 * (Parameters + 1))
                + (Pairs.Length * (Math.Log(2 * Math.PI * SumOfSquares() / Pairs.Length) + 1))
                + (2 * Pairs.Sum(pair => Math.Log(pair.Recruits)));

    /// <summary>The median recruitment. Only the quartiles and the median give any without spawners.</summary>
    public double Predict(double ssb) =>
        Model switch
        {
            RecruitmentModel.Ricker => A * ssb * Math.Exp(-B * ssb),
            RecruitmentModel.BevertonHolt => ssb == 0 ? 0 : A * ssb / (B + ssb),
            RecruitmentModel.Shepherd => A * ssb / (1 + Math.Pow(ssb / B, G)),
            RecruitmentModel.Quartiles => FromQuartile(ssb, 0.5),
            _ => A,
        };

    /// <summary>
    /// A point between the least (0) and the greatest (1) recruitment of the quartile in which an SSB lies, or of the
    /// nearest one.
    /// </summary>
    public double FromQuartile(double ssb, double position)
    {
        (double _, double least, double greatest) = Quartiles.LastOrDefault(
            quartile => ssb >= quartile.FromSsb,
            Quartiles[0]
        );
        return least + (position * (greatest - least));
    }

    /// <summary>
    /// Null if there are too few pairs. Each needs recruits above 0, and for all but the median an SSB above 0.
    /// </summary>
    public static StockRecruitFit? Of(RecruitmentModel model, StockRecruitPair[] all)
    {
        StockRecruitPair[] pairs = Array.FindAll(all, pair =>
            pair.Recruits > 0 && (model == RecruitmentModel.Median || pair.Ssb > 0)
        );
        var fit = new StockRecruitFit(model, pairs, 1);
        if (pairs.Length < (model == RecruitmentModel.Median ? 1 : fit.Parameters + 2))
        {
            return null;
        }

        double low = Math.Log(pairs.Min(pair => pair.Ssb)) - Reach,
            high = Math.Log(pairs.Max(pair => pair.Ssb)) + Reach;
        StockRecruitFit BestB(double g) =>
            (
                fit with
                {
                    B = Math.Exp(
                        Search.Minimum(
                            b => (fit with { B = Math.Exp(b), G = g }).Scaled().SumOfSquares(),
                            low,
                            high,
                            60
                        )
                    ),
                    G = g,
                }
            ).Scaled();
        fit = model switch
        {
            RecruitmentModel.Median => fit with { A = pairs.Select(pair => pair.Recruits).Median() },
            RecruitmentModel.Ricker => (
                fit with
                {
                    B = -Fit.Line(
                        [.. pairs.Select(pair => pair.Ssb)],
                        [.. pairs.Select(pair => Math.Log(pair.Recruits / pair.Ssb))]
                    ).B
                        is > 0
                            and double b
                        ? b
                        : 0,
                }
            ).Scaled(),
            RecruitmentModel.BevertonHolt => BestB(double.NaN),
            RecruitmentModel.Shepherd => BestB(Search.Minimum(g => BestB(g).SumOfSquares(), LeastG, GreatestG, 26)),
            _ => fit with { A = double.NaN, Quartiles = QuartilesOf(pairs) },
        };
        return fit with
        {
            Caveat =
                model is RecruitmentModel.Median or RecruitmentModel.Quartiles ? ""
                : (model == RecruitmentModel.Ricker ? fit.B == 0 : Math.Log(fit.B) > high - 1)
                    ? "the data show no density dependence, so recruits rise with SSB without limit"
                : model != RecruitmentModel.Ricker && Math.Log(fit.B) < low + 1
                    ? "the data show no fall in recruits at low SSB, so the curve says nothing of a collapse"
                : fit.G is < LeastG + 1e-3 or > GreatestG - 1e-3 ? $"g lies on its bound of {Prose.Number(fit.G, 2)}"
                : "",
        };
    }

    private (double FromSsb, double Least, double Greatest)[] Quartiles { get; init; } = [];

    /// <summary>
    /// The breaks are the sorted SSB at positions round((n − 1)·p). A quartile holds its lower break, and the last its
    /// upper one too.
    /// </summary>
    private static (double, double, double)[] QuartilesOf(StockRecruitPair[] pairs)
    {
        double[] sorted = [.. pairs.Select(pair => pair.Ssb).Order()];
        double[] breaks =
        [
            .. Enumerable.Range(0, 4).Select(quartile => sorted[(int)(((sorted.Length - 1) * quartile / 4.0) + 0.5)]),
        ];
        return
        [
            .. pairs
                .GroupBy(pair => breaks.Last(from => pair.Ssb >= from))
                .OrderBy(same => same.Key)
                .Select(same => (same.Key, same.Min(pair => pair.Recruits), same.Max(pair => pair.Recruits))),
        ];
    }

    private double SumOfSquares() => Residuals().Sum(residual => residual * residual);

    /// <summary>With the factor a at which the log residuals have a mean of 0.</summary>
    private StockRecruitFit Scaled() => this with { A = A * Math.Exp(Residuals().Average()) };
}
