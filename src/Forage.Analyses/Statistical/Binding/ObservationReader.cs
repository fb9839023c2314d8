using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>Reads what catches, surveys and other series of observations have in common.</summary>
internal static class ObservationReader
{
    /// <summary>A quantity by year that may have gaps, which are NaN. Null if it is not given, or has errors.</summary>
    public static Func<int, double>? Series(Section table, QuantityKey key, QuantityReader reader, InclusiveRange years)
    {
        Quantity? series = reader.Read(table, key);
        if (series is null)
        {
            return null;
        }

        // A list names no years, so it must have a number for each.
        bool isList = series.ListAxis is not null;
        bool isFaulty = isList && series.Covering(years) is null;
        return isFaulty ? null : year => series[year];
    }

    /// <summary>The weight λ of a lognormal total: as given, or else 1/(2·ln(1 + CV²)).</summary>
    public static double Lambda(Section table, NumberKey lambda, NumberKey cv)
    {
        if (table.Has(lambda) && table.Has(cv))
        {
            table.Error(ProblemCode.Conflict, lambda, $"cannot stand beside {cv.Name}; give one of the two");
        }

        return table.Number(lambda) ?? Observations.LambdaOf(table.Number(cv) ?? 1);
    }
}
