using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Models;

namespace Forage.Analyses.Core;

/// <summary>A quantity of a scenario, and the years in which it applies.</summary>
internal sealed record Scheduled(InclusiveRange Years, Quantity Values, int YearAxis)
{
    /// <summary>Null in a year in which it does not apply.</summary>
    public double? In(int year, int other = 0) =>
        !Years.Contains(year) ? null
        : YearAxis == 0 ? Values[year, other]
        : Values[other, year];
}

/// <summary>Reads the parts of a scenario that cover some or all of a forecast's years.</summary>
internal sealed record ScenarioReader(Section Analysis, InclusiveRange Years)
{
    /// <summary>The tables under a key, by the names that they must have.</summary>
    public Dictionary<string, Section> ByName(NamedKey key, IEnumerable<string> known)
    {
        IReadOnlyList<(string Name, Section Section)> all = Analysis.Named(key);
        foreach ((string name, Section section) in all.Where(one => !known.Contains(one.Name)))
        {
            section.Problems.Error(
                section.Place,
                $"{Analysis.PathOf(key)}: this analysis has no {Names.Quote(name)}{Names.Suggest(name, known)}"
            );
        }

        return all.ToDictionary();
    }

    /// <summary>The years of a part, which must lie within the forecast's.</summary>
    public InclusiveRange During(Section part)
    {
        InclusiveRange during = part.Range(ScenarioKeys.During) ?? Years;
        if (!Years.Covers(during))
        {
            part.Error(ScenarioKeys.During, $"must lie within the years of the forecast, {Years}");
        }

        return during;
    }

    /// <summary>
    /// Null if the key is missing or has errors. <paramref name="other"/> labels the dimension besides the year.
    /// </summary>
    public Scheduled? Read(Section? parent, QuantityKey key, QuantityReader reader, InclusiveRange? other = null)
    {
        if (parent?.Child(key) is not { } source)
        {
            return null;
        }

        (InclusiveRange during, int axis) = (During(source), Array.IndexOf(key.Dimensions, Dimension.Year));
        Quantity? values = reader.From(source, key);
        values =
            key.Dimensions.Length == 1 ? values?.Covering(during)
            : axis == 0 ? values?.Covering(during, other)
            : values?.Covering(other, during);
        return values is null ? null : new(during, values, axis);
    }
}
