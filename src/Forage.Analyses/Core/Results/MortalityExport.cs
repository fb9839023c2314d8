using System.Globalization;
using System.Text;
using Forage.Data;
using Forage.Data.Results;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Core;

/// <summary>Each prey's M = M1 + M2, in the forms that single-species assessments read.</summary>
internal static class MortalityExport
{
    public static ResultFile[] Files(IEnumerable<StockEstimate> prey)
    {
        var names = new FileNames();
        return
        [
            .. from one in prey
            let name = names.Next($"m-{one.Stock.Name}")
            from file in (ResultFile[])
                [
                    new($"{name}.csv", stream => WriteCsv(one, stream)),
                    new($"{name}.dat", stream => WriteLowestoft(one, stream)),
                ]
            select file,
        ];
    }

    /// <summary>Wide and over all ages, so that a project can take it as <c>m1</c>.</summary>
    private static void WriteCsv(StockEstimate prey, Stream stream)
    {
        Stock stock = prey.Stock;
        IEnumerable<Cell[]> rows = stock.Years.Select(
            Cell[] (year) => [year, .. stock.Ages.Select(age => prey.M(year, age))]
        );
        CsvWriter.Write(rows.Prepend(["year", .. stock.Ages.Select(stock.AgeLabel)]), stream, CancellationToken.None);
    }

    /// <summary>Over the catch ages only, since the files of a Lowestoft set must agree in their ages.</summary>
    private static void WriteLowestoft(StockEstimate prey, Stream stream)
    {
        Stock stock = prey.Stock;
        string[] lines =
        [
            $"Natural mortality (M1 + M2) of {stock.Name}, from Forage",
            "1\t5",
            $"{stock.Years.First}\t{stock.Years.Last}",
            $"{stock.Catch.Ages.First}\t{stock.Catch.Ages.Last}",
            "1",
            .. stock.Years.Select(year =>
                string.Join(
                    '\t',
                    stock.Catch.Ages.Select(age => prey.M(year, age).ToString(CultureInfo.InvariantCulture))
                )
            ),
        ];

        // The old DOS programs need CRLF, and R reads either.
        stream.Write(Encoding.UTF8.GetBytes(string.Join("\r\n", lines) + "\r\n"));
    }
}
