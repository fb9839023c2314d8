using System.Globalization;

namespace Forage.Projects.Shards;

/// <summary>One of the parts into which an analysis's variants are dealt, numbered from 1.</summary>
internal sealed record Shard(int Number, int Count)
{
    public const int MostShards = 10_000;

    /// <summary>Every shard of one split.</summary>
    public static IEnumerable<Shard> AllOf(int count) =>
        Enumerable.Range(1, count).Select(number => new Shard(number, count));

    /// <summary>Reads "3/8"; null if it is no shard.</summary>
    public static Shard? Parse(string text, string separator = "/")
    {
        string[] parts = text.Split(separator);
        if (parts.Length != 2 || !TryParse(parts[0], out int number) || !TryParse(parts[1], out int count))
        {
            return null;
        }

        return number >= 1 && number <= count && count <= MostShards ? new Shard(number, count) : null;
    }

    /// <summary>Its share of some variants: every Count-th, so that slow neighbours are shared out.</summary>
    public int[] Of(int variants) => [.. Enumerable.Range(0, variants).Where(variant => variant % Count == Number - 1)];

    public override string ToString() => $"{Number}/{Count}";

    private static bool TryParse(string digits, out int number) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out number);
}

/// <summary>What a shard's file is good for.</summary>
internal enum ShardState
{
    Finished,
    Missing,
    Damaged,

    /// <summary>It was made from other settings or inputs, or by another version.</summary>
    Mismatched,
}
