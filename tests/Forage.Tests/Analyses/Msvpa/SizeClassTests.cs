using CsCheck;

namespace Forage.Tests.Analyses;

/// <summary>Shares by year are also part of the system that <see cref="CoupledStockTests"/> recovers.</summary>
public sealed class SizeClassTests : IDisposable
{
    private const string Forecast = "extends = 'base', model = 'forecast', last_year = 2026, deterministic = true";
    private const string Cod = "biomass_predators.cod";

    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    [Fact]
    public void A_table_with_the_same_shares_in_every_year_is_the_list()
    {
        WriteShares(_ => "0.4,0.6");

        SameColumn(Run("model = 'msvpa'"), Run($"model = 'msvpa', set = {{ '{Cod}.shares' = 'shares.csv' }}"), "m2");
    }

    [Fact]
    public void A_forecast_carries_on_the_shares_of_the_status_quo_years()
    {
        WriteShares(year => year == 2024 ? "0.1,0.9" : "0.5,0.5");
        string keys = $"{Forecast}, status_quo_years = 2, set = {{ '{Cod}.shares' = 'shares.csv' }}";

        SameColumn(Run($"{keys}, {Cod}.shares = [0.3, 0.7]"), Run(keys), "m2");
    }

    [Fact]
    public void Splitting_a_class_into_two_of_its_own_lengths_changes_no_total()
    {
        var whole = Run(Forecast);

        Gen.Int[1, 39]
            .Sample(
                percent =>
                {
                    string shares = FormattableString.Invariant($"[{percent / 100.0}, {(40 - percent) / 100.0}, 0.6]");
                    var split = Run(
                        $"{Forecast}, {Cod} = {{ lengths = [[25, 50], [25, 50], [50, 90]], shares = {shares} }}"
                    );
                    SameColumn(whole, split, "m2");
                    SameColumn(whole, split, "eaten", "predation");
                },
                iter: 2,
                seed: "000000000001",
                threads: 1
            );
    }

    [Fact]
    public void Without_a_size_preference_any_split_changes_no_total()
    {
        string keys = $"{Forecast}, set = {{ '{Cod}.feeding.size_preference' = 'none' }}";

        var split = Run($"{keys}, {Cod} = {{ lengths = [25, 50, 60, 90], shares = [0.4, 0.5, 0.1] }}");

        SameColumn(Run(keys), split, "eaten", "predation");
    }

    [Fact]
    public void New_classes_feed_as_they_would_had_the_history_had_them_without_biomass()
    {
        const string Feeding =
            "{ ranks.prey = { herring = [2, 1, 1], benthos = [1, 2, 0] }, "
            + "overlap.prey = { herring = 0.6, benthos = 1 }, "
            + "size_preference = { alpha = 3, beta = [10, 10, 7] }, evacuation = { alpha = 0.004, beta = 0.115 }, "
            + "gut_fullness = [0.02, 0.02, 0.01] }";
        const string Shares = "shares = [0.2, 0.5, 0.3]";

        var fromHistory = Run(
            $"{Forecast}, {Cod}.{Shares}, set = {{ '{Cod}.lengths' = [25, 50, 90, 120], "
                + $"'{Cod}.shares' = [0.4, 0.6, 0], '{Cod}.feeding' = {Feeding} }}"
        );
        var asNew = Run($"{Forecast}, {Cod} = {{ lengths = [25, 50, 90, 120], {Shares}, feeding = {Feeding} }}");

        SameColumn(fromHistory, asNew, "m2");
    }

    [Theory]
    [InlineData("lengths = [25, 50, 70, 90]", "shares", "3 size classes")]
    [InlineData("lengths = [25, 50, 70, 90], shares = [0.5, 0.5]", "shares", "3")]
    [InlineData("lengths = [50, 25]", "lengths", "rising order")]
    [InlineData("lengths = [25, 90], feeding = { gut_fullness = 0.01 }", "feeding.ranks", "is missing")]
    public void Incomplete_classes_are_refused(string keys, string key, string cause) =>
        project.RunWith($"analyses.base={{ model = 'forecast', {Cod} = {{ {keys} }} }}").Refused($"{Cod}.{key}", cause);

    [Fact]
    public void A_year_whose_shares_do_not_add_up_is_named()
    {
        WriteShares(year => year == 2013 ? "0.4,0.4" : "0.4,0.6");

        project.RunWith($"{Cod}.shares='shares.csv'").Refused($"{Cod}.shares", "add up to 1", "2013");
    }

    private static void SameColumn(InMemoryRun expected, InMemoryRun actual, string column, string table = "population")
    {
        Assert.Equal(expected.Table(table).Length, actual.Table(table).Length);
        Assert.Contains(expected.Table(table), row => row[column] > 0);
        foreach (var (first, second) in expected.Table(table).Zip(actual.Table(table)))
        {
            Near.Equal(first[column], second[column], 1e-7);
        }
    }

    private void WriteShares(Func<int, string> row)
    {
        IEnumerable<string> rows = Enumerable.Range(2010, 15).Select(year => $"{year},{row(year)}");
        project.Write("shares.csv", string.Join('\n', rows.Prepend("year,1,2")));
    }

    private InMemoryRun Run(string keys) => InMemoryRun.Of(project, keys);
}
