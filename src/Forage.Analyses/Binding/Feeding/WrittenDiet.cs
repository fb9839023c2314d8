using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Models.Feeding;

namespace Forage.Analyses.Binding;

/// <summary>
/// What a stock or biomass predator eats, as far as that can be told from a project that is still incomplete. It
/// reports no problems, since the binders do.
/// </summary>
internal sealed class WrittenDiet
{
    private readonly QuantityReader reader;

    private WrittenDiet(string name, Section member, QuantityReader reader, InclusiveRange? classes)
    {
        this.reader = reader;
        Name = name;
        Member = member;
        Classes = classes;
        Feeding = member.Child(FeedingKeys.Feeding);
        PreferenceKey = Feeding?.Has(IcesKeys.Vulnerability) == true ? IcesKeys.Vulnerability : FeedingKeys.Ranks;
    }

    /// <summary>The name of the predator.</summary>
    public string Name { get; }

    /// <summary>The keys of the stock or biomass predator.</summary>
    public Section Member { get; }

    /// <summary>Null if it has no such table.</summary>
    public Section? Feeding { get; }

    /// <summary>The ages or size classes for which its tables are written; null if they cannot be known yet.</summary>
    public InclusiveRange? Classes { get; }

    /// <summary>The key of its ranks, or of the vulnerabilities that take their place.</summary>
    public QuantityKey PreferenceKey { get; }

    /// <summary>The prey that any of its classes eats, in the order of the project.</summary>
    public string[] Eaten { get; private set; } = [];

    public bool IsStock => reader.ClassesAreAges;

    public bool HasStomachs => Feeding?.Has(IcesKeys.Stomachs) == true;

    /// <summary>Whether it has a size preference, or will have to be given one.</summary>
    public bool SelectsByLength =>
        Feeding is not null
        && !HasStomachs
        && !Feeding.Has(IcesKeys.WeightPreference)
        && Feeding[FeedingKeys.SizePreference] is not TextNode;

    /// <summary>Whether its ration follows the evacuation model, with a β that is not written as 0.</summary>
    public bool NeedsTemperature
    {
        get
        {
            if (Feeding is null || Feeding.Has(IcesKeys.Ration) || Feeding.Has(IcesKeys.RationPerFish))
            {
                return false;
            }

            Section? evacuation = Feeding.Child(FeedingKeys.Evacuation);
            Quantity? beta = evacuation is null ? null : reader.Parameter(evacuation, FeedingKeys.EvacuationBeta);
            return beta is null || beta.Written.Any(cell => cell.Value.Value != 0);
        }
    }

    /// <summary>The diet of every stock and biomass predator of a community, whether or not it eats anything.</summary>
    public static WrittenDiet[] OfAll(Community community, InclusiveRange? years, InclusiveRange? seasons)
    {
        List<WrittenDiet> diets = [];
        foreach (StockBinder stock in community.Stocks)
        {
            diets.Add(new WrittenDiet(stock.Name, Quiet(stock.Section), stock.Reader, stock.TableAges));
        }

        foreach ((string name, Section predator) in community.BiomassPredators)
        {
            // No production model is fitted just to count the classes.
            QuantityReader reader = community.Reader.For(name, "predator", "species") with { Fitted = null };
            InclusiveRange? classes = new BiomassPredatorBinder(
                name,
                Quiet(predator),
                reader,
                years,
                seasons
            ).Classes();
            diets.Add(new WrittenDiet(name, Quiet(predator), reader, classes));
        }

        foreach (WrittenDiet diet in diets)
        {
            diet.Eaten = diet.HasStomachs ? diet.PreyInStomachs(community, seasons) : diet.PreferredPrey();
        }

        return [.. diets];
    }

    /// <summary>Whether a quantity whose first dimension is the prey has a number above 0 for one of them.</summary>
    public static bool IsAboveZeroFor(Quantity? shared, int prey) =>
        shared is not null
        && shared.Varies(QuantityByPrey.PreyAxis)
        && shared.Written.Any(cell => cell.Key.A == prey && shared[prey, cell.Key.B] > 0);

    /// <summary>Its ranks or vulnerabilities, read afresh; null if there are none.</summary>
    public QuantityByPrey? ReadPreferences() => Read(PreferenceKey, FeedingKeys.SinglePreyRanks);

    /// <summary>Its overlaps, read afresh; null if it has no feeding table.</summary>
    public QuantityByPrey? ReadOverlap() => Read(FeedingKeys.Overlap, FeedingKeys.SinglePreyOverlap);

    /// <summary>The same keys, whose reading adds nothing to the problems or the settings of a run.</summary>
    private static Section Quiet(Section keys) => new(keys.Table, keys.Path, new ProblemList());

    private QuantityByPrey? Read(QuantityKey key, NamedKey singleKey)
    {
        Section? source = Feeding?.Child(key);
        return source is null ? null : QuantityByPrey.Read(source, key, singleKey, Bounds.Amount, reader);
    }

    private string[] PreferredPrey()
    {
        if (ReadPreferences() is not { } preferences)
        {
            return [];
        }

        bool IsEaten(int prey)
        {
            if (!preferences.Single.TryGetValue(prey, out Quantity? single))
            {
                return IsAboveZeroFor(preferences.Shared, prey);
            }

            // A prey that is named, but whose numbers cannot be read yet, is meant to be eaten.
            return single is null || single.Written.Any(cell => single[cell.Key.A] != 0);
        }

        return [.. reader.Prey.Where((_, prey) => IsEaten(prey))];
    }

    private string[] PreyInStomachs(Community community, InclusiveRange? seasons)
    {
        if (Feeding!.Child(IcesKeys.Stomachs) is not { } source)
        {
            return [];
        }

        Dictionary<int, Stomachs> byClass = new StomachReader(source, reader, community).Read(Classes, seasons) ?? [];
        IEnumerable<StomachSample> samples = byClass.Values.SelectMany(stomachs => stomachs.Samples);
        IEnumerable<string> found = samples.SelectMany(sample => sample.Diet).Select(item => item.Prey);
        return [.. reader.Prey.Intersect(found)];
    }
}
