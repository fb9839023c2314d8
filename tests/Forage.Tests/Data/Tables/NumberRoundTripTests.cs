using System.Globalization;
using System.Text.Json.Nodes;
using CsCheck;
using Forage.Data.Files;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Projects.Import;
using Forage.Projects.Saving;
using Forage.Reports;
using Forage.Workbench;

namespace Forage.Tests.Data;

/// <summary>Doubles of every magnitude come back bit for bit from every writer and reader.</summary>
public sealed class NumberRoundTripTests : IDisposable
{
    private const int FirstYear = 1900;

    /// <summary>Numbers of one to seventeen digits. Those of four look like grouped thousands.</summary>
    private static readonly Gen<double[]> Numbers = Gen.Int.Select(seed => Draw(new Random(seed), 300));

    private static readonly Column[] Columns = [Column.Year, new("catch", "", "")];

    private readonly Sandbox folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Through_a_result_table_and_the_table_reader() =>
        Numbers.ForAll(numbers => Assert.Equal(numbers, Read(CsvOf(numbers))));

    [Fact]
    public void Through_saved_results() =>
        Numbers.ForAll(numbers =>
        {
            File.WriteAllBytes(folder.PathOf("t.csv"), CsvOf(numbers));
            Assert.Equal(numbers, SavedRows.Read(folder.PathOf("t.csv"), Columns).Select(row => row[1].Number));
        });

    [Theory]
    [InlineData('.')]
    [InlineData(',')]
    public void Through_a_workbook_whatever_decimal_mark_is_declared(char mark) =>
        Numbers.ForAll(numbers => Assert.Equal(numbers, Read(WorkbookOf(numbers), mark)), 10);

    [Fact]
    public void Through_the_grid_of_the_workbench() =>
        Numbers.ForAll(
            numbers =>
            {
                JsonNode sheet = Sheets.Of(new InputFile("t.xlsx", WorkbookOf(numbers)))[0];
                Assert.Equal(numbers, Read(Sheets.ToFile(sheet)));
            },
            10
        );

    [Fact]
    public void Through_the_text_of_a_project() =>
        Numbers.ForAll(
            numbers =>
            {
                var place = new Place("forage.toml");
                IEnumerable<string> lines = numbers.Select(
                    (x, i) => $"x{i} = {TomlText.Value(new NumberNode(place, x))}\n"
                );
                TableNode root = new TomlReader(_ => place, new ProblemList()).Read(string.Concat(lines));
                Assert.Equal(numbers, root.Entries.Select(entry => ((NumberNode)entry.Value).Value));
            },
            10
        );

    [Fact]
    public void Each_number_alone_can_be_read_in_only_one_way() =>
        Numbers.ForAll(numbers =>
        {
            foreach (double number in numbers)
            {
                string text = NumberText.Unambiguous(number);
                Assert.Equal(number, NumberText.Parse(text, '.'));
                Assert.Equal(number, NumberText.Parse(text, ',') ?? number);
            }
        });

    [Fact]
    public void The_Lowestoft_export_has_the_digits_of_the_result_table()
    {
        using var project = Sandbox.Starter();
        project.Run().Succeeded();
        string[] exported = project.Read("results/base/m-herring.dat").Split("\r\n")[5..^1];
        string[] table = project.Read("results/base/m-herring.csv").Split('\n')[1..^1];
        Assert.Equal(table.Select(line => line[5..].Replace(',', '\t')), exported);
    }

    [Fact]
    public void Through_the_tables_of_an_import() =>
        Numbers.ForAll(numbers =>
        {
            var draft = new ProjectDraft();
            draft.AddByYear("t", "catch", Enumerable.Range(FirstYear, numbers.Length), year =>
                numbers[year - FirstYear]
            );
            Assert.Equal(numbers, Read(draft.Files.Last().Bytes));
        });

    private static double[] Draw(Random random, int count)
    {
        double[] numbers = new double[count];
        for (int i = 0; i < count; i++)
        {
            int digits = random.Next(2) == 0 ? 4 : random.Next(1, 18);
            int exponent = random.Next(2) == 0 ? random.Next(-20, 22) : random.Next(-320, 308);
            string mantissa = (1 + (9 * random.NextDouble())).ToString($"F{digits - 1}", CultureInfo.InvariantCulture);
            string sign = random.Next(4) == 0 ? "-" : "";
            numbers[i] = double.Parse(
                FormattableString.Invariant($"{sign}{mantissa}e{exponent}"),
                CultureInfo.InvariantCulture
            );
        }

        return numbers;
    }

    private static ResultTable TableOf(double[] numbers) =>
        new TableSchema("t", "", Columns).WithRows(numbers.Select((number, i) => new Cell[] { FirstYear + i, number }));

    private static byte[] CsvOf(double[] numbers)
    {
        using var stream = new MemoryStream();
        CsvWriter.Write(TableOf(numbers), stream, CancellationToken.None);
        return stream.ToArray();
    }

    private static byte[] WorkbookOf(double[] numbers)
    {
        using var stream = new MemoryStream();
        Workbook.OfTables([TableOf(numbers)], CancellationToken.None).Write(stream);
        return stream.ToArray();
    }

    private static double[] Read(byte[] file, char? mark = null)
    {
        TableReading reading = TableReading.Of(file, decimalMark: mark);
        Assert.Equal("", reading.Messages);
        return [.. reading.Table.Data.Values.Select(datum => datum.Value)];
    }
}
