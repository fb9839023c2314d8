using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// A stock's working arrays of catch, M, N and F. A cell is one age in one year. The cells are laid out year by year
/// over all the stock's ages, so that the next cell of a cohort is always <see cref="Diagonal"/> further on. Cohorts
/// are those of the true catch ages, numbered from 0 for the oldest.
/// </summary>
internal sealed class CohortTable
{
    /// <summary>Stands for a cell that does not exist.</summary>
    public const int NoCell = -1;

    /// <summary>e^(−M/2) by cell.</summary>
    private readonly double[] halfYearSurvival;
    private readonly YearAgeTable m1;

    public CohortTable(Stock stock)
    {
        Years = stock.Years;
        Ages = stock.Ages;
        TrueAges = stock.TrueAges;

        double CatchAt(int year, int age) => age < TrueAges.First ? 0 : stock.Catch[year, age];
        Catch = new YearAgeTable(Years, Ages, CatchAt).Values.ToArray();
        M = new double[Catch.Length];
        N = new double[Catch.Length];
        F = new double[Catch.Length];
        halfYearSurvival = new double[Catch.Length];
        m1 = stock.M1.Slice(Years, Ages);
        Steps = stock.Seasonal is null ? null : new SeasonalSteps(stock, stock.Seasonal);
        SetPredationMortality([]);
    }

    public InclusiveRange Years { get; }

    /// <summary>All ages: back-filled, true and plus group.</summary>
    public InclusiveRange Ages { get; }

    /// <summary>The catch ages without the plus group.</summary>
    public InclusiveRange TrueAges { get; }

    /// <summary>The catch in thousands, by cell; 0 at the back-filled ages.</summary>
    public double[] Catch { get; }

    /// <summary>M1 + M2 per year, by cell.</summary>
    public double[] M { get; }

    /// <summary>Thousands on 1 January, by cell.</summary>
    public double[] N { get; }

    /// <summary>Fishing mortality per year, by cell.</summary>
    public double[] F { get; }

    /// <summary>The seasons inside each cell; null if the year is one step.</summary>
    public SeasonalSteps? Steps { get; }

    /// <summary>How many values of M2 a cell takes.</summary>
    public int StepsInYear => Steps?.Count ?? 1;

    /// <summary>The distance from a cell to that of the next age in the next year.</summary>
    public int Diagonal => Ages.Count + 1;

    public int CohortCount => Years.Count + TrueAges.Count - 1;

    /// <summary>The numbers of all cohorts, from the oldest to the youngest.</summary>
    public IEnumerable<int> Cohorts => Enumerable.Range(0, CohortCount);

    private int OldestYearClass => Years.First - TrueAges.Last;

    public int Cell(int year, int age) => ((year - Years.First) * Ages.Count) + (age - Ages.First);

    public int YearOf(int cell) => Years.First + (cell / Ages.Count);

    public int AgeOf(int cell) => Ages.First + (cell % Ages.Count);

    public int CohortOf(int year, int age) => CohortOfYearClass(year - age);

    public int CohortOfYearClass(int yearClass) => yearClass - OldestYearClass;

    public int CohortOfCell(int cell) => CohortOf(YearOf(cell), AgeOf(cell));

    /// <summary>The year in which a cohort was of age 0.</summary>
    public int YearClass(int cohort) => OldestYearClass + cohort;

    /// <summary>The cell in which a cohort is of an age.</summary>
    public int CellAtAge(int cohort, int age) => Cell(YearClass(cohort) + age, age);

    /// <summary>The first cell of a cohort: at the first catch age, or in the first year.</summary>
    public int FirstCell(int cohort)
    {
        int ageInFirstYear = Years.First - YearClass(cohort);
        return CellAtAge(cohort, Math.Max(TrueAges.First, ageInFirstYear));
    }

    /// <summary>The last cell of a cohort: at the oldest true age, or in the last year.</summary>
    public int TerminalCell(int cohort)
    {
        int ageInLastYear = Years.Last - YearClass(cohort);
        return CellAtAge(cohort, Math.Min(TrueAges.Last, ageInLastYear));
    }

    public bool ReachesOldestAge(int cohort) => AgeOf(TerminalCell(cohort)) == TrueAges.Last;

    /// <summary>The cells of a cohort, from its first to its last.</summary>
    public IEnumerable<int> CellsOf(int cohort) =>
        Enumerable.Sequence(FirstCell(cohort), TerminalCell(cohort), Diagonal);

    /// <summary>The cells of up to so many true ages just below a cell, in the same year.</summary>
    public IEnumerable<int> YoungerAges(int cell, int count)
    {
        int year = YearOf(cell);
        int age = AgeOf(cell);
        InclusiveRange ages = new InclusiveRange(age - count, age - 1).Overlap(TrueAges);
        return ages.Select(youngerAge => Cell(year, youngerAge));
    }

    /// <summary>The cells of up to so many years just before a cell, at the same age.</summary>
    public IEnumerable<int> EarlierYears(int cell, int count)
    {
        int year = YearOf(cell);
        int age = AgeOf(cell);
        InclusiveRange years = new InclusiveRange(year - count, year - 1).Overlap(Years);
        return years.Select(earlierYear => Cell(earlierYear, age));
    }

    /// <summary>Up to so many of the most recent years.</summary>
    public InclusiveRange LastYears(int count) => new InclusiveRange(Years.Last - count + 1, Years.Last).Overlap(Years);

