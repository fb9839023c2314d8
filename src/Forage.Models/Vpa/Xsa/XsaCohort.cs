using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>What XSA knows of one cohort's survivors.</summary>
/// <param name="LastCell">The cell at whose end the survivors are counted.</param>
/// <param name="ShrinkageCells">The cells whose mean F is the shrinkage target; empty for no target.</param>
/// <param name="Observed">Whether an index observes the cohort.</param>
/// <param name="ShrunkToMeanPopulation">Whether it is a recruit that is pulled towards the mean population.</param>
internal sealed record XsaCohort(int LastCell, int[] ShrinkageCells, bool Observed, bool ShrunkToMeanPopulation)
{
    /// <summary>A cohort of which nothing is known has no survivors.</summary>
    public bool IsEstimated => Observed || ShrunkToMeanPopulation || ShrinkageCells.Length > 0;

    public static XsaCohort[] Arrange(
        Stock stock,
        Xsa settings,
        CohortTable table,
        XsaSeries[] series,
        List<Finding> findings
    )
    {
        HashSet<int> observed = [.. series.Where(one => one.IsUsed).SelectMany(one => one.Cohorts)];
        bool hasMeanPopulation =
            settings.PopulationShrinkage && table.Years.Sum(year => settings.Taper(table.Years.Last - year)) > 1;
        var cohorts = new XsaCohort[table.CohortCount];
        List<int> endedEarly = [],
            neverCaught = [],
            unknown = [];
        HashSet<int> caughtWithoutF = [];
        for (int cohort = 0; cohort < cohorts.Length; cohort++)
        {
            int terminal = table.TerminalCell(cohort),
                lastCaught = table.LastCaughtCell(cohort);
            bool reachesOldestAge = table.AgeOf(terminal) == table.TrueAges.Last;
            cohorts[cohort] = new(
                terminal,
                [],
                observed.Contains(cohort),
                hasMeanPopulation && table.AgeOf(terminal) <= settings.PowerModelLastAge
            );
            if (cohorts[cohort].IsEstimated || lastCaught == terminal)
            {
                continue;
            }

            if (lastCaught < 0)
            {
                neverCaught.AddRange(reachesOldestAge ? [table.YearClass(cohort)] : []);
            }
            else if (reachesOldestAge && settings.BackCalculation == BackCalculation.Pope)
            {
                caughtWithoutF.Add(lastCaught);
            }
            else
            {
                cohorts[cohort] = cohorts[cohort] with { LastCell = lastCaught };
                endedEarly.Add(table.YearClass(cohort));
            }
        }

        bool HasF(int cell) => table.Catch[cell] > 0 && !caughtWithoutF.Contains(cell);
        for (int cohort = 0; cohort < cohorts.Length; cohort++)
        {
            if (table.Catch[cohorts[cohort].LastCell] > 0)
            {
                cohorts[cohort] = cohorts[cohort] with
                {
                    ShrinkageCells = Shrinkage(settings, table, cohort, cohorts[cohort].LastCell, HasF),
                };
                unknown.AddRange(cohorts[cohort].IsEstimated ? [] : [table.YearClass(cohort)]);
            }
        }

        void Report(bool error, IEnumerable<int> yearClasses, string message) =>
            findings.AddRange(Finding.OfYearClasses(error, stock.Name, yearClasses, message));
        Report(
            true,
            unknown,
            "no index observation inside the taper and no mean F to shrink to, so XSA cannot estimate the survivors; "
                + (
                    settings.FShrinkage
                        ? "raise f_shrinkage_years and f_shrinkage_ages"
                        : "turn f_shrinkage on (a large f_shrinkage_se keeps it weak)"
                )
                + ", or add an index"
        );
        Report(false, neverCaught, Finding.NeverCaught);
        Report(
            false,
            endedEarly,
            "no catch at the end and no index, so F in the last year with a catch is set by shrinkage"
        );
        Report(
            false,
            caughtWithoutF.Select(cell => table.YearOf(cell) - table.AgeOf(cell)),
            "no catch at the oldest true age and no index. As in Lowestoft's cohort analysis there are then no survivors, and F is shown as 0 in the last year with a catch; back_calculation = \"exact\" avoids this"
        );
        return cohorts;
    }

    /// <summary>
    /// The younger ages of the same year for a cohort that reaches the oldest true age, and otherwise the earlier years
    /// of the same age. A cohort whose catch ends early falls back on the other of the two.
    /// </summary>
    private static int[] Shrinkage(Xsa settings, CohortTable table, int cohort, int last, Func<int, bool> hasF)
    {
        int year = table.YearOf(last),
            age = table.AgeOf(last),
            terminal = table.TerminalCell(cohort);
        if (!settings.FShrinkage || (year == table.Years.Last && settings.FShrinkageYears == 0))
        {
            return [];
        }

        int[] younger =
        [
            .. new InclusiveRange(age - settings.FShrinkageAges, age - 1)
                .Overlap(table.TrueAges)
                .Select(other => table.Cell(year, other))
                .Where(hasF),
        ];
        int[] earlier =
        [
            .. new InclusiveRange(year - settings.FShrinkageYears, year - 1)
                .Overlap(table.Years)
                .Select(other => table.Cell(other, age))
                .Where(hasF),
        ];
        (int[] usual, int[] fallback) =
            table.AgeOf(terminal) == table.TrueAges.Last ? (younger, earlier) : (earlier, younger);
        return usual.Length > 0 || last == terminal ? usual : fallback;
    }
}
