namespace Forage.Projects.Import;

/// <summary>What to import.</summary>
/// <param name="Path">A file or a folder.</param>
/// <param name="Name">The name for a Lowestoft stock; null to name it after its folder.</param>
/// <param name="Run">The multispecies run of an MSVPA_X2 database; null for its first.</param>
internal sealed record ImportRequest(string Path, string? Name, string? Run)
{
    /// <summary>Whether the files were uploaded into a folder of their own, outside which nothing is read.</summary>
    public bool IsUpload { get; init; }
}
