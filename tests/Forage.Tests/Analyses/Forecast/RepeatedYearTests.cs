using System.Globalization;
using CsCheck;
using Forage.Projects;

namespace Forage.Tests.Analyses;

/// <summary>A forecast or a sum per recruit that repeats a historical year gives that year's totals.</summary>
public sealed class RepeatedYearTests : IDisposable
{
    private const double Exact = 1e-9;

    /// <summary>An MSVPA feeds by season and its forecast by day, and here the seasons last 15 days.</summary>
    private const double DailyAgainstSeasonal = 0.002;

    private static readonly string[] Totals = ["ssb", "catch", "catch_biomass"];

    private readonly Sandbox sandbox = Sandbox.Starter();

    /// <summary>The starter project, with weights and seasons of fishing that change from year to year.</summary>
    public RepeatedYearTests()
    {
        double[] grams = [4, 28, 66, 105, 140, 175];
        List<string> weights = ["year,0,1,2,3,4,5+"];
        List<string> shares = ["year,season,share"];
        for (int year = 2010; year <= 2024; year++)
        {
            weights.Add($"{year},{string.Join(',', grams.Select(w => Text(w * (1 + (0.1 * Math.Sin(year + w))))))}");
            double early = year % 5 == 0 ? 0 : 0.5 + (0.45 * Math.Sin(year));
            shares.AddRange($"{year},1,{Text(early)}", $"{year},2,{Text(1 - early)}");
        }

        sandbox.Write("data/weights.csv", string.Join('\n', weights));
        sandbox.Write("data/shares.csv", string.Join('\n', shares));
    }

    private static Gen<Conventions> AnyConventions =>
        from year in Gen.Int[2011, 2024]
        from time in Gen.OneOf(Gen.Const(0.0), Gen.Double[0.05, 0.95], Gen.Double[0.05, 0.95])
        from isSeasonal in Gen.Int[0, 2]
        from hasCatchWeight in Gen.Bool
        from hasShares in Gen.Int[0, 3]
        select new Conventions(year, time, isSeasonal > 0, hasCatchWeight, hasShares == 0);

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void A_forecast_of_a_VPA_repeats_its_first_year() =>
        AnyConventions.ForAll(given => RepeatsFirstYear(Open(given), "vpa", given.Year, Exact), count: 12);

    [Fact]
    public void A_daily_forecast_without_predators_repeats_its_first_year() =>
        AnyConventions.ForAll(
            given =>
            {
                Project project = Open(given).With("analyses.base.exclude", "['cod']");
                RepeatsFirstYear(project, "base", given.Year, Exact);
            },
            count: 6
        );

    /// <summary>The two share their equations, so they differ only by the length of their steps.</summary>
    [Fact]
    public void A_daily_forecast_with_predators_repeats_an_MSVPA_of_short_seasons() =>
        AnyConventions.ForAll(
            given =>
            {
                const string AsInHistory = ", follow = ['conditions'], plus_group_grows = true";
                int year = Math.Min(given.Year, 2023);
                string shares = string.Join(", ", Enumerable.Range(0, 24).Select(season => season % 7));
                Project project = Open(given)
                    .With(
                        "seasons",
                        $"{{ days = [{string.Concat(Enumerable.Repeat("15, ", 23))}20], temperature = 9 }}"
                    )
                    .With("species.herring.seasonal", $"{{ catch_shares = {{ value = [{shares}], by = 'season' }} }}");
                AnalysisResult forecast = RepeatsFirstYear(project, "base", year, DailyAgainstSeasonal, AsInHistory);
                double eaten = Eaten(Run(project, "base"), year);
                Near.Equal(eaten, Projected(forecast, "eaten", year), DailyAgainstSeasonal, what: "eaten");
            },
            count: 3
        );

    [Fact]
    public void A_forecast_of_a_statistical_fit_repeats_its_first_year() =>
        AnyConventions.ForAll(
            given =>
            {
                Project project = Statistical(given);
                AnalysisResult forecast = RepeatsFirstYear(
                    project,
                    "fit",
                    given.Year,
                    Exact,
                    ", weights = 'status-quo'"
                );
                Near.Equal(Eaten(Run(project, "fit"), given.Year), Projected(forecast, "eaten", given.Year));
            },
            count: 6
        );

    [Fact]
    public void A_statistical_forecast_that_follows_the_history_eats_what_the_fit_ate()
    {
        Project project = Statistical(new Conventions(2015, 0.3, false, false, false));
        const string Follow = ", follow = ['f', 'recruits', 'biology', 'conditions']";
        AnalysisResult forecast = Forecast(project, "fit", 2015, 2024, Follow);
        AnalysisResult fit = Run(project, "fit");
        for (int year = 2015; year <= 2024; year++)
        {
            Near.Equal(Eaten(fit, year), Projected(forecast, "eaten", year), what: year);
        }
    }

