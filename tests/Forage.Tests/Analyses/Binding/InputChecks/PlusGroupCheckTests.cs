using static Forage.Tests.Analyses.StarterTables;

namespace Forage.Tests.Analyses;

public sealed class PlusGroupCheckTests : IDisposable
{
    private const string Statistical = "[analyses.st]\nmodel = 'statistical'\npredation = false\n[analyses.vpa]";
    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    [Fact]
    public void A_catch_that_lost_its_plus_is_named_and_the_remedy_gives_the_clean_result()
    {
        project.Replace(Catch, "5+", "5").WarnsOnce("herring-catch.csv:1", "5+", "plus_group_age = 5");
        project.WithKey("plus_group_age = 5").IsQuiet();
        project.Run().Succeeded();
        Assert.Equal(23_082, project.Table("summary")[^1]["ssb"], tolerance: 0.5);
    }

    [Fact]
    public void An_index_alone_shows_the_lost_plus()
    {
        project.Replace(Catch, "5+", "5").Replace(Biology, "5+", "5").Replace(Survey, "0,1,2,3", "2,3,4,5+");
        project.Check().Succeeded().Said("indices.survey", "plus_group_age = 5");
    }

    [Fact]
    public void A_table_that_lost_its_plus_is_named_once() =>
        project.Replace(Biology, "5+", "5").WarnsOnce("herring-biology.csv:1", "true age 5", "head it 5+");

    [Fact]
    public void A_younger_plus_group_is_refused_once_and_is_used_when_the_catch_is_gathered_to_it()
    {
        project.DropLines(Biology, "5+").Replace(Biology, "4,140", "4+,140");
        Outcome outcome = project.Check().Refused("herring-biology.csv:1", "plus_group_age = 4");
        Assert.DoesNotContain("is missing", outcome.Errors, StringComparison.Ordinal);

        project.Replace("forage.toml", "mean_f_ages = [2, 4]", "plus_group_age = 4").Run("vpa").Succeeded();
        Near.Equal(0.140, project.Table("population", "vpa")[^1]["weight"]);
    }

    [Fact]
    public void Sizes_of_one_age_that_stand_for_a_gathered_plus_group_are_named()
    {
        project.Replace(
            "forage.toml",
            "mean_f_ages = [2, 4]",
            "plus_group_age = 4\ncatch_weight = { file = 'w.csv', unit = 'g' }"
        );
        project.Write("w.csv", "age,catch_weight\n0,4\n1,28\n2,65\n3,105\n4,140\n");
        project.WarnsOnce("w.csv:1", "catch_weight ends at age 4", "runs to age 5", "head it 4+");
        project.Replace("w.csv", "4,140", "4+,140").IsQuiet();

        // A plus group takes the M1 of its youngest age in any case.
        project.Replace("forage.toml", "m1 = 0.3", "m1 = [0.3, 0.3, 0.3, 0.3, 0.2]");
        project.Replace("forage.toml", "{ file = 'w.csv',", "{ value = [4, 28, 65, 105, 140],");
        project.WarnsOnce("catch_weight ends at age 4", "repeat it");
    }

    [Fact]
    public void An_older_plus_group_is_named() =>
        project
            .Replace(Biology, "5+,175,28.5,1", "5,160,28,1\n6+,190,29,1")
            .Check()
            .Succeeded()
            .Said("weight runs to age 6", "headed 5+");

    [Fact]
    public void Empty_oldest_ages_are_named()
    {
        project.Replace(Catch, "5+", "5,6,7+").ChangeRows(Catch, (_, row) => [.. row, 0, 0]);
        project.Replace(Biology, "5+,175,28.5,1", "5,175,28.5,1\n6,175,28.5,1\n7+,175,28.5,1");
        project.Check().Succeeded().Said("empty at ages 6-7 in every year", "plus_group_age = 5");
        project.WithKey("plus_group_age = 5").IsQuiet();
    }

    [Theory]
    [InlineData(2010, 2014)]
    [InlineData(2021, 2024)]
    public void A_plus_group_that_changes_is_named_with_its_years(int first, int last)
    {
        project.ChangeRows(Catch, (year, row) => year < first || year > last ? row : [.. row[..4], row[4] + row[5], 0]);
        project.Check().Succeeded().Said($"4+ in years {first}-{last}", "plus_group_age = 4");
    }

    [Fact]
    public void A_tail_that_thins_out_is_no_plus_group()
    {
        project.ChangeRows(Catch, (year, row) => year > 2014 ? row : [.. row[..4], row[4] / 2, 0]);
        Assert.DoesNotContain("plus_group_age", project.Check().Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_pile_at_the_last_age_shows_a_plus_group_that_no_heading_marks()
    {
        project.Replace(Catch, "5+", "5").Replace(Biology, "5+", "5").WarnsOnce("that younger ages lead to");
        project.ChangeRows(Catch, (_, row) => [.. row[..5], 2 * row[4]]).WarnsOnce("rises again", "plus_group_age = 5");
    }

    [Fact]
    public void Ages_below_the_first_are_named_unless_the_first_is_chosen()
    {
        project.Replace(Catch, "year,0,", "year,").ChangeRows(Catch, (_, row) => row[1..]);
        project.Replace(Survey, "year,0,", "year,").ChangeRows(Survey, (_, row) => row[1..]).DropLines(Biology, "0,");
        project.Write("m.csv", "age,m1\n0,1\n1,0.3\n2,0.3\n3,0.3\n4,0.3\n5+,0.3");
        project.Replace("forage.toml", "m1 = 0.3", "m1 = 'm.csv'").WarnsOnce("m1 is not used at age 0", "first_age");
        project.WithKey("first_age = 1").IsQuiet();
    }

    [Fact]
    public void The_statistical_model_fits_an_index_with_too_young_an_age_as_it_does_the_trimmed_one()
    {
        project.Replace("forage.toml", "[analyses.vpa]", Statistical).DropLines(Biology, "0,");
        project.Replace(Catch, "year,0,", "year,").ChangeRows(Catch, (_, row) => row[1..]);
        project.Run("st").Succeeded().Said("indices.survey is not used at age 0");
        CsvRow[] trimmedByForage = project.Table("population", "st");

        project.Replace(Survey, "year,0,", "year,").ChangeRows(Survey, (_, row) => row[1..]).Run("st").Succeeded();
        Near.SamePopulation(project.Table("population", "st"), trimmedByForage, 1e-12);
    }

    [Theory]
    [InlineData("year,0,1,2,3", "year,6,7,8,9", "is not used: it has ages 6-9")]
    [InlineData("year,0,1,2,3", "year,2,3,4,5", "compared with the plus group 5+")]
    [InlineData("2010,", "2008,", "outside the years of the catch in year 2008")]
    public void The_statistical_model_names_what_does_not_fit_in_an_index(string from, string to, string warning)
    {
        project.Replace("forage.toml", "[analyses.vpa]", Statistical).Replace(Survey, from, to);
        project.Run("st", "--set", "analyses.st.fit=false").Said("warning", "indices.survey", warning);
    }
}
