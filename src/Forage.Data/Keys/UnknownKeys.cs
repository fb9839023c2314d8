using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Data.Keys;

/// <summary>
/// Finds the keys that Forage does not know, anywhere in a project, so that no setting is silently ignored.
/// </summary>
internal static class UnknownKeys
{
    public static void Report(TableNode table, SectionKey schema, string path, ProblemList problems)
    {
        foreach ((string name, Node value) in table.Entries)
        {
            string here = path.Length == 0 ? name : $"{path}.{name}";
            switch (schema.Children.FirstOrDefault(key => key.Name == name), value)
            {
                case (null, _):
                    string where = path.Length == 0 ? "at the top of the project" : $"in {path}";
                    problems.Error(
                        value.Place,
                        $"unknown key {Names.Quote(name)} {where}{Names.Suggest(name, schema.Children.Select(key => key.Name))}"
                    );
                    break;
                case (SectionKey section, TableNode inner):
                    Report(inner, section, here, problems);
                    break;
                case (NamedKey { Item: { } item }, TableNode names):
                    ReportMistypedNames(names, item, here, problems);
                    Report(
                        names,
                        new SectionKey(name, [.. names.Keys.Select(key => item with { Name = key })], ""),
                        here,
                        problems
                    );
                    break;
            }
        }
    }

    /// <summary>An override with a slip in a name makes a new table, which then lacks the keys that it needs.</summary>
    private static void ReportMistypedNames(TableNode names, SectionKey item, string path, ProblemList problems)
    {
        bool Incomplete(Node node) =>
            node is TableNode table
            && !item.Children.Any(key => key.ExcusesRequiredKeys && table[key] is not null)
            && item.Children.Any(key => key.Required && table[key] is null);
        foreach ((string name, Node value) in names.Entries.Where(entry => Incomplete(entry.Value)))
        {
            if (
                Names.Nearest(name, names.Entries.Where(entry => !Incomplete(entry.Value)).Select(entry => entry.Key))
                    is { } nearest
                && value is TableNode { Entries.Count: 1 }
            )
            {
                problems.Error(
                    value.Place,
                    $"unknown name {Names.Quote(name)} in {path}; did you mean {Names.Quote(nearest)}?"
                );
            }
        }
    }
}
