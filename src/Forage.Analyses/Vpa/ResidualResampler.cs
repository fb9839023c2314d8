using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Numerics;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

/// <summary>
/// Bootstraps VPAs: each replicate has the fitted indices with residuals drawn from those of the fit, and
/// likewise the catches that ICA fits.
/// </summary>
internal class ResidualResampler(VpaAssessment assessment, AssessmentResult basis) : IResampler
{
    private readonly IndexResampler[] resamplers =
    [
        .. basis.Stocks.Select(stock => new IndexResampler(stock.Estimate)),
    ];

    private readonly CatchResampler[] catchResamplers =
    [
        .. basis.Stocks.Select(stock => new CatchResampler(stock.Estimate)),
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
        [.. assessment.VpaStocks.Select((stock, position) => DrawStock(stock.Stock, position, random))];

    private Stock DrawStock(Stock stock, int position, RandomStream random)
    {
        Stock withNewIndices = resamplers[position].Resample(stock, random);
        return catchResamplers[position].Resample(withNewIndices, random);
    }
}
