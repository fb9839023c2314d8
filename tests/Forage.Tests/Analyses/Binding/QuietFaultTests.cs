using System.Globalization;
using System.Text.RegularExpressions;

namespace Forage.Tests.Analyses;

/// <summary>Tables that can be read without an error, but would give a wrong result unless something is said.</summary>
public sealed class QuietFaultTests : IDisposable
{
    private const string Catch = "data/herring-catch.csv";
    private const string Survey = "data/herring-survey.csv";
    private const string Biology = "data/herring-biology.csv";
    private const string Cod = "data/cod-biomass.csv";

    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    [Fact]
    public void A_plus_group_that_no_table_marks_is_found_by_its_catch_ratios()
    {
        project.Replace(Catch, "5+", "5").Replace(Biology, "5+", "5");
        project.Check().Succeeded().Said("herring-catch.csv:1", "as a plus group does", "plus_group_age = 5");
    }

    [Theory]
    [InlineData("weight", "weight is 0 at ages 1-5 in year 2024")]
    [InlineData("maturity", "maturity is 0 at every age in year 2024")]
    [InlineData("m1", "m1 is 0 at every age in year 2024")]
    public void A_year_of_zeros_is_named(string key, string message)
    {
        string Row(int year) => $"{year},0,{string.Join(',', Enumerable.Repeat(year == 2024 ? "0" : "0.2", 5))}";
        project.Write("t.csv", string.Join('\n', Enumerable.Range(2010, 15).Select(Row).Prepend("year,0,1,2,3,4,5+")));
        Sandbox.Forage("check", project.Folder, "--set", $"species.herring.{key}=t.csv").Said("warning", message);
    }

    [Theory]
    [InlineData(2020, 2024, "years 2020-2024")]
    [InlineData(2019, 2019, "year 2019")]
    public void A_thousandfold_step_in_one_age_is_named(int first, int last, string years)
    {
        Change(Catch, (year, line) =>
            year < first || year > last ? line : Regex.Replace(line, "[^,]+$", cell => Thousandfold(cell.Value))
        );
        project.Check().Said("herring-catch.csv", $"at age 5 is about 1000 times larger in {years}");
    }

    [Theory]
    [InlineData("Atlantic herring")]
    [InlineData("hering")]
    [InlineData("HER")]
    public void Rows_under_another_spelling_are_named(string name)
    {
        Change(Survey, (year, line) => $"{(year < 2022 ? "herring" : name)},{line}", heading => $"species,{heading}");
        project.Check().Succeeded().Said("herring-survey.csv:14", $"3 rows of \"{name}\"", "are not used");
    }

    [Fact]
    public void Rows_of_another_species_in_the_same_years_give_no_warning()
    {
        Change(Survey, (_, line) => $"herring,{line}\nblueback herring,{line}", heading => $"species,{heading}");
        Assert.Equal("", project.Check().Succeeded().Errors);
    }

    [Theory]
    [InlineData("", true)]
    [InlineData("year", false)]
    public void A_title_of_year_classes_is_heard_unless_the_years_are_headed(string corner, bool warns)
    {
        project.Replace(Survey, "year,", $"Index by year class\n{corner},");
        Assert.Equal(
            warns,
            project.Check().Succeeded().Errors.Contains("speaks of year classes", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(Cod, "t", "1000 lb")]
    [InlineData(Catch, "millions", "thousands")]
    public void A_unit_that_changes_from_row_to_row_is_named(string file, string before, string after)
    {
        Change(file, (year, line) => $"{line},{(year < 2020 ? before : after)}", heading => $"{heading},unit");
        project.Check().Succeeded().Said(":12:", $"changes from \"{before}\" to \"{after}\"");
    }

    [Theory]
    [InlineData("Mean 2024", true)]
    [InlineData("Mean 2010-2023", false)]
    public void A_total_of_one_year_is_named(string label, bool warns)
    {
        project.Replace(Survey, "2024,", $"{label},");
        Assert.Equal(warns, project.Check().Succeeded().Errors.Contains("taken for a total", StringComparison.Ordinal));
    }

    [Fact]
    public void A_total_below_a_range_does_not_hide_the_year_after_it()
    {
        project.Replace(Survey, "2024,", "Mean,1,1,1,1\n2024,");
        Sandbox
            .Forage("check", project.Folder, "--set", "species.herring.indices.survey.range=A1:E15")
            .Said("warning", "below", "17");
    }

    [Fact]
    public void A_plus_group_in_words_is_read_or_its_heading_is_given()
    {
        project.Replace(Catch, "5+", "5 and older");
        Assert.Equal("", project.Run().Succeeded().Errors);
        Near.Equal(23_082, project.Table("summary")[^1]["ssb"], absolute: 0.5);
        project.Replace(Catch, "5 and older", ">4").Check().Refused("5+ for all above 4");
    }

    [Fact]
    public void A_matrix_that_R_wrapped_is_not_taken_for_two_tables()
    {
        project.Write(Catch, "age 2010 2011\n0 1 2\n1+ 3 4\nage 2012 2013\n0 1 2\n1+ 3 4\n");
        project.Check().Refused("herring-catch.csv:4", "write it in one piece");
    }

    private static string Thousandfold(string number) =>
        (1000 * double.Parse(number, CultureInfo.InvariantCulture)).ToString(CultureInfo.InvariantCulture);

    /// <summary>Rewrites a table whose rows start with their year.</summary>
    private void Change(string file, Func<int, string, string> row, Func<string, string> heading = null)
    {
        var lines = project.Read(file).TrimEnd().Split('\n');
        var rows = lines.Skip(1).Select(line => row(int.Parse(line[..4], CultureInfo.InvariantCulture), line));
        project.Write(file, string.Join('\n', rows.Prepend(heading?.Invoke(lines[0]) ?? lines[0])));
    }
}
