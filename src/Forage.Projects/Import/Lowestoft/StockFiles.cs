namespace Forage.Projects.Import.Lowestoft;

/// <summary>Where one stock's inputs are, before they are read.</summary>
/// <param name="Origin">The index file or folder that led to them.</param>
/// <param name="Title">The stock's title, which may be empty.</param>
/// <param name="DataPaths">The data file of each input that there is.</param>
/// <param name="TuningPath">The tuning file; null if there is none.</param>
internal sealed record StockFiles(
    string Origin,
    string Title,
    IReadOnlyDictionary<Content, string> DataPaths,
    string? TuningPath
);
