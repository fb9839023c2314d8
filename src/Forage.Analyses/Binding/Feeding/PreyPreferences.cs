using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Models.Feeding;

namespace Forage.Analyses.Binding;

/// <summary>
/// What a predator eats, as its <c>feeding</c> table states it: ranks or vulnerabilities, overlap, and a preference for
/// length or for weight.
/// </summary>
internal sealed class PreyPreferences
{
    /// <summary>The value of <c>size_preference</c> for a predator that takes all sizes alike.</summary>
    private const string AnySize = "none";

    private readonly Section feeding;
    private readonly QuantityReader reader;
    private readonly InclusiveRange? classes;
    private readonly InclusiveRange? seasons;
    private readonly bool hasVulnerabilities;

    /// <summary>The rank, or else the vulnerability, of each prey by class.</summary>
    private readonly QuantityByPrey? preferences;

    /// <summary>The prey that the analysis includes and some class eats, in the order of the project.</summary>
    private readonly int[] eatenPrey;
    private readonly QuantityByPrey overlap;
    private readonly bool equalRanks;
    private readonly Dictionary<int, BetaShape>? sizePreference;
    private readonly ParameterPair? weightPreference;

    /// <summary>Reads the preferences, and reports their errors. Classes and seasons are null if unknown.</summary>
    public PreyPreferences(
        Section feeding,
        QuantityReader reader,
        InclusiveRange? classes,
        InclusiveRange? seasons,
        Community community
    )
    {
        this.feeding = feeding;
        this.reader = reader;
        this.classes = classes;
        this.seasons = seasons;
        hasVulnerabilities = feeding.Has(IcesKeys.Vulnerability);
        preferences = ReadPreferences(out List<int> listedPrey);
        eatenPrey = [.. listedPrey.Where(prey => community.Includes(reader.Prey[prey]) && IsEaten(prey)).Order()];
        overlap = ReadOverlap();
        equalRanks = feeding.Flag(FeedingKeys.EqualRanks) ?? false;

        bool takesAnySize = feeding[FeedingKeys.SizePreference] is TextNode { Value: AnySize };
        if (!takesAnySize && !feeding.Has(IcesKeys.WeightPreference))
        {
            sizePreference = SizePreferenceReader.Read(feeding, reader, classes);
        }

        Section? byWeight = feeding.Child(IcesKeys.WeightPreference);
        weightPreference = ParameterPair.Read(byWeight, IcesKeys.LogRatio, IcesKeys.LogRatioSd, reader, classes);
        if (takesAnySize)
        {
            feeding.Resolved[FeedingKeys.SizePreference] = AnySize;
            feeding.Use.NoteRead(feeding[FeedingKeys.SizePreference]!);
        }

        NoteUneatenPrey(community);
    }

    /// <summary>The habits of one class with its preferences added. Only for a table without errors.</summary>
    public FeedingHabits AddTo(FeedingHabits habits, int predatorClass)
    {
        IEnumerable<int> preyOfClass = eatenPrey.Where(prey => preferences!.Value(prey, predatorClass) > 0);
        return habits with
        {
            Prey = [.. preyOfClass.Select(prey => Link(prey, predatorClass))],
            SizePreference = sizePreference?[predatorClass],
            WeightPreference = weightPreference is null
                ? null
                : new WeightPreference(weightPreference.First[predatorClass], weightPreference.Second[predatorClass]),
        };
    }

    private static void CheckRanks(Section source, QuantityByPrey ranks, int lowestRank)
    {
        foreach (Quantity written in ranks.Single.Values.Append(ranks.Shared).OfType<Quantity>())
        {
            foreach ((Position position, Datum datum) in written.Written)
            {
                double rank = datum.Value;
                if ((rank > 0 && rank < 1) || rank > lowestRank)
                {
                    written.Error(
                        ProblemCode.OutOfRange,
                        position,
                        $"{source.Path}: rank {Prose.Number(rank)} is out of range; "
                            + $"ranks run from 1 to {lowestRank}, the number of prey listed, and 0 means not eaten"
                    );
                }
            }
        }
    }

