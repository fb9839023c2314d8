using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Models.Feeding;

namespace Forage.Analyses.Binding;

internal static class PreySizeReader
{
    /// <summary>An other prey's sizes; null if it has none.</summary>
    public static PreySizes? Sizes(Section prey, QuantityReader reader)
    {
        if (prey.Child(SystemKeys.Sizes) is not { } group)
        {
            return null;
        }

        double Read(QuantityKey key) => reader.Parameter(group, key)?.Covering()?[0] ?? double.NaN;
        double unit = group.Unit(UnitKey.Length) ?? 1;
        var sizes = new PreySizes(
            Read(SystemKeys.MinLength) * unit,
            Read(SystemKeys.MaxLength) * unit,
            new(Read(SystemKeys.SizesAlpha), Read(SystemKeys.SizesBeta))
        );
        if (sizes.MaxLength < sizes.MinLength || sizes.MaxLength > Limits.LengthInCm)
        {
            group.Error(SystemKeys.MaxLength, $"must lie between min_length and {Limits.LengthInCm} cm");
        }

        return sizes;
    }
}
