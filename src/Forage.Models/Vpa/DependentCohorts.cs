namespace Forage.Models.Vpa;

/// <summary>
/// The cohorts that a method does not estimate itself. Each takes its last F as a weighted sum of F in cells that are
/// known before it, so one sweep completes the table.
/// </summary>
internal sealed class DependentCohorts
{
    public const string TooYoung =
        "too young for the method to estimate, so the last F is assumed equal to that of earlier years";

    private readonly CohortTable table;
    private readonly BackCalculation method;
    private readonly bool[] known;
    private readonly List<(int Cohort, int Cell, (int Cell, double Weight)[] Sources)> sweep = [];

    /// <param name="stock">The stock's name.</param>
    /// <param name="table">Its table.</param>
    /// <param name="estimated">The cohorts that the method back-calculates before each sweep.</param>
    /// <param name="rule">How the others take their F.</param>
    /// <param name="method">How they are back-calculated.</param>
    /// <param name="findings">Takes errors and warnings.</param>
    /// <param name="lastYearSelectivity">
    /// F at each age relative to the others; if given, it replaces the rule in the last year.
    /// </param>
    public DependentCohorts(
        string stock,
        CohortTable table,
        IReadOnlyCollection<int> estimated,
        TerminalFRule rule,
        BackCalculation method,
        List<Finding> findings,
        Func<int, double>? lastYearSelectivity = null
    )
    {
        (this.table, this.method) = (table, method);
        known = [.. Enumerable.Range(0, table.CohortCount).Select(estimated.Contains)];
        int youngest = estimated.DefaultIfEmpty(-1).Max();
        int[] estimatedInLastYear =
        [
            .. estimated
                .Select(table.TerminalCell)
                .Where(cell => table.YearOf(cell) == table.Years.Last && table.Catch[cell] > 0),
        ];
        List<int> endedEarly = [],
            neverCaught = [],
            stranded = [];
        IEnumerable<int> order = Enumerable.Range(0, table.CohortCount).Where(cohort => !known[cohort]);
        foreach (
            int cohort in lastYearSelectivity is null
                ? order.OrderBy(cohort => cohort < youngest ? -cohort : cohort)
                : order.Reverse()
        )
        {
            int cell = table.LastCaughtCell(cohort),
                terminal = table.TerminalCell(cohort);
            (int Cell, double Weight)[] sources =
                cell < 0 ? []
                : lastYearSelectivity is { } s && table.YearOf(cell) == table.Years.Last
                    ?
                    [
                        .. estimatedInLastYear.Select(other =>
                            (other, s(table.AgeOf(cell)) / estimatedInLastYear.Sum(any => s(table.AgeOf(any))))
                        ),
                    ]
                : Neighbours(cell, rule, young: cohort > youngest);
            if (cell < 0 && table.AgeOf(terminal) == table.TrueAges.Last)
            {
                neverCaught.Add(table.YearClass(cohort));
            }
            else if (cell >= 0 && !(sources.Sum(source => source.Weight) is > 0 and < double.PositiveInfinity))
            {
                stranded.Add(table.YearClass(cohort));
            }
            else if (cell >= 0 && cell != terminal)
            {
                endedEarly.Add(table.YearClass(cohort));
            }

            sweep.Add((cohort, cell, sources));
            known[cohort] = true;
        }

        int[] assumed =
        [
            .. sweep
                .Where(step => step.Cohort > youngest && step.Cell >= 0 && lastYearSelectivity is null)
                .Select(step => table.YearClass(step.Cohort)),
        ];
        findings.AddRange(
            Finding.OfYearClasses(
                true,
                stock,
                stranded,
                "no neighbouring age or year has an F to lend, so their size cannot be found"
            )
        );
        findings.AddRange(Finding.OfYearClasses(false, stock, neverCaught, Finding.NeverCaught));
        findings.AddRange(
            Finding.OfYearClasses(
                false,
                stock,
                endedEarly,
                "no catch at the end, so F in the last year with a catch is taken from its neighbours"
            )
        );
        findings.AddRange(Finding.OfYearClasses(false, stock, assumed, TooYoung));
    }

    /// <summary>Back-calculates them all, once the estimated cohorts are in the table.</summary>
    public void Complete()
    {
        foreach ((int cohort, int cell, (int Cell, double Weight)[] sources) in sweep)
        {
            double f = 0;
            foreach ((int source, double weight) in sources)
            {
                f += weight * table.F[source];
            }

            table.BackCalculate(
                cohort,
                cell < 0 ? table.TerminalCell(cohort) : cell,
                cell < 0 ? 0 : table.SurvivorsAtF(cell, f, method),
                method
            );
        }
    }

    /// <summary>
    /// The rule's cells; where none of those was fished, the nearest years at that age, and then the nearest ages.
    /// </summary>
    private (int Cell, double Weight)[] Neighbours(int cell, TerminalFRule rule, bool young)
    {
        int year = table.YearOf(cell),
            age = table.AgeOf(cell);
        int[] Usable(IEnumerable<int> cells) =>
            [
                .. cells.Where(other =>
                    table.Catch[other] > 0 && known[table.CohortOf(table.YearOf(other), table.AgeOf(other))]
                ),
            ];
        int[] usual = young
            ? Usable(
                new InclusiveRange(year - rule.Years, year - 1)
                    .Overlap(table.Years)
                    .Select(other => table.Cell(other, age))
            )
            : Usable(
                new InclusiveRange(age - rule.Ages, age - 1)
                    .Overlap(table.TrueAges)
                    .Select(other => table.Cell(year, other))
            );
        double ratio = !young && usual.Length > 0 && age == table.TrueAges.Last ? rule.Ratio : 1;
        int[] cells =
            usual.Length > 0 ? usual
            : Usable(table.Years.OrderBy(other => Math.Abs(other - year)).Select(other => table.Cell(other, age)))
                is [_, ..] sameAge
                ? [.. sameAge.Take(rule.Years)]
            :
            [
                .. Usable(
                        table.TrueAges.OrderBy(other => Math.Abs(other - age)).Select(other => table.Cell(year, other))
                    )
                    .Take(1),
            ];
        return [.. cells.Select(other => (other, ratio / cells.Length))];
    }
}
