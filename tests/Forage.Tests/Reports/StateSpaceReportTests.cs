using Forage.Projects;
using Forage.Reports;
using Forage.Reports.Charts;
using Forage.Reports.Sections;
using Forage.Tests.Analyses;

namespace Forage.Tests.Reports;

/// <summary>What the report of a state-space fit says, and the two tables that it alone reads.</summary>
public sealed class StateSpaceReportTests : IDisposable
{
    private const string Alone = "model = 'state-space', predation = false";

    private readonly Sandbox sandbox = BiologyProject.Starter();

    public void Dispose() => sandbox.Dispose();

    /// <summary>The quantiles are those of Python's <c>statistics.NormalDist</c>.</summary>
    [Theory]
    [InlineData(0.5, 0)]
    [InlineData(0.75, 0.67449)]
    [InlineData(0.025, -1.95996)]
    [InlineData(0.999, 3.09023)]
    public void A_quantile_plot_has_the_normal_quantiles(double probability, double quantile) =>
        Assert.Equal(quantile, QuantileChart.NormalQuantile(probability), tolerance: 5e-6);

    /// <summary>Recruits are of age 0, so every year but the first has a term in the objective.</summary>
    [Theory]
    [InlineData("ricker")]
    [InlineData("beverton-holt")]
    public void The_curve_and_the_SD_that_are_shown_give_the_objective_of_the_recruits(string curve)
    {
        AnalysisResult result = Fit($"{Alone}, set.'species.herring.state_space.recruitment' = '{curve}'");
        double sd = result.Rows("natural_parameters").Single(row => row.Text("quantity") == "sd_recruits")["estimate"];
        double sum = 0;
        foreach (InMemoryRun.Row year in result.Rows("stock_recruit").Where(row => row["year"] > 2010))
        {
            double z = Math.Log(year["recruits"] / year["median"]) / sd;
            sum += (z * z / 2) + Math.Log(sd * Math.Sqrt(2 * Math.PI));
        }

        double component = result.Rows("objective").Single(row => row.Text("component") == "herring.recruitment")[
            "value"
        ];
        Assert.Equal(component, sum, tolerance: 1e-6);
    }

    [Fact]
    public void The_summary_says_which_year_has_a_survey_but_no_catch()
    {
        sandbox.DropLines("data/herring-catch.csv", "2024");
        Answer answer = Answers.Of(new ResultView(Fit(Alone).Finished.Tables, ""));
        Assert.Contains("2024 has a survey but no catch", answer.Finding, StringComparison.Ordinal);
        Assert.Matches(@"Mean F was [\d.]+ \([\d.]+ to [\d.]+\) in 2023", answer.Finding);
        Assert.Equal(["2023", "", "2024", ""], answer.Table.Rows.Select(row => row.ElementAt(1)));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void No_figure_shows_a_code_or_speaks_of_a_VPA()
    {
        AnalysisResult result = Fit(
            "model = 'state-space', beside = [], simulations = 2, set = { "
                + "'species.herring.state_space.catch_scales' = ['2015-2016 at ages 1-2'], "
                + "'species.herring.indices.survey.state_space.correlation' = 'neighbours' }"
        );
        FigureWordsTests.AssertNoCodes(result);

        var view = new ResultView(result.Finished.Tables, "");
        string[] titles =
        [
            .. ReportContents.OfTables.Where(part => part.Blocks(view).Any()).Select(part => part.Title),
        ];
        Assert.Contains("One-step-ahead residuals", titles);
        Assert.Contains("Refits to simulated data", titles);
        Assert.DoesNotContain("Convergence", titles);
        Assert.Contains(result.Rows("natural_parameters"), row =>
            row.Text("applies_to") == "years 2015-2016 at ages 1-2"
        );
    }

    private AnalysisResult Fit(string keys) => Project.Open(sandbox.Folder).Run(keys);
}
