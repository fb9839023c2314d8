using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// One column of an index in ICA: index = q·stock^k. An absolute index has q = k = 1, and a linear one k = 1. The best
/// ln q is a weighted mean, so it is not searched for.
/// </summary>
internal sealed class IcaSeries
{
    private readonly int placeOfPower;
    private readonly double totalWeight;

    /// <summary>ln q, if the index is absolute or a profile holds it.</summary>
    private readonly double? givenLogCatchability;

    /// <summary>By observation: ln of the stock that it measures, as the last <see cref="Fit"/> found it.</summary>
    private readonly double[] logStock;

    public IcaSeries(IndexSeries column, bool isAbsolute, int placeOfPower, HeldParameter? held)
    {
        this.placeOfPower = placeOfPower;
        Column = column;
        IsAbsolute = isAbsolute;
        totalWeight = column.Weights.Sum();
        logStock = new double[Count];
        if (isAbsolute)
        {
            givenLogCatchability = 0;
        }
        else if (held?.Name == CatchabilityName)
        {
            givenLogCatchability = Math.Log(held.Value);
        }
    }

    public IndexSeries Column { get; }

    public bool IsAbsolute { get; }

    /// <summary>The number of observations.</summary>
    public int Count => Column.Years.Length;

    public string CatchabilityName => $"q.{Column.Index.Name}.{Column.Age}";

    /// <summary>ln q, as the last <see cref="Fit"/> set it.</summary>
    public double LogCatchability { get; private set; }

    /// <summary>k, as the last <see cref="Fit"/> set it.</summary>
    public double Power { get; private set; } = 1;

    /// <summary>The slopes of ln q by parameter, as the last <see cref="Differentiate"/> set them.</summary>
    public double[] CatchabilitySlopes { get; private set; } = [];

    /// <summary>The variance of ln q for a given stock, if a residual has the variance 1/weight.</summary>
    public double UnitVarianceOfMean => 1 / totalWeight;

    /// <summary>Fills the residuals √weight·(ln index − ln q − k·ln stock) for the table as it stands.</summary>
    public void Fit(ReadOnlySpan<double> values, Span<double> residuals)
    {
        Power = placeOfPower == IcaParameters.Fixed ? 1 : values[placeOfPower];
        double weightedSum = 0;
        for (int i = 0; i < Count; i++)
        {
            logStock[i] = Math.Log(Column.Available(i));
            weightedSum += Column.Weights[i] * (Column.LogObserved(i) - (Power * logStock[i]));
        }

        LogCatchability = givenLogCatchability ?? weightedSum / totalWeight;
        for (int i = 0; i < Count; i++)
        {
            residuals[i] = Math.Sqrt(Column.Weights[i]) * LogResidual(i);
        }
    }

    /// <summary>
    /// Fills the slopes of the residuals of the last <see cref="Fit"/>: √weight·(D − d ln q), with
    /// D = −k·d ln stock − ln stock·dk. The slope d ln q is the weighted mean of D, or 0 if q is given.
    /// </summary>
    public void Differentiate(CohortTable table, CellSlopes slopes, double[][] jacobian, int firstRow)
    {
        double[] d = new double[jacobian.Length];
        CatchabilitySlopes = new double[jacobian.Length];
        for (int i = 0; i < Count; i++)
        {
            Array.Clear(d);
            AddLogStockSlopes(d, -Power, i, table, slopes);
            if (placeOfPower != IcaParameters.Fixed)
            {
                d[placeOfPower] = -logStock[i];
            }

            if (givenLogCatchability is null)
            {
                Vectors.AddScaled(CatchabilitySlopes, Column.Weights[i] / totalWeight, d);
            }

            for (int j = 0; j < d.Length; j++)
            {
                jacobian[j][firstRow + i] = d[j];
            }
        }

        for (int i = 0; i < Count; i++)
        {
            double rootWeight = Math.Sqrt(Column.Weights[i]);
            for (int j = 0; j < d.Length; j++)
            {
                jacobian[j][firstRow + i] = rootWeight * (jacobian[j][firstRow + i] - CatchabilitySlopes[j]);
            }
        }
    }

