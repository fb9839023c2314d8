using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>Which number ends a cohort.</summary>
public enum TerminalKind
{
    /// <summary>F in the cohort's last cell.</summary>
    F,

    /// <summary>N on 1 January in its last cell, in thousands.</summary>
    N,

    /// <summary>The thousands alive at the end of its last cell.</summary>
    Survivors,
}

/// <summary>Given values along one edge of the catch table.</summary>
/// <param name="Kind">What the values are.</param>
/// <param name="Value">The value at an age of the last year, or in a year at the oldest true age.</param>
public sealed record TerminalValues(TerminalKind Kind, Func<int, double> Value);

/// <summary>Untuned VPA from given terminal F or N (Gulland 1965).</summary>
public sealed record TerminalVpa : VpaMethod
{
    /// <summary>The last year, by true catch age.</summary>
    public required TerminalValues LastYear { get; init; }

    /// <summary>The oldest true age, for every year before the last; null to follow <see cref="Rule"/>.</summary>
    public TerminalValues? OldestAge { get; init; }

    /// <summary>The F at the oldest true age, where it is not given.</summary>
    public TerminalFRule Rule { get; init; } = new();

    /// <summary>How cohorts are stepped back.</summary>
    public BackCalculation BackCalculation { get; init; }

    internal override IVpaSolver? Prepare(Stock stock, CohortTable table, List<Finding> findings)
    {
        List<(int Cohort, int Cell, TerminalKind Kind, double Value)> ends = [];
        List<int> endedEarly = [],
            neverCaught = [];
        for (int cohort = 0; cohort < table.CohortCount; cohort++)
        {
            int cell = table.TerminalCell(cohort),
                year = table.YearOf(cell),
                age = table.AgeOf(cell),
                lastCaught = table.LastCaughtCell(cohort);
            if ((year == table.Years.Last ? LastYear : OldestAge) is not { } given)
            {
                continue;
            }

            double value = given.Value(year == table.Years.Last ? age : year);
            bool valid =
                StockChecks.IsAmount(value)
                && (lastCaught < 0 || value > (given.Kind == TerminalKind.N ? table.Catch[cell] : 0));
            if (!valid)
            {
                findings.Add(
                    Finding.Error(
                        stock.Name,
                        "vpa",
                        $"the terminal {given.Kind} of age {age} in {year} is {Prose.Number(value)}, but must be above "
                            + (
                                given.Kind == TerminalKind.N
                                    ? $"its catch of {Prose.Number(table.Catch[cell])} thousand"
                                    : "0, since the year class was caught"
                            )
                    )
                );
            }
            else if (given.Kind == TerminalKind.F && lastCaught != cell)
            {
                (
                    lastCaught >= 0 ? endedEarly
                    : age == table.TrueAges.Last ? neverCaught
                    : []
                ).Add(table.YearClass(cohort));
                cell = lastCaught < 0 ? cell : lastCaught;
            }

            ends.Add((cohort, cell, given.Kind, value));
        }

        findings.AddRange(
            Finding.OfYearClasses(
                false,
                stock.Name,
                endedEarly,
                "no catch at the end, so the terminal F is applied in the last year with a catch"
            )
        );
        findings.AddRange(Finding.OfYearClasses(false, stock.Name, neverCaught, Finding.NeverCaught));
        var rest = new DependentCohorts(
            stock.Name,
            table,
            [.. ends.Select(end => end.Cohort)],
            Rule,
            BackCalculation,
            findings
        );
        return new DirectSolver(() =>
        {
            foreach ((int cohort, int cell, TerminalKind kind, double value) in ends)
            {
                double survivors = kind switch
                {
                    TerminalKind.F => table.SurvivorsAtF(cell, value, BackCalculation),
                    TerminalKind.N => table.SurvivorsOf(cell, value, BackCalculation),
                    _ => value,
                };
                if (survivors < 0)
                {
                    return new(
                        false,
                        1,
                        double.NaN,
                        $"{(table.Steps is null ? "by Pope's approximation" : "season by season")} the given N of age {table.AgeOf(cell)} in {table.YearOf(cell)} cannot supply its catch"
                    );
                }

                table.BackCalculate(cohort, cell, survivors, BackCalculation);
            }

            rest.Complete();
            return new(true, 1, 0, "back-calculated from the terminal values given");
        });
    }

    internal override bool HasValidSettings(InclusiveRange trueAges) => Rule.IsValid;
}
