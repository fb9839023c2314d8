namespace Forage.Tests.Analyses;

public sealed class BadInputTests : IDisposable
{
    private const string Toml = "forage.toml",
        Catch = "data/menhaden-catch.csv";
    private readonly Sandbox project = Sandbox.Atlantic();

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData(Catch, "1985,637.6", "1985,-637.6", "cell B5 (year 1985, age 0)", "negative")]
    [InlineData(Catch, "1985,637.6", "1985,", "cell B5", "missing")]
    [InlineData(Catch, "1985,637.6", "1985,63x7", "cell B5", "not a number")]
    [InlineData(Catch, "1985,637.6", "1985,637,6", "cell I5", "comma inside a number")]
    [InlineData(Catch, "1985,637.6,", "1985,", "7 cells", "headings have 8")]
    [InlineData(Catch, "1985,637.6", "1984,637.6", "year 1984 is given twice", "line 4")]
    [InlineData(Catch, "4,5,6+", "4,5+,6", "5+ is a plus group", "older ages")]
    [InlineData(
        "data/weakfish-prey-ranks.csv",
        "anchovy",
        "anchovey",
        "unknown prey \"anchovey\"",
        "did you mean \"anchovy\""
    )]
    [InlineData("data/weakfish-prey-ranks.csv", "3,6,8", "3,9,8", "rank 9 is out of range", "1 to 8")]
    [InlineData("data/weakfish-prey-ranks.csv", "3,6,8", "3,0.5,8", "rank 0.5 is out of range", "cell B5")]
    [InlineData("data/weakfish-prey-ranks.csv", "3,6,8", "3,-1,8", "negative", "cell B5")]
    [InlineData("data/bluefish-overlap.csv", "0.3062", "1.3062", "from 0 to 1", "anchovy, season 1, class 1")]
    [InlineData("data/bluefish-overlap.csv", "2,clupeids", "2,clupieds", "unknown prey", "did you mean \"clupeids\"")]
    [InlineData("data/temperature.csv", "21.69", "71.04", "from -5 to 45", "season 3")]
    [InlineData("data/menhaden-index-seine.csv", "4.936", "-4.936", "negative", "year 1985")]
    [InlineData(Toml, "days = [92, 91, 91, 91]", "days = [92, 91, 91, 81]", "355 days", "365")]
    [InlineData(Toml, "m1 = 0.4", "m1 = [0.4, 0.4]", "has 2 values", "ages 0-6")]
    [InlineData(Toml, "m1 = 0.4", "m1 = \"0,4\"", "m1", "decimal point")]
    [InlineData(Toml, "m1 = 0.4", "m1 = nan", "m1", "must be a number")]
    [InlineData(Toml, "m1 = 0.4", "m1 = 0,4", "not valid TOML", "")]
    [InlineData(
        Toml,
        "f_shrinkage_se = 0.5",
        "f_shrinkage_es = 0.5",
        "unknown key \"f_shrinkage_es\"",
        "did you mean \"f_shrinkage_se\""
    )]
    [InlineData(Toml, "f_shrinkage_years = 4", "f_shrinkage_years = 4.5", "whole number", "4.5")]
    [InlineData(Toml, "f_shrinkage_years = 4", "power_model_last_age = 5", "power_model_last_age", "oldest true age")]
    [InlineData(Toml, "unit = \"millions\"", "unit = \"tonnes\"", "cannot be \"tonnes\"", "\"millions\"")]
    [InlineData(
        Toml,
        "menhaden-weight.csv",
        "menhaden-wieght.csv",
        "does not exist",
        "did you mean \"menhaden-weight.csv\""
    )]
    [InlineData(Toml, "\"data/temperature.csv\"", "\"data\\temperature.csv\"", "backslash", "single quotes")]
    [InlineData(Toml, "gut_fullness = 0.018", "gut_fullness = 1.8", "from 0 to 1", "1.8")]
    [InlineData(Toml, "0.265, 0.71]", "0.265, 0.61]", "add up to 0.9", "shares")]
    [InlineData(Toml, "default = [\"base\"]", "default = [\"bass\"]", "no analysis \"bass\"", "did you mean \"base\"")]
    [InlineData(Toml, "format = 1", "format = 2", "later release", "")]
    [InlineData(Toml, "[analyses.vpa]", "[analyses.\"../vpa\"]", "cannot name an analysis", "")]
    [InlineData(Toml, "[other_prey.anchovy]", "[other_prey.Menhaden]", "same name", "species.menhaden")]
    public void A_fault_is_named_with_its_file_line_and_cause_and_nothing_is_written(
        string file,
        string from,
        string to,
        string cause,
        string detail
    )
    {
        var line = project.Line(file, from);
        project.Replace(file, from, to);
        var before = project.Snapshot();
        project.Check().Refused(line, cause, detail);
        project.Run().Refused(line, cause, detail);
        Assert.Equal(before, project.Snapshot());
        Assert.False(Directory.Exists(project.PathOf("results")));
    }

    [Theory]
    [InlineData(Catch, "1990", "menhaden-catch.csv:10:", "year 1990")]
    [InlineData(Catch, "2002", "menhaden-catch.csv:21:", "year 2002")]
    [InlineData("data/menhaden-weight.csv", "1982", "menhaden-weight.csv:2:", "year 1982")]
    [InlineData("data/bluefish-biomass.csv", "1999", "bluefish-biomass.csv:19:", "year 1999")]
    [InlineData("data/other-prey-biomass.csv", "1990,3", "other-prey-biomass.csv:1:", "year 1990, season 3")]
    [InlineData("data/weakfish-overlap.csv", "2,menhaden", "weakfish-overlap.csv:1:", "menhaden, season 2")]
    [InlineData("data/weakfish-prey-ranks.csv", "0,", "weakfish-prey-ranks.csv:2:", "age 0")]
    public void A_missing_row_is_never_filled_in_or_passed_over(string file, string start, string line, string what) =>
        project.DropLines(file, start).Run().Refused(line, "missing", what);

    [Fact]
    public void An_analysis_of_one_key_may_have_a_name_near_to_another()
    {
        using var starter = Sandbox.Starter();
        starter.Run("vpa", "--set", "analyses.vpb={ extends = 'vpa' }").Succeeded();
        starter.Run("vpa", "--set", "analyses.vpb.replicates=5").Refused("did you mean \"vpa\"");
    }

    [Fact]
    public void Every_problem_is_listed_at_once()
    {
        File.Delete(project.PathOf("data/weakfish-catch.csv"));
        project
            .Replace(Catch, "1985,637.6", "1985,-637.6")
            .Replace(Catch, "1991,882.2", "1991,-1")
            .DropLines("data/menhaden-length.csv", "1999")
            .Replace("data/weakfish-overlap.csv", "0.9282", "9.282")
            .Replace("data/bluefish-prey-ranks.csv", "1,2,6", "1,2,60")
            .Replace("data/bluefish-prey-ranks.csv", "sciaenids", "squid")
            .Replace(Toml, "92, 91", "92, 19")
            .Replace(Toml, "m1 = 0.15", "m1 = 0.15\ncolour = 3");
        project
            .Run()
            .Refused("weakfish-catch.csv", "does not exist")
            .Said("catch.csv:5:")
            .Said("catch.csv:11:")
            .Said("length.csv", "1999")
            .Said("weakfish-overlap.csv:2:")
            .Said("ranks.csv:2:", "rank 60")
            .Said("unknown prey \"squid\"")
            .Said("293 days")
            .Said("unknown key \"colour\"")
            .Said("9 errors.");
    }

    [Theory]
    [InlineData("species.menhaden.mm1=0.5", "unknown key \"mm1\"")]
    [InlineData("species.menhadn.m1=0.5", "did you mean \"menhaden\"")]
    [InlineData("species.menhaden.m1=0,5", "decimal point")]
    [InlineData("species.menhaden.m1=[0.4,", "not valid TOML")]
    [InlineData("species.menhaden.vpa=3", "takes a table of keys")]
    [InlineData("species.menhaden.vpa.f_shrinkage=yes", "true or false")]
    [InlineData("analyses.base.exclude=blufish", "did you mean \"bluefish\"")]
    public void A_bad_override_is_refused(string set, string cause) => project.RunWith(set).Refused("--set", cause);

    [Theory]
    [InlineData("length = { file = \"data/menhaden-length", "needs a length")]
    [InlineData("temperature =", "seasons.temperature is missing")]
    [InlineData("m1 = 0.4", "species.menhaden.m1 is missing")]
    [InlineData("sizes =", "needs sizes")]
    [InlineData("lengths =", "needs lengths")]
    [InlineData("format =", "format = 1")]
    public void A_needed_key_has_no_silent_default(string start, string cause) =>
        project.DropLines(Toml, start).Run().Refused("forage.toml:", cause);

    [Fact]
    public void Analyses_cannot_extend_each_other() =>
        project.RunWith("analyses.base.extends=legacy").Refused("base extends legacy extends base");

    [Fact]
    public void A_lone_column_with_another_quantitys_name_is_not_taken() =>
        project
            .RunWith("species.menhaden.m1=data/menhaden-maturity.csv")
            .Refused("menhaden-maturity.csv:1:", "no column is headed \"m1\"");

    [Fact]
    public void A_unit_in_a_heading_must_agree_with_the_projects() =>
        project
            .Replace("data/weakfish-biology.csv", "weight", "Weight (lb)")
            .Run()
            .Refused("weakfish-biology.csv:1:", "Weight (lb)", "kg");

    [Fact]
    public void Deep_nesting_is_refused_rather_than_overflowing_the_stack() =>
        project.Write(Toml, "format = 1\nx = " + new string('[', 100_000)).Run().Refused("forage.toml:2:", "nested");
}
