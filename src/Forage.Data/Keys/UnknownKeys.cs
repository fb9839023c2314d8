using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Data.Keys;

/// <summary>
/// Finds the keys that Forage does not know, anywhere in a project, so that no setting is silently ignored.
/// </summary>
internal static class UnknownKeys
{
    /// <summary>Reports each unknown key of a project, and of all the tables inside it.</summary>
    /// <param name="table">The keys as they were written.</param>
    /// <param name="schema">The keys that it may have.</param>
    /// <param name="problems">Takes the errors.</param>
    public static void Report(TableNode table, SectionKey schema, ProblemList problems) =>
        CheckTable(table, schema, KeyPath.Top, problems);

    private static void CheckTable(TableNode table, SectionKey schema, KeyPath path, ProblemList problems)
    {
        foreach ((string name, Node value) in table.Entries)
        {
            Key? key = schema.FindChild(name);
            if (key is null)
            {
                string where = path.IsTop ? "at the top of the project" : $"in {path}";
                string suggestion = Names.Suggest(name, schema.Children.Select(child => child.Name));
                string message = $"unknown key {Names.Quote(name)} {where}{suggestion}";
                problems.Error(ProblemCode.UnknownKey, value.Place, message, path.Child(name));
            }
            else if (key is SectionKey section && value is TableNode inner)
            {
                CheckTable(inner, section, path.Child(name), problems);
            }
            else if (key is NamedKey { Item: { } memberKeys } && value is TableNode members)
            {
                CheckMembers(members, memberKeys, path.Child(name), problems);
            }
        }
    }

    /// <summary>Checks the tables under names that the user chose, such as those of the stocks.</summary>
    private static void CheckMembers(TableNode members, SectionKey memberKeys, KeyPath path, ProblemList problems)
    {
        ReportMistypedNames(members, memberKeys, path, problems);
        foreach ((string name, Node value) in members.Entries)
        {
            if (value is TableNode member)
            {
                CheckTable(member, memberKeys, path.Child(name), problems);
            }
        }
    }

    /// <summary>An override with a slip in a name makes a new table of one key, which lacks those it needs.</summary>
    private static void ReportMistypedNames(
        TableNode members,
        SectionKey memberKeys,
        KeyPath path,
        ProblemList problems
    )
    {
        IEnumerable<string> completeNames = members
            .Entries.Where(entry => !LacksRequiredKey(entry.Value, memberKeys))
            .Select(entry => entry.Key);
        foreach ((string name, Node value) in members.Entries)
        {
            bool isSuspect = value is TableNode { Entries.Count: 1 } && LacksRequiredKey(value, memberKeys);
            if (isSuspect && Names.Nearest(name, completeNames) is { } nearest)
            {
                string message = $"unknown name {Names.Quote(name)} in {path}; did you mean {Names.Quote(nearest)}?";
                problems.Error(ProblemCode.UnknownName, value.Place, message, path.Child(name));
            }
        }
    }

    private static bool LacksRequiredKey(Node member, SectionKey memberKeys)
    {
        if (member is not TableNode table)
        {
            return false;
        }

        bool isExcused = memberKeys.Children.Any(key => key.ExcusesRequiredKeys && table[key] is not null);

        // A key that only some choices use, as only a profile uses "over", is required only by those.
        bool IsAlwaysRequired(Key key) => key.Required && !memberKeys.Uses.Any(use => use.Keys.Contains(key));
        return !isExcused && memberKeys.Children.Any(key => IsAlwaysRequired(key) && table[key] is null);
    }
}
