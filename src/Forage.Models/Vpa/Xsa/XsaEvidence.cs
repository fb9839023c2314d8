namespace Forage.Models.Vpa;

/// <summary>
/// What the indices and the two kinds of shrinkage say of each cohort's log survivors, and with what weight (Shepherd
/// 1999). Survivors are thousands at the end of the cohort's last cell.
/// </summary>
internal sealed class XsaEvidence(Xsa settings, CohortTable table, XsaSeries[] usedSeries, XsaCohort[] cohorts)
{
    /// <summary>The taper weight of each year, from the first.</summary>
    private readonly double[] taper = settings.Tapers(table.Years);

    // By cell of an observed cohort: ln N, then ΣZ and e^(−ΣF) from that cell to the last, both included.
    private readonly double[] logN = new double[table.N.Length];
    private readonly double[] cumulativeZ = new double[table.N.Length];
    private readonly double[] escapement = new double[table.N.Length];

    /// <summary>Takes one estimate of a cohort's log survivors, from a named index or shrinkage.</summary>
    public delegate void Receiver(int cohort, string source, double logSurvivors, double weight);

    /// <summary>Fits the indices to a table that has just been back-calculated from these log survivors.</summary>
    public void FitIndices(double[] logSurvivors, bool allowPowerModel)
    {
        for (int cohort = 0; cohort < cohorts.Length; cohort++)
        {
            if (cohorts[cohort].Observed)
            {
                AccumulateMortality(cohort, logSurvivors[cohort]);
            }
        }

        foreach (XsaSeries series in usedSeries)
        {
            series.Fit(table, logN, allowPowerModel, settings.MinStandardError);
        }
    }

    /// <summary>Hands over every estimate of every cohort's log survivors, with its weight.</summary>
    public void Gather(Receiver receive)
    {
        foreach (XsaSeries series in usedSeries)
        {
            GatherFromIndex(series, receive);
        }

        for (int cohort = 0; cohort < cohorts.Length; cohort++)
        {
            if (cohorts[cohort].ShrinkageCells.Length > 0)
            {
                ShrinkToMeanF(cohort, receive);
            }

            if (cohorts[cohort].ShrunkToMeanPopulation)
            {
                ShrinkToMeanPopulation(cohort, receive);
            }
        }
    }

    /// <summary>Sums F and Z back along a cohort, in which ln N = ln survivors + ΣZ.</summary>
    private void AccumulateMortality(int cohort, double logSurvivors)
    {
        double sumF = 0;
        double sumZ = 0;
        int firstCell = table.FirstCell(cohort);
        for (int cell = cohorts[cohort].LastCell; cell >= firstCell; cell -= table.Diagonal)
        {
            sumF += table.F[cell];
            sumZ += table.F[cell] + table.M[cell];
            cumulativeZ[cell] = sumZ;
            escapement[cell] = Math.Exp(-sumF);
            logN[cell] = logSurvivors + sumZ;
        }
    }

    /// <summary>
    /// An observation estimates ln survivors = its estimate of ln N − ΣZ, with the weight t ÷ (s²·e^ΣF). Here t is its
    /// taper weight and s its standard error, and the sums are of the mortality that the cohort still has ahead.
    /// </summary>
    private void GatherFromIndex(XsaSeries series, Receiver receive)
    {
        for (int i = 0; i < series.Cells.Length; i++)
        {
            // A power model without any correlation has an infinite slope and no weight.
            if (series.Precisions[i] > 0)
            {
                int cell = series.Cells[i];
                double logSurvivors = series.Estimates[i] - cumulativeZ[cell];
                double weight = series.Precisions[i] * escapement[cell];
                receive(series.Cohorts[i], series.Index.Name, logSurvivors, weight);
            }
        }
    }

    /// <summary>
    /// F shrinkage: the survivors C·Z ÷ (F·(e^Z − 1)) that the last catch leaves at the plain mean F of the shrinkage
    /// cells, with the weight 1/se². Lowestoft uses this exact form even in Pope's cohort analysis.
    /// </summary>
    private void ShrinkToMeanF(int cohort, Receiver receive)
    {
        int[] shrinkageCells = cohorts[cohort].ShrinkageCells;
        double sumF = 0;
        foreach (int cell in shrinkageCells)
        {
            sumF += table.F[cell];
        }

        double meanF = sumF / shrinkageCells.Length;
        double survivors = table.SurvivorsAtF(cohorts[cohort].LastCell, meanF, BackCalculation.Exact);
        double weight = 1 / (settings.FShrinkageSe * settings.FShrinkageSe);
        receive(cohort, "F shrinkage", Math.Log(survivors), weight);
    }

    /// <summary>
    /// Population shrinkage: the tapered mean of ln N at the age that the survivors will have, over the years in which
    /// N is positive. Its weight is 1/variance, with the variance Σ t·(ln N − mean)² ÷ (Σ t − 1).
    /// </summary>
    private void ShrinkToMeanPopulation(int cohort, Receiver receive)
    {
        int survivorAge = table.AgeOf(cohorts[cohort].LastCell) + 1;
        double totalTaper = 0;
        double mean = 0;
        double sumOfSquares = 0;
        for (int row = 0; row < taper.Length; row++)
        {
            double n = table.N[table.Cell(table.Years.First + row, survivorAge)];
            if (taper[row] > 0 && n > 0)
            {
                // The mean and the sum of squares are updated year by year, so that one pass gives both.
                double logOfN = Math.Log(n);
                double gapToOldMean = logOfN - mean;
                totalTaper += taper[row];
                mean += gapToOldMean * taper[row] / totalTaper;
                sumOfSquares += taper[row] * gapToOldMean * (logOfN - mean);
            }
        }

        double variance = totalTaper > 1 ? sumOfSquares / (totalTaper - 1) : double.PositiveInfinity;
        double weight = 1 / Math.Max(variance, Xsa.LeastVariance);
        receive(cohort, "population shrinkage", mean, weight);
    }
}
