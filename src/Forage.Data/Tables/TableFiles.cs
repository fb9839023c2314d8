using Forage.Data.Files;
using Forage.Data.Keys;
using Forage.Models;

namespace Forage.Data.Tables;

/// <summary>Opens the table files of one analysis, and remembers which they were.</summary>
internal sealed class TableFiles(InputFiles files)
{
    private readonly HashSet<InputFile> used = [];

    public IEnumerable<InputFile> Used => used;

    /// <summary>
    /// The rows of the file, sheet and range that a section names; null, with an error, if they cannot be read.
    /// </summary>
    public Grid? Open(Section source)
    {
        (string? name, string? sheet, string? range) = (
            source.Text(SourceKeys.File),
            source.Text(SourceKeys.Sheet),
            source.Text(SourceKeys.Range)
        );
        if (
            name is null
            || files.Read(name, Limits.TableBytes, source.PlaceOf(SourceKeys.File), source.Problems) is not { } file
            || SheetReader.Read(file, source.Problems) is not { } all
            || Choose(source, all, sheet) is not { } grid
        )
        {
            return null;
        }

        used.Add(file);
        Grid? part = range is null ? grid : grid.Within(range);
        if (part is null)
        {
            source.Error(
                SourceKeys.Range,
                $"must name the top left and bottom right cells, as in \"B3:J24\", not {Names.Quote(range!)}"
            );
        }

        return part;
    }

    private static Grid? Choose(Section source, Grid[] all, string? sheet)
    {
        Grid[] found =
            all is [{ Sheet: null }] && sheet is null
                ? all
                : Array.FindAll(all, grid =>
                    sheet is null
                        ? grid.Rows.Count > 0
                        : sheet.Trim().Equals(grid.Sheet?.Trim(), StringComparison.OrdinalIgnoreCase)
                );
        if (found is [var only])
        {
            return only;
        }

        source.Error(
            SourceKeys.Sheet,
            all is [{ Sheet: null }] ? $"is given, but {all[0].File} is not a workbook"
                : sheet is not null
                    ? $"names no sheet of the workbook{Names.Suggest(sheet, all.Select(grid => grid.Sheet!))}"
                : found.Length == 0 ? "cannot be found: the workbook is empty"
                : $"is missing: {found[0].File} has tables on the sheets {Prose.Some(found.Select(grid => Names.Quote(grid.Sheet!)))}"
        );
        return null;
    }
}
