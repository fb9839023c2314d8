using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Data.Toml;

namespace Forage.Analyses.Binding;

/// <summary>Finds the table that fixes a stock's years and ages, which is usually its catch.</summary>
internal static class CatchReader
{
    private const int YearAxis = 0;

    /// <summary>The table by year and age; null, with errors, if there is none that can be used.</summary>
    public static Quantity? Read(
        Section species,
        SeasonalBinder? seasonal,
        QuantityReader reader,
        Catalogue catalogue,
        bool mayBeNegative
    )
    {
        QuantityKey key = mayBeNegative ? SpeciesKeys.Catch with { Bounds = Bounds.Any } : SpeciesKeys.Catch;
        Quantity? written = ReadYearly(species, key, seasonal, reader, catalogue);
        return WithinYearLimit(written, species.Problems);
    }

    /// <summary>The catch in numbers by year, or the table that a model takes in its place.</summary>
    private static Quantity? ReadYearly(
        Section species,
        QuantityKey key,
        SeasonalBinder? seasonal,
        QuantityReader reader,
        Catalogue catalogue
    )
    {
        if (seasonal is { HasCatch: true })
        {
            return seasonal.YearlyCatch;
        }

        if (species.Has(SpeciesKeys.Catch))
        {
            return reader.Read(species, key);
        }

        foreach (Model model in catalogue.Models)
        {
            if (model.Keys.InPlaceOfCatch is not { } substitute)
            {
                continue;
            }

            (SectionKey parentKey, QuantityKey tableKey) = substitute;
            if (species[parentKey] is TableNode parent && parent[tableKey] is not null)
            {
                return reader.Read(species.Child(parentKey)!, tableKey);
            }
        }

        // This reports that it is missing.
        return reader.Read(species, key);
    }

    /// <summary>Null, with an error, for a catch that spans too many years, as a mistyped year makes it do.</summary>
    private static Quantity? WithinYearLimit(Quantity? written, ProblemList problems)
    {
        if (written is null || written.Span(YearAxis).Count <= Limits.Years)
        {
            return written;
        }

        string message =
            $"the catch runs over the years {written.Span(YearAxis)}, more than the limit of {Limits.Years}; "
            + "check the first and the last";
        problems.Error(ProblemCode.TooLarge, written.Place, message, written.Key);
        return null;
    }
}
