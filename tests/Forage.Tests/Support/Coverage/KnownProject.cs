using System.Globalization;
using Forage.Projects;

namespace Forage.Tests.Support;

/// <summary>How a simulated stock is fished, sampled and assessed.</summary>
internal sealed record StockDesign
{
    /// <summary>The keys of its VPA; empty for the statistical model.</summary>
    public string Vpa { get; init; } = "";

    public bool FRises { get; init; }

    /// <summary>
    /// Whether the data have errors that the model does not know of. For a VPA these are a survey error that all ages
    /// of a year share, and errors in the catch at age. The statistical model is told of samples four times their size.
    /// </summary>
    public bool HasHiddenErrors { get; init; }
}

/// <summary>
/// A project in a temporary folder, with data sampled from a stock whose truth is known. It has the analyses fit,
/// bootstrap and, for a stock with ages, forecast.
/// </summary>
internal sealed class KnownProject : IDisposable
{
    private const double SigmaOfSurveyAtAge = 0.3;
    private const double SigmaOfSurveyTotal = 0.2;
    private const double SigmaOfCatchTotal = 0.1;
    private const double SigmaOfCatchAtAge = 0.2;
    private const int SampleSize = 200;

    private readonly Dictionary<(string Quantity, int Year), double> truth = [];

    private KnownProject() { }

    public string Folder { get; } = Directory.CreateTempSubdirectory("forage-known-").FullName;

    /// <summary>A <see cref="KnownStock"/>, sampled as its model assumes but for any hidden errors.</summary>
    public static KnownProject WithAges(StockDesign design, int seed)
    {
        var errors = new SamplingErrors(seed);
        var stock = new KnownStock(errors, design.FRises);
        var project = new KnownProject();
        for (int year = KnownStock.FirstYear; year <= KnownStock.LastProjectedYear; year++)
        {
            project.truth[("ssb", year)] = stock.Ssb(year);
            project.truth[("mean_f", year)] = stock.MeanF(year);
        }

        string modelKeys =
            design.Vpa.Length == 0
                ? project.SampleForStatisticalModel(stock, design, errors)
                : project.SampleForVpa(stock, design, errors);
        project.Write(
            $$"""
            [species.fish]
            catch = { file = "catch.csv", unit = "thousands" }
            weight = { value = [{{List(KnownStock.Weight)}}], unit = "kg" }
            catch_weight = { value = [{{List(KnownStock.Weight)}}], unit = "kg" }
            maturity = [{{List(KnownStock.Maturity)}}]
            m1 = {{List([KnownStock.M])}}
            female_fraction = 1
            mean_f_ages = [3, 5]
            mean_f_weighting = "none"
            recruitment = { model = "median", deviations = "lognormal" }
            indices.survey.file = "survey.csv"
            indices.survey.timing = 0.5
            {{modelKeys}}

            [analyses.forecast]
            extends = "fit"
            model = "forecast"
            last_year = {{KnownStock.LastProjectedYear}}
            fishing.fish.f = [{{List(KnownStock.Selectivity.Select(s => s * KnownStock.UsualF))}}]
            """
        );
        return project;
    }

    /// <summary>
    /// A Schaefer stock of r = 0.4 and K = 100,000 t without process error, fished down over 15 years and then left to
    /// recover for 15, with an index whose log error is 0.2.
    /// </summary>
    public static KnownProject OfBiomass(int seed)
    {
        const double R = 0.4;
        const double K = 100_000;
        const int YearsEachWay = 15;
        var errors = new SamplingErrors(seed);
        var project = new KnownProject();
        List<string> lines = ["year,harvest,index"];
        double biomass = K;
        for (int t = 0; t < 2 * YearsEachWay; t++)
        {
            int year = KnownStock.LastYear - (2 * YearsEachWay) + 1 + t;
            double harvestRate = t < YearsEachWay ? 0.05 + (0.025 * t) : 0.12;
            double harvest = harvestRate * biomass * errors.Lognormal(sigma: 0.1);
            double index = 1e-4 * biomass * errors.Lognormal(SigmaOfSurveyTotal);
            lines.Add(List([year, harvest, index]));
            project.truth[("biomass", year)] = biomass;
            biomass += (R * biomass * (1 - (biomass / K))) - harvest;
        }

        project.truth[("msy", 0)] = R * K / 4;
        project.truth[("fmsy", 0)] = R / 2;
        File.WriteAllLines(Path.Combine(project.Folder, "series.csv"), lines);
        project.Write(
            """
            [biomass_stocks.fish]
            harvest = { file = "series.csv", column = "harvest", unit = "tonnes" }
            indices.survey = { file = "series.csv", column = "index" }

            [analyses.fit]
            model = "production"
            curve = "schaefer"
            error = "observation"
            searches = 10
            status_intervals = "curvature"
            """
        );
        return project;
    }

