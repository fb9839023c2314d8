using System.Globalization;
using Forage.Models.Stocks;
using Forage.Projects;

namespace Forage.Tests.Analyses.StateSpace;

/// <summary>
/// A simulated cod with catches in 2001-2024, an autumn survey, and a spring survey that reaches 2025.
/// </summary>
internal sealed class SurveyedProject : IDisposable
{
    public const int LastCatchYear = 2024;
    public const int SurveyYear = 2025;
    public const double M = 0.2;

    public const string AutumnSurvey = "indices.autumn = { file = 'autumn.csv', timing = [0.4, 0.4] }";

    private const int YearBefore = 2000;

    private const string Settings = $$"""
        format = 1
        title = "Cod"

        [species.cod]
        catch = { file = "catch.csv", unit = "thousands" }
        weight = { value = [0.1, 0.4, 0.9, 1.6, 2.5], unit = "kg" }
        catch_weight = { value = [0.1, 0.4, 0.9, 1.6, 2.5], unit = "kg" }
        maturity = [0, 0, 1, 1, 1]
        m1 = 0.2
        female_fraction = 1
        spawning_time = 0
        mean_f_ages = [2, 4]
        indices.spring = { file = 'spring.csv', timing = [0.4, 0.4] }
        {{AutumnSurvey}}

        [analyses.base]
        model = "state-space"

        """;

    /// <param name="autumnDrift">The yearly growth of the autumn survey's catchability in its last five years.</param>
    public SurveyedProject(double autumnDrift = 1)
    {
        var stock = new WanderingStock(SurveyYear - YearBefore, seed: 3);
        var observed = stock.Observe();
        double Drift(int year) => Math.Pow(autumnDrift, Math.Max(0, year - (LastCatchYear - 5)));

        Files
            .Write("forage.toml", Settings)
            .Write("catch.csv", Text(observed.Catch.Values, LastCatchYear, _ => 1))
            .Write("spring.csv", Text(observed.Fleets[1].Values, SurveyYear, _ => 1))
            .Write("autumn.csv", Text(stock.Observe().Fleets[1].Values, LastCatchYear, Drift));
    }

    public Sandbox Files { get; } = new();

    /// <summary>The fit, with some more keys.</summary>
    public AnalysisResult Fit(string keys = "") =>
        Run($"extends = 'base', beside = []{(keys == "" ? "" : ", ")}{keys}");

    public AnalysisResult Forecast(string keys) => Run($"extends = 'base', model = 'forecast', {keys}");

    public AnalysisResult Run(string keys) =>
        Project
            .Open(Files.Folder)
            .With("analyses.x", $"{{ {keys} }}")
            .Prepare("x", TestContext.Current.CancellationToken)
            .Run(null, TestContext.Current.CancellationToken);

    public void Append(string settings) => Files.Write("forage.toml", $"{Files.Read("forage.toml")}\n{settings}\n");

    public void Dispose() => Files.Dispose();

    private static string Text(YearAgeTable values, int lastYear, Func<int, double> factor)
    {
        List<string> lines = ["year,1,2,3,4,5+"];
        for (int year = YearBefore + 1; year <= lastYear; year++)
        {
            var cells = values.Ages.Select(age => factor(year) * values[year - YearBefore, age]);
            lines.Add($"{year},{string.Join(',', cells.Select(cell => cell.ToString(CultureInfo.InvariantCulture)))}");
        }

        return string.Join('\n', lines);
    }
}
