using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// The seasons inside each cell of a <see cref="CohortTable"/>. Each has its own catch, M and F, accumulated over the
/// season, and a year's F and M are their sums. The arrays run through the seasons of one cell after another.
/// </summary>
internal sealed class SeasonalSteps
{
    private readonly Seasons seasons;
    private readonly int count,
        ages,
        recruitSeason;
    private readonly double[] caught,
        m1,
        m;

    public SeasonalSteps(Stock stock, SeasonalCatch given)
    {
        (seasons, count, ages, recruitSeason) = (
            given.Seasons,
            given.Seasons.Count,
            stock.Ages.Count,
            given.RecruitSeason
        );
        (int Year, int Age, int Season)[] all =
        [
            .. from year in stock.Years
            from age in stock.Ages
            from season in Enumerable.Range(0, count)
            select (year, age, season),
        ];
        caught = Array.ConvertAll(all, at =>
            stock.Catch.Ages.Contains(at.Age) ? given.Catch[at.Season][at.Year, at.Age] : 0
        );
        m1 = [.. all.Select((at, i) => stock.M1[at.Year, at.Age] * Share(i / count, at.Season))];
        (m, F) = ([.. m1], new double[all.Length]);
    }

    public double[] F { get; }

    public int Count => count;

    /// <summary>M1 and F of one season of a cell.</summary>
    public (double M1, double F) In(int cell, int season) => (m1[(cell * count) + season], F[(cell * count) + season]);

    /// <summary>
    /// Sets M = M1 + M2 in each season, and returns M2 summed by cell; an empty <paramref name="m2"/> stands for none.
    /// </summary>
    public double[] SetPredationMortality(ReadOnlySpan<double> m2)
    {
        double[] annual = new double[m.Length / count];
        for (int i = 0; i < m.Length; i++)
        {
            m[i] = m1[i] + (m2.IsEmpty ? 0 : m2[i]);
            annual[i / count] += m2.IsEmpty ? 0 : m2[i];
        }

        return annual;
    }

    /// <summary>Steps back through a cell from its survivors, and keeps each season's F.</summary>
    public (double N, double F) Back(int cell, double alive, BackCalculation method)
    {
        double sum = 0;
        for (int i = ((cell + 1) * count) - 1; i >= cell * count; i--)
        {
            (alive, F[i]) = CatchEquation.StepBack(alive, caught[i], m[i], Math.Exp(-m[i] / 2), method);
            sum += F[i];
        }

        return (alive, sum);
    }

    /// <summary>
    /// The survivors with which a cell's seasonal F add up to a yearly F above 0. The cell must have a catch.
    /// </summary>
    public double SurvivorsAtF(int cell, double f, BackCalculation method)
    {
        // ln F falls as ln survivors rise, with a slope between 0 and −1, so the secant finds it in a few steps.
        double Gap(double logSurvivors) => Math.Log(Back(cell, Math.Exp(logSurvivors), method).F / f);
        double x = Math.Log(Sum(caught, cell) / CatchEquation.CatchPerSurvivor(f, Sum(m, cell))),
            gap = Gap(x),
            slope = -1;
        for (int i = 0; i < 100 && Math.Abs(gap) > 1e-14; i++)
        {
            double step = Math.Clamp(-gap / slope, -3, 3),
                next = Gap(x + step);
            (x, slope, gap) = (x + step, Math.Clamp((next - gap) / step, -1.5, -1e-3), next);
        }

        return Math.Exp(x);
    }

    /// <summary>
    /// The fish left at the end of a cell that began with <paramref name="alive"/>; negative if they cannot supply its
    /// catches.
    /// </summary>
    public double SurvivorsOf(int cell, double alive, BackCalculation method)
    {
        for (int i = cell * count; i < (cell + 1) * count && alive >= 0; i++)
        {
            alive =
                caught[i] > 0 && caught[i] >= alive ? -1 : CatchEquation.StepForward(alive, caught[i], m[i], method);
        }

        return alive;
    }

    /// <summary>
    /// Divides a yearly F that no stepping gave: as the catches imply, or without any by the seasons' lengths.
    /// </summary>
    public void Divide(int cell, double f)
    {
        if (f > 0 && Sum(caught, cell) > 0)
        {
            SurvivorsAtF(cell, f, BackCalculation.Exact);
            return;
        }

        for (int season = 0; season < count; season++)
        {
            F[(cell * count) + season] = f * Share(cell, season);
        }
    }

    public bool AddsUpTo(int cell, double f) => Math.Abs(Sum(F, cell) - f) <= 1e-12 * f;

    /// <summary>
    /// The share of a cell's N that is alive, on average, in a part of the year or at one moment. Recruits count from
    /// their entry.
    /// </summary>
    public double MeanSurvival(int cell, double start, double end)
    {
        double sum = 0,
            before = 0;
        for (int season = First(cell); season < count && seasons.Start(season) <= end; season++)
        {
            double opens = seasons.Start(season),
                closes = seasons.End(season),
                z = F[(cell * count) + season] + m[(cell * count) + season];
            (double from, double to) = (Math.Max(start, opens), Math.Min(end, closes));
            if (to > from || (start == end && to == from && (end < closes || season == count - 1)))
            {
                sum +=
                    (start == end ? 1 : (to - from) / (end - start))
                    * Math.Exp(-before)
                    * Exponential.MeanSurvival(z / (closes - opens), from - opens, to - opens);
            }

            before += z;
        }

        return sum;
    }

    public bool IsPresent(int cell, int season) => season >= First(cell);

    private int First(int cell) => cell % ages == 0 ? recruitSeason : 0;

    private double Share(int cell, int season) =>
        IsPresent(cell, season) ? seasons.Fraction(season) / (1 - seasons.Start(First(cell))) : 0;

    private double Sum(double[] values, int cell)
    {
        double sum = 0;
        foreach (double value in values.AsSpan(cell * count, count))
        {
            sum += value;
        }

        return sum;
    }
}
