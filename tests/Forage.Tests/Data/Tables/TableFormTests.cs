using System.Globalization;
using System.Text;
using CsCheck;

namespace Forage.Tests.Data;

/// <summary>One table in the forms in which people and programs write it.</summary>
public class TableFormTests
{
    private const string Clean = "2001 0 12.5, 2001 1+ 0.25, 2002 0 7, 2002 1+ 30";

    private static readonly string[][] Values =
    [
        ["15.66", "53.47", "8.965E-05", "3"],
        ["14", "64.49", "58.91", "1.234"],
        ["19.05", "0", "2010", "4.5"],
        ["1", "2", "3", "4"],
        ["1500.5", "57.09", "53", "12.77"],
    ];

    private enum Fault
    {
        None,
        ErrorCell,
        MarkedYear,
        SecondTable,
        YearClass,
    }

    [Theory]
    [InlineData("Age/Year,0,1+\n2001,12.5,0.25\n2002,7,30")]
    [InlineData("Year/Age,2001,2002\n0,12.5,7\n1+,0.25,30")]
    [InlineData("\"\",\"2001\",\"2002\"\n\"0\",12.5,7\n\"1+\",0.25,30")]
    [InlineData("\"\",\"X2001\",\"X2002\"\n\"0\",12.5,7\n\"+gp\",0.25,30")]
    [InlineData("year,0,+gp\n2001,12.5,0.25\n2002,7,30")]
    [InlineData("year,0 wr,1+ wr\n2001/02,12.5,0.25\n2002/2003,7,30")]
    [InlineData("year,0-group,1+gp\n2001,12.5,0.25\n2002,7,30")]
    [InlineData("Catch at age\n  year     0    1+\n  2001  12.5  0.25\n  2002     7    30\nFrom the working group")]
    [InlineData("year 0 1+\n2001 12,5 0,25\n2002 7 30")]
    [InlineData("\"0\" \"1+\"\n\"2001\" 12.5 0.25\n\"2002\" 7 30")]
    [InlineData("\"2001\"\t\"2002\"\n\"0\"\t12.5\t7\n\"1+\"\t0.25\t30")]
    [InlineData("\"year\" \"X0\" \"X1.\"\n\"1\" 2001 12.5 0.25\n\"2\" 2002 7 30")]
    [InlineData("Year,Age,\n,0,1+\n2001,12.5,0.25\n2002,7,30")]
    [InlineData("Year,Catch in numbers,,Total\n,0,1+,\n2001,12.5,0.25,12.75\n2002,7,30,37")]
    [InlineData("age,0,1+\nyear,,\n2001,12.5,0.25\n2002,7,30")]
    [InlineData("stock,year,0,1+\nher,2001,12.5,0.25\nher,2002,7,30")]
    [InlineData("year,age,catch\n2001,0,12.5\n2001,1+,0.25\nyear,age,catch\n2002,0,7\n2002,1+,30")]
    public void An_ordinary_form_is_read_without_a_word(string text) =>
        Assert.Equal(Clean, TableReading.Of(text).Summary);

