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
        if (values is null)
        {
            return null;
        }

        WarnOfAmbiguousList(source, key, values, during);
        return new Scheduled(during, values, yearAxis);
    }

    /// <summary>A list that has one value for each of the years beside it may well be meant to run over them.</summary>
    public static void WarnOfAmbiguousList(Section source, QuantityKey key, Quantity values, InclusiveRange during)
    {
        if (values.ListAxis is not { } axis || source.Has(SourceKeys.By) || !source.Has(ScenarioKeys.During))
        {
            return;
        }

        bool couldBeByYear = key.Dimensions[axis] != Dimension.Year && key.Dimensions.Contains(Dimension.Year);
        if (couldBeByYear && during.Count > 1 && values.Span(axis).Count == during.Count)
        {
            string noun = DimensionNames.Noun(key.Dimensions[axis]);
            string message =
                $"{source.Path} is read by {noun}, but it also has one value for each of its years; "
                + $"say which is meant with by = \"{noun}\" or by = \"year\"";
            source.TableWarning(ProblemCode.Conflict, message);
        }
    }
}
