using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Models;

namespace Forage.Analyses.Binding;

/// <summary>The two parameters of a curve, such as α and β, for each of a predator's classes.</summary>
internal sealed record ParameterPair(Quantity First, Quantity Second)
{
    /// <summary>Null if the group is not given or has errors.</summary>
    public static ParameterPair? Read(
        Section? group,
        QuantityKey firstKey,
        QuantityKey secondKey,
        QuantityReader reader,
        InclusiveRange? classes
    )
    {
        if (group is null)
        {
            return null;
        }

        Quantity? first = reader.Parameter(group, firstKey)?.Covering(classes);
        Quantity? second = reader.Parameter(group, secondKey)?.Covering(classes);
        return first is null || second is null ? null : new ParameterPair(first, second);
    }
}
