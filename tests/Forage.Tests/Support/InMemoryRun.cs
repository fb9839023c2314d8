using Forage.Data.Results;
using Forage.Projects;

namespace Forage.Tests.Support;

/// <summary>An analysis of a project that is run without writing any file.</summary>
internal sealed class InMemoryRun
{
    private InMemoryRun(AnalysisResult result)
    {
        Assert.True(result.Convergence.Converged, result.Convergence.Message);
        Result = result;
    }

    public AnalysisResult Result { get; }

    /// <summary>The names of the checks that warn or fail.</summary>
    public string[] Raised =>
        [.. Table("checks").Where(row => row.Text("status") != "pass").Select(row => row.Text("check")).Distinct()];

    /// <param name="project">The project.</param>
    /// <param name="keys">The keys of the analysis, as they stand in an inline table.</param>
    public static InMemoryRun Of(Sandbox project, string keys)
    {
        var cancellation = TestContext.Current.CancellationToken;
        var analysis = Project
            .Open(project.Folder)
            .With("analyses.tried", $"{{ {keys} }}")
            .Prepare("tried", cancellation);
        return new InMemoryRun(analysis.Run(cancellation: cancellation));
    }

    public Row[] Table(string name) =>
        [.. Result.Finished.Tables.Single(table => table.Name == name).Read().Select(row => new Row(row))];

    public Row[] Checks(string name) => [.. Table("checks").Where(row => row.Text("check") == name)];

    internal sealed class Row(ResultRow row)
    {
        public double this[string column] => row[new Column(column, "", "")];

        public string Text(string column) => row.Text(new Column(column, "", ""));
    }
}
