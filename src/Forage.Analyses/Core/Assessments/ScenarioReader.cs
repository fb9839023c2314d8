using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;

namespace Forage.Analyses.Core;

/// <summary>Reads the parts of a scenario that cover some or all of a forecast's years.</summary>
internal sealed record ScenarioReader(Section Analysis, InclusiveRange Years)
{
    /// <summary>The tables under a key, by the names that they must have.</summary>
    public Dictionary<string, Section> ByName(NamedKey key, IEnumerable<string> known)
    {
        Dictionary<string, Section> sections = [];
        foreach ((string name, Section section) in Analysis.Named(key))
        {
            if (!known.Contains(name))
            {
                string suggestion = Names.Suggest(name, known);
                string message = $"{Analysis.PathOf(key)}: this analysis has no {Names.Quote(name)}{suggestion}";
                section.TableError(ProblemCode.UnknownName, message);
            }

            sections.Add(name, section);
        }

        return sections;
    }

    /// <summary>The years of a part, which must lie within the forecast's.</summary>
    public InclusiveRange During(Section part)
    {
        InclusiveRange during = part.Range(ScenarioKeys.During) ?? Years;
        if (!Years.Covers(during))
        {
            string message = $"must lie within the years of the forecast, {Years}";
            part.Error(ProblemCode.OutOfRange, ScenarioKeys.During, message);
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

        InclusiveRange during = During(source);
        int yearAxis = Array.IndexOf(key.Dimensions, Dimension.Year);
        var labelsByAxis = new IEnumerable<int>?[key.Dimensions.Length];
        for (int axis = 0; axis < labelsByAxis.Length; axis++)
        {
            labelsByAxis[axis] = axis == yearAxis ? during : other;
        }

        Quantity? values = reader.From(source, key)?.Covering(labelsByAxis);
        return values is null ? null : new Scheduled(during, values, yearAxis);
    }
}
