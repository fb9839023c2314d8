using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>Steps each cohort back from its given terminal value, and then the others from their neighbours.</summary>
internal sealed class TerminalSolver : IVpaSolver
{
    private readonly CohortTable table;
    private readonly TerminalVpa settings;
    private readonly List<CohortEnd> ends = [];
    private readonly DependentCohorts dependents;

    /// <summary>Reads the terminal values, adding errors and warnings to <paramref name="findings"/>.</summary>
    public TerminalSolver(string stock, TerminalVpa settings, CohortTable table, List<Finding> findings)
    {
        this.table = table;
        this.settings = settings;
        ReadEnds(stock, findings);

        int[] givenCohorts = [.. ends.Select(end => end.Cohort)];
        dependents = new DependentCohorts(table, givenCohorts, settings.Rule, settings.BackCalculation);
        dependents.Check(stock, findings);
    }

    public Convergence Solve(CancellationToken cancellation)
    {
        foreach (CohortEnd end in ends)
        {
            double survivors = Survivors(end);
            if (survivors < 0)
            {
                return new Convergence(converged: false, iterations: 1, change: double.NaN, TooFewFish(end));
            }

            table.BackCalculate(end.Cohort, end.Cell, survivors, settings.BackCalculation);
        }

        dependents.Complete();
        string message = "back-calculated from the terminal values given";
        return new Convergence(converged: true, iterations: 1, change: 0, message);
    }

    /// <summary>Nothing is fitted, so there is nothing to diagnose.</summary>
    public VpaDiagnostics Diagnose() => new();

    private void ReadEnds(string stock, List<Finding> findings)
    {
        List<int> endedEarly = [];
        List<int> neverCaught = [];
        foreach (CohortEnd end in GivenEnds())
        {
            int lastCaught = table.LastCaughtCell(end.Cohort);
            bool wasCaught = lastCaught != CohortTable.NoCell;
            int cell = end.Cell;
            if (!IsValid(end, wasCaught))
            {
                findings.Add(Finding.Error(stock, "vpa", OutOfRange(end)));
            }
            else if (end.Kind == TerminalKind.F && wasCaught && lastCaught != end.Cell)
            {
                // An F says nothing of N without a catch, so it moves to the last cell that has one.
                cell = lastCaught;
                endedEarly.Add(table.YearClass(end.Cohort));
            }
            else if (end.Kind == TerminalKind.F && !wasCaught && table.ReachesOldestAge(end.Cohort))
            {
                neverCaught.Add(table.YearClass(end.Cohort));
            }

            ends.Add(end with { Cell = cell });
        }

        string message = "no catch at the end, so the terminal F is applied in the last year with a catch";
        findings.WarnOfYearClasses(stock, endedEarly, message);
        findings.WarnOfNeverCaught(stock, neverCaught);
    }

    /// <summary>The value given for each cohort's terminal cell. The corner of the table is the last year's.</summary>
    private IEnumerable<CohortEnd> GivenEnds()
    {
        foreach (int cohort in table.Cohorts)
        {
            int cell = table.TerminalCell(cohort);
            int year = table.YearOf(cell);
            if (year == table.Years.Last)
            {
                double value = settings.LastYear.Value(table.AgeOf(cell));
                yield return new CohortEnd(cohort, cell, settings.LastYear.Kind, value);
            }
            else if (settings.OldestAge is not null)
            {
                double value = settings.OldestAge.Value(year);
                yield return new CohortEnd(cohort, cell, settings.OldestAge.Kind, value);
            }
        }
    }

    /// <summary>
    /// A cohort that was caught needs an N above its last cell's catch, or an F or survivors above 0.
    /// </summary>
    private bool IsValid(CohortEnd end, bool wasCaught)
    {
        double lowerLimit = end.Kind == TerminalKind.N ? table.Catch[end.Cell] : 0;
        return StockChecks.IsAmount(end.Value) && (!wasCaught || end.Value > lowerLimit);
    }

    private double Survivors(CohortEnd end) =>
        end.Kind switch
        {
            TerminalKind.F => table.SurvivorsAtF(end.Cell, end.Value, settings.BackCalculation),
            TerminalKind.N => table.SurvivorsOf(end.Cell, end.Value, settings.BackCalculation),
            _ => end.Value,
        };

    private string OutOfRange(CohortEnd end)
    {
        string limit =
            end.Kind == TerminalKind.N
                ? $"its catch of {Prose.Number(table.Catch[end.Cell])} thousand"
                : "0, since the year class was caught";
        return $"the terminal {end.Kind} of {Place(end)} is {Prose.Number(end.Value)}, but must be above {limit}";
    }

    private string TooFewFish(CohortEnd end)
    {
        string how = table.Steps is null ? "by Pope's approximation" : "season by season";
        return $"{how} the given N of {Place(end)} cannot supply its catch";
    }

    private string Place(CohortEnd end) => $"age {table.AgeOf(end.Cell)} in {table.YearOf(end.Cell)}";

    /// <summary>The value that ends a cohort, and the cell in which it applies.</summary>
    private sealed record CohortEnd(int Cohort, int Cell, TerminalKind Kind, double Value);
}
