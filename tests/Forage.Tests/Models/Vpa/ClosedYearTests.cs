using Forage.Projects;

namespace Forage.Tests.Models;

/// <summary>The plus group of a year in which nothing was caught.</summary>
public sealed class ClosedYearTests : IDisposable
{
    private const string CatchFile = "data/herring-catch.csv";

    private readonly Sandbox sandbox = Sandbox.Starter();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("vpa", "{ method = 'xsa', f_shrinkage_ages = 2 }")]
    [InlineData("vpa", "{ method = 'xsa', f_shrinkage_ages = 2, plus_group = 'lowestoft', back_calculation = 'pope' }")]
    [InlineData("vpa", "{ method = 'adapt' }")]
    [InlineData("vpa", "{ method = 'laurec-shepherd' }")]
    [InlineData("vpa", "{ method = 'vpa', last_year_f = 0.4 }")]
    [InlineData("vpa", "{ method = 'catch-curve', fully_recruited_age = 2 }")]
    [InlineData("base", "{ method = 'xsa', f_shrinkage_ages = 2 }")]
    public void It_holds_the_survivors_of_the_year_before(string analysis, string method)
    {
        Close(2016, 2017, 2024);
        HoldsSurvivors(Population(Project.Open(sandbox.Folder).With("species.herring.vpa", method), analysis));
    }

    [Fact]
    public void It_holds_them_in_a_VPA_by_season_too()
    {
        Close(2016, 2017, 2024);
        HoldsSurvivors(Population(Project.Open(sandbox.Folder).With("species.herring.seasonal", "{}"), "base"));
    }

    /// <summary>Murphy's method fits recent catches separably, and so refuses a closure among them.</summary>
    [Fact]
    public void It_holds_them_under_Murphys_method()
    {
        Close(2013);
        const string Method = "{ method = 'murphy', fully_recruited_age = 2 }";
        TableRow[][] years = Population(Project.Open(sandbox.Folder).With("species.herring.vpa", Method), "vpa");
        Near.Equal(Survivors(years[2][4]) + Survivors(years[2][5]), years[3][5].Number("n"));
    }

    [Fact]
    public void In_the_first_year_it_holds_the_fish_that_the_next_year_needs()
    {
        Close(2010);
        TableRow[][] years = Population(Project.Open(sandbox.Folder), "vpa");
        Assert.True(years[0][5].Number("n") > 0);
        Near.Equal(years[1][5].Number("n"), Survivors(years[0][4]) + Survivors(years[0][5]));
    }

    [Fact]
    public void The_reference_points_name_their_year()
    {
        Close(2024);
        Outcome run = sandbox.Run("r", "--set", "analyses.r={ extends = 'vpa', model = 'per-recruit' }").Succeeded();
        Assert.Matches(@"herring\s+2023\s", run.Output + run.Errors);
        Assert.Contains(
            "points of herring are those of 2023",
            sandbox.Read("results/r/report.html"),
            StringComparison.Ordinal
        );
    }

    private static void HoldsSurvivors(TableRow[][] years)
    {
        foreach (int year in (int[])[2016, 2017, 2024])
        {
            TableRow[] before = years[year - 2011];
            TableRow plusGroup = years[year - 2010][5];
            Assert.True(plusGroup.Number("n") > 0);
            Assert.Equal(0, plusGroup.Number("f"));
            Near.Equal(Survivors(before[4]) + Survivors(before[5]), plusGroup.Number("n"), what: year);
        }
    }

    private static double Survivors(TableRow row) =>
        row.Number("n") * Math.Exp(-row.Number("f") - row.Number("m1") - row.Number("m2"));

    private static TableRow[][] Population(Project project, string analysis)
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        AnalysisResult result = project.Prepare(analysis, cancellation).Run(cancellation: cancellation);
        Assert.True(result.Convergence.Converged, result.Convergence.Message);
        return [.. result["population"].Rows.Chunk(6)];
    }

    private void Close(params int[] years)
    {
        foreach (int year in years)
        {
            string line = sandbox.Read(CatchFile).Split('\n')[year - 2009];
            sandbox.Replace(CatchFile, line, $"{year},0,0,0,0,0,0");
        }
    }
}
