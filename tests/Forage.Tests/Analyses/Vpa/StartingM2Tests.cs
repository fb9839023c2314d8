namespace Forage.Tests.Analyses;

/// <summary>A starting M2 is part of M in a run alone, and only a first guess in the loop.</summary>
public sealed class StartingM2Tests : IDisposable
{
    private const string Starting = "set = { 'species.herring.starting_m2' = [0.5, 0.2, 0.1, 0, 0, 0] }";
    private const string InM1 = "set = { 'species.herring.m1' = [0.8, 0.5, 0.4, 0.3, 0.3, 0.3] }";

    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    private static void AssertSame(InMemoryRun expected, InMemoryRun actual, string table, string column) =>
        Assert.All(expected.Table(table).Zip(actual.Table(table)), pair =>
            Near.Equal(pair.First[column], pair.Second[column], 1e-6)
        );

    [Fact]
    public void Alone_it_is_added_to_M1_and_reported_apart_from_it()
    {
        InMemoryRun run = InMemoryRun.Of(project, $"model = 'vpa', {Starting}");
        AssertSame(InMemoryRun.Of(project, $"model = 'vpa', {InM1}"), run, "population", "n");
        InMemoryRun.Row recruits = run.Table("population")[0];
        Assert.Equal((0.3, 0.5), (recruits["m1"], recruits["m2"]));
    }

    [Fact]
    public void A_forecast_of_that_run_keeps_it()
    {
        const string Forecast = "extends = 'vpa', model = 'forecast', last_year = 2028, replicates = 2";
        InMemoryRun.Row[] expected = InMemoryRun.Of(project, $"{Forecast}, {InM1}").Table("projection");
        InMemoryRun.Row[] actual = InMemoryRun.Of(project, $"{Forecast}, {Starting}").Table("projection");
        foreach ((InMemoryRun.Row inM1, InMemoryRun.Row apart) in expected.Zip(actual))
        {
            Near.Equal(apart.Text("quantity") == "recruit_m2" ? 0.5 : inM1["central"], apart["central"], 1e-6);
        }
    }

    [Fact]
    public void The_loop_starts_from_it_and_ends_where_it_would_without_it()
    {
        InMemoryRun plain = InMemoryRun.Of(project, "model = 'msvpa'");
        InMemoryRun started = InMemoryRun.Of(project, $"model = 'msvpa', {Starting}");
        AssertSame(plain, started, "population", "n");
        AssertSame(plain, started, "single_species_population", "n");

        IEnumerable<string> solution = plain
            .Table("population")
            .Select(row => FormattableString.Invariant($"{row["year"]},{row["age"]},{row["m2"]}"));
        project.Write("m2.csv", $"year,age,value\n{string.Join('\n', solution)}\n");
        InMemoryRun solved = InMemoryRun.Of(
            project,
            "model = 'msvpa', set = { 'species.herring.starting_m2' = 'm2.csv' }"
        );
        Assert.Equal(1, solved.Result.Convergence.Iterations);
    }
}
