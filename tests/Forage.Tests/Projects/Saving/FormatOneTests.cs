using Forage.Projects.Saving;
using Forage.Reports;

namespace Forage.Tests.Projects;

/// <summary>What the first release saved must open in every later one.</summary>
public class FormatOneTests
{
    private static readonly string Fixture = Repository.Reference("format-1");

    public static TheoryData<string> Analyses =>
        [.. Directory.GetDirectories(Path.Combine(Fixture, "results")).Select(Path.GetFileName).Order()];

    [Theory]
    [MemberData(nameof(Analyses))]
    public void The_project_runs_and_gives_every_table_column_and_number_that_it_gave(string analysis)
    {
        using var output = new Sandbox();
        Sandbox.Forage("run", Fixture, analysis, "--out", output.Folder).Succeeded();
        foreach (
            var file in Directory
                .GetFiles(Path.Combine(Fixture, "results", analysis), "*.csv")
                .Where(file => Path.GetFileName(file) is not ("iterations.csv" or "searches.csv"))
        )
        {
            var (saved, now) = (Csv.Read(file), Csv.Read(output.PathOf($"{analysis}/{Path.GetFileName(file)}")));
            Assert.Equal(saved.Length, now.Length);
            Assert.All(saved.Zip(now), rows =>
                Assert.All(
                    rows.First.Columns.Where(column => rows.First.Text(column) != rows.Second.Text(column)),
                    column =>
                        Near.Equal(
                            rows.First[column],
                            rows.Second[column],
                            1e-4,
                            1e-6,
                            $"{Path.GetFileName(file)} {column}"
                        )
                )
            );
        }
    }

    [Theory]
    [MemberData(nameof(Analyses))]
    public void The_saved_results_open_whole(string analysis)
    {
        var saved = SavedResult.Read(Path.Combine(Fixture, "results", analysis));
        Assert.True(saved.Converged);
        Assert.All(saved.Tables, table =>
            Assert.Equal(
                Csv.Read(Path.Combine(Fixture, "results", analysis, $"{table.Name}.csv")).Length,
                table.Rows.Count()
            )
        );
        Assert.Contains(
            ReportContents.OfTables.SelectMany(section => section.Blocks(new(saved.Tables, saved.Message))).ToArray(),
            block => block is Chart
        );
    }
}
