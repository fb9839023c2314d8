using System.Globalization;
using System.Text;
using CsCheck;
using Forage.Data;
using Forage.Data.Problems;
using Forage.Data.Tables;

namespace Forage.Tests.Data;

public class TableReaderTests
{
    private const string Clean = "2001 1 1234.5, 2001 2+ 0.25, 2002 1 7, 2002 2+ 1000000";

    /// <summary>The numbers of a table by year and age, as "year age value" in order; or its errors.</summary>
    private static string Read(byte[] bytes, char? mark = null)
    {
        var problems = new ProblemList();
        var table = DelimitedText.Read(new("t.csv", bytes), problems) is { } grid
            ? TableReader.Read(
                grid,
                new(new KeyPath("catch"), [Dimension.Year, Dimension.Age])
                {
                    LikelyColumns = ["catch"],
                    DecimalMark = mark,
                },
                problems
            )
            : null;
        return problems.HasErrors
            ? string.Join('\n', problems.All)
            : string.Join(
                ", ",
                table
                    .Data.OrderBy(cell => (cell.Key.A, cell.Key.B))
                    .Select(cell =>
                        FormattableString.Invariant(
                            $"{cell.Key.A} {cell.Key.B}{(cell.Key.B == table.PlusAge ? "+" : "")} {cell.Value.Value}"
                        )
                    )
            );
    }

    private static string Read(string text, char? mark = null) => Read(Encoding.UTF8.GetBytes(text), mark);

