using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Analyses.Uncertainty;

/// <summary>One sensitivity run: what it is called, and how it changes the project.</summary>
internal sealed record SensitivityCase(string Input, string Setting, Override[] Changes, string[] Dropped)
{
    public static SensitivityCase[] Read(AnalysisContext context)
    {
        Section own = context.Analysis;
        string[][] feedings =
        [
            .. context
                .Community.Stocks.Where(stock => stock.Section.Has(FeedingKeys.Feeding))
                .Select(stock => (string[])[SpeciesKeys.Species, stock.Name, FeedingKeys.Feeding]),
            .. context.Community.BiomassPredators.Select(predator =>
                (string[])[SystemKeys.BiomassPredators, predator.Name, FeedingKeys.Feeding]
            ),
        ];
        SensitivityCase[] ForAllPredators(FlagKey flag, string input, string setting, Key key, Node value) =>
            own.Flag(flag) == true
                ?
                [
                    new(
                        input,
                        setting,
                        [
                            .. feedings.Select(path => new Override(
                                [.. path, key],
                                value with
                                {
                                    Place = own.PlaceOf(flag),
                                }
                            )),
                        ],
                        []
                    ),
                ]
                : [];
        SensitivityCase[] cases =
        [
            .. own.Named(UncertaintyKeys.Vary).SelectMany(one => OfKey(one.Name, one.Section, context)),
            .. (own.KnownNames(UncertaintyKeys.Drop, context.Community.Everyone) ?? []).Select(
                name => new SensitivityCase(name, "dropped", [], [name])
            ),
            .. ForAllPredators(UncertaintyKeys.EqualRanks, "prey ranks", "equal", FeedingKeys.EqualRanks, Key.Of(true)),
            .. ForAllPredators(UncertaintyKeys.FullOverlap, "overlap", "full", FeedingKeys.Overlap, Key.Of(1)),
        ];
        if (cases.Length is 0 or > Limits.SensitivityRuns && !own.Problems.HasErrors)
        {
            own.Error(
                AnalysisKeys.Model,
                $"needs from 1 to {Limits.SensitivityRuns} runs, from vary, drop, equal_ranks or full_overlap"
            );
        }

        return cases;
    }

    private static IEnumerable<SensitivityCase> OfKey(string name, Section how, AnalysisContext context)
    {
        if (
            Override.SplitKey(name) is not [not ("analyses" or "default" or "format"), ..] path
            || how.Table.Keys.Count(key => key != UncertaintyKeys.Steps) != 1
        )
        {
            how.Problems.Error(
                how.Place,
                $"{how.Path} must be a dotted key of the project's data, with one of values, factors and range"
            );
            return [];
        }

        SensitivityCase Valued(Node value) =>
            new(
                name,
                value is NumberNode number
                    ? Prose.Number(Math.Abs(number.Value)).Insert(0, number.Value < 0 ? "−" : "")
                    : value.ToJson()!.ToJsonString(),
                [new(path, value)],
                []
            );
        IEnumerable<SensitivityCase> cases =
            how.Read(UncertaintyKeys.Values) is { } values ? ((values as ListNode)?.Items ?? [values]).Select(Valued)
            : how.Numbers(UncertaintyKeys.Range) is [var first, var last]
                ? EvenSpacing
                    .Between(first, last, how.Integer(UncertaintyKeys.Steps) ?? 2)
                    .Select(value => Valued(new NumberNode(how.Place, value)))
            : (how.Numbers(UncertaintyKeys.Factors) ?? []).Select(factor => new SensitivityCase(
                name,
                $"× {Prose.Number(factor)}",
                Scaled(path, factor, how, context),
                []
            ));
        how.WarnOfUnread([UncertaintyKeys.Steps], "without a range");
        return cases;
    }

    private static Override[] Scaled(string[] path, double factor, Section how, AnalysisContext context)
    {
        Override? scaled = Scaling.Of(context.Source.Catalogue.Keys, context.Project.Table, path, factor, how.Place);
        if (scaled is null)
        {
            how.Error(
                UncertaintyKeys.Factors,
                $"has nothing to multiply: the project has no number or quantity under the key {string.Join('.', path)}"
            );
        }

        return scaled is null ? [] : [scaled];
    }
}