    /// <summary>The true value of a quantity of the result tables. One without a year has the year 0.</summary>
    public double Truth(string quantity, int year) => truth[(quantity, year)];

    /// <summary>Runs an analysis on one thread, with some of its keys set as KEY=VALUE.</summary>
    public AnalysisResult Run(string analysis, params string[] keys)
    {
        Project project = Project.Open(Folder);
        foreach (string[] sides in keys.Select(key => key.Split('=', 2)))
        {
            project = project.With($"analyses.{analysis}.{sides[0]}", sides[1]);
        }

        return project.Prepare(analysis).Run(new RunOptions { Threads = 1 });
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static string List(IEnumerable<double> values) =>
        string.Join(",", values.Select(value => value.ToString("R", CultureInfo.InvariantCulture)));

    /// <summary>The CV of a lognormal error.</summary>
    private static string Cv(double sigma) => List([Math.Sqrt(Math.Exp(sigma * sigma) - 1)]);

    private string SampleForVpa(KnownStock stock, StockDesign design, SamplingErrors errors)
    {
        double sigmaOfCatch = design.HasHiddenErrors ? SigmaOfCatchAtAge : 0;
        double sigmaOfYear = design.HasHiddenErrors ? SigmaOfSurveyTotal : 0;

        double[] Survey(int year)
        {
            double yearEffect = errors.Lognormal(sigmaOfYear);
            return [.. stock.Survey(year)[..^1].Select(n => n * yearEffect * errors.Lognormal(SigmaOfSurveyAtAge))];
        }

        WriteAtAge("catch.csv", "1,2,3,4,5,6,7+", year =>
            stock.Catch(year).Select(n => n * errors.Lognormal(sigmaOfCatch))
        );
        WriteAtAge("survey.csv", "1,2,3,4,5,6", Survey);
        return $$"""
            vpa = { {{design.Vpa}} }

            [analyses.fit]
            model = "vpa"
            """;
    }

    private string SampleForStatisticalModel(KnownStock stock, StockDesign design, SamplingErrors errors)
    {
        int trueSampleSize = design.HasHiddenErrors ? SampleSize / 4 : SampleSize;

        // The ages of a sample, raised to a total that has a lognormal error.
        IEnumerable<double> Sampled(double[] numbers, double[] weights, double sigmaOfTotal)
        {
            double Total(double[] atAge) => atAge.Zip(weights, (n, weight) => n * weight).Sum();

            double[] proportions = errors.Multinomial(numbers, trueSampleSize);
            double raising = Total(numbers) * errors.Lognormal(sigmaOfTotal) / Total(proportions);
            return proportions.Select(proportion => proportion * raising);
        }

        double[] counts = [.. KnownStock.Weight.Select(_ => 1.0)];
        const string Ages = "1,2,3,4,5,6,7+";
        WriteAtAge("catch.csv", Ages, year => Sampled(stock.Catch(year), KnownStock.Weight, SigmaOfCatchTotal));
        WriteAtAge("survey.csv", Ages, year => Sampled(stock.Survey(year), counts, SigmaOfSurveyTotal));
        return $$"""
            indices.survey.statistical = { cv = {{Cv(SigmaOfSurveyTotal)}}, sample_size = {{SampleSize}} }
            statistical = { catch_cv = {{Cv(SigmaOfCatchTotal)}}, catch_sample_size = {{SampleSize}} }

            [analyses.fit]
            model = "statistical"
            """;
    }

    private void WriteAtAge(string file, string ages, Func<int, IEnumerable<double>> inYear)
    {
        IEnumerable<string> rows = KnownStock.Years.Select(year => List([year, .. inYear(year)]));
        File.WriteAllLines(Path.Combine(Folder, file), [$"year,{ages}", .. rows]);
    }

    private void Write(string stockAndFit) =>
        File.WriteAllText(
            Path.Combine(Folder, "forage.toml"),
            $"""
            format = 1

            {stockAndFit}

            [analyses.bootstrap]
            extends = "fit"
            model = "bootstrap"
            """
        );
}
