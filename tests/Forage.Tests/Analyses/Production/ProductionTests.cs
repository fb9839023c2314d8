using static System.FormattableString;

namespace Forage.Tests.Analyses;

public sealed class ProductionTests : IDisposable
{
    private readonly Sandbox project = new();

    public void Dispose() => project.Dispose();

    public static TheoryData<string, string, double, Func<int, double, double>> Losses =>
        new()
        {
            { "predators = ['a']\nresponse = 'linear'", "c", 0.05, (t, _) => 0.05 * A(t) },
            { "predators = ['a']\nresponse = 'type-i'", "c", 1e-4, (t, b) => 1e-4 * A(t) * b },
            {
                "predators = ['a', 'b']\npool_predators = true",
                "A",
                400,
                (t, b) => 0.05 * (A(t) + B(t)) * b * b / (160_000 + (b * b))
            },
            {
                "predators = ['a', 'b']",
                "c.b",
                0.08,
                (t, b) => (0.05 * A(t) * b * b / (160_000 + (b * b))) + (0.08 * B(t) * b * b / (490_000 + (b * b)))
            },
            { "extra_loss = 'harvest'\nextra_loss_from = 2010", "L", 0.3, (t, _) => t < 10 ? 0 : 0.3 * Harvest(t) },
            { "extra_loss = 'time'\nextra_loss_from = 2010", "L", 2, (t, _) => 2 * Math.Max(0, t - 9) },
            {
                "extra_loss = 'time-squared'\nextra_loss_from = 2010",
                "L",
                0.1,
                (t, _) => 0.1 * Math.Pow(Math.Max(0, t - 9), 2)
            },
            { "extra_loss = 'inverse-biomass'\nextra_loss_from = 2010", "L", 9000, (t, b) => t < 10 ? 0 : 9000 / b },
        };

    [Theory]
    [Trait("Speed", "Slow")]
    [MemberData(nameof(Losses), DisableDiscoveryEnumeration = true)]
    public void Exact_data_give_back_each_kind_of_loss_by_both_fits(
        string keys,
        string parameter,
        double value,
        Func<int, double, double> loss
    )
    {
        Simulate(keys + "\nsearches = 12", loss);
        foreach (var error in (string[])["observation", "process"])
        {
            project.RunWith($"analyses.base.error={error}").Succeeded();
            Assert.All(((string Name, double Value)[])[("r", 0.7), ("K", 1000), (parameter, value)], one =>
                Near.Equal(one.Value, Parameter(one.Name)["value"], 1e-9, what: one.Name)
            );
        }
    }

