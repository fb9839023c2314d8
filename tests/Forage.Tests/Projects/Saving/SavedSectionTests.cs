using Forage.Data.Results;
using Forage.Projects;
using Forage.Projects.Saving;
using Forage.Reports;
using Forage.Tests.Analyses;

namespace Forage.Tests.Projects;

/// <summary>The workbench makes its sections from saved tables, and the report from those in memory.</summary>
public sealed class SavedSectionTests : IDisposable
{
    private const string Forecast = "extends = 'base', model = 'forecast', last_year = 2027, replicates = 5";

    private readonly Sandbox sandbox = BiologyProject.Starter();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("extends = 'base'")]
    [InlineData("extends = 'fit'")]
    [InlineData("extends = 'plan'")]
    [InlineData("extends = 'plan', model = 'per-recruit'")]
    [InlineData("extends = 'plan', model = 'sensitivity', vary.'species.herring.m1'.values = [0.25]")]
    [InlineData("extends = 'plan', model = 'options', scenarios.'007'.fishing.herring.f_multiplier = 0.5")]
    [InlineData("extends = 'base', model = 'retrospective', peels = 2")]
    [InlineData("extends = 'base', model = 'bootstrap', replicates = 4")]
    public void Every_section_is_the_same_from_saved_tables(string keys)
    {
        AnalysisResult result = Project.Open(sandbox.Folder).With("analyses.plan", $"{{ {Forecast} }}").Run(keys);
        SavedResult saved = SavedResult.Read(result.Save(cancellation: TestContext.Current.CancellationToken))!;

        Assert.Equal(Texts(result.Finished.Tables, saved.Message), Texts(saved.Tables, saved.Message));
    }

    [Fact]
    public void The_chart_of_future_biology_has_a_line_for_a_year_in_the_middle()
    {
        AnalysisResult result = Project
            .Open(sandbox.Folder)
            .Forecast("base", "last_year = 2027, biology.herring.m1 = { value = [0.4, 1.2, 0.4], by = 'year' }");

        Assert.Contains(Texts(result.Finished.Tables, ""), text =>
            text.Contains("Given, year 2026", StringComparison.Ordinal)
        );
    }

    private static string[] Texts(IReadOnlyList<ResultTable> tables, string message)
    {
        var view = new ResultView(tables, message);
        return [.. ReportContents.OfTables.SelectMany(section => section.Blocks(view)).Select(TextOf)];
    }

    private static string TextOf(Block block) =>
        block switch
        {
            Bullets bullets => string.Join('\n', bullets.Items),
            Chart chart => $"{chart.Title} {chart.Caption} {chart.Spec.ToJsonString()}",
            TextTable table => string.Join('|', [table.Title, .. table.Headings, .. table.Rows.SelectMany(row => row)]),
            _ => block.ToString(),
        };
}
