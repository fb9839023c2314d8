using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;

namespace Forage.Projects.Derive;

/// <summary>Reads a file of amounts by species, region, season and class.</summary>
internal sealed class RegionalReader
{
    public const string RegionColumn = "region";
    public const string AbundanceColumn = "abundance|biomass|share|proportion|value";

    private readonly RecordTable table;

    /// <summary>The first spelling of each name, by its folded form.</summary>
    private readonly Dictionary<string, string> spellings = [];

    private RegionalReader(RecordTable table)
    {
        this.table = table;
    }

    /// <summary>A record for each class that each row stands for. The same labels twice are an error.</summary>
    /// <param name="table">The file.</param>
    /// <param name="speciesColumn">The column that names the species; null if the file is of one species.</param>
    /// <param name="amountColumn">The column of the amounts.</param>
    public static RegionalRecord[] Read(RecordTable table, string? speciesColumn, string amountColumn)
    {
        var reader = new RegionalReader(table);
        List<RegionalRecord> records = [];
        foreach (GridRow row in table.Rows)
        {
            foreach (int? recordClass in reader.ClassesOf(row))
            {
                string species = speciesColumn is null ? "" : reader.ReadName(row, speciesColumn);
                string region = Names.Fold(reader.ReadName(row, RegionColumn));
                int? season = table.Has(FieldColumns.Season) ? table.Label(row, FieldColumns.Season) : null;
                double amount = table.Number(row, amountColumn, Bounds.Amount);
                records.Add(new RegionalRecord(row, species, region, season, recordClass, amount));
            }
        }

        reader.ReportDuplicates(records);
        return [.. records];
    }

    /// <summary>A row without a class gives one record, whose class is null.</summary>
    private int?[] ClassesOf(GridRow row)
    {
        bool hasClass = table.Text(row, FieldColumns.Class).Length > 0;
        return hasClass ? [.. FieldColumns.Classes(table, row)] : [null];
    }

    private string ReadName(GridRow row, string column)
    {
        string name = table.Text(row, column);
        if (table.Has(column) && name.Length == 0)
        {
            FieldColumns.ReportMissing(table, row, column);
        }

        string folded = Names.Fold(name);
        spellings.TryAdd(folded, name);
        return spellings[folded];
    }

    private void ReportDuplicates(List<RegionalRecord> records)
    {
        IEnumerable<RegionalRecord[]> duplicates = records
            .GroupBy(record => (record.Species, record.Region, record.Season, record.Class))
            .Select(sameLabels => sameLabels.ToArray())
            .Where(sameLabels => sameLabels.Length > 1);
        foreach (RegionalRecord[] sameLabels in duplicates.Take(FieldFile.MostFaultsListed))
        {
            table.Error(
                ProblemCode.Duplicate,
                sameLabels[1].Row,
                $"the same labels are given twice, here and on line {sameLabels[0].Row.Line}"
            );
        }
    }
}
