using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// The seasons inside each cell of a <see cref="CohortTable"/>. A step is one season of one cell. Each has its own
/// catch, M and F, accumulated over the season, and a year's F and M are their sums. The arrays run through the seasons
/// of one cell after another.
/// </summary>
internal sealed class SeasonalSteps
{
    private readonly Seasons seasons;
    private readonly int ageCount;
    private readonly int recruitSeason;

    // By step: the catch in thousands (none for a projection, which is never stepped back), M1, and M = M1 + M2.
    private readonly double[] caught;
    private readonly double[] m1;
    private readonly double[] m;

    public SeasonalSteps(Stock stock, SeasonalCatch seasonal)
    {
        seasons = seasonal.Seasons;
        Count = seasons.Count;
        ageCount = stock.Ages.Count;
        recruitSeason = seasonal.RecruitSeason;

        int stepCount = stock.Years.Count * ageCount * Count;
        caught = new double[stepCount];
        m1 = new double[stepCount];
        ReadCatchAndM1(stock, seasonal);
        m = [.. m1];
        F = new double[stepCount];
    }

    private SeasonalSteps(SeasonalSteps original)
    {
        seasons = original.seasons;
        Count = original.Count;
        ageCount = original.ageCount;
        recruitSeason = original.recruitSeason;
        caught = original.caught;
        m1 = original.m1;
        m = [.. original.m];
        F = [.. original.F];
    }

    /// <summary>
    /// The seasons of a projected stock, whose yearly F and M are divided as the timing of each cell says.
    /// </summary>
    public SeasonalSteps(StockEstimate yearly, IReadOnlyList<SeasonalTiming> timingByCell)
    {
        seasons = timingByCell[0].Seasons;
        Count = seasons.Count;
        ageCount = yearly.Stock.Ages.Count;
        recruitSeason = timingByCell[0].EntrySeason;

        int stepCount = timingByCell.Count * Count;
        caught = [];
        m1 = new double[stepCount];
        m = new double[stepCount];
        F = new double[stepCount];
        foreach ((int cell, SeasonalTiming timing) in timingByCell.Index())
        {
            double yearlyM1 = yearly.Stock.M1.Values[cell];
            double yearlyM = yearlyM1 + yearly.M2.Values[cell];
            for (int season = 0; season < Count; season++)
            {
                int step = Step(cell, season);
                m1[step] = yearlyM1 * ShareOfYear(cell, season);
                m[step] = yearlyM * timing.ShareOfM[season];
                F[step] = yearly.F.Values[cell] * timing.ShareOfF[season];
            }
        }
    }

    /// <summary>F by step.</summary>
    public double[] F { get; }

    /// <summary>The number of seasons in a year.</summary>
    public int Count { get; }

    /// <summary>M1 and F of one season of a cell.</summary>
    public SeasonalMortality In(int cell, int season)
    {
        int step = Step(cell, season);
        return new SeasonalMortality(m1[step], F[step]);
    }

    /// <summary>A copy in which the F and the M2 of every season are multiplied by the factors of its cell.</summary>
    public SeasonalSteps Scaled(ReadOnlySpan<double> fFactors, ReadOnlySpan<double> m2Factors)
    {
        var scaled = new SeasonalSteps(this);
        for (int step = 0; step < m.Length; step++)
        {
            int cell = step / Count;
            double m2 = m[step] - m1[step];
            scaled.F[step] = F[step] * fFactors[cell];
            scaled.m[step] = m1[step] + (m2 * m2Factors[cell]);
        }

        return scaled;
    }

    /// <summary>A yearly mortality by cell as one by step, each season taking its share of the year.</summary>
    public double[] SpreadOverSeasons(ReadOnlySpan<double> yearly)
    {
        double[] byStep = new double[m.Length];
        for (int step = 0; step < byStep.Length; step++)
        {
            int cell = step / Count;
            byStep[step] = yearly[cell] * ShareOfYear(cell, season: step % Count);
        }

        return byStep;
    }

    /// <summary>How a cell's F and M are divided among the seasons.</summary>
    public SeasonalTiming TimingOf(int cell) => TimingOf(cellsOfF: [cell], cellsOfM: [cell]);

