namespace Forage.Tests.Validation;

/// <summary>SAM's own files, imported and run with no other step, against SAM's results.</summary>
[Trait("Speed", "Slow")]
public sealed class SamAssessmentTests(ITestOutputHelper output) : IDisposable
{
    private const string Analysis = "state-space";
    private const double EstimateTolerance = 3e-6;
    private const double StandardErrorTolerance = 1e-2;

    private readonly Sandbox project = new();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("north-sea-cod", null, 34, 145.516678076)]
    [InlineData("north-sea-cod", "default", 14, 279.765272285)]
    [InlineData("north-sea-cod", "two-means", 36, 124.115531781)]
    [InlineData("north-sea-plaice", null, 74, 537.967102273)]
    [InlineData("north-sea-plaice", "run7", 75, 518.763737630, 2e-5)]
    [InlineData("north-sea-saithe", null, 30, 323.994036943)]
    [InlineData("north-sea-saithe", "ssb-index", 30, 325.217624708)]
    [InlineData("north-sea-saithe", "total-biomass-index", 30, 324.592178802)]
    [InlineData("north-sea-saithe", "ricker", 32, 323.578109245)]
    [InlineData("northeast-arctic-haddock", null, 35, 977.557682472)]
    [InlineData("northeast-arctic-haddock", "power-only", 30, 1106.651013317)]
    [InlineData("northeast-arctic-haddock", "beverton-holt", 32, 1096.526189527)]
    public void An_imported_assessment_gives_SAMs_answer(
        string stock,
        string variant,
        int parameters,
        double likelihood,
        double likelihoodTolerance = 1e-8
    )
    {
        string folder = Repository.Outside($"data/sam/{stock}");
        string[] configuration = variant is null ? [] : ["--config", $"{folder}/variants/{variant}.cfg"];
        Sandbox.Forage(["import", folder, "--out", project.Folder, .. configuration]).Succeeded();
        project.Run(Analysis).Succeeded();

        double objective = project.Table("objective", Analysis).Sum(row => row["value"]);
        output.WriteLine($"{stock} {variant}: the likelihood differs by {Math.Abs(objective - likelihood):E1}");
        Near.Equal(likelihood, objective, relative: 0, absolute: likelihoodTolerance);
        Assert.Equal(parameters, project.Table("parameters", Analysis).Length);

        CsvRow[] sam = Csv.Read(
            variant is null ? $"{folder}/expected.csv" : $"{folder}/variants/{variant}-expected.csv"
        );
        Compare(sam, "ssb", "ssb");
        Compare(sam, "fbar", "mean_f");
        Compare(sam, "recruits", "recruits");
    }

    [Theory]
    [InlineData("blue-whiting-2011", 1981, 2011)]
    [InlineData("cod-greenland-inshore", 1976, 2016)]
    [InlineData("haddock-north-sea-2012/hadividx.dat", 1963, 2011)]
    [InlineData("plaice-western-channel-2024/PLE7EIND_C.DAT", 1980, 2023)]
    public void A_Lowestoft_stock_fits_with_no_settings_in_all_its_years(string path, int firstYear, int lastYear)
    {
        Sandbox.Forage("import", Repository.Outside($"data/lowestoft/{path}"), "--out", project.Folder).Succeeded();
        project.Run(Analysis).Succeeded();

        CsvRow[] summary = project.Table("summary", Analysis);
        Assert.Equal(Enumerable.Range(firstYear, lastYear - firstYear + 1), summary.Select(row => (int)row["year"]));
        Assert.All(summary, row => Assert.InRange(row["mean_f"], 0.01, 2));
    }

    private void Compare(CsvRow[] sam, string samColumn, string quantity)
    {
        CsvRow[] estimates = [.. project.Table("estimates", Analysis).Where(row => row.Text("quantity") == quantity)];
        Dictionary<double, CsvRow> summary = project.Table("summary", Analysis).ToDictionary(row => row["year"]);
        Assert.Equal(sam.Select(row => row["year"]), estimates.Select(row => row["year"]));

        double worstEstimate = 0;
        double worstError = 0;
        foreach ((CsvRow expected, CsvRow found) in sam.Zip(estimates))
        {
            double errorOfLog = found["se"] / found["estimate"];
            worstEstimate = Math.Max(worstEstimate, Math.Abs((found["estimate"] / expected[samColumn]) - 1));
            worstError = Math.Max(worstError, Math.Abs((errorOfLog / expected[$"se_log_{samColumn}"]) - 1));
            Near.Equal(found["estimate"], summary[found["year"]][quantity], what: quantity);
        }

        output.WriteLine($"{quantity} differs by {worstEstimate:E1}, and its standard error by {worstError:E1}");
        Assert.InRange(worstEstimate, 0, EstimateTolerance);
        Assert.InRange(worstError, 0, StandardErrorTolerance);
    }
}
