using Forage.Data.Problems;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>A line of an index file that names a file.</summary>
/// <param name="Name">The file's name or path, as written.</param>
/// <param name="Place">Where the line is.</param>
/// <param name="Position">Its position in the list, from 1.</param>
internal sealed record IndexEntry(string Name, Place Place, int Position)
{
    /// <summary>Stars hold the position of a file that the stock does not have.</summary>
    public bool IsPlaceholder => Name.StartsWith('*');
}

/// <summary>A listed file that exists.</summary>
/// <param name="Path">Where it was found.</param>
/// <param name="Place">The line that lists it.</param>
/// <param name="Position">Its position in the list, from 1.</param>
/// <param name="Code">The content code that it states; null if it states none.</param>
internal sealed record ListedFile(string Path, Place Place, int Position, int? Code)
{
    public string FileName => System.IO.Path.GetFileName(Path);
}