    /// <summary>How the F of some cells, and the M of some cells of one age, are divided among the seasons.</summary>
    public SeasonalTiming TimingOf(int[] cellsOfF, int[] cellsOfM)
    {
        int entrySeason = EntrySeason(cellsOfM[0]);
        double[] shareOfF = SeasonalTiming.Shares(SumBySeason(F, cellsOfF), seasons, entrySeason);
        double[] shareOfM = SeasonalTiming.Shares(SumBySeason(m, cellsOfM), seasons, entrySeason);
        return new SeasonalTiming(seasons, entrySeason, shareOfF, shareOfM);
    }

    /// <summary>
    /// Sets M = M1 + M2 in each season, and returns M2 summed by cell; an empty <paramref name="m2"/> stands for none.
    /// </summary>
    public double[] SetPredationMortality(ReadOnlySpan<double> m2)
    {
        double[] yearlyM2 = new double[m.Length / Count];
        for (int step = 0; step < m.Length; step++)
        {
            double predation = m2.IsEmpty ? 0 : m2[step];
            m[step] = m1[step] + predation;
            yearlyM2[step / Count] += predation;
        }

        return yearlyM2;
    }

    /// <summary>
    /// Steps back through the seasons of a cell from its survivors, and keeps each season's F. Returns N at the start
    /// of the year, and the year's F.
    /// </summary>
    public NumbersAndF StepBack(int cell, double survivors, BackCalculation method)
    {
        double alive = survivors;
        double yearlyF = 0;
        for (int season = Count - 1; season >= 0; season--)
        {
            int step = Step(cell, season);
            double halfSurvival = Math.Exp(-m[step] / 2);
            NumbersAndF start = CatchEquation.StepBack(alive, caught[step], m[step], halfSurvival, method);
            alive = start.N;
            F[step] = start.F;
            yearlyF += start.F;
        }

        return new NumbersAndF(alive, yearlyF);
    }

    /// <summary>
    /// The survivors with which a cell's seasonal F would add up to a yearly F above 0. The cell must have a catch. Its
    /// seasonal F stay as they are, since shrinkage asks this of an F that the cell does not have.
    /// </summary>
    public double SurvivorsAtF(int cell, double f, BackCalculation method)
    {
        Span<double> seasonalF = F.AsSpan(Step(cell, season: 0), Count);
        Span<double> kept = stackalloc double[Count];
        seasonalF.CopyTo(kept);
        double survivors = StepBackToF(cell, f, method);
        kept.CopyTo(seasonalF);
        return survivors;
    }

    /// <summary>
    /// The fish left at the end of a cell that began with <paramref name="n"/>; negative if they cannot supply its
    /// catches.
    /// </summary>
    public double SurvivorsOf(int cell, double n, BackCalculation method)
    {
        double alive = n;
        for (int season = 0; season < Count && alive >= 0; season++)
        {
            int step = Step(cell, season);
            if (caught[step] > 0 && caught[step] >= alive)
            {
                return -1;
            }

            alive = CatchEquation.StepForward(alive, caught[step], m[step], method);
        }

        return alive;
    }

    /// <summary>
    /// Divides among the seasons a yearly F that no stepping gave: as the catches imply, or without any by the seasons'
    /// lengths.
    /// </summary>
    public void DivideF(int cell, double f)
    {
        if (f > 0 && YearlySum(caught, cell) > 0)
        {
            _ = StepBackToF(cell, f, BackCalculation.Exact);
            return;
        }

        for (int season = 0; season < Count; season++)
        {
            F[Step(cell, season)] = f * ShareOfYear(cell, season);
        }
    }

    /// <summary>Whether a cell's seasonal F add up to a yearly F, but for rounding.</summary>
    public bool AddsUpTo(int cell, double f)
    {
        const double RelativeRounding = 1e-12;
        return Math.Abs(YearlySum(F, cell) - f) <= RelativeRounding * f;
    }

