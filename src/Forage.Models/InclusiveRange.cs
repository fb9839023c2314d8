using System.Collections;

namespace Forage.Models;

/// <summary>Consecutive years or ages, both ends included.</summary>
/// <param name="First">The first year or age.</param>
/// <param name="Last">The last year or age.</param>
public readonly record struct InclusiveRange(int First, int Last) : IEnumerable<int>
{
    /// <summary>A range that holds nothing.</summary>
    internal static InclusiveRange Empty => new(First: 0, Last: -1);

    /// <summary>How many years or ages there are.</summary>
    public int Count => Math.Max(0, Last - First + 1);

    /// <summary>Whether a year or age lies in the range.</summary>
    public bool Contains(int value) => value >= First && value <= Last;

    /// <inheritdoc/>
    public IEnumerator<int> GetEnumerator() => Enumerable.Range(First, Count).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <inheritdoc/>
    public override string ToString() => First == Last ? $"{First}" : $"{First}-{Last}";

    /// <summary>Whether both ends of another range lie in this one.</summary>
    internal bool Covers(InclusiveRange other) => Contains(other.First) && Contains(other.Last);

    /// <summary>The years or ages that are in both ranges; its count is 0 if there are none.</summary>
    internal InclusiveRange Overlap(InclusiveRange other) =>
        new(Math.Max(First, other.First), Math.Min(Last, other.Last));
}
