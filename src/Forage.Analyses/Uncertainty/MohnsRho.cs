using Forage.Analyses.Core;

namespace Forage.Analyses.Uncertainty;

/// <summary>The retrospective bias of one indicator of one stock.</summary>
/// <param name="Species">The stock.</param>
/// <param name="Indicator">What is revised.</param>
/// <param name="Rho">A pure number, above 0 if the indicator is revised downwards as years are added.</param>
/// <param name="Peels">How many peels are in the mean.</param>
internal sealed record MohnsRho(string Species, Indicator Indicator, double Rho, int Peels)
{
    /// <summary>Rho for each stock and indicator that has one.</summary>
    public static List<MohnsRho> All(StockResult[] fullRun, IReadOnlyList<Peel> peels)
    {
        List<MohnsRho> all = [];
        foreach (StockResult stock in fullRun)
        {
            YearOfIndicators[] lastYears = [.. peels.SelectMany(peel => LastYearOf(peel, stock))];
            foreach (Indicator indicator in Indicator.All)
            {
                if (Of(indicator, stock, lastYears) is { } rho)
                {
                    all.Add(rho);
                }
            }
        }

        return all;
    }

    /// <summary>
    /// Mohn's (1999) ρ = the mean over the peels p of X_p(T − p) / X(T − p) − 1, where X is the full run's estimate, T
    /// its last year, and X_p the estimate without the last p years. A peel whose ratio is not finite is left out, and
    /// the result is null if none remains.
    /// </summary>
    private static MohnsRho? Of(Indicator indicator, StockResult fullRun, YearOfIndicators[] lastYears)
    {
        List<double> relativeGaps = [];
        foreach (YearOfIndicators lastYear in lastYears)
        {
            double peeled = lastYear[indicator];
            double full = indicator.InYear(fullRun, lastYear.Year);
            double relativeGap = (peeled / full) - 1;
            if (double.IsFinite(relativeGap))
            {
                relativeGaps.Add(relativeGap);
            }
        }

        if (relativeGaps.Count == 0)
        {
            return null;
        }

        return new MohnsRho(fullRun.Stock.Name, indicator, relativeGaps.Average(), relativeGaps.Count);
    }

    /// <summary>A stock's row for the last year of a peel; empty if the peel lacks it.</summary>
    private static IEnumerable<YearOfIndicators> LastYearOf(Peel peel, StockResult fullRun)
    {
        int lastYear = fullRun.Stock.Years.Last - peel.YearsLeftOut;
        return peel.Series.Rows.Where(row => row.Species == fullRun.Stock.Name && row.Year == lastYear);
    }
}