    /// <summary>
    /// The share of a cell's N that is alive, on average, in a part of the year or at one moment. Recruits count from
    /// their entry. Each season adds its share of the period, times the survival to its start, times the mean survival
    /// within it.
    /// </summary>
    public double MeanSurvival(int cell, double start, double end)
    {
        double meanSurvival = 0;
        double zBefore = 0;
        for (int season = EntrySeason(cell); season < Count && seasons.Start(season) <= end; season++)
        {
            int step = Step(cell, season);
            double z = F[step] + m[step];
            double seasonStart = seasons.Start(season);
            double seasonEnd = seasons.End(season);
            double from = Math.Max(start, seasonStart);
            double to = Math.Min(end, seasonEnd);

            // A moment on the border of two seasons belongs to the later one.
            bool isMoment = start == end;
            bool holdsMoment = isMoment && to == from && (end < seasonEnd || season == Count - 1);
            if (to > from || holdsMoment)
            {
                double shareOfPeriod = isMoment ? 1 : (to - from) / (end - start);
                double zPerYear = z / (seasonEnd - seasonStart);
                double withinSeason = Exponential.MeanSurvival(zPerYear, from - seasonStart, to - seasonStart);
                meanSurvival += shareOfPeriod * Math.Exp(-zBefore) * withinSeason;
            }

            zBefore += z;
        }

        return meanSurvival;
    }

    /// <summary>
    /// Sets a cell's seasonal F so that they add up to a yearly F, and returns the survivors. The secant method finds
    /// them in a few steps, from the survivors of a year in one step.
    /// </summary>
    private double StepBackToF(int cell, double f, BackCalculation method)
    {
        const int MostIterations = 100;
        const double Tolerance = 1e-14;
        const double LargestMove = 3;

        // ln F falls as ln survivors rise, with a slope between 0 and −1. These bounds keep rounding from spoiling it.
        const double SteepestSlope = -1.5;
        const double FlattestSlope = -1e-3;

        double GapInLogF(double logOfSurvivors)
        {
            double impliedF = StepBack(cell, Math.Exp(logOfSurvivors), method).F;
            return Math.Log(impliedF / f);
        }

        double catchPerSurvivor = CatchEquation.CatchPerSurvivor(f, YearlySum(m, cell));
        double logSurvivors = Math.Log(YearlySum(caught, cell) / catchPerSurvivor);
        double gap = GapInLogF(logSurvivors);
        double slope = -1;
        for (int i = 0; i < MostIterations && Math.Abs(gap) > Tolerance; i++)
        {
            double move = Math.Clamp(-gap / slope, -LargestMove, LargestMove);
            logSurvivors += move;
            double nextGap = GapInLogF(logSurvivors);
            slope = Math.Clamp((nextGap - gap) / move, SteepestSlope, FlattestSlope);
            gap = nextGap;
        }

        return Math.Exp(logSurvivors);
    }

    private void ReadCatchAndM1(Stock stock, SeasonalCatch seasonal)
    {
        int cell = 0;
        foreach (int year in stock.Years)
        {
            foreach (int age in stock.Ages)
            {
                bool isCatchAge = stock.Catch.Ages.Contains(age);
                for (int season = 0; season < Count; season++)
                {
                    int step = Step(cell, season);
                    caught[step] = isCatchAge ? seasonal.Catch[season][year, age] : 0;
                    m1[step] = stock.M1[year, age] * ShareOfYear(cell, season);
                }

                cell++;
            }
        }
    }

    private int Step(int cell, int season) => (cell * Count) + season;

    /// <summary>The first season in which a cell has fish. Only the first age can enter late.</summary>
    private int EntrySeason(int cell)
    {
        bool isFirstAge = cell % ageCount == 0;
        return isFirstAge ? recruitSeason : 0;
    }

    /// <summary>A season's share of that part of the year in which a cell has fish.</summary>
    private double ShareOfYear(int cell, int season)
    {
        int entrySeason = EntrySeason(cell);
        if (season < entrySeason)
        {
            return 0;
        }

        double timePresent = 1 - seasons.Start(entrySeason);
        return seasons.Fraction(season) / timePresent;
    }

    private double[] SumBySeason(double[] byStep, int[] cells)
    {
        double[] sums = new double[Count];
        foreach (int cell in cells)
        {
            Vectors.AddScaled(sums, 1, byStep.AsSpan(Step(cell, season: 0), Count));
        }

        return sums;
    }

    private double YearlySum(double[] byStep, int cell)
    {
        double sum = 0;
        foreach (double value in byStep.AsSpan(Step(cell, season: 0), Count))
        {
            sum += value;
        }

        return sum;
    }
}

/// <summary>M1 and F accumulated over one season, and not as yearly rates.</summary>
internal readonly record struct SeasonalMortality(double M1, double F);
