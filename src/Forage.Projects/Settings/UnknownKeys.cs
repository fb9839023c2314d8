namespace Forage.Projects.Settings;

/// <summary>Finds the keys that Forage does not know, anywhere in a project, so that no setting is silently ignored.</summary>
internal static class UnknownKeys
{
    public static void Report(TableNode table, SectionKey schema, string path, Problems problems)
    {
        foreach ((string name, Node value) in table.Entries)
        {
            string here = path.Length == 0 ? name : $"{path}.{name}";
            switch (schema.Children.FirstOrDefault(key => key.Name == name), value)
            {
                case (null, _):
                    string where = path.Length == 0 ? "at the top of the project" : $"in {path}";
                    problems.Error(value.Place, $"unknown key {Names.Quote(name)} {where}{Names.Suggest(name, schema.Children.Select(key => key.Name))}");
                    break;
                case (SectionKey section, TableNode inner):
                    Report(inner, section, here, problems);
                    break;
                case (NamedKey { Item: { } item }, TableNode names):
                    Report(names, new SectionKey(name, [.. names.Keys.Select(key => item with { Name = key })], ""), here, problems);
                    break;
            }
        }
    }
}
