namespace Forage.Projects.Import;

/// <summary>What to import.</summary>
/// <param name="Path">A file or a folder.</param>
/// <param name="Name">The name for a Lowestoft stock; null to name it after its folder.</param>
/// <param name="Run">The multispecies run of an MSVPA_X2 database; null for its first.</param>
internal sealed record ImportRequest(string Path, string? Name, string? Run)
{
    /// <summary>Whether the files were uploaded into a folder of their own, outside which nothing is read.</summary>
    public bool IsUpload { get; init; }

    /// <summary>The tuning files that the user chose; none to let the import find one.</summary>
    public IReadOnlyList<string> TuningFiles { get; init; } = [];

    /// <summary>The SAM configuration that the user chose; null to look for one beside the data.</summary>
    public string? Configuration { get; init; }

    /// <summary>Whether the catch is to be the landings plus the discards.</summary>
    public bool AddsDiscards { get; init; }

    /// <summary>The project that the stock is to join; null for a new project.</summary>
    public HostProject? Host { get; init; }

    /// <summary>Whether only the stock will be kept, so that its own keys must hold what its VPA needs.</summary>
    public bool DropsAnalyses { get; init; }
}
