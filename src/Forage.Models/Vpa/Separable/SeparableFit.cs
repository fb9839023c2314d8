using Forage.Models.Numerics;

namespace Forage.Models.Vpa;

/// <summary>
/// F = level(year) × selectivity(age), fitted by least squares to the log ratios of successive catches along each
/// cohort (Pope and Shepherd 1982). The last level and the oldest selectivity are given, and selectivity is 1 at a
/// reference age.
/// </summary>
internal sealed class SeparableFit
{
    private const int MaxIterations = 2000;

    /// <summary>The fewest years, and the fewest true ages, that can carry the model.</summary>
    private const int MinYearsAndAges = 3;

    private readonly CohortTable table;
    private readonly InclusiveRange years;
    private readonly InclusiveRange ages;

    /// <summary>The cell of the earlier catch of each ratio.</summary>
    private readonly int[] ratioCells;
    private readonly double[] observedLogRatios;

    /// <summary>The ages whose selectivity is estimated.</summary>
    private readonly int[] freeAges;

    /// <summary>The F at the reference age in each year.</summary>
    private readonly double[] levels;
    private readonly double[] selectivities;

    /// <summary>The logarithms of the free levels, and then of the free selectivities.</summary>
    private readonly double[] parameters;

    /// <summary>ln(catch ÷ numbers on 1 January) by cell, at the last parameters.</summary>
    private readonly double[] logExploitation;
    private readonly LeastSquares leastSquares;
    private bool converged;

    private SeparableFit(
        CohortTable table,
        InclusiveRange years,
        InclusiveRange ages,
        int referenceAge,
        int[] ratioCells,
        HeldParameter? held
    )
    {
        this.table = table;
        this.years = years;
        this.ages = ages;
        this.ratioCells = ratioCells;
        observedLogRatios = Array.ConvertAll(ratioCells, ObservedLogRatio);
        freeAges = ages.Where(age => age != referenceAge && age != ages.Last).ToArray();
        levels = new double[years.Count];
        selectivities = new double[ages.Count];
        Array.Fill(selectivities, 1);
        parameters = new double[FreeLevels + freeAges.Length];
        logExploitation = new double[table.N.Length];
        string[] names = [.. years.SkipLast(1).Select(LevelName), .. freeAges.Select(SelectivityName)];
        leastSquares = HeldParameter.Search(names, observations: ratioCells.Length, FillResiduals, held);
    }

    /// <summary>The level of every year but the last is estimated.</summary>
    private int FreeLevels => years.Count - 1;

    /// <summary>
    /// Null, with an error, if the catches of these years cannot carry the model. Young ages that are never caught are
    /// left out.
    /// </summary>
    public static SeparableFit? Create(
        string stock,
        CohortTable table,
        InclusiveRange years,
        int referenceAge,
        List<Finding> findings,
        HeldParameter? held = null
    )
    {
        InclusiveRange ages = AgesFromFirstCaught(table, years);
        int[] ratioCells = FindRatioCells(table, years, ages);
        Finding? error = CheckRanges(stock, years, ages, referenceAge)
            ?? CheckRatios(stock, table, years, ages, ratioCells);
        if (error is not null)
        {
            findings.Add(error);
            return null;
        }

        int[] yearsWithZeros = years.Where(year => !ages.All(age => IsCaught(table, year, age))).ToArray();
        if (yearsWithZeros.Length > 0)
        {
            string message = $"zero catches in {Prose.Runs("year", yearsWithZeros)} are left out of the separable fit";
            findings.Add(Finding.Warning(stock, "catch", message));
        }

        return new SeparableFit(table, years, ages, referenceAge, ratioCells, held);
    }

    public static string LevelName(int year) => $"f.{year}";

    public static string SelectivityName(int age) => $"selectivity.{age}";

    public bool Covers(int cell) => years.Contains(table.YearOf(cell)) && ages.Contains(table.AgeOf(cell));

    /// <summary>The separable F of a cell that the fit covers, per year.</summary>
    public double F(int cell) =>
        levels[table.YearOf(cell) - years.First] * selectivities[table.AgeOf(cell) - ages.First];

    /// <summary>Fits the model, starting from the last solution, or else from one F in all years and ages.</summary>
    public Convergence Solve(double lastLevel, double oldestSelectivity, CancellationToken cancellation)
    {
        levels[^1] = lastLevel;
        selectivities[^1] = oldestSelectivity;
        if (!converged)
        {
            Array.Clear(parameters);
            Array.Fill(parameters, Math.Log(lastLevel), startIndex: 0, count: FreeLevels);
        }

        var rule = new SmallStepRule(MaxIterations);
        LeastSquaresResult result = leastSquares.Minimise(parameters, rule, cancellation);
        Convergence convergence = rule.Describe(result, "the separable fit", ParameterName);
        converged = convergence.Converged;
        return convergence;
    }

    /// <summary>The CV of the catches is √(SS / (2·df)), since each ratio holds two of them.</summary>
    public VpaDiagnostics Diagnose()
    {
        double sumOfSquares = leastSquares.SumOfSquares;
        double degreesOfFreedom = ratioCells.Length - parameters.Length;
        double cv = degreesOfFreedom > 0 ? Math.Sqrt(sumOfSquares / (2 * degreesOfFreedom)) : double.NaN;
        IEnumerable<ParameterEstimate> byYear = years.Select(
            (year, i) => new ParameterEstimate(LevelName(year), levels[i])
        );
        IEnumerable<ParameterEstimate> byAge = ages.Select(
            (age, i) => new ParameterEstimate(SelectivityName(age), selectivities[i])
        );
        return new VpaDiagnostics
        {
            Parameters = [.. byYear, .. byAge],
            Objective = [("catch_ratios", sumOfSquares)],
            Statistics =
            [
                ("sum_of_squares", sumOfSquares),
                ("degrees_of_freedom", degreesOfFreedom),
                ("cv_percent", 100 * cv),
                ("standard_error", 2 * Math.Log(1 + cv)),
            ],
            CatchRatioResiduals = ratioCells
                .Select(
                    (cell, i) =>
                        new CatchRatioResidual(table.YearOf(cell), table.AgeOf(cell), leastSquares.Residuals[i])
                )
                .ToArray(),
        };
    }

