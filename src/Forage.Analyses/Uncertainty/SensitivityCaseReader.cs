using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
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
        List<SensitivityCase> cases = [];
        foreach ((string dottedKey, Section variation) in Analysis.Named(UncertaintyKeys.Vary))
        {
            cases.AddRange(ReadVariedKey(dottedKey, variation));
        }

        if (context.HistoricalModel is BiomassModel)
        {
            RefuseChangesOfFeeding();
        }
        else
        {
            cases.AddRange(ReadChangesOfFeeding());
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
        int waysOfVarying = variation.Table.Keys.Count(key => key != UncertaintyKeys.Steps);
        if (waysOfVarying != 1)
        {
            variation.TableError(
                ProblemCode.InvalidValue,
                $"{variation.Path} must be a dotted key of the project's data, with one of values, factors and range"
            );
            return [];
        }

        if (VariedKey.Find(dottedKey, variation, context) is not { } varied)
        {
            return [];
        }

        IReadOnlyList<Node>? values = ReadValues(variation);
        double[]? factors = values is null ? variation.Numbers(UncertaintyKeys.Factors) : null;
        variation.WarnOfUnread([UncertaintyKeys.Steps], "without a range");
        if (values is not null)
        {
            WarnOfDroppedTerms(varied, values, variation);
            return
            [
                .. values.Select(value => new SensitivityCase(
                    dottedKey,
                    InWords(value),
                    varied.WithValue(value, context)
                )),
            ];
        }

        return Array.ConvertAll(factors ?? [], factor => WithFactor(dottedKey, varied, factor, variation));
    }

    private void WarnOfDroppedTerms(VariedKey varied, IReadOnlyList<Node> values, Section variation)
    {
        string[] dropped = [.. values.SelectMany(value => varied.TermsDroppedBy(value, context)).Distinct()];
        if (dropped.Length > 0)
        {
            string message =
                $"{variation.Path} replaces the whole key, and so drops its {Prose.Some(dropped)}; "
                + $"write each value as a table that has {dropped[0]} too, or use factors";
            variation.TableWarning(ProblemCode.Conflict, message);
        }
    }

    /// <summary>What to do about a factor on a key of a scenario that the analysis does not give.</summary>
    private string AdviceOnAbsentKey(VariedKey varied)
    {
        if (!varied.IsOfAnalysis || context.Analysis.Table.Find(varied.Path) is not null)
        {
            return "";
        }

        const string Advice =
            "; give that key in the analysis first, with the numbers to multiply, or list values here";
        string[] ofSpecies = [SpeciesKeys.Species, .. varied.Path[1..]];
        return varied.Path[0] == FutureBiologyKeys.Biology.Name && context.Project.Table.Find(ofSpecies) is not null
            ? $"{Advice}; to change the history too, vary {string.Join('.', ofSpecies)}"
            : Advice;
    }

    private SensitivityCase WithFactor(string dottedKey, VariedKey varied, double factor, Section variation)
    {
        RunChanges? scaled = varied.WithFactor(factor, variation.Place, context);
        if (scaled is null)
        {
            string owner = varied.IsOfAnalysis ? "the analysis" : "the project";
            string key = string.Join('.', varied.Path);
            variation.Error(
                ProblemCode.InvalidValue,
                UncertaintyKeys.Factors,
                $"has nothing to multiply: {owner} has no number or quantity under the key {key}"
                    + AdviceOnAbsentKey(varied)
            );
        }

        return new SensitivityCase(dottedKey, $"× {Prose.Number(factor)}", scaled ?? new RunChanges());
    }

    private List<SensitivityCase> ReadChangesOfFeeding()
    {
        List<SensitivityCase> cases = [];
        foreach (string name in Analysis.KnownNames(UncertaintyKeys.Drop, context.Community.Everyone) ?? [])
        {
            cases.Add(new SensitivityCase(name, "dropped", new RunChanges { Dropped = [name] }));
        }

        if (Analysis.Flag(UncertaintyKeys.EqualRanks) == true)
        {
            RunChanges changes = ForEveryPredator(FeedingKeys.EqualRanks, Key.Of(true), UncertaintyKeys.EqualRanks);
            cases.Add(new SensitivityCase("prey ranks", "equal", changes));
        }

        if (Analysis.Flag(UncertaintyKeys.FullOverlap) == true)
        {
            RunChanges changes = ForEveryPredator(FeedingKeys.Overlap, Key.Of(1), UncertaintyKeys.FullOverlap);
            cases.Add(new SensitivityCase("overlap", "full", changes));
        }

        return cases;
    }

    private void RefuseChangesOfFeeding()
    {
        const string Reason =
            "needs a model with ages; to leave a predator out of a biomass model, "
            + "vary its list: vary.predators = { values = [[]] }";
        if (Analysis.Texts(UncertaintyKeys.Drop)?.Count > 0)
        {
            Analysis.Error(ProblemCode.Unsupported, UncertaintyKeys.Drop, Reason);
        }

        FlagKey[] flags = [UncertaintyKeys.EqualRanks, UncertaintyKeys.FullOverlap];
        foreach (FlagKey flag in flags.Where(flag => Analysis.Flag(flag) == true))
        {
            Analysis.Error(ProblemCode.Unsupported, flag, "needs a model with ages, whose predators choose their prey");
        }
    }

    /// <summary>Sets one key in the feeding table of every predator. Any problem is then placed at the flag.</summary>
    private RunChanges ForEveryPredator(Key feedingKey, Node value, FlagKey flag)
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

        return new RunChanges { OfProject = changes };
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