    [Fact]
    public void Predation_in_proportion_to_biomass_lowers_the_reference_points_as_a_lower_r_would()
    {
        Simulate("predators = ['a']\nresponse = 'type-i'\nsearches = 12", (t, b) => 1e-4 * A(t) * b);
        project.Run().Succeeded();
        var (points, net) = (project.Table("msy").Select(row => row["value"]).ToArray(), 0.7 - (1e-4 * A(29)));
        Assert.All(points.Zip([0.35, 500, 175, 0.7, net / 2, 500 * net / 0.7, 250 * net * net / 0.7]), pair =>
            Near.Equal(pair.Second, pair.First, 1e-7)
        );
        Near.Equal(0.002, Parameter("q.one")["value"], 1e-9);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void The_three_measures_of_error_agree_on_a_nearly_linear_fit()
    {
        Simulate("jackknife = true\nsearches = 6", (_, _) => 0, noise: 0.02);
        project
            .Run("base", "boot", "--set", "analyses.boot={ extends = 'base', model = 'bootstrap', replicates = 60 }")
            .Succeeded();
        Near.Equal(Parameter("r")["se"], project.Table("jackknife")[0]["se"], 0.35);
        Near.Equal(Parameter("r")["se"], project.Table("production_bootstrap", "boot")[0]["se"], 0.35);
    }

    [Fact]
    public void Indices_are_standardised_and_lengths_give_the_stock_density()
    {
        project
            .Write("d.csv", "year,harvest,x,y\n2000,10,1,30\n2001,10,2,\n2002,10,3,10\n")
            .Write("l.csv", "year,length,count\n2000,20,50\n2000,21,30\n2000,34,10\n")
            .Write(
                "forage.toml",
                """
                format = 1
                analyses.base.model = "relative-f"
                [biomass_stocks.s]
                harvest = { file = "d.csv", unit = "t" }
                indices = { x = "d.csv", y = "d.csv" }
                converged_years = 2000
                converged_f = 0.5
                lengths = { file = "l.csv", stock_length = 21, quality_length = 34 }
                """
            )
            .Run()
            .Succeeded();
        Assert.Equal([2, 2, 2], project.Table("relative_f").Select(row => row["index"]));
        Assert.Equal([20, 20, 20], project.Table("summary").Select(row => row["biomass"]));
        Assert.Equal(0.25, project.Table("stock_density")[0]["psd"]);
        project.RunWith("biomass_stocks.s.standardise=z-score").Succeeded();
        Near.Equal((1 + Math.Sqrt(0.5)) / 2, project.Table("relative_f")[0]["index"]);
    }

    [Fact]
    public void A_fitted_biomass_feeds_an_MSVPA_as_a_table_of_it_would()
    {
        using var starter = Sandbox.Starter();
        Simulate("searches = 4", (_, _) => 0);
        starter
            .Write("d.csv", project.Read("d.csv"))
            .Write(
                "forage.toml",
                starter.Read("forage.toml")
                    + project
                        .Read("forage.toml")
                        .Replace("format = 1", "", StringComparison.Ordinal)
                        .Replace("analyses.base", "analyses.fit", StringComparison.Ordinal)
            );
        foreach (var key in (string[])["biomass_predators.cod.biomass", "other_prey.benthos.biomass"])
        {
            Near.SamePopulation(
                starter.Population($"{key}={{ file = 'd.csv', unit = 't', column = 'biomass', scale = 9 }}"),
                starter.Population($"{key}={{ analysis = 'fit', scale = 9 }}"),
                1e-9
            );
        }

        starter
            .RunWith("other_prey.benthos.biomass={ analysis = 'fit', scale = 9 }", "years=[2010, 2024]")
            .Said("fitted to the project's years alone");
        starter.RunWith("other_prey.benthos.biomass={ analysis = 'vpa' }").Refused("biomass model");
    }

    [Theory]
    [InlineData("analyses.base.predators=['c']", "unknown name")]
    [InlineData("analyses.base.bounds.c.between=1", "the parameters of this model are r, K, B0")]
    [InlineData("years=[2000, 2002]", "cannot determine")]
    [InlineData("analyses.x={ extends = 'base', model = 'grid' }", "cannot build on")]
    public void Bad_settings_are_refused(string set, string message)
    {
        Simulate("", (_, _) => 0);
        project.Run("--all", "--set", set).Refused(message);
    }

    private static double A(int t) => 200 + (20 * t);

    private static double B(int t) => 300 + (250 * Math.Cos(t));

    private static double Harvest(int t) => t is > 2 and < 10 ? 160 : 30 + (20 * Math.Sin(t));

    private CsvRow Parameter(string name) => project.Table("parameters").Single(row => row.Text("parameter") == name);

    private void Simulate(string keys, Func<int, double, double> loss, double noise = 0)
    {
        var (text, biomass, random) = ("year,harvest,biomass,one,two,a,b\n", 900.0, new Random(3));
        double Error() => Math.Exp(noise * 3.46 * (random.NextDouble() - 0.5));
        for (var t = 0; t < 30; t++)
        {
            text += Invariant(
                $"{2000 + t},{Harvest(t)},{biomass},{0.002 * biomass * Error()},{(t % 3 == 0 ? "" : 7 * biomass * Error())},{A(t)},{B(t)}\n"
            );
            biomass += (0.7 * biomass * (1 - (biomass / 1000))) - Harvest(t) - loss(t, biomass);
        }

        project
            .Write("d.csv", text)
            .Write(
                "forage.toml",
                $$"""
                format = 1
                [biomass_stocks.s]
                harvest = { file = "d.csv", unit = "t" }
                biomass = { file = "d.csv", unit = "t" }
                indices = { one = "d.csv", two = "d.csv" }
                predators = { a = "d.csv", b = "d.csv" }
                [analyses.base]
                model = "production"
                {{keys}}
                """
            );
    }
}
