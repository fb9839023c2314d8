using CsCheck;
using Forage.Models.Forecasting;

namespace Forage.Tests.Models;

public class RecruitmentTests
{
    [Fact]
    public void Each_curve_is_recovered_from_exact_data() =>
        Gen.Select(Gen.Double[1, 50], Gen.Double[300, 900], Gen.Double[1.3, 3])
            .ForAll(
                truth =>
                {
                    var (a, b, g) = truth;
                    (RecruitmentModel, Func<double, double>, double)[] curves =
                    [
                        (RecruitmentModel.Ricker, s => a * s * Math.Exp(-s / b), 1 / b),
                        (RecruitmentModel.BevertonHolt, s => a * s / (b + s), b),
                        (RecruitmentModel.Shepherd, s => a * s / (1 + Math.Pow(s / b, g)), b),
                    ];
                    foreach (var (model, curve, expected) in curves)
                    {
                        var fit = StockRecruitFit.Of(
                            model,
                            [.. Enumerable.Range(1, 15).Select(i => new StockRecruitPair(i, 100 * i, curve(100 * i)))]
                        );
                        Near.Equal(a, fit.A, 1e-7);
                        Near.Equal(expected, fit.B, 1e-7);
                        Assert.Empty(fit.Caveat);
                    }
                },
                5
            );

    [Fact]
    public void AIC_is_that_of_the_lognormal_density_of_the_recruits()
    {
        StockRecruitPair[] pairs =
        [
            .. Enumerable
                .Range(1, 12)
                .Select(i => new StockRecruitPair(i, 100 * i, 500 * i * Math.Exp((-0.1 * i) + Math.Sin(5 * i)))),
        ];
        var fit = StockRecruitFit.Of(RecruitmentModel.Ricker, pairs);
        var logLikelihood = pairs.Sum(pair =>
            MathNet.Numerics.Distributions.LogNormal.PDFLn(
                Math.Log(fit.A * pair.Ssb) - (fit.B * pair.Ssb),
                fit.Sigma(),
                pair.Recruits
            )
        );
        Near.Equal(6 - (2 * logLikelihood), fit.Aic());
    }

    [Theory]
    [InlineData(0, 10, 20)]
    [InlineData(3, 30, 40)]
    [InlineData(6.9, 50, 60)]
    [InlineData(9, 70, 90)]
    [InlineData(1000, 70, 90)]
    public void Quartiles_hold_their_lower_break_and_reach_beyond_the_data(double ssb, double least, double greatest)
    {
        var fit = StockRecruitFit.Of(
            RecruitmentModel.Quartiles,
            [.. Enumerable.Range(1, 9).Select(i => new StockRecruitPair(i, i, 10 * i))]
        );
        Assert.Equal((least, greatest), (fit.FromQuartile(ssb, 0), fit.FromQuartile(ssb, 1)));
    }

    [Fact]
    public void Recruits_that_only_rise_with_SSB_carry_a_caveat()
    {
        StockRecruitPair[] pairs = [.. Enumerable.Range(1, 10).Select(i => new StockRecruitPair(i, i, i * i))];
        Assert.All([RecruitmentModel.Ricker, RecruitmentModel.BevertonHolt], model =>
            Assert.Contains("no density dependence", StockRecruitFit.Of(model, pairs).Caveat, StringComparison.Ordinal)
        );
    }
}
