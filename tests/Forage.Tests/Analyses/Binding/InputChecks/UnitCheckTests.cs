using CsCheck;
using static Forage.Tests.Analyses.StarterTables;

namespace Forage.Tests.Analyses;

public sealed class UnitCheckTests : IDisposable
{
    private const string Toml = "forage.toml";

    /// <summary>Grams at ages 0 to 5+.</summary>
    private static readonly double[] CatchWeights = [15, 45, 85, 120, 155, 190];

    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("[1000, 2300, 3740, 5280, 6900, 8590], unit = 'kg'", "8590 kg", "unit = \"g\"")]
    [InlineData("[0.015, 0.045, 0.085, 0.12, 0.155, 0.19], unit = 'g'", "0.19 g", "unit = \"kg\"")]
    [InlineData("[15, 45, 85, 120, 155, 190], unit = 'kg'", "times species.herring.weight", "catch_weight may be in g")]
    public void Catch_weights_in_the_wrong_unit_give_one_warning(string weights, string finding, string remedy) =>
        project.WithKey($"catch_weight = {{ value = {weights} }}").WarnsOnce("catch_weight", finding, remedy);

    [Fact]
    public void Stock_weights_are_checked_without_lengths()
    {
        project.DropLines(Toml, "length =").Replace(Biology, "5+,175", "5+,8600").Replace(Toml, "\"g\" }", "\"kg\" }");
        project.Run("vpa").Said("warning", "species.herring.weight", "8600 kg", "unit = \"g\"");
    }

    [Fact]
    public void A_catch_beyond_any_on_Earth_is_named() =>
        project.ScaleYears(Catch, 2010, 2024, 1e6).WarnsOnce("species.herring.catch", "million tonnes", "unit");

    [Theory]
    [InlineData("cod-biomass.csv\", unit = \"tonnes\"", "cod-biomass.csv\", scale = 1e5, unit = \"tonnes\"", "cod")]
    [InlineData("value = 30000,", "value = [30000, 3e10],", "benthos")]
    public void A_biomass_beyond_any_on_Earth_is_named(string from, string to, string name) =>
        project.Replace(Toml, from, to).WarnsOnce($"{name}.biomass", "million tonnes", "unit = \"kg\"");

    [Theory]
    [InlineData(Catch, 2020, 2024, 1000, "larger in years 2020-2024", "in thousands")]
    [InlineData(Catch, 2015, 2015, 1e6, "1000000 times larger in year 2015", "in fish")]
    [InlineData(Survey, 2010, 2012, 0.001, "smaller in years 2010-2012", "another unit")]
    [InlineData(CodBiomass, 2024, 2024, 0.001, "smaller in year 2024", "in 1000 t")]
    public void A_step_is_named_with_its_years(
        string file,
        int first,
        int last,
        double by,
        string years,
        string unit
    ) => project.ScaleYears(file, first, last, by).WarnsOnce(Path.GetFileName(file), years, unit);

    [Fact]
    public void Any_short_run_of_years_in_another_unit_is_named_exactly()
    {
        string clean = project.Read(Catch);
        Gen.Select(Gen.Int[2010, 2023], Gen.Int[1, 6], Gen.Bool.Select(isLarger => isLarger ? 1e3 : 1e-3))
            .ForAll(
                draw =>
                {
                    (int first, int more, double factor) = draw;
                    int last = Math.Min(first + more, 2024);
                    project.Write(Catch, clean).ScaleYears(Catch, first, last, factor);
                    project.WarnsOnce($"in years {first}-{last} than");
                },
                count: 12
            );
    }

    [Fact]
    public void An_erratic_index_and_a_slow_collapse_are_no_steps()
    {
        project.ChangeRows(CodBiomass, (year, row) => [row[0] * Math.Pow(0.5, year - 2010)]);
        double[] recruits = [5, 60, 3, 2000, 2, 40, 1, 25, 300, 8, 90, 4, 70, 6, 50];
        project.ChangeRows(Survey, (year, _) => [recruits[year - 2010]]).Replace(Survey, "0,1,2,3", "0").IsQuiet();
    }

    [Fact]
    public void A_step_is_found_in_an_erratic_index()
    {
        double[] recruits = [5, 20, 3, 12, 2, 9, 30, 4, 15, 3, 9000, 25000, 4000, 12000, 3000];
        project.ChangeRows(Survey, (year, _) => [recruits[year - 2010]]).Replace(Survey, "0,1,2,3", "0");
        project.WarnsOnce("larger in years 2020-2024");
    }

    [Fact]
    public void The_real_and_noisy_series_of_the_weakfish_example_are_quiet()
    {
        using var weakfish = Sandbox.Example("weakfish");
        weakfish.IsQuiet();
    }

    [Fact]
    public void A_step_in_a_harvest_is_named()
    {
        using var weakfish = Sandbox.Example("weakfish");
        weakfish.Replace("data/harvest-and-index.csv", "1983,14426", "1983,14426000");
        weakfish.Run("relative-f").Said("harvest", "larger in year 1983", "in kg");
    }

    [Fact]
    public void Landings_near_the_sums_of_products_are_quiet_and_may_have_gaps() =>
        WithLandings(year => year % 2 == 0 ? 1.1 : 0.9).Replace("landings.csv", "\n", "\n2009,\n").IsQuiet();

    [Fact]
    public void Landings_far_from_the_sums_of_products_are_named_by_year() =>
        WithLandings(year => year is 2013 or 2014 ? 0.6 : 1).WarnsOnce("landings", "years 2013-2014", "discards");

    [Fact]
    public void Landings_a_thousandfold_off_name_the_unit() =>
        WithLandings(_ => 0.00105).WarnsOnce("years 2010-2024", "catch may be in thousands", "may be in 1000 t");

    /// <summary>Landings that are some multiple of the sums of products. Millions times grams are tonnes.</summary>
    private Sandbox WithLandings(Func<int, double> multiple)
    {
        project.Write("landings.csv", project.Read(Catch)).Replace("landings.csv", "0,1,2,3,4,5+", "landings");
        project.ChangeRows("landings.csv", (year, row) =>
            [multiple(year) * row.Zip(CatchWeights, (c, w) => c * w).Sum()]
        );
        project.WithKey("landings = { file = 'landings.csv', unit = 'tonnes' }");
        return project.WithKey($"catch_weight = {{ value = [{string.Join(", ", CatchWeights)}], unit = 'g' }}");
    }
}
