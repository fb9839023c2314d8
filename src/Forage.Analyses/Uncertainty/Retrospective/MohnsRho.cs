using Forage.Analyses.Core;

namespace Forage.Analyses.Uncertainty;

/// <summary>The retrospective bias of one indicator of one stock.</summary>
/// <param name="Species">The stock.</param>
/// <param name="Indicator">What is revised.</param>
/// <param name="Rho">A pure number, above 0 if the indicator is revised downwards as years are added.</param>
/// <param name="Peels">How many peels are in the mean.</param>
internal sealed record MohnsRho(string Species, Indicator Indicator, double Rho, int Peels)
{
    /// <summary>
    /// The rho of the estimated ages in the tuned peels, which is the one that is judged; NaN if none is.
    /// </summary>
    public double JudgedRho { get; private init; } = double.NaN;

    /// <summary>The age from which <see cref="JudgedRho"/> counts, if that leaves any out.</summary>
    public int? FromAge { get; private init; }

    public bool IsJudged => double.IsFinite(JudgedRho);

    /// <summary>
    /// Rho for each indicator of a stock that has one. Peels that no index tunes are left out. If that is all of them,
    /// rho is given for all, but shows only the method's assumptions and is not judged. Nor is it judged against
    /// a full run that is itself untuned.
    /// </summary>
    public static IEnumerable<MohnsRho> Of(StockFit fullRun, IReadOnlyList<Peel> peels)
    {
        Peel[] tuned = [.. peels.Where(peel => peel.IsTuned)];
        IReadOnlyList<Peel> counted = tuned.Length > 0 ? tuned : peels;
        foreach (Indicator indicator in Indicator.All.Concat(fullRun.Ratios))
        {
            double[] gaps = FiniteGaps(counted, peel => Gap(indicator, peel, fullRun, fromAge: null));
            if (gaps.Length > 0)
            {
                var ofAllAges = new MohnsRho(fullRun.Species, indicator, gaps.Average(), gaps.Length);
                yield return fullRun.IsTuned ? ofAllAges.Judged(fullRun, tuned) : ofAllAges;
            }
        }
    }

    /// <summary>
    /// Mohn's (1999) ρ is the mean over the peels p of X_p(T − p) / X(T − p) − 1, where X is the full run's estimate, T
    /// its last year, and X_p the estimate without the last p years. A model whose last year has no F takes the rho of
    /// F a year earlier.
    /// </summary>
    private static double Gap(Indicator indicator, Peel peel, StockFit fullRun, int? fromAge)
    {
        int year = fullRun.LastYearOf(indicator, peel.LastYear.Year);
        double peeled = fromAge is { } age ? peel.FromEachAge[age][indicator] : peel.InYear(indicator, year);
        return (peeled / fullRun.Total(indicator, year, fromAge)) - 1;
    }

    private static double[] FiniteGaps(IEnumerable<Peel> peels, Func<Peel, double> gap) =>
        [.. peels.Select(gap).Where(double.IsFinite)];

    /// <summary>
    /// Adds the rho of the ages that every tuned peel estimates. The range is for a stock's size and its fishing, so
    /// the rho of M2 is not judged. Nor is that of a biomass and an F that are data, which is always 0.
    /// </summary>
    private MohnsRho Judged(StockFit fullRun, Peel[] tuned)
    {
        int? fromAge = tuned.Max(peel => Indicator == Indicator.Recruits ? peel.RecruitAge : peel.FirstEstimatedAge);
        double[] gaps = FiniteGaps(tuned, peel => Gap(Indicator, peel, fullRun, fromAge));
        bool isEstimatedTotal = Indicator.Totals.Contains(Indicator) && !fullRun.IsBiomassGiven;
        if (gaps.Length == 0 || !(isEstimatedTotal || fullRun.Ratios.Contains(Indicator)))
        {
            return this;
        }

        // Young fish that neither spawn nor are fished make no difference to SSB or mean F.
        const double Rounding = 1e-9;
        double judged = gaps.Average();
        bool leavesAgesOut = Math.Abs(judged - Rho) > Rounding;
        return this with { JudgedRho = judged, FromAge = leavesAgesOut ? fromAge : null };
    }
}