    /// <summary>A VPA takes its plus group from the catch, so only the true ages can follow it for years.</summary>
    [Theory]
    [InlineData("f")]
    [InlineData("catch")]
    public void A_followed_fishery_keeps_the_seasons_of_each_year(string followed)
    {
        Project project = Open(new Conventions(2016, 0.4, true, false, false));
        string follow = $", follow = ['{followed}', 'recruits', 'biology']";
        AnalysisResult forecast = Forecast(project, "vpa", 2016, 2022, follow);
        foreach (TableRow row in forecast["population"].Rows.Where(row => row.Number("age") < 5))
        {
            TableRow past = InYear(forecast["historical_population"], row.Number("year"))[(int)row.Number("age")];
            foreach (string column in (string[])["n", "f", "catch", "ssb"])
            {
                Near.Equal(past.Number(column), row.Number(column), 1e-7, what: column);
            }
        }
    }

    [Theory]
    [InlineData("vpa")]
    [InlineData("base")]
    public void A_seasonal_fishery_takes_its_quota_and_accounts_for_every_fish(string basis)
    {
        Project project = Open(new Conventions(2025, 0.4, true, false, false));
        AnalysisResult forecast = Forecast(project, basis, 2025, 2026, ", fishing.herring.quota = 5000");
        Assert.All(forecast["summary"].Rows, row => Near.Equal(5000, row.Number("catch_biomass"), 1e-7));
        Assert.All(forecast["deaths"].Rows, row =>
        {
            double fates = row.Number("caught") + row.Number("eaten") + row.Number("other") + row.Number("survivors");
            Near.Equal(row.Number("n"), fates);
        });
    }

    /// <summary>
    /// At the year's own F, each age adds the share of recruits that reach it, times what one of its fish gave that
    /// year.
    /// </summary>
    [Theory]
    [InlineData("vpa")]
    [InlineData("base")]
    [InlineData("fit")]
    public void Sums_per_recruit_repeat_the_yield_and_SSB_of_each_fish(string basis) =>
        AnyConventions.ForAll(
            given =>
            {
                given = given with { HasCatchWeight = true };
                Project project = basis == "fit" ? Statistical(given) : Open(given);
                project = project.With("analyses.r", $"{{ extends = '{basis}', model = 'per-recruit' }}");
                RepeatsEachFish(Run(project, "r"), given.Year);
            },
            count: 4
        );

    [Fact]
    public void Recruits_that_enter_after_spawning_add_no_SSB_per_recruit()
    {
        Project project = Open(new Conventions(2018, 0.2, true, true, false))
            .With("species.herring.seasonal", "{ recruit_season = 2 }")
            .With("species.herring.maturity", 1)
            .With("analyses.r", "{ extends = 'vpa', model = 'per-recruit' }");
        AnalysisResult result = Run(project, "r");
        Assert.Equal(0, InYear(result["population"], 2018)[0].Number("ssb"));
        RepeatsEachFish(result, 2018);
    }

    [Fact]
    public void The_seasons_add_up_to_the_yield_of_the_year() =>
        AnyConventions.ForAll(
            given =>
            {
                AnalysisResult forecast = Forecast(Open(given), "base", 2025, 2025, ", fishing.herring.quota = 5000");
                Near.Equal(5000, Sum(forecast["population_seasonal"], "catch_biomass", 2025), 1e-7);
                Near.Equal(
                    Sum(forecast["summary"], "catch", 2025),
                    Sum(forecast["population_seasonal"], "catch", 2025)
                );

                AnalysisResult history = Run(Open(given), "base");
                double yearly = Sum(history["summary"], "catch_biomass", given.Year);
                Near.Equal(yearly, Sum(history["population_seasonal"], "catch_biomass", given.Year));
            },
            count: 4
        );

    /// <summary>The menhaden fishery of 2002 takes nothing before spawning, so the first season's F is 0.</summary>
    [Fact]
    public void Menhaden_that_spawn_before_the_fishery_opens_keep_their_SSB()
    {
        using var atlantic = Sandbox.Atlantic();
        Project project = Project
            .Open(atlantic.Folder)
            .With("species.menhaden.seasonal", "{ catch_shares = { value = [0, 0.2, 0.5, 0.3], by = 'season' } }")
            .With("species.menhaden.spawning_time", 0.25)
            .With("analyses.r", "{ extends = 'vpa', model = 'per-recruit' }");

        TableRow year = Forecast(project, "base", 2002, 2002)["summary"].Rows[0];
        Near.Equal(81_858, year.Number("ssb"), 0.01);
        Near.Equal(899_300, year.Number("catch"), 0.01);

        TableRow[] points = InYear(Run(project, "r")["per_recruit_points"], 2002);
        Near.Equal(0.284, points.First(row => row.Text("point") == "F40%").Number("f"), 0.003);
        Near.Equal(11.1, points[0].Number("percent_ssb"), 0.005);
    }

