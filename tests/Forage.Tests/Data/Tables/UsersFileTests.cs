using System.Text;

namespace Forage.Tests.Data;

/// <summary>The starter project, with one of its tables as a user might keep it.</summary>
public sealed class UsersFileTests : IDisposable
{
    private const string Catch = "data/herring-catch.csv";
    private const string Survey = "data/herring-survey.csv";
    private const string Biology = "data/herring-biology.csv";

    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    [Fact]
    public void A_plus_group_shown_by_its_format_is_one() =>
        GivesCleanResult(() => Save(Catch, new TestWorkbook().Sheet("s", project.Read(Catch).Replace("5+", "5@1"))));

    [Fact]
    public void Merged_headings_and_a_far_formatted_cell_are_read()
    {
        string table = "Year,Age\n" + project.Read(Catch)["year".Length..];
        const string FarCell = "<row r='1000000'><c r='XFD1000000' s='1'/></row>";
        GivesCleanResult(() => Save(Catch, new TestWorkbook().Sheet("s", table, FarCell, "A1:A2", "B1:G1")));
    }

    [Fact]
    public void Only_the_named_sheet_is_read()
    {
        TestWorkbook workbook = new TestWorkbook().Sheet("Other", "", "<damaged").Sheet("Catch", project.Read(Catch));
        GivesCleanResult(() => Save(Catch, workbook), "species.herring.catch.sheet=Catch");
    }

    [Theory]
    [InlineData("10%", "70%", "100%", "1")]
    [InlineData("10%", "70 %", "100%", "0.01")]
    [InlineData("10", "70", "100", "0.01")]
    [InlineData("0.1@2", "0.7@2", "1@2", "1")]
    [InlineData("10@3", "70@3", "100@3", "1")]
    public void Percentages_become_proportions_once(string one, string two, string older, string scale)
    {
        string table = $"age,maturity\n0,0\n1,{one}\n2,{two}\n3,{older}\n4,{older}\n5+,{older}";
        Save("m.xlsx", new TestWorkbook().Sheet("s", table));
        GivesCleanResult(() => { }, $"species.herring.maturity={{ file = 'm.xlsx', scale = {scale} }}");
    }

    [Fact]
    public void Plain_percentages_are_refused_with_their_remedy() =>
        project.Replace(Biology, ",0.1", ",10").Run().Refused("cell D3", "scale = 0.01");

    [Fact]
    public void A_blank_catch_says_to_write_zero() =>
        project.Replace(Catch, "2012,19.05", "2012,").Run().Refused("cell B4", "write 0");

    [Theory]
    [InlineData("2024,#REF!,#REF!,#REF!,#REF!", "spreadsheet's error")]
    [InlineData("#REF!,#REF!,#REF!,#REF!,#REF!", "spreadsheet's error")]
    [InlineData("2024,=,=,=,=", "no saved value")]
    [InlineData("=,=,=,=,=", "no saved value")]
    [InlineData("2024,=0,=0,=0,=0", "no saved value")]
    [InlineData("2024,45000@5,1,1,1", "the date 2023-03-15")]
    [InlineData("*2024,1,1,1,1", "write 2024 alone")]
    public void A_spoilt_row_of_an_index_is_not_taken_for_missing(string row, string cause)
    {
        string table = project.DropLines(Survey, "2024").Read(Survey).TrimEnd() + "\n" + row;
        Save(Survey, new TestWorkbook { AwaitsCalculation = true }.Sheet("s", table));
        project.Run().Refused("herring-survey.csv:16:", cause);
    }

