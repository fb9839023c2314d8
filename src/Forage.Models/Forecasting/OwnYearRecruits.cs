using Forage.Models.Numerics;

namespace Forage.Models.Forecasting;

/// <summary>
/// The recruits of one stock in a year whose own SSB spawns them: R = f(S)·e^ε. They count from 1 January, but S
/// depends on the F, M2 and growth before spawning, and those depend on R. So the year is repeated until the two agree.
/// </summary>
/// <param name="stock">The position of the stock in the projection.</param>
/// <param name="uniform">The year's random number, which is the same in every repeat; null for the median.</param>
internal sealed class OwnYearRecruits(int stock, double? uniform)
{
    private const int MostRepeats = 200;

    /// <summary>Recruits have settled when they would move by no more than this share.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>Recruits that still outgrow their spawners after so many doublings have no bound.</summary>
    private const int MostDoublings = 60;

    /// <summary>The share of the gap to the spawned recruits that the next trial closes.</summary>
    private double stepShare = 1;

    private double lastGap;

    /// <summary>Lives through a year until all such recruits are those of its SSB.</summary>
    /// <param name="january">The stocks on 1 January, with last year's F and M2. They take the trial recruits.</param>
    /// <param name="recruits">The stocks whose recruits are still to be found.</param>
    /// <param name="liveThrough">Runs the year, and says whether its F settled.</param>
    public static LivedYear Settle(
        StockYear[] january,
        IReadOnlyList<OwnYearRecruits> recruits,
        Func<StockYear[], bool> liveThrough
    )
    {
        foreach (OwnYearRecruits ofStock in recruits)
        {
            ofStock.SetFirstTrial(january);
        }

        for (int repeat = 1; ; repeat++)
        {
            StockYear[] stocks = Array.ConvertAll(january, Copy);
            bool fSettled = liveThrough(stocks);
            bool recruitsSettled = true;
            foreach (OwnYearRecruits ofStock in recruits)
            {
                recruitsSettled &= ofStock.SetNextTrial(january, stocks);
            }

            if (recruitsSettled || repeat == MostRepeats)
            {
                return new LivedYear(stocks, fSettled, recruitsSettled);
            }
        }
    }

    private static StockYear Copy(StockYear start) =>
        new(start.Projected, start.Year, [.. start.N], [.. start.F], [.. start.M2]);

    /// <summary>The first trial takes last year's mortality. It is exact if the fish spawn on 1 January.</summary>
    private void SetFirstTrial(StockYear[] january)
    {
        double spawned = Spawned(january[stock]);
        january[stock].N[0] = double.IsFinite(spawned) ? spawned : 0;
    }

    /// <summary>
    /// Moves the trial towards the recruits that the lived year spawned, and says whether it was there already. Steps
    /// are halved while they overshoot, which also finds the border between two quartiles of SSB.
    /// </summary>
    private bool SetNextTrial(StockYear[] january, StockYear[] lived)
    {
        double trial = january[stock].N[0];
        double gap = Spawned(lived[stock]) - trial;
        if (!double.IsFinite(gap))
        {
            return false;
        }

        bool overshot = gap * lastGap < 0;
        if (overshot && (stepShare < 1 || Math.Abs(gap) > Math.Abs(lastGap) / 2))
        {
            stepShare /= 2;
        }

        double step = stepShare * gap;
        if (Math.Abs(step) <= Tolerance * trial)
        {
            return true;
        }

        lastGap = gap;
        january[stock].N[0] = trial + step;
        return false;
    }

    /// <summary>
    /// Solves R = multiplier·f(S₁ + φ·R)·e^ε for R in thousands, at a year's F and M. S₁ is the SSB of the older ages
    /// in tonnes, and φ the kg of SSB per recruit in its first year, which is 0 unless some recruits are mature. NaN if
    /// there is no solution.
    /// </summary>
    private double Spawned(StockYear year)
    {
        double olderSsb = 0;
        for (int age = 1; age < year.N.Length; age++)
        {
            olderSsb += year.N[age] * year.Biology.SsbPerFish(age, year.F[age], year.M(age));
        }

        double ssbPerRecruit = year.Biology.SsbPerFish(age: 0, year.F[0], year.M(0));
        double multiplier = year.Projected.RecruitMultiplier(year.Year);
        Recruitment recruitment = year.Projected.Recruitment!;
        double SpawnedWith(double recruits) =>
            multiplier * recruitment.Recruits(olderSsb + (ssbPerRecruit * recruits), uniform);

        double ofOlderAges = SpawnedWith(0);
        if (ssbPerRecruit == 0 || ofOlderAges == 0)
        {
            return ofOlderAges;
        }

        double upper = 2 * ofOlderAges;
        for (int doubling = 0; doubling < MostDoublings && SpawnedWith(upper) > upper; doubling++)
        {
            upper *= 2;
        }

        double Excess(double shareOfUpper) => (SpawnedWith(shareOfUpper * upper) / upper) - shareOfUpper;
        return upper * Search.FirstRoot(Excess, low: 0, high: 1, steps: 1);
    }
}

/// <summary>The stocks at the end of a projected year.</summary>
/// <param name="Stocks">The stocks.</param>
/// <param name="FSettled">Whether the F that was used is the one that the removals need.</param>
/// <param name="RecruitsSettled">Whether all recruits from the year's own SSB agree with it.</param>
internal readonly record struct LivedYear(StockYear[] Stocks, bool FSettled, bool RecruitsSettled);