    private static void RepeatsEachFish(AnalysisResult result, int year)
    {
        double alive = 1;
        double ssb = 0;
        double yield = 0;
        foreach (TableRow age in InYear(result["population"], year))
        {
            double survival = Math.Exp(-age.Number("f") - age.Number("m1") - age.Number("m2"));
            double fishYears = age.Number("plus_group") == 1 ? alive / (1 - survival) : alive;
            double catchWeight = 0.02 * (1 + age.Number("age"));
            ssb += fishYears * age.Number("ssb") / age.Number("n");
            yield += fishYears * catchWeight * age.Number("catch") / age.Number("n");
            alive *= survival;
        }

        TableRow current = InYear(result["per_recruit_points"], year)[0];
        Near.Equal(ssb, current.Number("ssb"));
        Near.Equal(yield, current.Number("yield"));
    }

    private static AnalysisResult RepeatsFirstYear(
        Project project,
        string basis,
        int year,
        double within,
        string keys = ""
    )
    {
        AnalysisResult forecast = Forecast(project, basis, year, year, keys);
        Table history = forecast["historical_summary"];
        foreach (string total in Totals)
        {
            Near.Equal(Sum(history, total, year), Sum(forecast["summary"], total, year), within, what: total);
        }

        // The replicates' own sums are the same as those of the tables.
        Near.Equal(Sum(forecast["summary"], "ssb", year), Projected(forecast, "ssb", year));
        Near.Equal(Sum(forecast["summary"], "catch", year), Projected(forecast, "catch", year));
        Near.Equal(Sum(forecast["summary"], "catch_biomass", year), Projected(forecast, "yield", year));
        return forecast;
    }

    private static AnalysisResult Forecast(Project project, string basis, int first, int last, string keys = "")
    {
        string years = $"first_year = {first}, last_year = {last}";
        string table = $"{{ extends = '{basis}', model = 'forecast', deterministic = true, {years}{keys} }}";
        return Run(project.With("analyses.f", table), "f");
    }

    private static AnalysisResult Run(Project project, string analysis)
    {
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        AnalysisResult result = project.Prepare(analysis, cancellation).Run(new() { Threads = 1 }, cancellation);
        Assert.True(result.Convergence.Converged, result.Convergence.Message);
        return result;
    }

    private static TableRow[] InYear(Table table, double year) =>
        [.. table.Rows.Where(row => row.Number("year") == year)];

    private static double Sum(Table table, string column, int year) =>
        InYear(table, year).Sum(row => row.Number(column));

    private static double Eaten(AnalysisResult history, int year) =>
        InYear(history["predation"], year).Single(row => row.Text("prey") == "herring").Number("eaten");

    private static double Projected(AnalysisResult forecast, string quantity, int year) =>
        InYear(forecast["projection"], year).Single(row => row.Text("quantity") == quantity).Number("central");

    private static string Text(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    private Project Open(Conventions given)
    {
        Project project = Project
            .Open(sandbox.Folder)
            .With("species.herring.weight", "{ file = 'data/weights.csv', unit = 'g' }")
            .With("species.herring.spawning_time", given.SpawningTime);
        if (given.IsSeasonal)
        {
            project = project.With("species.herring.seasonal", "{ catch_shares = { file = 'data/shares.csv' } }");
        }

        if (given.HasCatchWeight)
        {
            project = project.With(
                "species.herring.catch_weight",
                "{ value = [20, 40, 60, 80, 100, 120], unit = 'g' }"
            );
        }

        if (given.HasSharesBeforeSpawning)
        {
            project = project.With("species.herring.f_before_spawning", 0.2);
            project = project.With("species.herring.m_before_spawning", 0.6);
        }

        return project;
    }

    /// <summary>The totals must agree at any parameters, so the start values serve.</summary>
    private Project Statistical(Conventions given) =>
        Open(given with { IsSeasonal = false })
            .With("statistical", "{ ecosystem_biomass = { value = 5000, unit = '1000 t' } }")
            .With(
                "biomass_predators.cod.statistical",
                "{ prey.herring = { eta = 4, sigma = 1 }, weight = { value = [0.6, 3], unit = 'kg' } }"
            )
            .With("analyses.fit", "{ model = 'statistical', fit = false }");

    private sealed record Conventions(
        int Year,
        double SpawningTime,
        bool IsSeasonal,
        bool HasCatchWeight,
        bool HasSharesBeforeSpawning
    );
}
