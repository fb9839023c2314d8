using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models.Feeding;

namespace Forage.Analyses.Binding;

/// <summary>Reads how the biomass of an other prey is spread over lengths.</summary>
internal static class PreySizeReader
{
    /// <summary>An other prey's sizes in cm; null if it has none. A parameter that gave an error is NaN.</summary>
    public static PreySizes? Read(Section prey, QuantityReader reader)
    {
        if (prey.Child(SystemKeys.Sizes) is not { } group)
        {
            return null;
        }

        double unit = group.Unit(UnitKey.Length) ?? 1;
        double minLength = ReadNumber(group, SystemKeys.MinLength, reader) * unit;
        double maxLength = ReadNumber(group, SystemKeys.MaxLength, reader) * unit;
        double alpha = ReadNumber(group, SystemKeys.SizesAlpha, reader);
        double beta = ReadNumber(group, SystemKeys.SizesBeta, reader);
        if (maxLength < minLength || maxLength > Limits.LengthInCm)
        {
            string message = $"must lie between min_length and {Limits.LengthInCm} cm";
            group.Error(ProblemCode.OutOfRange, SystemKeys.MaxLength, message);
        }

        return new PreySizes(minLength, maxLength, new BetaShape(alpha, beta));
    }

    private static double ReadNumber(Section group, QuantityKey key, QuantityReader reader)
    {
        Quantity? number = reader.Parameter(group, key)?.Covering();
        return number is null ? double.NaN : number[0];
    }
}