    private static bool IsCaught(CohortTable table, int year, int age) => table.Catch[table.Cell(year, age)] > 0;

    /// <summary>The true ages from the youngest that is caught in any of the years.</summary>
    private static InclusiveRange AgesFromFirstCaught(CohortTable table, InclusiveRange years)
    {
        foreach (int age in table.TrueAges)
        {
            if (years.Any(year => IsCaught(table, year, age)))
            {
                return new InclusiveRange(age, table.TrueAges.Last);
            }
        }

        return table.TrueAges;
    }

    /// <summary>The cells in which a cohort is caught, and from which it goes on to be caught a year later.</summary>
    private static int[] FindRatioCells(CohortTable table, InclusiveRange years, InclusiveRange ages)
    {
        List<int> cells = [];
        for (int year = years.First; year < years.Last; year++)
        {
            for (int age = ages.First; age < ages.Last; age++)
            {
                if (IsCaught(table, year, age) && IsCaught(table, year + 1, age + 1))
                {
                    cells.Add(table.Cell(year, age));
                }
            }
        }

        return [.. cells];
    }

    private static Finding? CheckRanges(string stock, InclusiveRange years, InclusiveRange ages, int referenceAge)
    {
        if (years.Count < MinYearsAndAges || ages.Count < MinYearsAndAges)
        {
            const string Message = "a separable fit needs at least three years and three true ages with catches";
            return Finding.Error(stock, "catch", Message);
        }

        if (referenceAge < ages.First || referenceAge >= ages.Last)
        {
            string message = $"reference_age must be among ages {ages.First}-{ages.Last - 1}";
            return Finding.Error(stock, "vpa.reference_age", message);
        }

        return null;
    }

    /// <summary>A ratio must start from every year and every age but the last.</summary>
    private static Finding? CheckRatios(
        string stock,
        CohortTable table,
        InclusiveRange years,
        InclusiveRange ages,
        int[] ratioCells
    )
    {
        const string NoRatio = "zero catches leave the separable fit no ratio of successive catches starting from";
        int[] emptyYears = years.SkipLast(1).Except(ratioCells.Select(table.YearOf)).ToArray();
        if (emptyYears.Length > 0)
        {
            return Finding.Error(stock, "catch", $"{NoRatio} {Prose.Runs("year", emptyYears)}; choose other years");
        }

        int[] emptyAges = ages.SkipLast(1).Except(ratioCells.Select(table.AgeOf)).ToArray();
        if (emptyAges.Length > 0)
        {
            string message = $"{NoRatio} {Prose.Runs("age", emptyAges)}; start the plus group at a younger age";
            return Finding.Error(stock, "catch", message);
        }

        return null;
    }

    /// <summary>ln(C′/C), where C′ is the catch of the same cohort a year later.</summary>
    private double ObservedLogRatio(int cell) => Math.Log(table.Catch[cell + table.Diagonal] / table.Catch[cell]);

    private string ParameterName(int parameter) =>
        parameter < FreeLevels
            ? $"the F of {years.First + parameter}"
            : $"the selectivity of age {freeAges[parameter - FreeLevels]}";

    /// <summary>
    /// Observed less predicted log ratios. With C = E·N and N′ = N·e^(−F − M), the model has
    /// ln(C′/C) = ln E′ − ln E − F − M, in which the numbers cancel (Pope and Shepherd 1982).
    /// </summary>
    private void FillResiduals(ReadOnlySpan<double> trialParameters, Span<double> residuals)
    {
        SetLevelsAndSelectivities(trialParameters);
        UpdateLogExploitation();
        for (int i = 0; i < ratioCells.Length; i++)
        {
            int cell = ratioCells[i];
            int yearLater = cell + table.Diagonal;
            double predicted = logExploitation[yearLater] - logExploitation[cell] - F(cell) - table.M[cell];
            residuals[i] = observedLogRatios[i] - predicted;
        }
    }

    private void SetLevelsAndSelectivities(ReadOnlySpan<double> trialParameters)
    {
        for (int i = 0; i < FreeLevels; i++)
        {
            levels[i] = Math.Exp(trialParameters[i]);
        }

        ReadOnlySpan<double> logSelectivities = trialParameters[FreeLevels..];
        for (int i = 0; i < freeAges.Length; i++)
        {
            selectivities[freeAges[i] - ages.First] = Math.Exp(logSelectivities[i]);
        }
    }

    /// <summary>E = F/Z·(1 − e^(−Z)), the share of 1 January's fish that is caught in the year.</summary>
    private void UpdateLogExploitation()
    {
        for (int row = 0; row < levels.Length; row++)
        {
            int firstCell = table.Cell(years.First + row, ages.First);
            for (int column = 0; column < selectivities.Length; column++)
            {
                int cell = firstCell + column;
                double f = levels[row] * selectivities[column];
                logExploitation[cell] = Math.Log(CatchEquation.Exploitation(f, table.M[cell]));
            }
        }
    }
}
