namespace Forage.Models.Vpa;

/// <summary>Turns a separable fit to all years into N and F (Pope and Shepherd 1982).</summary>
internal sealed class SeparableSolver(SeparableVpa settings, CohortTable table, SeparableFit fit) : IVpaSolver
{
    public Convergence Solve(CancellationToken cancellation)
    {
        Convergence convergence = fit.Solve(settings.LastYearF, settings.OldestAgeSelectivity, cancellation);
        for (int cohort = 0; cohort < table.CohortCount; cohort++)
        {
            int[] cells = [.. table.CellsOf(cohort)];
            SetSeparableF(cells);
            double survivors = ProjectForward(cells, FirstNumbers(cells));
            if (settings.ReproduceCatch)
            {
                table.BackCalculate(cohort, table.TerminalCell(cohort), survivors, BackCalculation.Exact);
            }
        }

        return convergence;
    }

    public VpaDiagnostics Diagnose() => fit.Diagnose();

    /// <summary>The young ages that the fit leaves out were never caught, and have F = 0.</summary>
    private void SetSeparableF(int[] cells)
    {
        foreach (int cell in cells)
        {
            table.F[cell] = fit.Covers(cell) ? fit.F(cell) : 0;
        }
    }

    /// <summary>
    /// The thousands with which a cohort starts. Each of its catches implies N = C·Z ÷ (F·(1 − e^(−Z))) in its own
    /// cell, and e^ΣZ times as many in the first, with ΣZ over the cells before. It takes the geometric mean of these.
    /// </summary>
    private double FirstNumbers(int[] cells)
    {
        double sumOfLogs = 0;
        int catches = 0;
        double cumulativeZ = 0;
        foreach (int cell in cells)
        {
            if (table.Catch[cell] > 0)
            {
                double impliedN = table.Catch[cell] / CatchEquation.Exploitation(table.F[cell], table.M[cell]);
                sumOfLogs += Math.Log(impliedN) + cumulativeZ;
                catches++;
            }

            cumulativeZ += table.F[cell] + table.M[cell];
        }

        return catches == 0 ? 0 : Math.Exp(sumOfLogs / catches);
    }

    /// <summary>Fills N(y+1, a+1) = N(y, a)·e^(−Z) along a cohort, and returns its survivors.</summary>
    private double ProjectForward(int[] cells, double firstNumbers)
    {
        double alive = firstNumbers;
        foreach (int cell in cells)
        {
            table.N[cell] = alive;
            alive *= Math.Exp(-table.F[cell] - table.M[cell]);
        }

        return alive;
    }
}
