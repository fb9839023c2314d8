using System.Globalization;

namespace Forage.Tests.Data;

public sealed class WorkbookTests : IDisposable
{
    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    private static string Source(string extension, string more) =>
        $"{{ file = '{Repository.Reference($"workbooks/herring.{extension}")}', {more} }}";

    private static Dictionary<int, double> SsbWithSmallNumbers(params string[] sets)
    {
        using var copy = Sandbox.CopyOf(Repository.Reference("small-numbers"));
        copy.RunWith(sets).Succeeded();
        return copy.Table("summary", "v").ByYear("s", "ssb");
    }

    [Theory]
    [InlineData("xlsx", "sheet = 'catch'")]
    [InlineData("xls", "sheet = 'Catch'")]
    [InlineData("xlsx", "sheet = 'Both', range = 'H2:N17'")]
    [InlineData("xls", "sheet = 'Both', range = '$h$2:$n$17'")]
    public void A_sheet_or_a_range_gives_the_run_of_the_clean_file(string extension, string place)
    {
        var expected = project.Population();
        Near.SamePopulation(
            expected,
            project.Population(
                $"species.herring.catch={Source(extension, $"{place}, unit = 'millions'")}",
                $"species.herring.indices.survey={Source(extension, "sheet = 'Both', range = 'B1:F99', timing = [0.5, 0.7]")}"
            ),
            0
        );
    }

    [Theory]
    [InlineData("xlsx", "unit = 'millions'", "has tables on the sheets \"Catch\", \"Both\", \"Dated\"")]
    [InlineData("xls", "sheet = 'Cacth'", "did you mean \"Catch\"")]
    [InlineData("xlsx", "sheet = 'Both'", "two year columns")]
    [InlineData("xlsx", "sheet = 'Catch', range = 'A3'", "top left and bottom right")]
    [InlineData("xlsx", "sheet = 'Dated'", "cell Dated!C4: \"the date 2020-05-01\" is not a number")]
    [InlineData("xls", "sheet = 'Dated'", "cell Dated!C4")]
    public void A_workbooks_faults_are_named(string extension, string keys, string cause) =>
        project.RunWith($"species.herring.catch={Source(extension, keys)}").Refused(cause);

    [Theory]
    [InlineData("xlsx")]
    [InlineData("xls")]
    public void A_damaged_workbook_is_refused(string extension)
    {
        File.WriteAllBytes(
            project.PathOf("cut.xlsx"),
            File.ReadAllBytes(Repository.Reference($"workbooks/herring.{extension}"))[..3000]
        );
        project.RunWith("species.herring.catch.file=cut.xlsx").Refused("cut.xlsx", "damaged");
    }

    [Fact]
    public void A_small_index_value_in_a_workbook_keeps_its_exponent()
    {
        var ssb = SsbWithSmallNumbers(
            "species.s.weight.length_weight.file=lw.csv",
            "species.s.indices.trawl={ file = 'index.xlsx', timing = [0, 0] }"
        );
        Assert.Equal(4582, ssb[2020], tolerance: 0.5);
    }

    [Fact]
    public void A_small_length_weight_parameter_in_a_workbook_keeps_its_exponent() =>
        Assert.Equal(4120, SsbWithSmallNumbers()[2010], tolerance: 0.5);

    [Fact]
    public void The_machines_locale_changes_no_file()
    {
        project.Run().Succeeded();
        var expected = project.Snapshot("results");
        var danish = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (danish.NumberFormat.NumberDecimalSeparator, danish.NumberFormat.NumberGroupSeparator) = (",", ".");
        CultureInfo.CurrentCulture = danish;
        project.Run().Succeeded();
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Assert.Equal(expected, project.Snapshot("results"));
    }
}
