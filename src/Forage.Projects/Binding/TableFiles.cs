using Forage.Projects.Settings;
using Forage.Projects.Tables;

namespace Forage.Projects.Binding;

/// <summary>Opens the table files of one analysis, and remembers which they were.</summary>
internal sealed class TableFiles(InputFiles files)
{
    private readonly Dictionary<InputFile, Grid> grids = [];

    public IEnumerable<InputFile> Used => grids.Keys;

    /// <summary>The rows of the file that a section names; null, with an error, if it cannot be read.</summary>
    public Grid? Open(Section source)
    {
        if (source.Text(SourceKeys.File) is not { } name || files.Read(name, Limits.TableBytes, source.PlaceOf(SourceKeys.File), source.Problems) is not { } file)
        {
            return null;
        }

        if (!grids.TryGetValue(file, out Grid? grid) && (grid = DelimitedText.Read(file, source.Problems)) is not null)
        {
            grids[file] = grid;
        }

        return grid;
    }
}