    /// <summary>Each observation beside its value in the last <see cref="Fit"/>.</summary>
    public IEnumerable<IndexFit> Fits()
    {
        foreach ((int i, int year) in Column.Years.Index())
        {
            double observed = Column.Index.Values[year, Column.Age];
            double fitted = observed * Math.Exp(-LogResidual(i));
            yield return new IndexFit(Column.Index.Name, year, Column.Age, observed, fitted, Column.Weights[i]);
        }
    }

    /// <summary>
    /// The catchability of the last <see cref="Fit"/>. A power model is turned round, as XSA's is written:
    /// ln stock = −(ln q)/k + (1/k)·ln index.
    /// </summary>
    public Catchability Describe()
    {
        double sumOfSquares = Enumerable.Range(0, Count).Sum(i => LogResidual(i) * LogResidual(i));
        if (placeOfPower == IcaParameters.Fixed)
        {
            int degreesOfFreedom = IsAbsolute ? Count : Count - 1;
            return new Catchability(Column.Index.Name, Column.Age, CatchabilityKind.Proportional, Count)
            {
                Q = Math.Exp(LogCatchability),
                StandardDeviation = Math.Sqrt(sumOfSquares / degreesOfFreedom),
            };
        }

        return new Catchability(Column.Index.Name, Column.Age, CatchabilityKind.Power, Count)
        {
            Intercept = -LogCatchability / Power,
            Slope = 1 / Power,
            StandardDeviation = Math.Sqrt(sumOfSquares / (Count - 2)) / Math.Abs(Power),
        };
    }

    private double LogResidual(int i) => Column.LogObserved(i) - LogCatchability - (Power * logStock[i]);

    /// <summary>
    /// Adds a multiple of d ln stock = Σ share·(d ln N − t·dF), over the ages with their shares of that stock. Here t
    /// is how much of the year's F has acted when the fish are counted.
    /// </summary>
    private void AddLogStockSlopes(Span<double> sum, double factor, int i, CohortTable table, CellSlopes slopes)
    {
        int year = Math.Min(Column.Years[i], table.Years.Last);
        double stock = Math.Exp(logStock[i]);
        for (int age = Column.Ages.First; age <= Column.Ages.Last; age++)
        {
            double share = Column.Ages.Count == 1 ? 1 : Column.Available(i, age) / stock;
            if (share == 0)
            {
                continue;
            }

            int cell = table.Cell(year, age);
            double t = ShareOfFBeforeCount(year, age, z: table.F[cell] + table.M[cell]);
            Vectors.AddScaled(sum, -factor * share * t, slopes.F(cell));
            if (Column.Years[i] > year)
            {
                AddNextYearSlopes(sum, factor * share, age, table, slopes);
            }
            else
            {
                Vectors.AddScaled(sum, factor * share, slopes.LogN(cell));
            }
        }
    }

    /// <summary>
    /// The fish of an age after the last year are the survivors of the age below, and of a plus group.
    /// </summary>
    private static void AddNextYearSlopes(
        Span<double> sum,
        double factor,
        int age,
        CohortTable table,
        CellSlopes slopes
    )
    {
        int cell = table.Cell(table.Years.Last, age);
        double shareJoining = table.Survivors(cell - 1) / table.NumbersAfter(table.Years.Last, age);
        slopes.AddLogSurvivors(sum, factor * shareJoining, cell - 1);
        slopes.AddLogSurvivors(sum, factor * (1 - shareJoining), cell);
    }

    /// <summary>Minus the slope in F of ln(the share alive): the mean time at which the fish are counted.</summary>
    private double ShareOfFBeforeCount(int year, int age, double z)
    {
        AbundanceIndex index = Column.Index;
        if (index.Spawners is { } spawners)
        {
            return spawners.ShareOfFBeforeSpawning(year, age, timing: null);
        }

        double duration = index.Timing.End - index.Timing.Start;
        return index.Timing.Start + (duration * CatchEquation.MeanTimeOfDeath(z * duration));
    }
}
