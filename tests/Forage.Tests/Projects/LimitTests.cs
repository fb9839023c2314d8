namespace Forage.Tests.Projects;

/// <summary>The limits of docs/tables.md that concern forage.toml.</summary>
public sealed class LimitTests : IDisposable
{
    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("[species.s#]")]
    [InlineData("[species.s#.vpa]")]
    [InlineData("species.s#.m1 = 0.2")]
    [InlineData("[analyses.a#]")]
    [InlineData("[t#]")]
    [InlineData("k# = 1")]
    public void The_501st_name_is_refused_with_one_error_however_it_is_written(string line)
    {
        string Lines(int count) =>
            string.Join(
                '\n',
                Enumerable.Range(1, count).Select(number => line.Replace("#", $"{number}", StringComparison.Ordinal))
            );
        var refused = project.Write("forage.toml", Lines(8000)).Check().Refused("forage.toml:501:", "limit of 500");
        Assert.Contains("1 error.", refused.Errors, StringComparison.Ordinal);
        Assert.DoesNotContain(
            "limit of 500",
            project.Write("forage.toml", Lines(500)).Check().Errors,
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("years=[1000, 2024]", "limit of 1000 years")]
    [InlineData("species.herring.plus_group_age=201", "from 0 to 200")]
    [InlineData("analyses.base={ model = 'bootstrap', replicates = 100001 }", "replicates must be from 1 to 100")]
    [InlineData("analyses.base={ model = 'forecast', last_year = 2525 }", "2025-2524")]
    [InlineData(
        "analyses.base={ model = 'sensitivity', vary = { 'species.herring.m1' = { range = [0.1, 0.3], steps = 1000 } }, "
            + "equal_ranks = true }",
        "1 to 1000 runs"
    )]
    [InlineData("other_prey.benthos.sizes.max_length=5001", "5000 cm")]
    public void A_setting_beyond_its_limit_is_refused(string set, string message) =>
        project.RunWith(set).Refused(message);

    [Fact]
    public void Too_many_seasons_or_size_classes_are_refused()
    {
        project
            .RunWith($"seasons.days=[{string.Join(',', Enumerable.Repeat("0.5", 730))}]")
            .Refused("limit of 365 seasons");
        project
            .RunWith(
                $"biomass_predators.cod.lengths=[{string.Join(',', Enumerable.Range(1, 202))}]",
                $"biomass_predators.cod.shares=[1{string.Concat(Enumerable.Repeat(",0", 200))}]"
            )
            .Refused("limit of 200 size classes");
    }

    [Fact]
    public void A_project_file_beyond_its_size_is_refused() =>
        project.Write("forage.toml", new string('#', (2 << 20) + 1)).Check().Refused("limit of 2 MB");

    [Theory]
    [InlineData("format = 1\ntitle = \"C:\\")]
    [InlineData("format = 1\ntitle = \"\\UFFFFFFFF\"")]
    public void A_backslash_that_the_parser_cannot_read_is_a_syntax_error(string text) =>
        project.Write("forage.toml", text).Check().Refused("forage.toml:2", "not valid TOML");
}
