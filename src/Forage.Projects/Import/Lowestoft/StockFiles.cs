namespace Forage.Projects.Import.Lowestoft;

/// <summary>Where one stock's inputs are, before they are read.</summary>
/// <param name="Origin">The index file or folder that led to them.</param>
/// <param name="Title">The stock's title, which may be empty.</param>
/// <param name="DataPaths">The data file of each input that there is, and of discards that the catch lacks.</param>
/// <param name="TuningPaths">The tuning files.</param>
internal sealed record StockFiles(
    string Origin,
    string Title,
    IReadOnlyDictionary<Content, string> DataPaths,
    IReadOnlyList<string> TuningPaths
)
{
    /// <summary>Whether an index file lists them.</summary>
    public bool HasIndex { get; init; }

    /// <summary>SAM's configuration; null if there is none. With one, the files are read by SAM's rules.</summary>
    public string? ConfigurationPath { get; init; }

    /// <summary>Whether the catch numbers are known to count the discards too.</summary>
    public bool CatchIsTotal { get; init; }
}