    private PreyLink Link(int prey, int predatorClass)
    {
        double preference = preferences!.Value(prey, predatorClass);
        return new PreyLink
        {
            Prey = reader.Prey[prey],
            Rank = equalRanks ? 1 : preference,
            Vulnerability = hasVulnerabilities && !equalRanks ? preference : null,
            Overlap = [.. seasons!.Value.Select(season => overlap.Value(prey, season, predatorClass))],
        };
    }

    /// <summary>Sets aside what is said of single prey that the analysis leaves out, or that are not eaten.</summary>
    private void NoteUneatenPrey(Community community)
    {
        if (preferences is null)
        {
            return;
        }

        foreach ((int prey, Section table) in preferences.Tables.Concat(overlap.Tables))
        {
            if (!community.Includes(reader.Prey[prey]))
            {
                table.NoteTableSpare(Community.LeftOut(reader.Prey[prey]));
            }
        }

        foreach ((_, Section table) in overlap.Tables.Where(single => !eatenPrey.Contains(single.Key)))
        {
            table.NoteTableUnused("for a prey that the predator does not eat");
        }
    }

    private bool IsEaten(int prey) => classes!.Value.Any(predatorClass => preferences!.Value(prey, predatorClass) > 0);

    /// <summary>Reads the ranks or vulnerabilities, and lists the prey that have one for every class.</summary>
    private QuantityByPrey? ReadPreferences(out List<int> listedPrey)
    {
        listedPrey = [];
        QuantityKey key = hasVulnerabilities ? IcesKeys.Vulnerability : FeedingKeys.Ranks;
        if (feeding.Child(key) is not { } source)
        {
            return null;
        }

        int failures = source.Problems.Failures;
        var written = QuantityByPrey.Read(source, key, FeedingKeys.SinglePreyRanks, key.Bounds, reader);
        if (written.Shared?.Varies(QuantityByPrey.PreyAxis) == false)
        {
            string message = $"{source.Path} must name the prey: give a file, or {{ prey = {{ NAME = 1 }} }}";
            source.TableError(ProblemCode.InvalidValue, message);
            return null;
        }

        IEnumerable<int> preyInTable = written.Shared?.Written.Select(cell => cell.Key[QuantityByPrey.PreyAxis]) ?? [];
        int[] sharedPrey = [.. preyInTable.Except(written.Single.Keys)];
        listedPrey = written.PreyCovering(sharedPrey, classes);
        if (!hasVulnerabilities)
        {
            // An unknown prey's column is not counted, so the project's prey stand in for the count after any error.
            bool hasErrors = source.Problems.Failures > failures;
            int preyCount = hasErrors ? reader.Prey.Count : sharedPrey.Length + written.Single.Count;
            CheckRanks(source, written, lowestRank: preyCount);
        }

        return written;
    }

    /// <summary>The overlap with each prey that is eaten, by season and class.</summary>
    private QuantityByPrey ReadOverlap()
    {
        // The key has a default, so it is always there.
        Section source = feeding.Child(FeedingKeys.Overlap)!;
        Bounds bounds = feeding.Choice(FeedingKeys.OverlapIndex) == "williamson" ? Bounds.Amount : Bounds.Fraction;
        var written = QuantityByPrey.Read(source, FeedingKeys.Overlap, FeedingKeys.SinglePreyOverlap, bounds, reader);
        int[] sharedPrey = [.. eatenPrey.Except(written.Single.Keys)];
        if (sharedPrey.Length > 0 && QuantityByPrey.HasOnlySinglePrey(source))
        {
            string names = Prose.Some(sharedPrey.Select(prey => reader.Prey[prey]));
            string message = $"{source.Path} is missing for {names}; name them too, or give a value for all the rest";
            source.TableError(ProblemCode.MissingData, message);
        }

        // This reports the numbers that are missing.
        written.PreyCovering(sharedPrey, seasons, classes);
        return written;
    }
}
