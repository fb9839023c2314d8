using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Data.Toml;

namespace Forage.Projects.Derive;

/// <summary>The options of a derivation, and the reading of the files that they name.</summary>
internal sealed class FieldFile(Section options, TableFiles files)
{
    /// <summary>One mistake often recurs in every row, so no check lists more faulty rows than this.</summary>
    public const int MostFaultsListed = 20;

    private readonly List<RecordTable> opened = [];

    public Section Options => options;

    public ProblemList Problems => options.Problems;

    public bool HasErrors => Problems.HasErrors;

    /// <summary>The main file. Null, with errors, if it cannot be read or lacks a required column.</summary>
    /// <param name="required">The columns that it must have.</param>
    /// <param name="numeric">The columns whose numbers show its decimal mark.</param>
    public RecordTable? Read(string[] required, string[] numeric) => Open(options, required, numeric);

    /// <summary>
    /// The further file that an option names; null if there is none, or as <see cref="Read"/>. It shares the decimal
    /// mark of the main file, but not its sheet or range.
    /// </summary>
    public RecordTable? ReadFurther(TextKey key, string[] required, string[] numeric)
    {
        string? name = options.Text(key);
        if (name is null)
        {
            return null;
        }

        TableNode keys = new TableNode(options.Place, []).With(SourceKeys.File.Name, options[key]!);
        if (options[SourceKeys.Decimal] is { } decimalMark)
        {
            keys = keys.With(SourceKeys.Decimal.Name, decimalMark);
        }

        return Open(new Section(keys, KeyPath.Top, Problems), required, numeric);
    }

    public void WarnOfUnreadColumns()
    {
        foreach (RecordTable table in opened)
        {
            table.WarnOfUnread();
        }
    }

    private RecordTable? Open(Section source, string[] required, string[] numeric)
    {
        Grid? grid = files.Open(source);
        RecordTable? table = RecordTable.Of(grid, source, required, numeric);
        if (table is not null)
        {
            opened.Add(table);
        }

        return table;
    }
}
