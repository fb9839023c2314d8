using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// The residuals of ICA and their derivatives. Its objective is their sum of squares:
/// Σ weight·(ln catch − ln fitted catch)² + Σ weight·(ln index − ln q − k·ln stock)². The catches come first, and
/// then each series.
/// </summary>
internal sealed class IcaFit
{
    private readonly CellSlopes slopes;

    /// <summary>Whether any series can count the plus group, a back-filled age or an unseen year class.</summary>
    private readonly bool needsEdges;

    /// <summary>The place of the parameter that a profile holds; <see cref="IcaParameters.Fixed"/> for none.</summary>
    private readonly int placeOfHeld;

    public IcaFit(
        Stock stock,
        CohortTable table,
        IcaParameters parameters,
        IcaCohorts cohorts,
        SeparableCatches catches,
        IcaSeries[] series
    )
    {
        Stock = stock;
        Table = table;
        Parameters = parameters;
        Cohorts = cohorts;
        Catches = catches;
        Series = series;
        Observations = catches.Observed.Length + series.Sum(column => column.Count);
        slopes = new CellSlopes(table, parameters.Count);
        needsEdges = Array.Exists(series, column => !column.Column.IsOfOneTrueAge);
        placeOfHeld = Array.IndexOf([.. parameters.Names], stock.Vpa.Held?.Name);
    }

    public Stock Stock { get; }

    /// <summary>N and F at the parameters that were last tried.</summary>
    public CohortTable Table { get; }

    public IcaParameters Parameters { get; }

    public IcaCohorts Cohorts { get; }

    public SeparableCatches Catches { get; }

    public IcaSeries[] Series { get; }

    public int Observations { get; }

    /// <summary>
    /// A held parameter adds one residual, its distance from the held value. No other residual then has a slope in it,
    /// so a search that starts at that value stays there.
    /// </summary>
    public int ResidualCount => placeOfHeld == IcaParameters.Fixed ? Observations : Observations + 1;

    /// <summary>The observations, less the parameters and the catchabilities that are estimated from them.</summary>
    public int DegreesOfFreedom => Observations - Parameters.Count - Series.Count(column => !column.IsAbsolute);

    private double HeldValue
    {
        get
        {
            HeldParameter held = Stock.Vpa.Held!;
            return IcaParameters.IsPower(held.Name) ? held.Value : Math.Log(held.Value);
        }
    }

    /// <summary>
    /// Parameters from which a search can start. Each age has F = <paramref name="f"/> times its selectivity, which is
    /// 1 unless it is fixed. Each cohort has the survivors that fit its log catches on average, or the mean catch.
    /// </summary>
    public double[] StartFrom(double f)
    {
        double[] values = [.. Parameters.Names.Select(name => IcaParameters.IsPower(name) ? 1.0 : 0.0)];
        foreach (int place in Parameters.Years.Select(Parameters.PlaceOfLevel).Where(IsEstimated))
        {
            values[place] = Math.Log(f);
        }

        // With one survivor in each cohort, a catch divided by its fitted value gives the survivors that it implies.
        Cohorts.Fill(values);
        ILookup<int, int> cellsOfCohort = Catches.Observed.ToLookup(Table.CohortOfCell);
        double logMeanCatch = Math.Log(Table.Catch.Average());
        foreach (int cohort in Table.Cohorts.Where(cohort => IsEstimated(Parameters.PlaceOfSurvivors(cohort))))
        {
            IEnumerable<double> implied = cellsOfCohort[cohort].Select(LogCatchResidual);
            values[Parameters.PlaceOfSurvivors(cohort)] = implied.DefaultIfEmpty(logMeanCatch).Average();
        }

        if (IsEstimated(placeOfHeld))
        {
            values[placeOfHeld] = HeldValue;
        }

        return values;
    }

    public void FillResiduals(ReadOnlySpan<double> values, Span<double> residuals)
    {
        Cohorts.Fill(values);
        FillResidualsOfTable(values, residuals);
    }

    public void FillDerivatives(ReadOnlySpan<double> values, Span<double> residuals, double[][] jacobian)
    {
        Cohorts.Fill(values);
        Cohorts.Differentiate(values, slopes);
        if (needsEdges)
        {
            slopes.DifferentiateEdges(Stock);
        }

        FillResidualsOfTable(values, residuals);
        DifferentiateCatches(jacobian);
        int row = Catches.Observed.Length;
        foreach (IcaSeries column in Series)
        {
            column.Differentiate(Table, slopes, jacobian, row);
            row += column.Count;
        }

        if (IsEstimated(placeOfHeld))
        {
            Array.Clear(jacobian[placeOfHeld]);
            jacobian[placeOfHeld][Observations] = 1;
        }
    }

    private static bool IsEstimated(int place) => place != IcaParameters.Fixed;

    private void FillResidualsOfTable(ReadOnlySpan<double> values, Span<double> residuals)
    {
        StockEdges.Fill(Stock, Table);
        int row = 0;
        foreach (int cell in Catches.Observed)
        {
            residuals[row] = Math.Sqrt(Catches.Weights[row]) * LogCatchResidual(cell);
            row++;
        }

        foreach (IcaSeries column in Series)
        {
            column.Fit(values, residuals[row..]);
            row += column.Count;
        }

        if (IsEstimated(placeOfHeld))
        {
            residuals[row] = values[placeOfHeld] - HeldValue;
        }
    }

    private double LogCatchResidual(int cell) => Math.Log(Table.Catch[cell] / Catches.Fitted(cell));

    /// <summary>d ln(fitted catch) = d ln N + e·dF, where e is the slope of ln(C/N) in F.</summary>
    private void DifferentiateCatches(double[][] jacobian)
    {
        for (int row = 0; row < Catches.Observed.Length; row++)
        {
            int cell = Catches.Observed[row];
            double rootWeight = Math.Sqrt(Catches.Weights[row]);
            double e = CatchEquation.LogExploitationSlope(Table.F[cell], Table.M[cell]);
            Span<double> ofLogN = slopes.LogN(cell);
            Span<double> ofF = slopes.F(cell);
            for (int j = 0; j < jacobian.Length; j++)
            {
                jacobian[j][row] = -rootWeight * (ofLogN[j] + (e * ofF[j]));
            }
        }
    }
}