    [Fact]
    public void An_error_cell_of_an_xls_workbook_is_named()
    {
        // The record of the first number with all its digits becomes one of the error #REF! in column B.
        byte[] bytes = File.ReadAllBytes(Repository.Reference("workbooks/herring.xls"));
        int record = bytes.AsSpan().IndexOf<byte>([0x03, 0x02, 0x0E, 0x00]);
        bytes[record] = 0x05;
        bytes[record + 6] = 1;
        bytes[record + 10] = 0x17;
        bytes[record + 11] = 1;
        Assert.Contains("\"#REF!\"", TableReading.Of(bytes).Messages, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("A1:G15", "cell A16: the table goes on below")]
    [InlineData("A1:F16", "cell G2: the table goes on to the right of")]
    [InlineData("B1:G16", "cell A2: the table goes on to the left of")]
    [InlineData("A3:G16", "cell A2: the table goes on above")]
    public void Data_just_outside_a_range_are_named(string range, string message) =>
        project.RunWith($"species.herring.catch.range={range}").Said("warning", message);

    [Fact]
    public void Two_tables_give_one_error_whose_range_mends_it()
    {
        string table = project.Read(Catch);
        GivesCleanResult(
            () => project.Write(Catch, $"{table}\nWeights\n{table}"),
            "species.herring.catch.range=A1:G16"
        );
        project.Run().Refused("a second table", "range = \"A1:G16\"").Said("1 error.");
    }

    [Theory]
    [InlineData(Catch, "year", "Catch at age (thousands)\nyear")]
    [InlineData(Catch, "year", "Catch numbers at age,,Numbers*10**-3\nyear")]
    [InlineData(Catch, "year", "Catch at age in '000\nyear")]
    [InlineData(Catch, "year", "Catch at age in tonnes\nyear")]
    [InlineData(Catch, "2010", ",000s,000s,000s,000s,000s,000s\n2010")]
    [InlineData(Biology, "0,4,", ",kg,cm,\n0,4,")]
    [InlineData(Biology, "age", "Weights in kg and lengths in cm\nage")]
    [InlineData("data/cod-biomass.csv", "year", "Biomass in thousand tonnes\nyear")]
    public void A_stated_unit_that_differs_gives_a_warning(string file, string from, string to) =>
        project.Replace(file, from, to).Run().Succeeded().Said("warning", "the table says", ".unit is");

    [Theory]
    [InlineData(Catch, "year", "Catch in numbers at age (millions) with totals in tonnes\nyear")]
    [InlineData(Catch, "year", "Catch in numbers from 2000 on (e.g. table 1.000)\nyear")]
    [InlineData(Biology, "0,4,", ",(g),(cm),\n0,4,")]
    public void A_stated_unit_that_agrees_gives_none(string file, string from, string to) =>
        GivesCleanResult(() => project.Replace(file, from, to));

    [Fact]
    public void A_table_of_ranks_without_any_prey_is_refused() =>
        project
            .Write("ranks.csv", "class\n1\n2")
            .RunWith("biomass_predators.cod.feeding.ranks={ file = 'ranks.csv' }")
            .Refused("ranks.csv:1:", "no column of numbers");

    [Theory]
    [InlineData("content.xml", ".ods")]
    [InlineData("xl/workbook.bin", "xlsb")]
    [InlineData("word/document.xml", "docx")]
    [InlineData("Index/Document.iwa", "Numbers")]
    [InlineData("catch.csv", "zip archive")]
    public void An_archive_of_another_kind_is_named(string part, string kind) =>
        Assert.Contains(kind, TableReading.Of(TestWorkbook.Zip((part, ""))).Messages, StringComparison.Ordinal);

    [Theory]
    [InlineData("%PDF-1.7", "t.pdf", "PDF")]
    [InlineData("\u001F\u008B\b\0", "t.rds", "data file of R")]
    [InlineData("RDX3\nX\n", "t.RData", "data file of R")]
    [InlineData("<html><table>", "t.xls", "HTML")]
    public void A_file_of_another_kind_is_named(string start, string name, string kind) =>
        Assert.Contains(
            kind,
            TableReading.Of(Encoding.Latin1.GetBytes(start), name).Messages,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_year_merged_over_its_ages_labels_each()
    {
        byte[] file = new TestWorkbook().Sheet("s", "year,age,catch\n2001,0,5\n,1,6", "", "A2:A3").ToBytes();
        Assert.Equal("2001 0 5, 2001 1 6", TableReading.Of(file).Summary);
    }

    [Fact]
    public void A_mutated_workbook_is_read_or_refused_and_never_throws()
    {
        TestWorkbook workbook = new TestWorkbook().Sheet("s", project.Read(Catch).Replace("5+", "5@1"), "", "A2:A3");
        byte[] xls = File.ReadAllBytes(Repository.Reference("workbooks/herring.xls"));
        string[] tokens = ["", "0", "-1", "99999999", "ZZZ", "<", "'", "<f/>", "NaN"];
        for (int seed = 0; seed < 300; seed++)
        {
            var random = new Random(seed);
            List<(string Path, string Text)> parts = workbook.Parts();
            int part = Math.Min(random.Next(2 * parts.Count), parts.Count - 1);
            int place = random.Next(parts[part].Text.Length);
            string text = parts[part].Text.Remove(place, 1).Insert(place, tokens[random.Next(tokens.Length)]);
            parts[part] = (parts[part].Path, text);
            IsReadOrRefused(TableReading.Of(TestWorkbook.Zip(parts)));

            byte[] damaged = [.. xls];
            damaged[random.Next(damaged.Length)] = (byte)random.Next(byte.MaxValue);
            IsReadOrRefused(TableReading.Of(damaged));
        }
    }

    private static void IsReadOrRefused(TableReading reading) =>
        Assert.True(reading.Table is not null || reading.Problems.Count > 0);

    private void Save(string file, TestWorkbook workbook) =>
        File.WriteAllBytes(project.PathOf(file), workbook.ToBytes());

    private void GivesCleanResult(Action change, params string[] sets)
    {
        CsvRow[] expected = project.Population();
        change();
        Assert.DoesNotContain("warning", project.RunWith(sets).Succeeded().Errors, StringComparison.Ordinal);
        Near.SamePopulation(expected, project.Table("population"));
    }
}