    [Theory]
    [InlineData("year,0,1\n2001,1,2\n*2002,3,4", "error: cell A3: \"*2002\" is not a year: write 2002 alone")]
    [InlineData("year,0,1\n2001,1,2\n2002 (prelim.),3,4", "write 2002 alone")]
    [InlineData("year,0,1\n2001,1,2\n2002 (note: prelim.),3,", "write 2002 alone")]
    [InlineData("age,2001,2002*\n0,1,2\n1,3,4", "cell C1: \"2002*\" is not a year")]
    [InlineData("age,2001,2002\n0,1,2\n*1,3,4", "write 1 alone")]
    [InlineData("year,0,1\n2001,1,2\n#2002,3,4", "warning: the numbers on line 3 are not used")]
    [InlineData("year,0,1\n2001,1,2\nForecast: next year,3,4", "warning: the numbers on line 3 are not used")]
    [InlineData("2000,5,6\nyear,0,1\n2001,1,2", "stand above the headings")]
    [InlineData(",year,0,1\n0.5,2001,1,2", "column A stand under no heading")]
    [InlineData("cohort,0,1\n2001,1,2\n2002,3,4", "error: cell A1: \"cohort\" is the year of birth")]
    [InlineData("Year class,age,catch\n2001,0,2\n2001,1,4", "is the year of birth")]
    [InlineData(",Year class,\nage,2001,2002\n0,1,2\n1,3,4", "is the year of birth")]
    [InlineData("year\\season,1,2\n2001,1,2", "do not fit")]
    [InlineData(",2001,2002\n1,1,2\n2,3,4", "may only number the rows")]
    [InlineData("year,0,1\n2001,1,2\n\n,0,1\n2001,3,4", "a second table starts here")]
    [InlineData("year,sex,age,catch\n2001,f,1,2\n2001,m,1,3", "the rows differ in \"sex\"")]
    [InlineData("year,season,1\n2001,1,2\n2002,1,3", "every row is of season \"1\"")]
    [InlineData("year,0,1\n1,2001,2\n2,2002,2\n3,2003,2\n4,2004,2", "holds years")]
    public void What_would_be_lost_or_misread_gives_one_message(string text, string message)
    {
        TableReading reading = TableReading.Of(text);
        Assert.Contains(message, reading.Messages, StringComparison.Ordinal);
        Assert.Single(reading.Problems);
    }

    [Fact]
    public void A_fault_in_every_row_is_listed_a_few_times_and_then_counted()
    {
        string rows = string.Concat(Enumerable.Range(1901, 80).Select(year => $"{year},1,x\n"));
        TableReading reading = TableReading.Of("year,0,1\n" + rows);
        Assert.Equal(["C2", "C3", "C4", "C5"], reading.Problems.Select(problem => problem.Cell.ToString()));
        Assert.Contains("76 more like it, up to line 81", reading.Messages, StringComparison.Ordinal);
    }

    [Fact]
    public void Any_combination_of_forms_gives_the_clean_result_or_names_its_fault() =>
        Gen.Int.ForAll(seed => CheckLayout(new Random(seed)), 1000);

    private static void CheckLayout(Random random)
    {
        Fault fault = random.Next(2) == 0 ? Fault.None : Pick(random, Enum.GetValues<Fault>());
        List<string[]> rows = LayOut(random, fault);
        string separator = Pick(random, ",", ";", "\t", " ", "xlsx");
        byte[] file =
            separator == "xlsx" ? new TestWorkbook().Sheet("s", rows).ToBytes() : AsText(rows, separator, random);
        TableReading reading = TableReading.Of(file);

        string expected = fault switch
        {
            Fault.ErrorCell => "spreadsheet's error",
            Fault.MarkedYear => "write 2014 alone",
            Fault.SecondTable => "with range",
            Fault.YearClass => "year of birth",
            _ => string.Join(", ", Values.SelectMany(DescribeYear)),
        };
        string shown =
            separator == "xlsx"
                ? string.Join('\n', rows.Select(row => string.Join('|', row)))
                : Encoding.UTF8.GetString(file);
        Assert.True(reading.Summary.Contains(expected, StringComparison.Ordinal), $"{shown}\ngave\n{reading.Summary}");
        Assert.True(reading.Problems.Count <= 4, $"{shown}\ngave\n{reading.Summary}");
    }

