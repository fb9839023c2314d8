using Forage.Analyses.Binding;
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
    public static Quantity? Series(Section table, QuantityKey key, QuantityReader reader, InclusiveRange years)
    {
        Quantity? series = reader.Read(table, key);

        // A list names no years, so it must have a number for each.
        return series?.ListAxis is null ? series : series.Covering(years);
    }

    /// <summary>
    /// As <see cref="Series"/>, for totals that are fitted. Those of other years are named as unused.
    /// </summary>
    public static Quantity? Totals(
        Section table,
        QuantityKey key,
        QuantityReader reader,
        InclusiveRange years,
        bool yearsAreChosen
    )
    {
        Quantity? totals = Series(table, key, reader, years);
        if (totals is not null && !yearsAreChosen)
        {
            UnusedLabelsCheck.WarnOfOtherYears(totals, years, "the catch", table.Problems);
        }

        return totals;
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
