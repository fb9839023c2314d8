using Forage.Models.Numerics;

namespace Forage.Models.Forecasting;

/// <summary>Mean F rises in a straight line from its least at a limit to its full level at a trigger.</summary>
/// <param name="IndicatorStock">The stock whose size is the indicator.</param>
/// <param name="BySsb">Whether that is its SSB, after the year's own mortality before spawning, or its biomass.</param>
/// <param name="Limit">Tonnes.</param>
/// <param name="Trigger">Tonnes, not below the limit.</param>
/// <param name="LeastF">Mean F at or below the limit.</param>
/// <param name="FullF">Mean F at or above the trigger.</param>
internal sealed record HarvestRule(
    int IndicatorStock,
    bool BySsb,
    double Limit,
    double Trigger,
    double LeastF,
    double FullF
) : Removal
{
    /// <summary>Biomass is known on 1 January, and sets the mean F at once. SSB depends on the year itself.</summary>
    public override Removal Decide(StockYear stock, StockYear[] allStocks)
    {
        StockYear watched = allStocks[IndicatorStock];
        if (BySsb)
        {
            return new SsbTarget(this, watched);
        }

        return new MeanFTarget(MeanFAt(watched.Biomass));
    }

    public override double[] F(StockYear stock) => throw new InvalidOperationException("A rule is decided first.");

    /// <summary>F = least F + (full F − least F)·(B − limit)/(trigger − limit), for B between the two.</summary>
    public double MeanFAt(double tonnes)
    {
        if (tonnes >= Trigger)
        {
            return FullF;
        }

        if (tonnes <= Limit)
        {
            return LeastF;
        }

        return LeastF + ((FullF - LeastF) * (tonnes - Limit) / (Trigger - Limit));
    }

    /// <summary>The mean F that a rule sets from the SSB of the same year.</summary>
    private sealed record SsbTarget(HarvestRule Rule, StockYear Watched) : Removal
    {
        public override double[] F(StockYear stock)
        {
            bool fishingLowersSsb = stock == Watched && stock.Biology.FBeforeSpawning.AsSpan().ContainsAnyExcept(0.0);
            double meanF = fishingLowersSsb ? SelfConsistentMeanF(stock) : Rule.MeanFAt(Watched.Ssb);
            return new MeanFTarget(meanF).F(stock);
        }

        /// <summary>Fishing before spawning lowers the SSB that sets it, so F = rule(SSB(F)) is solved for F.</summary>
        private double SelfConsistentMeanF(StockYear stock)
        {
            double RuleAboveTrial(double trialMeanF)
            {
                double[] f = new MeanFTarget(trialMeanF).F(stock);
                return Rule.MeanFAt(stock.SsbAt(f)) - trialMeanF;
            }

            double low = Math.Min(Rule.LeastF, Rule.FullF);
            double high = Math.Max(Rule.LeastF, Rule.FullF);
            return Search.FirstRoot(RuleAboveTrial, low, high, steps: 1);
        }
    }
}
