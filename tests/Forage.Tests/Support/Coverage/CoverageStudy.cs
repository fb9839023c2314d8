using Forage.Projects;

namespace Forage.Tests.Support;

/// <summary>An interval that Forage gave for one simulated stock, beside the truth.</summary>
/// <param name="Method">How it was made.</param>
/// <param name="Figure">What it is of.</param>
/// <param name="Lower">Its lower end.</param>
/// <param name="Upper">Its upper end.</param>
/// <param name="Truth">The simulated value.</param>
internal sealed record CoverageTrial(string Method, string Figure, double Lower, double Upper, double Truth)
{
    public bool Covers => Lower <= Truth && Truth <= Upper;
}

/// <summary>Sets Forage's intervals beside the truth of simulated stocks. See docs/validation.md.</summary>
internal static class CoverageStudy
{
    public const string Centred = "bootstrap, centred (Forage's)";

    private static readonly Figure[] OfHistory =
    [
        new("ssb", KnownStock.LastYear),
        new("mean_f", KnownStock.LastYear),
        new("ssb", KnownStock.LastYear - 10),
    ];

    private static readonly Figure[] OfFuture =
    [
        new("ssb", KnownStock.LastYear + 1),
        new("ssb", KnownStock.LastProjectedYear),
    ];

    private static readonly Figure[] OfProduction =
    [
        new("biomass", KnownStock.LastYear),
        new("msy", 0),
        new("fmsy", 0),
    ];

    /// <summary>The 90% intervals of a bootstrap of a model with ages; none if it fails.</summary>
    public static CoverageTrial[] Bootstrap(KnownProject project, int replicates, int seed) =>
        BootstrapTrials(project, "bootstrap", OfHistory, replicates, seed);

    /// <summary>The same of a production model.</summary>
    public static CoverageTrial[] ProductionBootstrap(KnownProject project, int replicates, int seed) =>
        BootstrapTrials(project, "production_bootstrap", OfProduction, replicates, seed);

    /// <summary>The 95% intervals of a statistical fit; none if it fails.</summary>
    public static CoverageTrial[] DeltaMethod(KnownProject project)
    {
        AnalysisResult fit = project.Run("fit");
        return Trials(project, fit, "estimates", OfHistory, row =>
            [("delta method, 95%", row.Number("lower"), row.Number("upper"))]
        );
    }

    /// <summary>The 90% intervals of a forecast with some choice of the key history; none if it fails.</summary>
    public static CoverageTrial[] Forecast(KnownProject project, string history, int replicates, int seed)
    {
        string[] keys = [$"history={history}", $"replicates={replicates}", $"seed={seed}"];
        return Trials(project, project.Run("forecast", keys), "projection", OfFuture, row =>
            [($"forecast, history {history}", row.Number("p05"), row.Number("p95"))]
        );
    }

    private static CoverageTrial[] BootstrapTrials(
        KnownProject project,
        string table,
        Figure[] figures,
        int replicates,
        int seed
    )
    {
        AnalysisResult result = project.Run("bootstrap", $"replicates={replicates}", $"seed={seed}");
        return Trials(project, result, table, figures, BootstrapIntervals);
    }

    /// <summary>Forage's interval, and three others that the same refits would give.</summary>
    private static (string, double, double)[] BootstrapIntervals(TableRow row)
    {
        double estimate = row.Number("estimate");
        double lower = row.Number("p05");
        double upper = row.Number("p95");
        double bias = row.Number("refit_median") / estimate;
        double mirroredLower = estimate * estimate / upper;
        double mirroredUpper = estimate * estimate / lower;
        return
        [
            (Centred, lower, upper),
            ("bootstrap, refits as they are", lower * bias, upper * bias),
            ("bootstrap, centred and mirrored", mirroredLower, mirroredUpper),
            ("bootstrap, mirrored with its bias", mirroredLower / bias, mirroredUpper / bias),
        ];
    }

    private static CoverageTrial[] Trials(
        KnownProject project,
        AnalysisResult result,
        string table,
        Figure[] figures,
        Func<TableRow, (string Method, double Lower, double Upper)[]> intervals
    )
    {
        if (!result.Convergence.Converged)
        {
            return [];
        }

        List<CoverageTrial> trials = [];
        foreach (Figure figure in figures)
        {
            TableRow row = result[table].Rows.Single(figure.IsIn);
            double truth = project.Truth(figure.Quantity, figure.Year);
            foreach ((string method, double lower, double upper) in intervals(row))
            {
                trials.Add(new CoverageTrial(method, figure.Name, lower, upper, truth));
            }
        }

        return [.. trials];
    }

    /// <summary>A quantity in a year, or with the year 0 one that has none.</summary>
    private sealed record Figure(string Quantity, int Year)
    {
        public string Name => Year == 0 ? Quantity : $"{Quantity} {Year}";

        public bool IsIn(TableRow row) => row.Text("quantity") == Quantity && (Year == 0 || row.Number("year") == Year);
    }
}
