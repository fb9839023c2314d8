using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// A stock's working arrays of catch, M, N and F, laid out year by year over all its ages, so that the next cell of a
/// cohort is always <see cref="Diagonal"/> further on. Cohorts are those of the true catch ages, numbered from the
/// oldest.
/// </summary>
internal sealed class CohortTable
{
    /// <summary>Survivors that outnumber all the catch by this much mean that F is falling to zero.</summary>
    public const double RunawayRatio = 1e12;

    private readonly double[] halfYearSurvival;
    private readonly YearAgeTable m1;

    public CohortTable(Stock stock)
    {
        (Years, Ages) = (stock.Years, stock.Ages);
        TrueAges = new(stock.Catch.Ages.First, Ages.Last - (stock.HasPlusGroup ? 1 : 0));
        Catch = new YearAgeTable(Years, Ages, (year, age) =>
            age < TrueAges.First ? 0 : stock.Catch[year, age]
        ).Values.ToArray();
        (M, N, F, halfYearSurvival) = (
            new double[Catch.Length],
            new double[Catch.Length],
            new double[Catch.Length],
            new double[Catch.Length]
        );
        m1 = stock.M1.Slice(Years, Ages);
        Steps = stock.Seasonal is { } seasonal ? new(stock, seasonal) : null;
        SetPredationMortality([]);
    }

    public InclusiveRange Years { get; }

    /// <summary>All ages: back-filled, true and plus group.</summary>
    public InclusiveRange Ages { get; }

    /// <summary>The catch ages without the plus group.</summary>
    public InclusiveRange TrueAges { get; }

    public double[] Catch { get; }

    public double[] M { get; }

    public double[] N { get; }

    public double[] F { get; }

    /// <summary>Null if the year is one step.</summary>
    public SeasonalSteps? Steps { get; }

    /// <summary>How many values of M2 a cell takes.</summary>
    public int StepsInYear => Steps?.Count ?? 1;

    public int Diagonal => Ages.Count + 1;

    public int CohortCount => Years.Count + TrueAges.Count - 1;

    public int Cell(int year, int age) => ((year - Years.First) * Ages.Count) + age - Ages.First;

    public int YearOf(int cell) => Years.First + (cell / Ages.Count);

    public int AgeOf(int cell) => Ages.First + (cell % Ages.Count);

    public int CohortOf(int year, int age) => year - age - YearClass(0);

    /// <summary>The year in which a cohort was of age 0.</summary>
    public int YearClass(int cohort) => Years.First - TrueAges.Last + cohort;

    public int FirstCell(int cohort) => CellAtAge(cohort, Math.Max(TrueAges.First, Years.First - YearClass(cohort)));

    /// <summary>The last cell of a cohort: at the oldest true age, or in the last year.</summary>
    public int TerminalCell(int cohort) => CellAtAge(cohort, Math.Min(TrueAges.Last, Years.Last - YearClass(cohort)));

    public IEnumerable<int> CellsOf(int cohort) =>
        Enumerable.Sequence(FirstCell(cohort), TerminalCell(cohort), Diagonal);

    /// <summary>The last cell in which a cohort was caught; −1 if it never was.</summary>
    public int LastCaughtCell(int cohort)
    {
        for (int cell = TerminalCell(cohort), first = FirstCell(cohort); cell >= first; cell -= Diagonal)
        {
            if (Catch[cell] > 0)
            {
                return cell;
            }
        }

        return -1;
    }

    /// <summary>Sets M = M1 + M2; an empty <paramref name="m2"/> stands for none.</summary>
    public void SetPredationMortality(ReadOnlySpan<double> m2)
    {
        m2 = Steps is null ? m2 : Steps.SetPredationMortality(m2);
        for (int cell = 0; cell < M.Length; cell++)
        {
            M[cell] = m1.Values[cell] + (m2.IsEmpty ? 0 : m2[cell]);
            halfYearSurvival[cell] = Math.Exp(-M[cell] / 2);
        }
    }

    /// <summary>
    /// Fills N and F of a cohort from the fish alive at the end of cell <paramref name="last"/>. That is its terminal
    /// cell, or an earlier one after which it was no longer caught.
    /// </summary>
    public void BackCalculate(int cohort, int last, double survivors, BackCalculation method)
    {
        double alive = survivors;
        for (int cell = last + Diagonal, terminal = TerminalCell(cohort); cell <= terminal; cell += Diagonal)
        {
            (N[cell], F[cell]) = (alive, 0);
            Steps?.Divide(cell, 0);
            alive *= halfYearSurvival[cell] * halfYearSurvival[cell];
        }

        alive = survivors;
        for (int cell = last, first = FirstCell(cohort); cell >= first; cell -= Diagonal)
        {
            (alive, double f) = Steps?.Back(cell, alive, method)
                ?? CatchEquation.StepBack(alive, Catch[cell], M[cell], halfYearSurvival[cell], method);
            (N[cell], F[cell]) = (alive, f);
        }
    }

    /// <summary>The fish left at the end of a cell if its catch was taken at a given F; 0 without a catch.</summary>
    public double SurvivorsAtF(int cell, double f, BackCalculation method) =>
        Catch[cell] == 0 ? 0
        : Steps is not null && f > 0 ? Steps.SurvivorsAtF(cell, f, method)
        : Catch[cell]
            / (
                method == BackCalculation.Exact
                    ? CatchEquation.CatchPerSurvivor(f, M[cell])
                    : f * Exponential.Relative(f) / halfYearSurvival[cell]
            );

    /// <summary>
    /// The fish left at the end of a cell that began with <paramref name="n"/>. Pope's approximation can make them
    /// negative.
    /// </summary>
    public double SurvivorsOf(int cell, double n, BackCalculation method) =>
        Steps?.SurvivorsOf(cell, n, method) ?? CatchEquation.StepForward(n, Catch[cell], M[cell], method);

    /// <summary>The share of a cell's N that is alive, on average, in a part of the year.</summary>
    public double MeanSurvival(int cell, double start, double end) =>
        Steps?.MeanSurvival(cell, start, end) ?? Exponential.MeanSurvival(F[cell] + M[cell], start, end);

    private int CellAtAge(int cohort, int age) => Cell(YearClass(cohort) + age, age);
}
