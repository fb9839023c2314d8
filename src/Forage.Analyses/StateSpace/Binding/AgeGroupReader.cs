using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Analyses.StateSpace;

/// <summary>One age of the catch or of an index.</summary>
internal sealed record FleetAge(string Fleet, int Age);

/// <summary>Ages, in rising order, that share one state or parameter.</summary>
internal sealed record AgeGroup(int[] Ages)
{
    /// <summary>Whose parameter they take; null if they have their own.</summary>
    public FleetAge? Like { get; init; }

    /// <summary>The text that gave it; null for a default.</summary>
    public TextNode? Written { get; init; }

    /// <summary>The age by which the group is named.</summary>
    public int First => Ages[0];

    /// <summary>One group of them all, or none if there are no ages.</summary>
    public static AgeGroup[] AllInOne(int[] ages) => ages.Length == 0 ? [] : [new AgeGroup(ages)];

    /// <summary>SAM's default for F and for catchability: a group for each age, but one for the last two.</summary>
    public static AgeGroup[] LastTwoShared(int[] ages) =>
        [.. ages.SkipLast(2).Select(age => new AgeGroup([age])), .. AllInOne([.. ages.TakeLast(2)])];

    /// <summary>Null if the age is in none of the groups.</summary>
    public static AgeGroup? Holding(AgeGroup[] groups, int age) =>
        Array.Find(groups, group => group.Ages.Contains(age));
}

/// <summary>Reads the keys of one table that name ages. What is faulty gives an error, and is left out.</summary>
/// <param name="table">The table.</param>
/// <param name="allowed">The ages that its keys may name.</param>
internal sealed class AgeGroupReader(Section table, AllowedLabels allowed)
{
    private const string Like = " like ";

    /// <summary>Whether a group may take its parameter from another fleet.</summary>
    public bool AllowsLike { get; init; }

    /// <summary>None if the key is not given.</summary>
    public int[] Ages(TextKey key)
    {
        string? text = table.Text(key);
        if (string.IsNullOrWhiteSpace(text))
        {
            return [];
        }

        int[]? ages = LabelText.Parse(text, allowed, out string fault);
        if (ages is null)
        {
            table.Error(ProblemCode.InvalidValue, key, $"{LabelText.Holds(text)} {fault}");
        }

        return ages ?? [];
    }

    /// <summary>Null if the key is not given.</summary>
    /// <param name="key">A list of groups.</param>
    /// <param name="required">The ages that must be in some group.</param>
    /// <param name="advice">What else can be done with such an age, to end the message.</param>
    public AgeGroup[]? Groups(TextListKey key, IEnumerable<int> required, string advice = "")
    {
        int failures = table.Problems.Failures;
        if (table.Texts(key) is not { } texts)
        {
            return null;
        }

        AgeGroup[] groups = [.. texts.Select(text => Group(key, text)).OfType<AgeGroup>()];
        int[] named = [.. groups.SelectMany(group => group.Ages)];
        int[] repeated = [.. named.CountBy(age => age).Where(count => count.Value > 1).Select(count => count.Key)];
        if (repeated.Length > 0)
        {
            table.Error(ProblemCode.Duplicate, key, $"has {Prose.Runs("age", repeated)} in more than one group");
        }

        int[] lacking = [.. required.Except(named)];
        if (lacking.Length > 0 && table.Problems.Failures == failures)
        {
            table.Error(ProblemCode.MissingData, key, $"has no group for {Prose.Runs("age", lacking)}{advice}");
        }

        return groups;
    }

    /// <summary>An error about one text of a list, at its own line.</summary>
    public static void Refuse(Section table, Key key, TextNode text, string fault)
    {
        string message = $"{table.PathOf(key)} {LabelText.Holds(text.Value)} {fault}";
        table.Problems.Error(ProblemCode.InvalidValue, text.Place, message, table.PathOf(key));
    }

    /// <summary>"NAME 2", in which the name may itself hold spaces; null if it is not of that form.</summary>
    private static FleetAge? ParseFleetAge(string text)
    {
        int lastSpace = text.LastIndexOf(' ');
        if (lastSpace < 0 || LabelText.ParseLabel(text[lastSpace..]) is not { } age)
        {
            return null;
        }

        return new FleetAge(text[..lastSpace].Trim(), age);
    }

    private AgeGroup? Group(TextListKey key, TextNode text)
    {
        string[] parts = text.Value.Split(Like, count: 2, StringSplitOptions.TrimEntries);
        if (LabelText.Parse(parts[0], allowed, out string fault) is not { } ages)
        {
            Refuse(table, key, text, fault);
            return null;
        }

        var group = new AgeGroup(ages) { Written = text };
        if (parts.Length == 1)
        {
            return group;
        }

        if (!AllowsLike)
        {
            Refuse(table, key, text, "has the word like, but only the catch and the indices can share parameters");
            return null;
        }

        if (ParseFleetAge(parts[1]) is not { } like)
        {
            Refuse(table, key, text, "must end with an index and one of its ages, as in \"3-4 like NAME 2\"");
            return null;
        }

        return group with
        {
            Like = like,
        };
    }
}
