namespace Forage.Models.Msvpa;

// How the coupled stocks enter the feeding of a historical run.
internal sealed partial class FeedingHistory
{
    /// <summary>
    /// A fit may take more than there is in its last year. Until the loop has mended that, this share of the stock
    /// stands for what is left.
    /// </summary>
    private const double LeastShareLeft = 1e-3;

    /// <summary>The latest fit of each coupled stock.</summary>
    private readonly Dictionary<CoupledStock, ICoupledFit> coupledFits = [];

    /// <summary>Sets a coupled stock's mean biomass in every season from its fit, as prey and as predator.</summary>
    public void SetBiomass(CoupledStock stock, ICoupledFit fit)
    {
        coupledFits[stock] = fit;
        var places = new CoupledPlaces(stock, Web);
        foreach (int year in Years)
        {
            double january = fit.Biomass(year);
            double nextJanuary = Math.Max(fit.Biomass(year + 1), LeastShareLeft * january);
            for (int season = 0; season < Seasons.Count; season++)
            {
                double mean = CoupledStock.MeanBiomass(
                    january,
                    nextJanuary,
                    Seasons.Start(season),
                    Seasons.End(season)
                );
                places.SetBiomass(In(year, season), year, mean);
            }
        }
    }

    /// <summary>
    /// The tonnes eaten of a coupled stock in each year of its fit. In the years before the MSVPA's, predators take the
    /// share of its biomass that they take in the MSVPA's first year.
    /// </summary>
    public double[] Eaten(CoupledStock stock)
    {
        ICoupledFit fit = coupledFits[stock];
        var places = new CoupledPlaces(stock, Web);
        double EatenIn(int year) => Enumerable.Range(0, Seasons.Count).Sum(season => places.Eaten(In(year, season)));

        double firstShare = EatenIn(Years.First) / fit.Biomass(Years.First);
        return [.. fit.Years.Select(year => year < Years.First ? firstShare * fit.Biomass(year) : EatenIn(year))];
    }
}
