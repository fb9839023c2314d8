using System.Globalization;
using Forage.Models;
using Forage.Models.Numerics;
using Forage.Models.Stocks;
using Forage.Projects;

namespace Forage.Tests.Analyses;

/// <summary>Fits to a simulated stock of half a million recruits, whose true F is known.</summary>
public sealed class MissingCatchTests : IDisposable
{
    private const string ProjectFile = """
        format = 1
        [species.fish]
        catch = { file = "catch.csv", unit = "thousands" }
        weight = { value = [0.2, 0.5, 0.9, 1.3, 1.6], unit = "kg" }
        maturity = 1
        m1 = 0.3
        mean_f_ages = [3, 5]
        mean_f_weighting = "none"
        indices.survey = { file = "survey.csv", timing = [0.5, 0.5] }
        [analyses.base]
        model = "statistical"
        """;

    private readonly Sandbox sandbox = new Sandbox().Write("forage.toml", ProjectFile);

    public void Dispose() => sandbox.Dispose();

    /// <summary>The survey rises through the gap, as if no fish had died, which alone would put F at 0.</summary>
    [Theory]
    [InlineData(2007)]
    [InlineData(2014)]
    public void F_stays_usable_where_the_survey_sees_no_fishing(int gap)
    {
        Simulate(gap, (year, _) => year >= gap && year <= gap + 1 ? 0.5 : 0);
        TableRow meanF = MeanF(Fit(Project.Open(sandbox.Folder)), gap);
        Assert.InRange(meanF.Number("estimate"), TrueF(gap) / 2, TrueF(gap) * 2);
        Assert.InRange(TrueF(gap), meanF.Number("lower"), meanF.Number("upper"));
    }

    [Fact]
    public void The_interval_covers_the_true_F_and_is_wider_than_with_a_catch()
    {
        int covered = 0;
        for (int replicate = 0; replicate < 10; replicate++)
        {
            int gap = 2003 + replicate;
            var random = new RandomStream(13, replicate);
            var noise = new YearAgeTable(Simulation.Years, new InclusiveRange(1, 5), (_, _) => 0.2 * random.Normal());
            Simulate(gap, (year, age) => noise[year, age]);
            AnalysisResult fit = Fit(Project.Open(sandbox.Folder));
            TableRow meanF = MeanF(fit, gap);
            covered += meanF.Number("lower") < TrueF(gap) && TrueF(gap) < meanF.Number("upper") ? 1 : 0;
            Assert.True(RelativeError(meanF) > RelativeError(MeanF(fit, gap - 2)));
            Assert.InRange(RelativeError(meanF), 0.1, 0.4);
        }

        Assert.InRange(covered, 9, 10);
    }

    [Fact]
    public void Only_an_F_that_nothing_else_holds_takes_the_random_walk()
    {
        static bool HasWalk(Project project) =>
            Fit(project)["objective"].Rows.Any(row => row.Text("component") == "fish.missing_catch");

        Simulate(gap: 0, (_, _) => 0);
        Assert.False(HasWalk(Project.Open(sandbox.Folder)));
        Simulate(gap: 2007, (_, _) => 0);
        Assert.True(HasWalk(Project.Open(sandbox.Folder)));
        const string Prior = "{ 'fish.log_f.2007' = { mean = -1, sd = 0.5 } }";
        Assert.False(HasWalk(Project.Open(sandbox.Folder).With("statistical.parameters", Prior)));
    }

    [Fact]
    public void A_bootstrap_says_that_it_leaves_the_unknown_F_out()
    {
        Simulate(gap: 2007, (_, _) => 0);
        string fit = Project.Open(sandbox.Folder).Analyses[0];
        sandbox
            .Run("b", "--set", $"analyses.b={{ extends = '{fit}', model = 'bootstrap', replicates = 2 }}")
            .Succeeded()
            .Said("no catch total in year 2007", "too narrow");
    }

    [Fact]
    public void An_F_on_a_bound_has_no_standard_error()
    {
        Simulate(gap: 2007, (_, _) => 0);
        const string Bound = "{ 'fish.log_f.2007' = { upper = -3 } }";
        TableRow meanF = MeanF(Fit(Project.Open(sandbox.Folder).With("statistical.parameters", Bound)), 2007);
        Assert.True(double.IsNaN(meanF.Number("se")) && double.IsNaN(meanF.Number("upper")));
    }

    [Theory]
    [InlineData("thousands", "warn")]
    [InlineData("millions", "pass")]
    public void The_recruit_penalty_is_doubted_for_a_small_stock(string unit, string status)
    {
        Simulate(gap: 0, (_, _) => 0);
        Project project = Project
            .Open(sandbox.Folder)
            .With("species.fish.catch", $"{{ file = 'catch.csv', unit = '{unit}' }}")
            .With("species.fish.statistical.recruit_lambda", 100);
        TableRow check = Fit(project)["checks"].Rows.Single(row => row.Text("check") == "recruit-penalty");
        Assert.Equal(status, check.Text("status"));
    }

    private static double TrueF(int year) => 0.4 * Math.Exp(0.3 * Math.Sin(year * 1.3));

    private static double RelativeError(TableRow estimate) => estimate.Number("se") / estimate.Number("estimate");

    private static TableRow MeanF(AnalysisResult fit, int year) =>
        fit["estimates"].Rows.Single(row => row.Text("quantity") == "mean_f" && row.Number("year") == year);

    private static AnalysisResult Fit(Project project)
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        AnalysisResult result = project.Prepare("base", cancellation).Run(new() { Threads = 1 }, cancellation);
        Assert.True(result.Convergence.Converged, result.Convergence.Message);
        return result;
    }

    private static string AsCsv(YearAgeTable table, int blankYear)
    {
        string Cell(int year, int age) =>
            year == blankYear ? "" : table[year, age].ToString(CultureInfo.InvariantCulture);
        string Line(int year) => $"{year},{string.Join(',', table.Ages.Select(age => Cell(year, age)))}";

        return $"year,{string.Join(',', table.Ages)}\n{string.Join('\n', table.Years.Select(Line))}\n";
    }

    private void Simulate(int gap, Func<int, int, double> surveyNoise)
    {
        Stock stock = Simulation
            .Stock(
                "fish",
                new InclusiveRange(1, 5),
                f: (year, age) => TrueF(year) / (1 + Math.Exp(-(age - 1.5) / 0.35)),
                recruits: year => Simulation.Recruits(year) / 200,
                noise: (year, age) => Math.Log(1 + age) + surveyNoise(year, age)
            )
            .Stock;
        sandbox.Write("catch.csv", AsCsv(stock.Catch, gap));
        sandbox.Write("survey.csv", AsCsv(stock.Indices[0].Values, blankYear: 0));
    }
}
