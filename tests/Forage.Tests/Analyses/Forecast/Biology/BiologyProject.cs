using Forage.Projects;

namespace Forage.Tests.Analyses;

/// <summary>Runs analyses of a project in memory, and reads their tables.</summary>
internal static class BiologyProject
{
    /// <summary>The starter project with a statistical model called <c>fit</c>, at its starting values.</summary>
    public static Sandbox Starter()
    {
        const string Fit = """
            [statistical]
            ecosystem_biomass = { value = 5000, unit = "1000 t" }
            [biomass_predators.cod.statistical]
            prey.herring = { eta = 4, sigma = 1 }
            weight = { value = [0.6, 3], unit = "kg" }
            [analyses.fit]
            model = "statistical"
            fit = false
            """;
        var sandbox = Sandbox.Starter();
        return sandbox.Write("forage.toml", $"{sandbox.Read("forage.toml")}\n{Fit}\n");
    }

    /// <summary>The analysis with these keys, as they stand in an inline table.</summary>
    public static AnalysisResult Run(this Project project, string keys)
    {
        var cancellation = TestContext.Current.CancellationToken;
        var analysis = project.With("analyses.tried", $"{{ {keys} }}").Prepare("tried", cancellation);
        AnalysisResult result = analysis.Run(cancellation: cancellation);
        Assert.True(result.Convergence.Converged, result.Convergence.Message);
        return result;
    }

    /// <summary>The central run of a forecast.</summary>
    public static AnalysisResult Forecast(this Project project, string basis, params string[] keys) =>
        project.Run(string.Join(", ", [$"extends = '{basis}', model = 'forecast', deterministic = true", .. keys]));

    public static IEnumerable<InMemoryRun.Row> Rows(this AnalysisResult result, string table) =>
        result.Finished.Tables.Single(found => found.Name == table).Read().Select(row => new InMemoryRun.Row(row));

    /// <summary>A column of one stock, in one year or in all.</summary>
    public static double[] Values(
        this AnalysisResult result,
        string table,
        string column,
        int? year = null,
        string species = "herring"
    ) =>
        [
            .. result
                .Rows(table)
                .Where(row => row.Text("species") == species && (year is null || row["year"] == year))
                .Select(row => row[column]),
        ];

    public static void AssertNear(IEnumerable<double> expected, double[] actual, double relative = 1e-9)
    {
        Assert.NotEmpty(actual);
        Assert.Equal(expected.Count(), actual.Length);
        foreach ((int position, double value) in expected.Index())
        {
            Near.Equal(value, actual[position], relative, what: position);
        }
    }
}
