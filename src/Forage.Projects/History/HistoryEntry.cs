namespace Forage.Projects.History;

/// <summary>Why some files were kept.</summary>
internal enum EntryKind
{
    /// <summary>A run read them.</summary>
    Run,

    /// <summary>A save wrote over them.</summary>
    Save,

    /// <summary>A restore wrote over them.</summary>
    Restore,
}

/// <summary>One event in a project's history, and the files that were kept of it.</summary>
/// <param name="Kind">What happened.</param>
/// <param name="Time">When it happened, in UTC.</param>
/// <param name="Files">The files. Those of a run begin with <c>forage.toml</c>.</param>
internal sealed record HistoryEntry(EntryKind Kind, DateTime Time, IReadOnlyList<KeptFile> Files)
{
    /// <summary>The name of its file without the extension; empty until it has been written.</summary>
    public string Id { get; init; } = "";

    /// <summary>Null unless it is a run.</summary>
    public KeptRun? Run { get; init; }

    /// <summary>The hashes of all that it needs in the store.</summary>
    public IEnumerable<string> Contents
    {
        get
        {
            IEnumerable<string> files = Files.Select(file => file.Sha256);
            return Run is null ? files : files.Append(Run.SummarySha256);
        }
    }

    /// <summary>Null if it has no file of this name.</summary>
    public KeptFile? FileNamed(string name) => Files.FirstOrDefault(file => file.Name == name);
}

/// <summary>What the history knows of a run, beside its files.</summary>
/// <param name="Analysis">The name of the analysis.</param>
/// <param name="Version">The release of Forage that ran it.</param>
/// <param name="Converged">Whether it gave a solution.</param>
/// <param name="Overrides">What was given with <c>--set</c>, each as KEY=VALUE.</param>
/// <param name="SummarySha256">The hash under which its <see cref="RunSummary"/> is stored.</param>
internal sealed record KeptRun(
    string Analysis,
    string Version,
    bool Converged,
    IReadOnlyList<string> Overrides,
    string SummarySha256
);
