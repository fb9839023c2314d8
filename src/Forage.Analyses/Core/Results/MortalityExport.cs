using System.Globalization;
using System.Text;
using Forage.Data;
using Forage.Data.Results;
using Forage.Models;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Core;

/// <summary>Each prey's M = M1 + M2, in the forms that single-species assessments read.</summary>
internal static class MortalityExport
{
    /// <summary>
    /// The second line of a Lowestoft file: the sex code 1, and the content code 5 of natural mortality.
    /// </summary>
    private const string NaturalMortalityCodes = "1\t5";

    /// <summary>The Lowestoft format code of a table with a row for every year and a column for every age.</summary>
    private const string FullTableCode = "1";

    /// <summary>The old DOS programs need CRLF, and R reads either.</summary>
    private const string LineEnd = "\r\n";

    public static ResultFile[] Files(IEnumerable<StockEstimate> eatenStocks)
    {
        var names = new FileNames();
        List<ResultFile> files = [];
        foreach (StockEstimate prey in eatenStocks)
        {
            string name = names.Next($"m-{prey.Stock.Name}");
            files.Add(new ResultFile($"{name}.csv", stream => WriteCsv(prey, stream)));
            files.Add(new ResultFile($"{name}.dat", stream => WriteLowestoft(prey, stream)));
        }

        return [.. files];
    }

    /// <summary>The table is wide and covers all ages, so that a project can take it as <c>m1</c>.</summary>
    private static void WriteCsv(StockEstimate prey, Stream stream)
    {
        Stock stock = prey.Stock;
        Cell[] headings = ["year", .. stock.Ages.Select(stock.AgeLabel)];
        List<Cell[]> rows = [headings];
        foreach (int year in stock.Years)
        {
            rows.Add([year, .. stock.Ages.Select(age => prey.M(year, age))]);
        }

        CsvWriter.Write(rows, stream, CancellationToken.None);
    }

    /// <summary>
    /// The table covers the catch ages only, since the files of a Lowestoft set must agree in their ages.
    /// </summary>
    private static void WriteLowestoft(StockEstimate prey, Stream stream)
    {
        Stock stock = prey.Stock;
        InclusiveRange ages = stock.Catch.Ages;
        List<string> lines =
        [
            $"Natural mortality (M1 + M2) of {stock.Name}, from Forage",
            NaturalMortalityCodes,
            $"{stock.Years.First}\t{stock.Years.Last}",
            $"{ages.First}\t{ages.Last}",
            FullTableCode,
        ];
        foreach (int year in stock.Years)
        {
            IEnumerable<string> byAge = ages.Select(age => prey.M(year, age).ToString(CultureInfo.InvariantCulture));
            lines.Add(string.Join('\t', byAge));
        }

        string text = string.Join(LineEnd, lines) + LineEnd;
        stream.Write(Encoding.UTF8.GetBytes(text));
    }
}