    private static IEnumerable<string> DescribeYear(string[] values, int year) =>
        values.Select((value, age) => $"{2010 + year} {age}{(age == 3 ? "+" : "")} {value}");

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static List<string[]> LayOut(Random random, Fault fault)
    {
        string ageForm = Pick(random, "{0}", "Age {0}", "{0} wr", "{0}-group", "X{0}");
        string plus = Pick(random, "3+", "+gp", "3+ wr", "3plus");
        string[] ages =
        [
            .. Enumerable.Range(0, 3).Select(age => string.Format(CultureInfo.InvariantCulture, ageForm, age)),
            plus,
        ];
        bool isSplit = random.Next(4) == 0;
        string[] years =
        [
            .. Enumerable.Range(2010, Values.Length).Select(year => isSplit ? $"{year}/{year - 1999}" : $"{year}"),
        ];
        string[][] values = [.. Values.Select(row => row.ToArray())];
        if (fault == Fault.ErrorCell)
        {
            values[random.Next(years.Length)][random.Next(ages.Length)] = Pick(random, "#REF!", "#DIV/0!");
        }
        else if (fault == Fault.MarkedYear)
        {
            years[^1] = Pick(random, "*2014", "2014*", "2014 (prelim.)", "(2014)");
        }

        List<string[]> table = random.Next(fault == Fault.YearClass ? 2 : 3) switch
        {
            0 => YearsDown(random, fault, years, ages, values),
            1 => Long(random, fault, years, ages, values),
            _ => YearsAcross(random, years, ages, values),
        };
        List<string[]> rows =
            random.Next(2) == 0
                ? []
                :
                [
                    ["Table 3. Catch of herring"],
                    [""],
                ];
        rows.AddRange(table);
        if (fault == Fault.SecondTable)
        {
            rows.AddRange([
                [""],
                ["Weights"],
                .. table,
            ]);
        }

        rows.AddRange(
            random.Next(2) == 0
                ? []
                :
                [
                    [""],
                    ["Source: the working group"],
                ]
        );
        return rows;
    }

    private static List<string[]> YearsDown(
        Random random,
        Fault fault,
        string[] years,
        string[] ages,
        string[][] values
    )
    {
        string corner =
            fault == Fault.YearClass ? "Year class" : Pick(random, "year", "", "Year/Age", "Age/Year", "År");
        List<string[]> rows =
        [
            [corner, .. ages],
        ];
        if (corner is "year" or "Year class" && random.Next(2) == 0)
        {
            rows =
            [
                [corner, "Age", "", "", ""],
                ["", .. ages],
            ];
        }

        rows.AddRange(years.Select((year, i) => values[i].Prepend(year).ToArray()));
        return rows;
    }

    private static List<string[]> YearsAcross(Random random, string[] years, string[] ages, string[][] values)
    {
        List<string[]> rows =
        [
            [Pick(random, "age", "", "Year/Age", "Age\\Year"), .. years],
        ];
        rows.AddRange(ages.Select((age, i) => values.Select(row => row[i]).Prepend(age).ToArray()));
        return rows;
    }

    private static List<string[]> Long(Random random, Fault fault, string[] years, string[] ages, string[][] values)
    {
        bool isFlr = random.Next(2) == 0;
        string year = fault == Fault.YearClass ? "cohort" : "year";
        List<string[]> rows =
        [
            isFlr ? ["", "age", year, "unit", "season", "area", "iter", "data"] : [year, "age", "catch"],
        ];
        for (int y = 0; y < years.Length; y++)
        {
            for (int a = 0; a < ages.Length; a++)
            {
                string[] flr = [$"{rows.Count}", ages[a], years[y], "unique", "all", "unique", "1", values[y][a]];
                rows.Add(isFlr ? flr : [years[y], ages[a], values[y][a]]);
            }
        }

        return rows;
    }

    private static byte[] AsText(List<string[]> rows, string separator, Random random)
    {
        bool hasDecimalCommas = separator != "," && random.Next(2) == 0;
        string Write(string cell)
        {
            if (double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _))
            {
                return hasDecimalCommas ? cell.Replace('.', ',') : cell;
            }

            return separator == " " || random.Next(2) == 0 ? $"\"{cell}\"" : cell;
        }

        string text = string.Join(
            Pick(random, "\n", "\r\n"),
            rows.Select(row => string.Join(separator, row.Select(Write)))
        );
        return Encoding.UTF8.GetBytes(text);
    }
}
