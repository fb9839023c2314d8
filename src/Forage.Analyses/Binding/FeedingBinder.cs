using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Models.Feeding;

namespace Forage.Analyses.Binding;

/// <summary>Turns a predator's <c>feeding</c> table into the habits of each of its ages or size classes.</summary>
/// <param name="feeding">The table.</param>
/// <param name="reader">Reads the predator's quantities.</param>
/// <param name="classes">Its ages or size classes; null if unknown.</param>
/// <param name="seasons">The seasons, from 1; null if unknown.</param>
internal sealed class FeedingBinder(
    Section feeding,
    QuantityReader reader,
    InclusiveRange? classes,
    InclusiveRange? seasons
)
{
    /// <summary>The habits of a predator whose feeding no model reads.</summary>
    public static FeedingHabits NoHabits { get; } =
        new()
        {
            Prey = [],
            SizePreference = null,
            GutFullness = [],
            Evacuation = default,
        };

    /// <summary>How much each class eats by the evacuation model, but not what. Null if there are errors.</summary>
    public FeedingHabits[]? BindRations()
    {
        Quantity? fullness = reader.Read(feeding, FeedingKeys.GutFullness)?.Covering(seasons, classes);
        Func<int, (double, double)>? evacuation = Pair(
            FeedingKeys.Evacuation,
            FeedingKeys.EvacuationAlpha,
            FeedingKeys.EvacuationBeta
        );
        return fullness is null || evacuation is null
            ? null
            :
            [
                .. classes!.Value.Select(one =>
                    NoHabits with
                    {
                        GutFullness = [.. seasons!.Value.Select(season => fullness[season, one])],
                        Evacuation = evacuation(one),
                    }
                ),
            ];
    }

    /// <summary>Null if there are errors. Prey that the analysis does not include are not eaten.</summary>
    public FeedingHabits[]? Bind(Community community, InclusiveRange? years)
    {
        int failures = feeding.Problems.Failures;
        Func<int, FeedingHabits, FeedingHabits>? choose = feeding.Child(IcesKeys.Stomachs) is { } stomachs
            ? FromStomachs(stomachs, community)
            : FromPreferences(community);
        FeedingHabits[]? rations =
            feeding.Has(IcesKeys.Ration) || feeding.Has(IcesKeys.RationPerFish) ? FixedRations(years) : BindRations();
        if (
            feeding.Problems.Failures > failures
            || choose is null
            || rations is null
            || classes is not { } all
            || seasons is null
        )
        {
            return null;
        }

        feeding.WarnOfUnread(FeedingKeys.Feeding.Children, "beside the key that takes its place");
        return [.. all.Zip(rations, choose)];
    }

    /// <summary>α and β by class; null if there are errors.</summary>
    public Func<int, (double Alpha, double Beta)>? SizePreference() =>
        Pair(FeedingKeys.SizePreference, FeedingKeys.SizeAlpha, FeedingKeys.SizeBeta);

    private FeedingHabits[]? FixedRations(InclusiveRange? years)
    {
        bool perFish = !feeding.Has(IcesKeys.Ration);
        return
            reader.Read(feeding, perFish ? IcesKeys.RationPerFish : IcesKeys.Ration)?.Covering(years, seasons, classes)
                is not { } ration
            ? null
            :
            [
                .. classes!.Value.Select(one =>
                    NoHabits with
                    {
                        GutFullness = new double[seasons!.Value.Count],
                        Ration = new((year, season) => ration[year, season + 1, one], perFish),
                    }
                ),
            ];
    }

    private Func<int, FeedingHabits, FeedingHabits>? FromStomachs(Section source, Community community) =>
        new StomachReader(source, reader, community).Read(classes, seasons) is not { } read
            ? null
            : (one, habits) =>
            {
                Stomachs own = read(one);
                IEnumerable<string> menu = reader.Prey.Intersect(
                    own.Samples.SelectMany(sample => sample.Diet).Select(item => item.Prey)
                );
                return habits with
                {
                    Stomachs = own,
                    Prey =
                    [
                        .. menu.Select(prey => new PreyLink
                        {
                            Prey = prey,
                            Rank = 1,
                            Overlap = [.. seasons!.Value.Select(_ => 1.0)],
                        }),
                    ],
                };
            };

    private Func<int, FeedingHabits, FeedingHabits> FromPreferences(Community community)
    {
        (bool ranked, bool byWeight) = (!feeding.Has(IcesKeys.Vulnerability), feeding.Has(IcesKeys.WeightPreference));
        Dictionary<int, Func<int, double>?> ranks = Ranks(ranked ? FeedingKeys.Ranks : IcesKeys.Vulnerability);
        int[] eaten =
        [
            .. ranks
                .Where(prey =>
                    community.Includes(reader.Prey[prey.Key])
                    && prey.Value is { } rank
                    && classes?.Any(one => rank(one) > 0) == true
                )
                .Select(prey => prey.Key)
                .Order(),
        ];
        Dictionary<int, Func<int, int, double>?> overlap = Overlap(eaten);
        bool equalRanks = feeding.Flag(FeedingKeys.EqualRanks) ?? false,
            anySize = feeding[FeedingKeys.SizePreference] is TextNode { Value: "none" };
        Func<int, (double, double)>? lengths = anySize || byWeight ? null : SizePreference(),
            weights = Pair(IcesKeys.WeightPreference, IcesKeys.LogRatio, IcesKeys.LogRatioSd);
        if (anySize)
        {
            feeding.Resolved[FeedingKeys.SizePreference] = "none";
        }

        return (one, habits) =>
            habits with
            {
                Prey =
                [
                    .. eaten
                        .Where(prey => ranks[prey]!(one) > 0)
                        .Select(prey => new PreyLink
                        {
                            Prey = reader.Prey[prey],
                            Rank = equalRanks ? 1 : ranks[prey]!(one),
                            Vulnerability = ranked || equalRanks ? null : ranks[prey]!(one),
                            Overlap = [.. seasons!.Value.Select(season => overlap[prey]!(season, one))],
                        }),
                ],
                SizePreference = lengths?.Invoke(one) is var (alpha, beta) ? new BetaShape(alpha, beta) : null,
                WeightPreference = weights?.Invoke(one) is var (mean, sd) ? new WeightPreference(mean, sd) : null,
            };
    }

    private Func<int, (double, double)>? Pair(SectionKey key, QuantityKey first, QuantityKey second)
    {
        if (feeding.Child(key) is not { } group)
        {
            return null;
        }

        Quantity? a = reader.Parameter(group, first)?.Covering(classes),
            b = reader.Parameter(group, second)?.Covering(classes);
        return a is null || b is null ? null : one => (a[one], b[one]);
    }

    /// <summary>The rank or vulnerability of each prey listed, by class.</summary>
    private Dictionary<int, Func<int, double>?> Ranks(QuantityKey key)
    {
        Dictionary<int, Func<int, double>?> ranks = [];
        if (feeding.Child(key) is not { } source)
        {
            return ranks;
        }

        int failures = source.Problems.Failures;
        (Quantity? table, Dictionary<int, Quantity?> single) = ByPrey(source, key, FeedingKeys.RanksByPrey, key.Bounds);
        if (table?.Varies(0) == false)
        {
            source.Problems.Error(
                source.Place,
                $"{source.Path} must name the prey: give a file, or {{ prey = {{ NAME = 1 }} }}"
            );
            return ranks;
        }

        int[] inTable = [.. (table?.Written ?? []).Select(pair => pair.Key.A).Distinct().Except(single.Keys)];
        Quantity? full = table?.Covering(inTable, classes);
        foreach (int prey in inTable)
        {
            ranks[prey] = full is null ? null : one => full[prey, one];
        }

        foreach ((int prey, Quantity? own) in single)
        {
            ranks[prey] = own?.Covering(classes) is null ? null : one => own[one];
        }

        // An unknown prey's column is not counted, so the project's prey stand in for the count after any error.
        int most = source.Problems.Failures > failures ? reader.Prey.Count : ranks.Count;
        foreach (
            Quantity written in single.Values.Append(table).OfType<Quantity>().Where(_ => key == FeedingKeys.Ranks)
        )
        {
            foreach (
                (Position position, Datum datum) in written.Written.Where(pair =>
                    pair.Value.Value is > 0 and < 1 || pair.Value.Value > most
                )
            )
            {
                written.Error(
                    position,
                    $"{source.Path}: rank {Prose.Number(datum.Value)} is out of range; ranks run from 1 to {most}, the number of prey listed, and 0 means not eaten"
                );
            }
        }

        return ranks;
    }

    /// <summary>The overlap with each prey eaten, by season and class.</summary>
    private Dictionary<int, Func<int, int, double>?> Overlap(int[] eaten)
    {
        Section source = feeding.Child(FeedingKeys.Overlap)!;
        Bounds bounds = feeding.Choice(FeedingKeys.OverlapIndex) == "williamson" ? Bounds.Amount : Bounds.Fraction;
        (Quantity? table, Dictionary<int, Quantity?> single) = ByPrey(
            source,
            FeedingKeys.Overlap,
            FeedingKeys.OverlapByPrey,
            bounds
        );
        int[] rest = [.. eaten.Except(single.Keys)];
        if (rest.Length > 0 && OnlySingle(source))
        {
            source.Problems.Error(
                source.Place,
                $"{source.Path} is missing for {Prose.Some(rest.Select(prey => reader.Prey[prey]))}; name them too, or give a value for all the rest"
            );
        }

        Quantity? full = table?.Covering(rest, seasons, classes);
        var overlap = rest.ToDictionary(
            prey => prey,
            Func<int, int, double>? (prey) => full is null ? null : (season, one) => full[prey, season, one]
        );
        foreach ((int prey, Quantity? own) in single)
        {
            overlap[prey] = own?.Covering(seasons, classes) is null ? null : (season, one) => own[season, one];
        }

        return overlap;
    }

    private static bool OnlySingle(Section source) =>
        source.Has(FeedingKeys.RanksByPrey) && !source.Has(SourceKeys.File) && !source.Has(SourceKeys.Value);

    /// <summary>A quantity for all prey, and those of single prey that take its place.</summary>
    private (Quantity? All, Dictionary<int, Quantity?> Single) ByPrey(
        Section source,
        QuantityKey key,
        NamedKey singleKey,
        Bounds bounds
    )
    {
        Dictionary<int, Quantity?> single = [];
        foreach ((string name, Section own) in source.Named(singleKey))
        {
            int prey = reader.Prey.ToList().FindIndex(known => Names.Fold(known) == Names.Fold(name));
            if (prey < 0 || single.ContainsKey(prey))
            {
                source.Problems.Error(
                    own.Place,
                    $"{source.Path}: "
                        + (
                            prey < 0
                                ? $"unknown prey {Names.Quote(name)}{Names.Suggest(name, reader.Prey)}"
                                : $"{reader.Prey[prey]} is given twice"
                        )
                );
                continue;
            }

            single[prey] = reader.For(name, "prey").From(own, (QuantityKey)singleKey.Item!, bounds);
        }

        Quantity? all = OnlySingle(source) ? null : reader.From(source, key, bounds);
        source.WarnOfUnread(SourceKeys.OfQuantity, "without a file or a value");
        return (all, single);
    }
}
