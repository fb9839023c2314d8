using Forage.Projects;
using Forage.Tests.Analyses;

namespace Forage.Tests.Validation;

/// <summary>
/// The section "The published forecasts" of docs/validation.md. Appendix D1 2 of the 2006 report gives its results in
/// words, so each figure here must be the one that the page sets beside them.
/// </summary>
public sealed class PublishedForecastTests : IDisposable
{
    private const string Weakfish = "weakfish";
    private const string Menhaden = "menhaden";
    private const string FOf2000 = "fishing.weakfish.f = [0.045, 0.086, 0.220, 0.258, 0.390, 0.390]";
    private const string OldPlusGroup = "plus_group_survives = false";
    private const string Curves =
        "biology.weakfish = { length.von_bertalanffy = { l_inf = 73.44, k = 0.1745, t0 = -0.4719 }, "
        + "weight.length_weight = { log_a = -6.822, b = 1.7642 } }";

    /// <summary>Table D.8 of the report, in thousands.</summary>
    private const string PublishedCatch = """
        year,1,2,3,4,5,6+
        1982,7893,11794,5419,2774,720,639
        1983,6431,12100,5702,2775,567,424
        1984,7533,13892,6437,3040,483,254
        1985,12790,10690,3134,1165,212,55
        1986,17032,15000,4815,1816,262,52
        1987,14976,13533,4254,1478,144,11
        1988,6952,15443,10456,6058,1042,69
        1989,2246,4796,4307,2918,625,84
        1990,8895,4537,2012,1200,590,89
        1991,9104,5460,2686,1355,459,56
        1992,4306,5682,2176,1252,527,65
        1993,3769,5770,2126,1133,400,48
        1994,3166,2876,3001,1362,199,38
        1995,3471,3095,3379,1574,196,54
        1996,1482,2053,4073,2955,1334,98
        1997,970,1553,2563,5037,1469,397
        1998,835,1709,3535,1904,2827,871
        1999,805,1148,2076,3058,702,1123
        2000,934,1046,1663,1754,1822,466
        """;

    private readonly Sandbox sandbox = Sandbox.Atlantic();

