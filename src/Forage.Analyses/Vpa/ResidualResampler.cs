using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Numerics;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>
/// Bootstraps VPAs: each replicate has the fitted indices with residuals drawn from those of the fit.
/// </summary>
internal class ResidualResampler(VpaAssessment assessment, AssessmentResult basis) : IResampler
{
    private readonly IndexResampler[] resamplers =
    [
        .. basis.Stocks.Select(stock => new IndexResampler(stock.Estimate)),
    ];

    public IEnumerable<Finding> Warnings =>
        basis
            .Stocks.Where((_, position) => !resamplers[position].HasResiduals)
            .Select(stock =>
                Finding.Warning(
                    stock.Stock.Name,
                    VpaKeys.Vpa,
                    "no index tunes it, so its intervals hold none of its own uncertainty"
                )
            );

    public virtual IAssessment Draw(RandomStream random) => assessment.WithStocks(DrawStocks(random));

    protected Stock[] DrawStocks(RandomStream random) =>
        [.. assessment.VpaStocks.Zip(resamplers, (stock, resampler) => resampler.Resample(stock.Stock, random))];
}
