using Forage.Models.Numerics;

namespace Forage.Models.Vpa;

/// <summary>
/// F = level(year) × selectivity(age), fitted by least squares to the log ratios of successive catches along each
/// cohort
/// (Pope and Shepherd 1982). The last level and the oldest selectivity are given, and selectivity is 1 at a reference
/// age.
/// </summary>
internal sealed class SeparableFit
{
    private const int MaxIterations = 2000;

    private readonly CohortTable table;
    private readonly InclusiveRange years,
        ages;
    private readonly int[] ratios,
        freeAges;
    private readonly double[] levels,
        selectivities,
        parameters,
        observed,
        logCatchRates;
    private readonly LeastSquares leastSquares;
    private bool warm;

    private SeparableFit(CohortTable table, InclusiveRange years, InclusiveRange ages, int referenceAge, int[] ratios)
    {
        (this.table, this.years, this.ages, this.ratios) = (table, years, ages, ratios);
        freeAges = [.. ages.Where(age => age != referenceAge && age != ages.Last)];
        (levels, selectivities) = (new double[years.Count], [.. ages.Select(_ => 1.0)]);
        parameters = new double[years.Count - 1 + freeAges.Length];
        observed = [.. ratios.Select(cell => Math.Log(table.Catch[cell + table.Diagonal] / table.Catch[cell]))];
        logCatchRates = new double[table.N.Length];
        leastSquares = new(parameters.Length, ratios.Length, Residuals);
    }

    /// <summary>
    /// Null, with errors, if the catches of these years cannot carry the model. Young ages that are never caught are
    /// left out.
    /// </summary>
    public static SeparableFit? Create(
        string stock,
        CohortTable table,
        InclusiveRange years,
        int referenceAge,
        List<Finding> findings
    )
    {
        bool Caught(int year, int age) => table.Catch[table.Cell(year, age)] > 0;
        var ages = new InclusiveRange(
            table.TrueAges.FirstOrDefault(age => years.Any(year => Caught(year, age)), table.TrueAges.First),
            table.TrueAges.Last
        );
        int[] ratios =
        [
            .. from year in years.SkipLast(1)
            from age in ages.SkipLast(1)
            where Caught(year, age) && Caught(year + 1, age + 1)
            select table.Cell(year, age),
        ];
        int[] emptyYears = [.. years.SkipLast(1).Except(ratios.Select(table.YearOf))],
            emptyAges = [.. ages.SkipLast(1).Except(ratios.Select(table.AgeOf))];
        (string Setting, string Message)? fault =
            years.Count < 3 || ages.Count < 3
                ? ("catch", "a separable fit needs at least three years and three true ages with catches")
            : referenceAge < ages.First || referenceAge >= ages.Last
                ? ("vpa.reference_age", $"reference_age must be among ages {ages.First}-{ages.Last - 1}")
            : emptyYears.Length + emptyAges.Length > 0
                ? (
                    "catch",
                    "zero catches leave the separable fit no ratio of successive catches starting from "
                        + (
                            emptyYears.Length > 0
                                ? $"{Prose.Runs("year", emptyYears)}; choose other years"
                                : $"{Prose.Runs("age", emptyAges)}; start the plus group at a younger age"
                        )
                )
            : null;
        if (fault is var (setting, message))
        {
            findings.Add(Finding.Error(stock, setting, message));
            return null;
        }

        int[] zeroYears = [.. years.Where(year => !ages.All(age => Caught(year, age)))];
        if (zeroYears.Length > 0)
        {
            findings.Add(
                Finding.Warning(
                    stock,
                    "catch",
                    $"zero catches in {Prose.Runs("year", zeroYears)} are left out of the separable fit"
                )
            );
        }

        return new(table, years, ages, referenceAge, ratios);
    }

    public bool Covers(int cell) => years.Contains(table.YearOf(cell)) && ages.Contains(table.AgeOf(cell));

    /// <summary>The separable F of a cell that the fit covers.</summary>
    public double F(int cell) =>
        levels[table.YearOf(cell) - years.First] * selectivities[table.AgeOf(cell) - ages.First];

    public Convergence Solve(double lastLevel, double oldestSelectivity, CancellationToken cancellation)
    {
        (levels[^1], selectivities[^1]) = (lastLevel, oldestSelectivity);
        if (!warm)
        {
            Array.Clear(parameters);
            Array.Fill(parameters, Math.Log(lastLevel), 0, years.Count - 1);
        }

        Convergence convergence = leastSquares.Minimise(
            parameters,
            MaxIterations,
            "the separable fit",
            Name,
            cancellation
        );
        warm = convergence.Converged;
        return convergence;
    }

    /// <summary>The CV of the catches is √(SS / 2·df): each ratio holds two of them.</summary>
    public VpaDiagnostics Diagnose()
    {
        double squares = leastSquares.SumOfSquares,
            freedom = ratios.Length - parameters.Length;
        double cv = freedom > 0 ? Math.Sqrt(squares / (2 * freedom)) : double.NaN;
        return new()
        {
            Parameters =
            [
                .. years.Select((year, i) => new Estimate($"f.{year}", levels[i])),
                .. ages.Select((age, i) => new Estimate($"selectivity.{age}", selectivities[i])),
            ],
            Objective = [("catch_ratios", squares)],
            Statistics =
            [
                ("sum_of_squares", squares),
                ("degrees_of_freedom", freedom),
                ("cv_percent", 100 * cv),
                ("standard_error", 2 * Math.Log(1 + cv)),
            ],
            CatchRatioResiduals =
            [
                .. ratios.Select((cell, i) => (table.YearOf(cell), table.AgeOf(cell), leastSquares.Residuals[i])),
            ],
        };
    }

    private string Name(int parameter) =>
        parameter < years.Count - 1
            ? $"the F of {years.First + parameter}"
            : $"the selectivity of age {freeAges[parameter - years.Count + 1]}";

    private void Residuals(ReadOnlySpan<double> logs, Span<double> residuals)
    {
        for (int j = 0; j < logs.Length; j++)
        {
            (j < years.Count - 1 ? ref levels[j] : ref selectivities[freeAges[j - years.Count + 1] - ages.First]) =
                Math.Exp(logs[j]);
        }

        for (int row = 0; row < levels.Length; row++)
        {
            for (
                int column = 0, cell = table.Cell(years.First + row, ages.First);
                column < selectivities.Length;
                column++, cell++
            )
            {
                logCatchRates[cell] = Math.Log(
                    CatchEquation.Exploitation(levels[row] * selectivities[column], table.M[cell])
                );
            }
        }

        for (int i = 0; i < ratios.Length; i++)
        {
            int cell = ratios[i];
            residuals[i] =
                observed[i] - (logCatchRates[cell + table.Diagonal] - logCatchRates[cell] - F(cell) - table.M[cell]);
        }
    }
}
