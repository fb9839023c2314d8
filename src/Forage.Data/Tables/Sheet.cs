using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>A sheet of a workbook, or the one table of a text file. Its cells are read when first wanted.</summary>
/// <param name="file">The file's name in messages.</param>
/// <param name="name">The sheet's name; null for a text file.</param>
/// <param name="read">Reads the cells.</param>
internal sealed class Sheet(string file, string? name, Func<Grid> read)
{
    private readonly Lazy<Grid> grid = new(read);

    public string File => file;

    public string? Name => name;

    /// <summary>Null, with an error, if the sheet is damaged or too large.</summary>
    public Grid? Read(ProblemList problems, KeyPath key = default) =>
        WorkbookReader.Attempt(() => grid.Value, file, problems, key);
}