    private Project Atlantic => Project.Open(sandbox.Folder);

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData(false, false, false, 56.4)]
    [InlineData(true, false, false, 38.8)]
    [InlineData(false, true, false, 17.5)]
    [InlineData(false, false, true, 12.4)]
    [InlineData(true, true, false, 10.2)]
    [InlineData(true, false, true, 5.4)]
    [InlineData(false, true, true, -1.4)]
    [InlineData(true, true, true, -4.8)]
    public void Three_causes_part_the_weakfish_forecasts(bool curves, bool oldPlusGroup, bool fOf2000, double change)
    {
        (string Keys, bool IsOn)[] causes = [(Curves, curves), (OldPlusGroup, oldPlusGroup), (FOf2000, fOf2000)];
        string[] keys =
        [
            "first_year = 2002, last_year = 2007",
            .. causes.Where(cause => cause.IsOn).Select(cause => cause.Keys),
        ];
        AnalysisResult forecast = WeakfishAlone().Forecast("vpa", keys);

        double[] ssb = forecast.Values("summary", "ssb", species: Weakfish);
        Quoted.Equal(change, Percent(ssb[^1], ssb[0]), lastDigit: 0.1, "weakfish SSB, 2002-2007");
        BiologyProject.AssertNear(WeakfishSsb(forecast, curves, oldPlusGroup), ssb);
    }

    [Fact]
    public void The_weakfish_stock_of_2002_is_lightly_fished_and_has_few_old_fish()
    {
        AnalysisResult forecast = WeakfishAlone().Forecast("vpa", "last_year = 2007");
        double Past(string table, string column, int year) =>
            forecast.Values($"historical_{table}", column, year, Weakfish)[^1];

        Quoted.Equal(0.14, Past("summary", "mean_f", 2002), lastDigit: 0.01, "mean F in 2002");
        Quoted.Equal(0.25, Past("summary", "mean_f", 2000), lastDigit: 0.01, "mean F in 2000");
        Quoted.Equal(0.10, Past("population", "f", 2002), lastDigit: 0.01, "F of the plus group in 2002");
        Quoted.Equal(1764, Past("population", "ssb", 2002), lastDigit: 1, "its SSB in 2002");
        Quoted.Equal(10394, forecast.Values("population", "ssb", 2007, Weakfish)[^1], lastDigit: 1, "and in 2007");
        double[] given = [0, 0.045, 0.086, 0.220, 0.258, 0.390, 0.390];
        Assert.Equal(
            given,
            forecast.Values("historical_population", "f", 2000, Weakfish).Select(f => Math.Round(f, 3))
        );
    }

    [Theory]
    [InlineData("published-forecast", 17, -29, 9, 1, 12, 14, 2007)]
    [InlineData("published-forecast-old-plus-group", -2, -44, 25, -8, 10, 12, 2006)]
    [InlineData("published-forecast-weakfish-f", -10, -44, 46, -12, 13, 9, 2005)]
    public void The_forecasts_stand_beside_the_statements_of_the_report(
        string analysis,
        double weakfish,
        double stripedBass,
        double menhaden,
        double m2OfRecruits,
        double m2OfOlder,
        double eatenIn2004,
        int peakYear
    )
    {
        AnalysisResult forecast = Atlantic.Run($"extends = '{analysis}', replicates = 20");
        double[] Ssb(string species) => forecast.Values("summary", "ssb", species: species)[1..];
        double[] M2(int age) =>
            [.. forecast.Values("population", "m2", species: Menhaden).Chunk(7).Skip(1).Select(year => year[age])];
        static double Change(double[] from2003) => Percent(from2003[^1], from2003[0]);
        static double WidestChange(double[] from2003) => from2003.Max(value => Math.Abs(Percent(value, from2003[0])));

        Quoted.Equal(weakfish, Change(Ssb(Weakfish)), lastDigit: 1, "weakfish SSB");
        Quoted.Equal(stripedBass, Change(Ssb("striped-bass")), lastDigit: 1, "striped bass SSB");
        Quoted.Equal(menhaden, Change(Ssb(Menhaden)), lastDigit: 1, "menhaden SSB");
        Quoted.Equal(m2OfRecruits, Change(M2(0)), lastDigit: 1, "M2 at age 0");
        Quoted.Equal(m2OfOlder, Enumerable.Range(1, 3).Max(age => WidestChange(M2(age))), lastDigit: 1, "M2 at 1-3");

        Dictionary<int, double> eaten = forecast
            .Rows("predation")
            .Where(row => row.Text("predator") == Weakfish && row.Text("prey") == Menhaden)
            .ToDictionary(row => (int)row["year"], row => row["eaten"]);
        Quoted.Equal(eatenIn2004, Percent(eaten[2004], eaten[2003]), lastDigit: 1, "eaten by weakfish");
        Assert.Equal(peakYear, eaten.MaxBy(year => year.Value).Key);

        // The report's single draw of recruits cannot move weakfish far, and the curves make menhaden much lighter.
        var last = forecast
            .Rows("projection")
            .Last(row => row.Text("species") == Weakfish && row.Text("quantity") == "ssb");
        Assert.InRange(Percent(last["p05"], last["p50"]), -6, 0);
        Assert.InRange(Percent(last["p95"], last["p50"]), 0, 6);
        double historical = forecast.Values("historical_summary", "ssb", 2002, Menhaden)[0];
        double atCurves = forecast.Values("summary", "ssb", 2002, Menhaden)[0];
        Quoted.Equal(-43, Percent(atCurves, historical), lastDigit: 1, "menhaden SSB in 2002");
    }

    /// <summary>
    /// The report's own catch ends in 2000, and it projected that of the next two years (section 2.3.2).
    /// </summary>
    [Fact]
    public void With_the_catch_of_the_report_the_plus_group_alone_decides_the_sign()
    {
        sandbox.Write("data/weakfish-catch.csv", PublishedCatch);
        AnalysisResult projected = WeakfishAlone().Forecast("vpa", "last_year = 2002");
        string Row(int year) =>
            string.Join(',', projected.Values("population", "catch", year, Weakfish)[1..].Prepend(year).Select(Text));
        sandbox.Write("data/weakfish-catch.csv", $"{PublishedCatch}\n{Row(2001)}\n{Row(2002)}");

        const string Years = "first_year = 2002, last_year = 2007";
        double[] kept = WeakfishAlone().Forecast("vpa", Years, Curves).Values("summary", "ssb", species: Weakfish);
        AnalysisResult old = WeakfishAlone().Forecast("vpa", Years, Curves, OldPlusGroup);
        double[] dropped = old.Values("summary", "ssb", species: Weakfish);

        Quoted.Equal(18, Percent(kept[^1], kept[0]), lastDigit: 1, "with the plus group");
        Quoted.Equal(-7, Percent(dropped[^1], dropped[0]), lastDigit: 1, "without it");
        Quoted.Equal(
            41_000,
            old.Values("historical_summary", "ssb", 2002, Weakfish)[0],
            lastDigit: 1000,
            "SSB in 2002"
        );
    }

    [Theory]
    [InlineData("hindcast", "f", -1, -4, -4, 9, 12, 1)]
    [InlineData("hindcast", "catch", -3, -13, -23, 13, 16, 50)]
    [InlineData("published-hindcast", "f", -2, -43, -51, -6, 56, -2)]
    [InlineData("published-hindcast", "catch", -2, -48, -73, -7, 57, 98)]
    public void The_hindcasts_of_menhaden_stand_beside_those_of_the_report(
        string analysis,
        string fishing,
        double numbers,
        double biomass,
        double ssb,
        double m2AtAge0,
        double m2AtAge1,
        double meanF
    )
    {
        AnalysisResult hindcast = Atlantic.Run(
            $"extends = '{analysis}', follow = ['{fishing}', 'recruits', 'biology', 'conditions']"
        );
        double WidestGap(string table, string column, int row = 0)
        {
            double Gap(int year) =>
                Percent(
                    hindcast.Values(table, column, year, Menhaden)[row],
                    hindcast.Values($"historical_{table}", column, year, Menhaden)[row]
                );
            return Enumerable.Range(1996, 7).Select(Gap).MaxBy(Math.Abs);
        }

        Quoted.Equal(numbers, WidestGap("summary", "n"), lastDigit: 1, "numbers");
        Quoted.Equal(biomass, WidestGap("summary", "biomass"), lastDigit: 1, "biomass");
        Quoted.Equal(ssb, WidestGap("summary", "ssb"), lastDigit: 1, "SSB");
        Quoted.Equal(m2AtAge0, WidestGap("population", "m2", row: 0), lastDigit: 1, "M2 at age 0");
        Quoted.Equal(m2AtAge1, WidestGap("population", "m2", row: 1), lastDigit: 1, "M2 at age 1");
        Quoted.Equal(meanF, WidestGap("summary", "mean_f"), lastDigit: 1, "mean F");
    }

    /// <summary>Nothing eats weakfish, so its own VPA and forecast are those that it has in the MSVPA.</summary>
    private Project WeakfishAlone()
    {
        string example = sandbox.Read("forage.toml");
        int start = example.IndexOf("[species.weakfish]", StringComparison.Ordinal);
        int end = example.IndexOf("[species.weakfish.feeding]", StringComparison.Ordinal);
        if (end > 0)
        {
            sandbox.Write("forage.toml", $"format = 1\n{example[start..end]}[analyses.vpa]\nmodel = 'vpa'\n");
        }

        return Atlantic;
    }

    private static double Percent(double value, double reference) => 100 * ((value / reference) - 1);

    private static string Text(double value) => FormattableString.Invariant($"{value}");

    /// <summary>
    /// Equations 1.20 and 1.21 of the report, with Table D.9 or its curves. Only the start, F and the recruits are
    /// taken from the forecast.
    /// </summary>
    private static List<double> WeakfishSsb(AnalysisResult forecast, bool curves, bool oldPlusGroup)
    {
        static double FromCurves(int age) =>
            Math.Exp(-6.822) * Math.Pow(73.44 * (1 - Math.Exp(-0.1745 * (age + 0.4719))), 1.7642);
        double[] kg = curves
            ? [.. Enumerable.Range(0, 7).Select(FromCurves)]
            : [0.027, 0.111, 0.255, 0.48, 0.755, 1.057, 1.368];
        double[] maturity = [0, 0.9, 1, 1, 1, 1, 1];
        double[] f = forecast.Values("population", "f", 2002, Weakfish);
        double[] n = forecast.Values("historical_population", "n", 2002, Weakfish);
        List<double> ssb = [];
        foreach (double recruits in forecast.Values("summary", "recruits", species: Weakfish))
        {
            n[0] = recruits;
            ssb.Add(Enumerable.Range(0, 7).Sum(age => 0.5 * n[age] * maturity[age] * kg[age]));
            double[] survivors = [.. n.Select((alive, age) => alive * Math.Exp(-f[age] - 0.25))];
            n = [0, .. survivors[..6]];
            n[6] += oldPlusGroup ? 0 : survivors[6];
        }

        return ssb;
    }
}