    [Theory]
    [InlineData("year,1,2+\n2001,1234.5,0.25\n2002,7,1e6")]
    [InlineData("year;1;2+\r\n2001;1234,5;0,25\r\n2002;7;1000000\r\n")]
    [InlineData("year;1;2+\r2001;1.234,5;0,25\r2002;7;1.000.000\r")]
    [InlineData("year\t1\t2+\n2001\t1 234,5\t,25\n2002\t7\t1\u00A0000\u00A0000")]
    [InlineData("year,1,2+\n2001,\"1,234.5\",.25\n2002,7,\"1,000,000\"")]
    [InlineData("year,1,2+\n2001,\"1234,5\",\"0,25\"\n2002,7,1'000'000")]
    [InlineData("sep=;\nyear;1;2+\n2001;1234.5;0.25\n2002;7;1000000")]
    [InlineData(
        "Catch at age, thousands; 2001-2002\n\n,Age,\nYear,1,2+\n,n,n\n2001,1234.5,0.25\n,,\n2002,7,1e6\n\nSource: survey, 2003\n# checked\n1) provisional"
    )]
    [InlineData(
        "year,1,2+,Total,Notes\n2001,1234.5,0.25,1234.75,\"late, revised\"\n2002,7,1e6,1000007,\nTotal,1241.5,1000000.25,1001241.75,\nMean,1,2,3,"
    )]
    [InlineData(" YEAR , Age 2+ , age1 \n 2002 , 1e6 , 7 \n 2001.0 , 0.25 , 1234.5 ")]
    [InlineData("\"\",\"year\",\"X1\",\"X2.\"\n\"1\",2001,1234.5,0.25\n\"2\",2002,7,1e+06")]
    [InlineData("\"\",\"1\",\"2+\"\n\"2001\",1234.5,0.25\n\"2002\",7,1e+06")]
    [InlineData("År;1;2 +\n2001;1234,5;0,25\n2002;7;1000000")]
    [InlineData(",,year\\age,1,+2,,\n,,2001,1234.5,0.25,,\n,,2002,7,1e6,,")]
    [InlineData("age,2002,2001\n2+,1e6,0.25\n1,7,1234.5")]
    [InlineData("Age,Year,Numbers\n2+,2002,1e6\n1,2001,1234.5\n1,2002,7\n2+,2001,0.25\nTotal,2001,1234.75")]
    [InlineData("year,age,weight,catch\n2001,1,9,1234.5\n2001,2+,9,0.25\n2002,1,9,7\n2002,2+,9,1e6")]
    public void A_table_as_people_keep_it_reads_as_the_clean_one(string text) => Assert.Equal(Clean, Read(text));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void Every_encoding_reads_the_same(int codePage, bool withMark)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var encoding = Encoding.GetEncoding(codePage);
        Assert.Equal(
            Clean,
            Read([
                .. withMark ? encoding.GetPreamble() : [],
                .. encoding.GetBytes("Sild i Nordsøen\nyear;1;2+\n2001;1\u00A0234,5;0,25\n2002;7;1000000\n"),
            ])
        );
    }

    [Theory]
    [InlineData("NA")]
    [InlineData(".")]
    [InlineData("")]
    [InlineData("#N/A")]
    public void A_missing_value_stays_missing(string blank) =>
        Assert.Equal("2001 1 NaN, 2001 2 3", Read($"year,1,2\n2001,{blank},3"));

    [Theory]
    [InlineData("year,1,2\n2001,\"1,234\",722", "t.csv:2: error: cell B2: \"1,234\" is ambiguous")]
    [InlineData("year;1;2\n2001;1,234;722", "cell B2: \"1,234\" is ambiguous")]
    [InlineData("year;1;2\n2001;1.234;722", "cell B2: \"1.234\" is ambiguous")]
    [InlineData("year\t1\t2\n2001\t1,234\t2,345", "cell C2: \"2,345\" is ambiguous")]
    [InlineData("year,1,2\n2001,\"1,234\",0.75", "cell B2: \"1,234\" is ambiguous")]
    [InlineData("year,1,2\n2001,\"1,234\",1739.6", "cell B2: \"1,234\" is ambiguous")]
    [InlineData("year;1;2\n2001;0.5;0.25\n2002;0,5;1", "cell B3: \"0,5\" does not fit the table's decimal mark")]
    [InlineData("year,1,2\n2001,\"12,34.5\",1", "is not a number")]
    [InlineData("year,1,2\n2001,5%,1", "is not a number")]
    [InlineData("year,1,2\n2001,Infinity,1", "is not a number")]
    [InlineData("year,1,Age 1\n2001,1,1", "cell C1: \"Age 1\" is given twice")]
    [InlineData("year,1,two\n2001,1,1", "cell C1: \"two\" is not an age")]
    [InlineData("year,1,2\n2001,1,1\n2002*,1,1", "cell A3: \"2002*\" is not a year")]
    [InlineData("year,1,2\n2001,1,1\n,1,1", "cell A3: the year is missing")]
    [InlineData(
        "year,age,catch\n2001,1,5\n2001,1,6",
        "t.csv:3: error: year 2001, age 1 is given twice, here and on line 2"
    )]
    [InlineData("year,season,1\n2001,1,5", "catch cannot vary by season")]
    [InlineData("year,1,2\n2001,1,2\"\n2002,1,2", "t.csv:2: error: a quotation mark")]
    [InlineData("2001,1,2\n2002,3,4", "expected a row of headings")]
    [InlineData("", "the file is empty")]
    public void What_cannot_be_known_is_named_and_never_guessed(string text, string message) =>
        Assert.Contains(message, Read(text), StringComparison.Ordinal);

    [Theory]
    [InlineData('.', "2001 1 1234, 2001 2 722")]
    [InlineData(',', "2001 1 1.234, 2001 2 722")]
    public void The_decimal_key_settles_an_ambiguous_table(char mark, string expected) =>
        Assert.Equal(expected, Read("year;1;2\n2001;1,234;722", mark));

    [Fact]
    public void Every_number_comes_back_from_its_unambiguous_form_in_any_locale()
    {
        var danish = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (danish.NumberFormat.NumberDecimalSeparator, danish.NumberFormat.NumberGroupSeparator) = (",", ".");
        Gen.Select(Gen.Int[0, 2_000_000], Gen.Int[0, 6])
            .ForAll(
                draw =>
                {
                    CultureInfo.CurrentCulture = danish;
                    var value = draw.Item1 / Math.Pow(10, draw.Item2);
                    Assert.Equal(
                        FormattableString.Invariant($"2001 1 {value}, 2001 2 722"),
                        Read($"year;1;2\n2001;{NumberText.Unambiguous(value)};722")
                    );
                },
                300
            );
    }

    [Theory]
    [InlineData("1,", 3000, "columns")]
    [InlineData("1\n", 600_000, "rows")]
    public void A_table_beyond_the_limits_is_refused(string piece, int times, string limit) =>
        Assert.Matches($"limit of .*{limit}", Read(string.Concat(Enumerable.Repeat(piece, times))));
}
