using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>
/// Separable VPA (Pope and Shepherd 1982): F is a level for each year times a selectivity for each age.
/// </summary>
public sealed record SeparableVpa : VpaMethod
{
    /// <summary>The age whose selectivity is 1.</summary>
    public required int ReferenceAge { get; init; }

    /// <summary>F at that age in the last year, which the catches cannot tell.</summary>
    public required double LastYearF { get; init; }

    /// <summary>The selectivity of the oldest true age, which they cannot tell either.</summary>
    public double OldestAgeSelectivity { get; init; } = 1;

    /// <summary>
    /// False gives the separable F and N, which only approximate the catches. True back-calculates each cohort from its
    /// separable survivors, which reproduces them.
    /// </summary>
    public bool ReproduceCatch { get; init; }

    internal override bool HasValidSettings(InclusiveRange trueAges) => LastYearF > 0 && OldestAgeSelectivity > 0;

    internal override IVpaSolver? Prepare(Stock stock, CohortTable table, List<Finding> findings)
    {
        IEnumerable<int> neverCaught = Enumerable
            .Range(0, table.Years.Count)
            .Where(cohort => table.LastCaughtCell(cohort) < 0);
        findings.AddRange(
            Finding.OfYearClasses(false, stock.Name, neverCaught.Select(table.YearClass), Finding.NeverCaught)
        );
        return SeparableFit.Create(stock.Name, table, table.Years, ReferenceAge, findings) is { } fit
            ? new Solver(this, table, fit)
            : null;
    }

    private sealed class Solver(SeparableVpa settings, CohortTable table, SeparableFit fit) : IVpaSolver
    {
        public Convergence Solve(CancellationToken cancellation)
        {
            Convergence convergence = fit.Solve(settings.LastYearF, settings.OldestAgeSelectivity, cancellation);
            for (int cohort = 0; cohort < table.CohortCount; cohort++)
            {
                double survivors = Project([.. table.CellsOf(cohort)]);
                if (settings.ReproduceCatch)
                {
                    table.BackCalculate(cohort, table.TerminalCell(cohort), survivors, BackCalculation.Exact);
                }
            }

            return convergence;
        }

        public VpaDiagnostics Diagnose() => fit.Diagnose();

        /// <summary>
        /// A cohort starts with the geometric mean of what each of its catches implies. Returns its survivors.
        /// </summary>
        private double Project(int[] cells)
        {
            double sum = 0,
                count = 0,
                cumulativeZ = 0;
            foreach (int cell in cells)
            {
                table.F[cell] = fit.Covers(cell) ? fit.F(cell) : 0;
                if (table.Catch[cell] > 0)
                {
                    sum +=
                        Math.Log(table.Catch[cell] / CatchEquation.Exploitation(table.F[cell], table.M[cell]))
                        + cumulativeZ;
                    count++;
                }

                cumulativeZ += table.F[cell] + table.M[cell];
            }

            double alive = count == 0 ? 0 : Math.Exp(sum / count);
            foreach (int cell in cells)
            {
                table.N[cell] = alive;
                alive *= Math.Exp(-table.F[cell] - table.M[cell]);
            }

            return alive;
        }
    }
}
