namespace Forage.Reports;

/// <summary>
/// A titled part of a report. Its blocks are made as they are read, so that a large report never holds all its charts
/// at once.
/// </summary>
internal sealed record ReportSection(string Title, IEnumerable<Block> Blocks)
{
    /// <summary>Whether a long report opens with it folded away.</summary>
    public bool IsDetail { get; init; }
}
