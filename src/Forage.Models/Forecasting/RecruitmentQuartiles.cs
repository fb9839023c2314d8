namespace Forage.Models.Forecasting;

/// <summary>The range of past recruitment in each quartile of SSB.</summary>
internal sealed class RecruitmentQuartiles
{
    private const int Count = 4;

    /// <summary>In rising order of SSB. There are fewer than four where breaks coincide.</summary>
    private readonly List<Quartile> quartiles = [];

    /// <summary>A quartile holds the pairs at its lower break, and the last also those at its upper one.</summary>
    public RecruitmentQuartiles(StockRecruitPair[] pairs)
    {
        double[] breaks = LowerBreaks(pairs);
        double BreakBelow(StockRecruitPair pair) => breaks.Last(lowerBreak => pair.Ssb >= lowerBreak);

        foreach (IGrouping<double, StockRecruitPair> group in pairs.GroupBy(BreakBelow).OrderBy(group => group.Key))
        {
            double leastRecruits = group.Min(pair => pair.Recruits);
            double mostRecruits = group.Max(pair => pair.Recruits);
            quartiles.Add(new Quartile(LeastSsb: group.Key, leastRecruits, mostRecruits));
        }
    }

    /// <summary>
    /// A point between the least (0) and the greatest (1) recruitment of the quartile in which an SSB lies, or of the
    /// nearest one.
    /// </summary>
    public double Recruits(double ssb, double position)
    {
        Quartile quartile = quartiles.FindLast(candidate => ssb >= candidate.LeastSsb) ?? quartiles[0];
        return quartile.LeastRecruits + (position * (quartile.MostRecruits - quartile.LeastRecruits));
    }

    /// <summary>The sorted SSB at the positions round((n − 1)·p), for p = 0, ¼, ½ and ¾.</summary>
    private static double[] LowerBreaks(StockRecruitPair[] pairs)
    {
        double[] sortedSsb = [.. pairs.Select(pair => pair.Ssb).Order()];
        double[] breaks = new double[Count];
        for (int quartile = 0; quartile < Count; quartile++)
        {
            double p = (double)quartile / Count;
            int position = (int)Math.Round((sortedSsb.Length - 1) * p, MidpointRounding.AwayFromZero);
            breaks[quartile] = sortedSsb[position];
        }

        return breaks;
    }

    private sealed record Quartile(double LeastSsb, double LeastRecruits, double MostRecruits);
}
