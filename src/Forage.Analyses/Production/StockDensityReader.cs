using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>Reads a biomass stock's file of lengths, and gives the proportional stock density of each year.</summary>
internal static class StockDensityReader
{
    private const string YearColumn = "year";
    private const string LengthColumn = "length";
    private const string CountColumn = RecordTable.CountColumn;

    /// <summary>In the order of the years; empty if the stock has no lengths, or their file cannot be read.</summary>
    public static YearlyStockDensity[] Read(BiomassStock stock)
    {
        Section? source = stock.Section.Child(BiomassStockKeys.Lengths);
        if (source is null)
        {
            return [];
        }

        double? stockLength = source.Number(BiomassStockKeys.StockLength);
        double? qualityLength = source.Number(BiomassStockKeys.QualityLength);
        source.Read(SourceKeys.File with { Required = true });
        if (qualityLength <= stockLength)
        {
            source.Error(ProblemCode.Conflict, BiomassStockKeys.QualityLength, "must be above stock_length");
        }

        Grid? grid = stock.Reader.Tables.Open(source);
        RecordTable? table = RecordTable.Of(grid, source, [YearColumn, LengthColumn], [LengthColumn, CountColumn]);
        if (table is null)
        {
            return [];
        }

        MeasuredFish[] fish = [.. table.Rows.Select(row => ReadRow(table, row))];
        table.WarnOfUnread();
        return fish.GroupBy(measured => measured.Year)
            .OrderBy(year => year.Key)
            .Select(year => DensityOf(year, stockLength ?? 0, qualityLength ?? 0))
            .ToArray();
    }

    private static MeasuredFish ReadRow(RecordTable table, GridRow row)
    {
        int year = table.Label(row, YearColumn) ?? 0;
        double length = table.Number(row, LengthColumn, Bounds.Amount);
        double count = table.Has(CountColumn) ? table.Number(row, CountColumn, Bounds.Amount) : 1;
        return new MeasuredFish(year, length, count);
    }

    private static YearlyStockDensity DensityOf(
        IGrouping<int, MeasuredFish> year,
        double stockLength,
        double qualityLength
    )
    {
        (double Length, double Count)[] lengths = [.. year.Select(fish => (fish.Length, fish.Count))];
        var density = RelativeF.StockDensity(lengths, stockLength, qualityLength);
        return new YearlyStockDensity(year.Key, density.Share, density.StandardError, density.Count);
    }

    /// <summary>One row of the file: some fish of one length.</summary>
    private sealed record MeasuredFish(int Year, double Length, double Count);
}
