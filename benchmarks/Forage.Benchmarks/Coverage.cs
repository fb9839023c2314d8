using System.Diagnostics;
using Forage.Tests.Support;

namespace Forage.Benchmarks;

/// <summary>
/// Measures how often Forage's intervals hold the truth of simulated stocks, for docs/validation.md. Stock k of each
/// case has the seed k, so every run prints the same figures.
/// </summary>
internal static class Coverage
{
    private const int Replicates = 100;

    /// <summary>Fewer, because each refit of a production model is a global search.</summary>
    private const int ProductionReplicates = 40;

    private static readonly StockDesign WeakXsa = new() { Vpa = "f_shrinkage_se = 2, f_shrinkage_ages = 2" };
    private static readonly StockDesign UsualXsa = new() { Vpa = "f_shrinkage_se = 0.5, f_shrinkage_ages = 2" };
    private static readonly StockDesign Adapt = new() { Vpa = "method = 'adapt', terminal_f_ages = 2" };
    private static readonly StockDesign Statistical = new();

    private static readonly Case[] Cases =
    [
        new("XSA, weak shrinkage", Stocks: 200, seed => VpaWithForecasts(WeakXsa, seed)),
        new("XSA, default shrinkage", Stocks: 100, seed => Bootstrap(UsualXsa, seed)),
        new("XSA, default shrinkage, rising F", Stocks: 100, seed => Bootstrap(UsualXsa with { FRises = true }, seed)),
        new("XSA, weak shrinkage, hidden errors", Stocks: 100, seed =>
            Bootstrap(WeakXsa with { HasHiddenErrors = true }, seed)
        ),
        new("ADAPT", Stocks: 60, seed => Bootstrap(Adapt, seed)),
        new("Statistical", Stocks: 200, seed => FitWithForecasts(Statistical, seed)),
        new("Statistical, hidden errors", Stocks: 100, seed =>
            FitWithForecasts(Statistical with { HasHiddenErrors = true }, seed)
        ),
        new("Statistical, bootstrap", Stocks: 40, seed => Bootstrap(Statistical, seed)),
        new("Schaefer", Stocks: 40, Production),
    ];

    /// <param name="scale">A factor on the number of stocks in each case.</param>
    /// <param name="only">The name of the one case to run; null for all.</param>
    public static void Run(double scale, string? only)
    {
        Console.WriteLine("| Case | Interval | Of | Stocks | Holds the truth (%) | Truth below | Truth above |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        foreach (Case tried in Cases.Where(candidate => only is null || candidate.Name == only))
        {
            var clock = Stopwatch.StartNew();
            int stocks = (int)Math.Ceiling(scale * tried.Stocks);
            CoverageTrial[] trials = [.. Enumerable.Range(1, stocks).SelectMany(tried.TrialsOf)];
            foreach (var method in trials.GroupBy(trial => trial.Method))
            {
                foreach (var figure in method.GroupBy(trial => trial.Figure))
                {
                    Console.WriteLine(
                        $"| {tried.Name} | {method.Key} | {figure.Key} | {Summary([.. figure], stocks)} |"
                    );
                }
            }

            Console.Error.WriteLine($"{tried.Name} took {clock.Elapsed.TotalSeconds:F1} s.");
        }
    }

    /// <summary>The share p of n intervals that hold the truth has the standard error √(p·(1 − p)/n).</summary>
    private static string Summary(CoverageTrial[] trials, int stocks)
    {
        double Percent(Func<CoverageTrial, bool> condition) => 100.0 * trials.Count(condition) / trials.Length;

        double coverage = Percent(trial => trial.Covers);
        double standardError = Math.Sqrt(coverage * (100 - coverage) / trials.Length);
        double below = Percent(trial => trial.Truth < trial.Lower);
        double above = Percent(trial => trial.Truth > trial.Upper);
        return $"{trials.Length} of {stocks} | {coverage:F1} ± {standardError:F1} | {below:F1} | {above:F1}";
    }

    private static CoverageTrial[] Bootstrap(StockDesign design, int seed)
    {
        using var project = KnownProject.WithAges(design, seed);
        return CoverageStudy.Bootstrap(project, Replicates, seed);
    }

    private static CoverageTrial[] VpaWithForecasts(StockDesign design, int seed)
    {
        using var project = KnownProject.WithAges(design, seed);
        return
        [
            .. CoverageStudy.Bootstrap(project, Replicates, seed),
            .. CoverageStudy.Forecast(project, "bootstrap", Replicates, seed),
            .. CoverageStudy.Forecast(project, "exact", Replicates, seed),
        ];
    }

    private static CoverageTrial[] FitWithForecasts(StockDesign design, int seed)
    {
        using var project = KnownProject.WithAges(design, seed);
        return
        [
            .. CoverageStudy.DeltaMethod(project),
            .. CoverageStudy.Forecast(project, "covariance", Replicates, seed),
            .. CoverageStudy.Forecast(project, "exact", Replicates, seed),
        ];
    }

    private static CoverageTrial[] Production(int seed)
    {
        using var project = KnownProject.OfBiomass(seed);
        return CoverageStudy.ProductionBootstrap(project, ProductionReplicates, seed);
    }

    private sealed record Case(string Name, int Stocks, Func<int, CoverageTrial[]> TrialsOf);
}