    /// <summary>The last cell in which a cohort was caught; <see cref="NoCell"/> if it never was.</summary>
    public int LastCaughtCell(int cohort)
    {
        int firstCell = FirstCell(cohort);
        for (int cell = TerminalCell(cohort); cell >= firstCell; cell -= Diagonal)
        {
            if (Catch[cell] > 0)
            {
                return cell;
            }
        }

        return NoCell;
    }

    /// <summary>Sets M = M1 + M2. M2 is by cell and step; an empty <paramref name="m2"/> stands for none.</summary>
    public void SetPredationMortality(ReadOnlySpan<double> m2)
    {
        ReadOnlySpan<double> yearlyM2 = Steps is null ? m2 : Steps.SetPredationMortality(m2);
        for (int cell = 0; cell < M.Length; cell++)
        {
            double predation = yearlyM2.IsEmpty ? 0 : yearlyM2[cell];
            M[cell] = m1.Values[cell] + predation;
            halfYearSurvival[cell] = Math.Exp(-M[cell] / 2);
        }
    }

    /// <summary>Takes the yearly M of another table of the same stock.</summary>
    public void CopyMortalityOf(CohortTable other)
    {
        other.M.CopyTo(M, 0);
        other.halfYearSurvival.CopyTo(halfYearSurvival, 0);
    }

    /// <summary>
    /// Fills N and F of a cohort from the fish alive at the end of <paramref name="lastCell"/>. That is its terminal
    /// cell, or an earlier one after which it was no longer caught.
    /// </summary>
    public void BackCalculate(int cohort, int lastCell, double survivors, BackCalculation method)
    {
        CarryForwardUnfished(cohort, lastCell, survivors);
        StepBack(cohort, lastCell, survivors, method);
    }

    /// <summary>The same for <paramref name="lastCell"/> and the cells before it, leaving later ones alone.</summary>
    public void StepBack(int cohort, int lastCell, double survivors, BackCalculation method)
    {
        int firstCell = FirstCell(cohort);
        double alive = survivors;
        for (int cell = lastCell; cell >= firstCell; cell -= Diagonal)
        {
            NumbersAndF step = Steps is null
                ? CatchEquation.StepBack(alive, Catch[cell], M[cell], halfYearSurvival[cell], method)
                : Steps.StepBack(cell, alive, method);
            N[cell] = step.N;
            F[cell] = step.F;
            alive = step.N;
        }
    }

    /// <summary>Fills N and F of a cohort from the F of the last cell in which it was caught.</summary>
    public void BackCalculateFromF(int cohort, int lastCell, double f, BackCalculation method)
    {
        double survivors = SurvivorsAtF(lastCell, f, method);
        BackCalculate(cohort, lastCell, survivors, method);
    }

    /// <summary>The fish left at the end of a cell if its catch was taken at a given F; 0 without a catch.</summary>
    public double SurvivorsAtF(int cell, double f, BackCalculation method)
    {
        if (Catch[cell] == 0)
        {
            return 0;
        }

        if (Steps is not null && f > 0)
        {
            return Steps.SurvivorsAtF(cell, f, method);
        }

        double catchPerSurvivor =
            method == BackCalculation.Exact
                ? CatchEquation.CatchPerSurvivor(f, M[cell])
                : CatchEquation.PopeCatchPerSurvivor(f, halfYearSurvival[cell]);
        return Catch[cell] / catchPerSurvivor;
    }

    /// <summary>
    /// The fish left at the end of a cell that began with <paramref name="n"/>. Pope's approximation can make them
    /// negative.
    /// </summary>
    public double SurvivorsOf(int cell, double n, BackCalculation method)
    {
        if (Steps is not null)
        {
            return Steps.SurvivorsOf(cell, n, method);
        }

        return CatchEquation.StepForward(n, Catch[cell], M[cell], method);
    }

    /// <summary>The fish alive at the end of a cell that has been filled: N·e^(−F − M).</summary>
    public double Survivors(int cell) => N[cell] * Math.Exp(-F[cell] - M[cell]);

    /// <summary>
    /// The fish of an age on 1 January after a year that has been filled: N(y + 1, a) = N(y, a − 1)·e^(−Z). A plus
    /// group keeps its own survivors too.
    /// </summary>
    public double NumbersAfter(int year, int age)
    {
        int cell = Cell(year, age);
        bool isPlusGroup = age > TrueAges.Last;
        return Survivors(cell - 1) + (isPlusGroup ? Survivors(cell) : 0);
    }

    /// <summary>The share of a cell's N that is alive, on average, in a part of the year.</summary>
    public double MeanSurvival(int cell, double start, double end)
    {
        if (Steps is not null)
        {
            return Steps.MeanSurvival(cell, start, end);
        }

        return Exponential.MeanSurvival(F[cell] + M[cell], start, end);
    }

    /// <summary>After its last catch a cohort has F = 0, and N(y+1, a+1) = N(y, a)·e^(−M).</summary>
    private void CarryForwardUnfished(int cohort, int lastCell, double survivors)
    {
        int terminalCell = TerminalCell(cohort);
        double alive = survivors;
        for (int cell = lastCell + Diagonal; cell <= terminalCell; cell += Diagonal)
        {
            N[cell] = alive;
            F[cell] = 0;
            Steps?.DivideF(cell, f: 0);
            alive *= halfYearSurvival[cell] * halfYearSurvival[cell];
        }
    }
}
