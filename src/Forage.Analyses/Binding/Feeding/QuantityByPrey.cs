using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;

namespace Forage.Analyses.Binding;

/// <summary>
/// A quantity for all prey, and those of single prey that take its place. A prey is known by its position in
/// <see cref="QuantityReader.Prey"/>, and a quantity that could not be read is null.
/// </summary>
/// <param name="Shared">The quantity whose first dimension is the prey.</param>
/// <param name="Single">The quantities of single prey, which lack that dimension.</param>
/// <param name="Tables">The keys of each of those.</param>
internal sealed record QuantityByPrey(
    Quantity? Shared,
    Dictionary<int, Quantity?> Single,
    Dictionary<int, Section> Tables
)
{
    public const int PreyAxis = 0;

    /// <summary>Whether a key gives single prey alone, with no file or value for the rest.</summary>
    public static bool HasOnlySinglePrey(Section source) =>
        source.Has(FeedingKeys.SinglePreyRanks) && !source.Has(SourceKeys.File) && !source.Has(SourceKeys.Value);

    public static QuantityByPrey Read(
        Section source,
        QuantityKey sharedKey,
        NamedKey singleKey,
        Bounds bounds,
        QuantityReader reader
    )
    {
        List<string> preyNames = [.. reader.Prey];
        Dictionary<int, Quantity?> single = [];
        Dictionary<int, Section> tables = [];
        foreach ((string name, Section section) in source.Named(singleKey))
        {
            int prey = preyNames.FindIndex(known => Names.Match(known, name));
            if (prey < 0)
            {
                string message = $"{source.Path}: unknown prey {Names.Quote(name)}{Names.Suggest(name, preyNames)}";
                section.TableError(ProblemCode.UnknownName, message);
            }
            else if (single.ContainsKey(prey))
            {
                section.TableError(ProblemCode.Duplicate, $"{source.Path}: {preyNames[prey]} is given twice");
            }
            else
            {
                single[prey] = reader.For(name, "prey").From(section, (QuantityKey)singleKey.Item!, bounds);
                tables[prey] = section;
            }
        }

        Quantity? shared = HasOnlySinglePrey(source) ? null : reader.From(source, sharedKey, bounds);
        source.WarnOfUnread(SourceKeys.OfQuantity, "without a file or a value");
        return new QuantityByPrey(shared, single, tables);
    }

    /// <summary>The number for a prey, with its labels along the other dimensions.</summary>
    public double Value(int prey, int first, int second = 0) =>
        Single.TryGetValue(prey, out Quantity? ofPrey) ? ofPrey![first, second] : Shared![prey, first, second];

    /// <summary>
    /// The prey that have a number for every combination of labels along the other dimensions. The rest give errors.
    /// </summary>
    /// <param name="sharedPrey">The prey whose numbers the shared quantity must hold.</param>
    /// <param name="otherAxes">The labels along the other dimensions; null where they are unknown.</param>
    public List<int> PreyCovering(int[] sharedPrey, params IEnumerable<int>?[] otherAxes)
    {
        List<int> covered = [];
        if (Shared?.Covering([sharedPrey, .. otherAxes]) is not null)
        {
            covered.AddRange(sharedPrey);
        }

        foreach ((int prey, Quantity? ofPrey) in Single)
        {
            if (ofPrey?.Covering(otherAxes) is not null)
            {
                covered.Add(prey);
            }
        }

        return covered;
    }
}
