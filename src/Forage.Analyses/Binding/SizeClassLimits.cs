using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Analyses.Binding;

/// <summary>A biomass predator's size class, before its feeding is known.</summary>
internal sealed record SizeClassLimits(double Share, (double Min, double Max)? Lengths)
{
    /// <summary>
    /// Null if there are errors. Shares that miss 1 only by rounding are rescaled. With a <paramref name="count"/> of
    /// classes, the shares are not read.
    /// </summary>
    public static SizeClassLimits[]? Read(Section predator, int? count = null)
    {
        int failures = predator.Problems.Failures;
        double unit = predator.Unit(UnitKey.Length, SystemKeys.ClassLengthUnit) ?? 1;
        (double Min, double Max)[]? limits = ReadLengths(predator);
        double[] shares = count is { } known
            ? [.. Enumerable.Repeat(1.0 / known, known)]
            : predator.Numbers(SystemKeys.ClassShares) ?? [1];
        double total = shares.Sum();
        if (predator.Problems.Failures > failures)
        {
            return null;
        }

        if (
            limits is not null
            && (
                limits.Length == 0
                || Array.Exists(limits, pair => pair.Max < pair.Min || pair.Max * unit > Limits.LengthInCm)
            )
        )
        {
            predator.Error(
                SystemKeys.ClassLengths,
                $"must be two or more lengths in rising order, up to {Limits.LengthInCm} cm"
            );
        }
        else if (limits is not null && shares.Length != limits.Length)
        {
            predator.Error(
                count is null ? SystemKeys.ClassShares : IcesKeys.Numbers,
                $"needs {Prose.Count(limits.Length, "value")}, one for each size class"
            );
        }
        else if (shares.Length > Limits.SizeClasses)
        {
            predator.Error(
                count is null ? SystemKeys.ClassShares : IcesKeys.Numbers,
                $"has more than the limit of {Limits.SizeClasses} size classes"
            );
        }
        else if (Math.Abs(total - 1) > 0.0100001)
        {
            predator.Error(SystemKeys.ClassShares, $"add up to {Prose.Number(total)}, but must add up to 1");
        }
        else if (Math.Abs(total - 1) > 1e-9)
        {
            predator.Warning(SystemKeys.ClassShares, $"add up to {Prose.Number(total)}, and are rescaled to 1");
        }

        return predator.Problems.Failures > failures
            ? null
            :
            [
                .. shares.Select(
                    (share, i) =>
                        new SizeClassLimits(
                            share / total,
                            limits is null ? null : (limits[i].Min * unit, limits[i].Max * unit)
                        )
                ),
            ];
    }

    /// <summary>One list of limits, or a pair for each class.</summary>
    private static (double Min, double Max)[]? ReadLengths(Section predator)
    {
        NumberListKey key = SystemKeys.ClassLengths;
        if (
            predator[key] is not ListNode { Items: [_, ..] items }
            || !items.All(item => item is ListNode { Items.Count: 2 })
        )
        {
            return predator.Numbers(key) is { } limits ? [.. limits.Zip(limits.Skip(1))] : null;
        }

        predator.Read(key);
        return
        [
            .. items
                .Cast<ListNode>()
                .Select(pair =>
                    (
                        predator.Number(pair.Items[0], key, key.Bounds) ?? 0,
                        predator.Number(pair.Items[1], key, key.Bounds) ?? 0
                    )
                ),
        ];
    }
}
