namespace Forage.Tests.Validation;

/// <summary>
/// A small run of the study in docs/validation.md. With so few stocks it finds only intervals that are badly wrong.
/// </summary>
public class CoverageTests
{
    private const int Stocks = 20;
    private const int Replicates = 20;

    /// <summary>
    /// Intervals from so few replicates cover about 79% of the time, and then hold fewer than 11 of 20 truths once in
    /// 250 tries.
    /// </summary>
    private const int FewestCovered = 11;

    [Fact]
    public void Bootstrap_intervals_hold_the_true_ssb_which_a_forecast_from_an_exact_history_misses()
    {
        var design = new StockDesign { Vpa = "f_shrinkage_se = 2, f_shrinkage_ages = 2" };
        var trials = TrialsOf(design, (project, seed) =>
            [
                .. CoverageStudy.Bootstrap(project, Replicates, seed),
                .. CoverageStudy.Forecast(project, "exact", replicates: 2, seed),
            ]
        );
        Assert.InRange(Covered(trials, CoverageStudy.Centred, "ssb 2020"), FewestCovered, Stocks);
        Assert.Equal(0, Covered(trials, "forecast, history exact", "ssb 2021"));
    }

    [Fact]
    public void The_intervals_of_a_statistical_fit_and_of_its_forecast_hold_the_true_ssb()
    {
        var trials = TrialsOf(new StockDesign(), (project, seed) =>
            [.. CoverageStudy.DeltaMethod(project), .. CoverageStudy.Forecast(project, "covariance", Replicates, seed)]
        );
        Assert.InRange(Covered(trials, "delta method, 95%", "ssb 2020"), FewestCovered, Stocks);
        Assert.InRange(Covered(trials, "forecast, history covariance", "ssb 2021"), FewestCovered, Stocks);
    }

    private static List<CoverageTrial> TrialsOf(StockDesign design, Func<KnownProject, int, CoverageTrial[]> tryOn)
    {
        List<CoverageTrial> trials = [];
        for (var seed = 1; seed <= Stocks; seed++)
        {
            using var project = KnownProject.WithAges(design, seed);
            trials.AddRange(tryOn(project, seed));
        }

        return trials;
    }

    private static int Covered(List<CoverageTrial> trials, string method, string figure)
    {
        var ofMethod = trials.FindAll(trial => trial.Method == method && trial.Figure == figure);
        Assert.Equal(Stocks, ofMethod.Count);
        return ofMethod.Count(trial => trial.Covers);
    }
}
