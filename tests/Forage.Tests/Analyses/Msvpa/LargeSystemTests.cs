namespace Forage.Tests.Analyses;

public class LargeSystemTests
{
    [Fact]
    public void Threads_change_no_file_and_tables_that_are_too_large_are_named()
    {
        using var project = new Sandbox();
        var system = new GeneratedSystem(6, 6, 6, 8, YearlyGrowth: true);
        Assert.True(system.Cells > 1_000_000);
        system.Write(project.Folder);
        Assert.All(["1", "3"], threads =>
            project
                .Run(
                    "--threads",
                    threads,
                    "--out",
                    project.PathOf(threads),
                    "--set",
                    "analyses.base.max_table_rows=10000"
                )
                .Succeeded()
                .Said("not written", "consumption_by_prey_age_seasonal")
        );
        Assert.Equal(project.Snapshot("1"), project.Snapshot("3"));
        Assert.Equal(6 * 7 * 8, Csv.Read(project.PathOf("1/base/predation.csv")).Length);
    }
}
