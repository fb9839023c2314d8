using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Analyses.Binding;

/// <summary>A biomass predator's size class, before its feeding is known.</summary>
/// <param name="Share">Its share of the biomass.</param>
/// <param name="Lengths">Its least and greatest length in cm, if they are given.</param>
internal sealed record SizeClassLimits(double Share, (double Min, double Max)? Lengths)
{
    /// <summary>Shares rounded to two decimals may miss 1 by 0.01. The margin lets 0.99 and 1.01 both pass.</summary>
    public const double RoundingOfShares = 0.0100001;

    /// <summary>Shares that miss 1 by less than this do so only through the arithmetic of the machine.</summary>
    public const double NegligibleGap = 1e-9;

    /// <summary>
    /// Null if there are errors. Shares that miss 1 only by rounding are rescaled. With a <paramref name="count"/> of
    /// classes, the shares are not read.
    /// </summary>
    public static SizeClassLimits[]? Read(Section predator, int? count = null)
    {
        int failures = predator.Problems.Failures;
        double unit = predator.Unit(UnitKey.Length, SystemKeys.ClassLengthUnit) ?? 1;
        LengthSpan[]? lengths = ReadLengths(predator);
        double[] shares = ReadShares(predator, count);
        if (predator.Problems.Failures > failures)
        {
            return null;
        }

        double total = shares.Sum();
        Key countingKey = predator.Has(IcesKeys.Numbers) ? IcesKeys.Numbers : SystemKeys.ClassShares;
        bool isValid =
            CheckLengths(predator, lengths, unit)
            && CheckCount(predator, countingKey, shares.Length, lengths)
            && CheckTotal(predator, total);
        if (!isValid)
        {
            return null;
        }

        var classes = new SizeClassLimits[shares.Length];
        for (int i = 0; i < classes.Length; i++)
        {
            (double Min, double Max)? inCm = lengths is null ? null : (lengths[i].Min * unit, lengths[i].Max * unit);
            classes[i] = new SizeClassLimits(shares[i] / total, inCm);
        }

        return classes;
    }

    /// <summary>As many classes as there are lengths for, with equal shares. Null if there are errors.</summary>
    public static SizeClassLimits[]? ReadLimitsAlone(Section predator)
    {
        LengthSpan[]? lengths = ReadLengths(predator);
        return lengths is null ? null : Read(predator, lengths.Length);
    }

    /// <summary>
    /// How many size classes a quantity has along an axis. A table's count is cut off just beyond the limit, which is
    /// enough for it to be refused.
    /// </summary>
    public static int CountAlong(Quantity quantity, int classAxis)
    {
        if (!quantity.Varies(classAxis))
        {
            return 1;
        }

        InclusiveRange labels = quantity.Span(classAxis);
        return quantity.ListAxis == classAxis ? labels.Count : Math.Clamp(labels.Last, 1, Limits.SizeClasses + 1);
    }

    /// <summary>Classes that are counted get equal shares, which those of their table then replace.</summary>
    private static double[] ReadShares(Section predator, int? count)
    {
        if (count is { } classes)
        {
            return [.. Enumerable.Repeat(1.0 / classes, classes)];
        }

        return predator.Numbers(SystemKeys.ClassShareList) ?? [1];
    }

    /// <summary>A pair of lengths for each class, or one list in which each class ends where the next starts.</summary>
    private static LengthSpan[]? ReadLengths(Section predator)
    {
        NumberListKey key = SystemKeys.ClassLengths;
        if (predator[key] is ListNode list && IsListOfPairs(list))
        {
            // This notes the pairs among the settings that were used.
            predator.Read(key);
            return [.. list.Items.Cast<ListNode>().Select(pair => ReadPair(predator, pair))];
        }

        if (predator.Numbers(key) is not { } limits)
        {
            return null;
        }

        return [.. limits.Zip(limits.Skip(1), (min, max) => new LengthSpan(min, max))];
    }

    private static bool IsListOfPairs(ListNode list) =>
        list.Items.Count > 0 && list.Items.All(item => item is ListNode { Items.Count: 2 });

    private static LengthSpan ReadPair(Section predator, ListNode pair)
    {
        NumberListKey key = SystemKeys.ClassLengths;
        double min = predator.Number(pair.Items[0], key, key.Bounds) ?? 0;
        double max = predator.Number(pair.Items[1], key, key.Bounds) ?? 0;
        return new LengthSpan(min, max);
    }

    private static bool CheckLengths(Section predator, LengthSpan[]? lengths, double unit)
    {
        bool IsPossible(LengthSpan span) => span.Min <= span.Max && span.Max * unit <= Limits.LengthInCm;

        if (lengths is null || (lengths.Length > 0 && Array.TrueForAll(lengths, IsPossible)))
        {
            return true;
        }

        string message = $"must be two or more lengths in rising order, up to {Limits.LengthInCm} cm";
        predator.Error(ProblemCode.InvalidValue, SystemKeys.ClassLengths, message);
        return false;
    }

    private static bool CheckCount(Section predator, Key countingKey, int count, LengthSpan[]? lengths)
    {
        if (lengths is not null && count != lengths.Length)
        {
            string message = $"needs {Prose.Count(lengths.Length, "value")}, one for each size class";
            predator.Error(ProblemCode.Conflict, countingKey, message);
            return false;
        }

        if (count > Limits.SizeClasses)
        {
            string message = $"has more than the limit of {Limits.SizeClasses} size classes";
            predator.Error(ProblemCode.TooLarge, countingKey, message);
            return false;
        }

        return true;
    }

    private static bool CheckTotal(Section predator, double total)
    {
        double gap = Math.Abs(total - 1);
        if (gap > RoundingOfShares)
        {
            string message = $"add up to {Prose.Number(total)}, but must add up to 1";
            predator.Error(ProblemCode.InvalidValue, SystemKeys.ClassShares, message);
            return false;
        }

        if (gap > NegligibleGap)
        {
            string message = $"add up to {Prose.Number(total)}, and are rescaled to 1";
            predator.Warning(ProblemCode.Assumed, SystemKeys.ClassShares, message);
        }

        return true;
    }

    /// <summary>The lengths of one class, in the unit in which they were written.</summary>
    private readonly record struct LengthSpan(double Min, double Max);
}
