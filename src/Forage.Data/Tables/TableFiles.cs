using Forage.Data.Files;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Data.Tables;

/// <summary>Opens the table files of one analysis, and remembers which they were.</summary>
internal sealed class TableFiles(InputFiles files)
{
    private readonly HashSet<InputFile> used = [];

    public IEnumerable<InputFile> Used => used;

    /// <summary>Hears the numbers of each quantity that is read from a file.</summary>
    public Action<LabelledTable>? Listener { get; init; }

    /// <summary>
    /// The rows of the file, sheet and range that a section names; null, with an error, if they cannot be read.
    /// </summary>
    public Grid? Open(Section source)
    {
        string? fileName = source.Text(SourceKeys.File);
        string? sheetName = source.Text(SourceKeys.Sheet);
        string? range = source.Text(SourceKeys.Range);
        if (fileName is null)
        {
            return null;
        }

        Place namedAt = source.PlaceOf(SourceKeys.File);
        InputFile? file = files.Read(fileName, Limits.TableBytes, namedAt, source.Problems, source.Path);
        if (file is null)
        {
            return null;
        }

        Sheet[]? sheets = SheetReader.Open(file, source.Problems, source.Path);
        Grid? grid = sheets is null ? null : ChooseSheet(source, sheets, sheetName)?.Read(source.Problems, source.Path);
        if (grid is null)
        {
            return null;
        }

        used.Add(file);
        return range is null ? grid : CutToRange(source, grid, range);
    }

    private static Sheet? ChooseSheet(Section source, Sheet[] sheets, string? name)
    {
        bool isWorkbook = sheets is not [{ Name: null }];
        if (isWorkbook)
        {
            return name is null ? OnlyFilledSheet(source, sheets) : NamedSheet(source, sheets, name);
        }

        if (name is not null)
        {
            source.Error(ProblemCode.Conflict, SourceKeys.Sheet, $"is given, but {sheets[0].File} is not a workbook");
            return null;
        }

        return sheets[0];
    }

    private static Sheet? NamedSheet(Section source, Sheet[] sheets, string name)
    {
        bool HasName(Sheet sheet) => name.Trim().Equals(sheet.Name?.Trim(), StringComparison.OrdinalIgnoreCase);

        Sheet[] named = Array.FindAll(sheets, HasName);
        if (named.Length == 1)
        {
            return named[0];
        }

        string suggestion = Names.Suggest(name, sheets.Select(sheet => sheet.Name!));
        source.Error(ProblemCode.UnknownName, SourceKeys.Sheet, $"names no sheet of the workbook{suggestion}");
        return null;
    }

    private static Sheet? OnlyFilledSheet(Section source, Sheet[] sheets)
    {
        // A sheet that cannot be read is not empty, and its fault matters only if it is the one that is wanted.
        Sheet[] filled = Array.FindAll(sheets, sheet => sheet.Read(new ProblemList()) is not { Rows.Count: 0 });
        if (filled.Length == 1)
        {
            return filled[0];
        }

        if (filled.Length == 0)
        {
            source.Error(ProblemCode.MissingData, SourceKeys.Sheet, "cannot be found: the workbook is empty");
            return null;
        }

        string names = Prose.Some(filled.Select(sheet => Names.Quote(sheet.Name!)));
        string message = $"is missing: {filled[0].File} has tables on the sheets {names}";
        source.Error(ProblemCode.MissingKey, SourceKeys.Sheet, message);
        return null;
    }

    private static Grid? CutToRange(Section source, Grid grid, string range)
    {
        if (CellRange.Parse(range) is not { } cells)
        {
            source.Error(
                ProblemCode.InvalidValue,
                SourceKeys.Range,
                $"must name the top left and bottom right cells, as in \"B3:J24\", not {Names.Quote(range)}"
            );
            return null;
        }

        foreach ((string side, CellAddress cell) in new RangeEdges(grid, cells).Find())
        {
            string message =
                $"cell {cell}: the table goes on {side} the range {range.Trim()}, and those numbers are not used; "
                + $"widen {source.PathOf(SourceKeys.Range)} if they belong to it";
            source.Problems.Warning(ProblemCode.UnusedData, new Place(grid.File, cell.Row), message, source.Path, cell);
        }

        return grid.Within(cells);
    }
}
