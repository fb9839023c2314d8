using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Analyses.Uncertainty;

/// <summary>Reads the runs that a sensitivity analysis asks for.</summary>
internal sealed class SensitivityCaseReader(AnalysisContext context)
{
    private Section Analysis => context.Analysis;

    /// <summary>Those of <c>vary</c>, <c>drop</c>, <c>equal_ranks</c> and <c>full_overlap</c>, in that order.</summary>
    public SensitivityCase[] Read()
    {
        Community community = context.Community;
        List<SensitivityCase> cases = [];
        foreach ((string dottedKey, Section variation) in Analysis.Named(UncertaintyKeys.Vary))
        {
            cases.AddRange(ReadVariedKey(dottedKey, variation));
        }

        string[] dropped = Analysis.KnownNames(UncertaintyKeys.Drop, community.Everyone) ?? [];
        cases.AddRange(dropped.Select(name => new SensitivityCase(name, "dropped", Changes: [], Dropped: [name])));
        if (Analysis.Flag(UncertaintyKeys.EqualRanks) == true)
        {
            Override[] changes = ForEveryPredator(FeedingKeys.EqualRanks, Key.Of(true), UncertaintyKeys.EqualRanks);
            cases.Add(new SensitivityCase("prey ranks", "equal", changes, Dropped: []));
        }

        if (Analysis.Flag(UncertaintyKeys.FullOverlap) == true)
        {
            Override[] changes = ForEveryPredator(FeedingKeys.Overlap, Key.Of(1), UncertaintyKeys.FullOverlap);
            cases.Add(new SensitivityCase("overlap", "full", changes, Dropped: []));
        }

        CheckCount(cases.Count);
        return [.. cases];
    }

    /// <summary>The values that are listed, or else those of a range; null if there are neither.</summary>
    private static IReadOnlyList<Node>? ReadValues(Section variation)
    {
        Node? listed = variation.Read(UncertaintyKeys.Values);
        if (listed is not null)
        {
            return listed is ListNode list ? list.Items : [listed];
        }

        double[]? range = variation.Numbers(UncertaintyKeys.Range);
        if (range is null)
        {
            return null;
        }

        int steps = variation.Integer(UncertaintyKeys.Steps) ?? 2;
        double[] numbers = EvenSpacing.Between(range[0], range[1], steps);
        return Array.ConvertAll(numbers, number => new NumberNode(variation.Place, number));
    }

    private static SensitivityCase WithValue(string dottedKey, string[] path, Node value) =>
        new(dottedKey, InWords(value), [new Override(path, value)], Dropped: []);

    /// <summary>A value as the tables show it. A negative number has a true minus sign.</summary>
    private static string InWords(Node value)
    {
        if (value is not NumberNode number)
        {
            return value.ToJson()!.ToJsonString();
        }

        string sign = number.Value < 0 ? "−" : "";
        return sign + Prose.Number(Math.Abs(number.Value));
    }

    /// <summary>The runs of one entry of <c>vary</c>: one for each of its values or factors.</summary>
    private SensitivityCase[] ReadVariedKey(string dottedKey, Section variation)
    {
        string[] path = Override.SplitKey(dottedKey) ?? [];
        bool isKeyOfData = path.Length > 0 && AnalysisSettings.IsData(path[0]);
        int waysOfVarying = variation.Table.Keys.Count(key => key != UncertaintyKeys.Steps);
        if (!isKeyOfData || waysOfVarying != 1)
        {
            variation.TableError(
                ProblemCode.InvalidValue,
                $"{variation.Path} must be a dotted key of the project's data, with one of values, factors and range"
            );
            return [];
        }

        IReadOnlyList<Node>? values = ReadValues(variation);
        double[]? factors = values is null ? variation.Numbers(UncertaintyKeys.Factors) : null;
        variation.WarnOfUnread([UncertaintyKeys.Steps], "without a range");
        if (values is not null)
        {
            return [.. values.Select(value => WithValue(dottedKey, path, value))];
        }

        return Array.ConvertAll(factors ?? [], factor => WithFactor(dottedKey, path, factor, variation));
    }

    private SensitivityCase WithFactor(string dottedKey, string[] path, double factor, Section variation)
    {
        Override? scaled = Scaling.Of(
            context.Source.Catalogue.Keys,
            context.Project.Table,
            path,
            factor,
            variation.Place
        );
        if (scaled is null)
        {
            variation.Error(
                ProblemCode.InvalidValue,
                UncertaintyKeys.Factors,
                $"has nothing to multiply: the project has no number or quantity under the key {string.Join('.', path)}"
            );
        }

        Override[] changes = scaled is null ? [] : [scaled];
        return new SensitivityCase(dottedKey, $"× {Prose.Number(factor)}", changes, Dropped: []);
    }

    /// <summary>Sets one key in the feeding table of every predator. Any problem is then placed at the flag.</summary>
    private Override[] ForEveryPredator(Key feedingKey, Node value, FlagKey flag)
    {
        Node placed = value with { Place = Analysis.PlaceOf(flag) };
        List<Override> changes = [];
        foreach (var stock in context.Community.Stocks.Where(stock => stock.Section.Has(FeedingKeys.Feeding)))
        {
            changes.Add(new Override([SpeciesKeys.Species, stock.Name, FeedingKeys.Feeding, feedingKey], placed));
        }

        foreach (var predator in context.Community.BiomassPredators)
        {
            string[] path = [SystemKeys.BiomassPredators, predator.Name, FeedingKeys.Feeding, feedingKey];
            changes.Add(new Override(path, placed));
        }

        return [.. changes];
    }

    /// <summary>Faulty keys give no runs, so the count means something only if there are no errors.</summary>
    private void CheckCount(int runs)
    {
        bool isAllowed = runs is >= 1 and <= Limits.SensitivityRuns;
        if (!isAllowed && !context.Problems.HasErrors)
        {
            Analysis.Error(
                runs == 0 ? ProblemCode.MissingKey : ProblemCode.TooLarge,
                AnalysisKeys.Model,
                $"needs from 1 to {Limits.SensitivityRuns} runs, from vary, drop, equal_ranks or full_overlap"
            );
        }
    }
}
