using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Reports;

namespace Forage.Workbench.Inputs;

/// <summary>
/// Finds a project's numbers by following the declarations of its keys, so that the tables of any model are found. No
/// analysis is bound, and faults elsewhere in the project do not matter.
/// </summary>
internal sealed class InputSources
{
    private readonly List<InputSource> found = [];
    private readonly SpeciesLegend legend;

    private InputSources(SpeciesLegend legend) => this.legend = legend;

    /// <summary>Every source at or under a path. No table is read yet.</summary>
    public static InputSource[] Under(ProjectSettings project, string[] path)
    {
        string[] prey = [.. NamesIn(project, SpeciesKeys.Species), .. NamesIn(project, SystemKeys.OtherPrey)];
        var reader = new QuantityReader(new TableFiles(project.Files), Owners: [], prey);
        var top = new Section(project.Root, KeyPath.Top, new ProblemList());
        var sources = new InputSources(SpeciesLegend.Of(project.Root));
        sources.AddChildren(top, project.Catalogue.Keys, reader, titles: []);
        return [.. sources.found.Where(source => source.Path.Names.Take(path.Length).SequenceEqual(path))];
    }

    /// <summary>What one grid holds: a quantity, or the parameters that share its file.</summary>
    public static InputSource[] OfTable(ProjectSettings project, string[] path) =>
        Array.FindAll(Under(project, path), source => source.Path.Names.Count == path.Length);

    private static IEnumerable<string> NamesIn(ProjectSettings project, NamedKey key) =>
        (project.Root[key] as TableNode)?.Keys ?? [];

    /// <summary>The reader for one name of a table of names, with the headings that the binders give it.</summary>
    private static QuantityReader ReaderFor(QuantityReader reader, NamedKey table, string name)
    {
        if (table.Name == SpeciesKeys.Species.Name)
        {
            return reader.For(name, "species", "stock", "predator") with { ClassesAreAges = true };
        }

        string[] headings = table.Name switch
        {
            "analyses" => [],
            "biomass_predators" => ["predator", "species"],
            "other_prey" => ["prey", "species"],
            "indices" => ["fleet", "survey"],
            "fleets" => ["fleet"],
            "predators" or "covariates" => ["predator", "covariate"],
            "prey" => ["prey"],
            "groups" => ["group"],
            _ => ["species", "stock"],
        };
        return headings.Length == 0 ? reader : reader.For(name, headings);
    }

    private static bool IsIndexOfAges(KeyPath path) =>
        path.Names is [string kind, _, string table, _]
        && kind == SpeciesKeys.Species.Name
        && table == SpeciesKeys.Indices.Name;

    private InputSource Source(Section section, QuantityKey? key, QuantityReader reader, string[] titles) =>
        new(section, key, reader, titles) { Legend = legend };

    private void AddChildren(Section section, SectionKey key, QuantityReader reader, string[] titles)
    {
        bool isGroup = key is not QuantityKey && key.Children.Contains(SourceKeys.File);
        foreach (Key child in key.Children)
        {
            string[] childTitles = [.. titles, child.Label];
            bool isWritten = section.Has(child);
            if (child is NamedKey { Item: not null } named && isWritten)
            {
                AddNames(section, named, reader, section.Path.IsTop ? null : childTitles);
            }
            else if (child is SectionKey inner && isWritten && section.Child(inner) is { } innerSection)
            {
                Add(innerSection, inner, reader, childTitles, isParameter: isGroup);
            }
            else if (child is QuantityKey column && isGroup && section.Has(SourceKeys.File))
            {
                found.Add(
                    Source(section, column, reader, childTitles) with
                    {
                        IsColumnOfGroup = true,
                        IsParameter = true,
                    }
                );
            }
        }
    }

    /// <summary>The titles are null for the tables at the top, whose names are those of the owners.</summary>
    private void AddNames(Section parent, NamedKey key, QuantityReader reader, string[]? titles)
    {
        foreach ((string name, Section member) in parent.Named(key))
        {
            string[] memberTitles = titles is null ? [] : [.. titles, legend.NameOf(name)];
            Add(member, key.Item!, ReaderFor(reader, key, name), memberTitles, isParameter: false);
        }
    }

    private void Add(Section section, SectionKey key, QuantityReader reader, string[] titles, bool isParameter)
    {
        if (key is QuantityKey quantity)
        {
            bool isIndex = IsIndexOfAges(section.Path);
            bool sumsAges = isIndex && (section.Has(SpeciesKeys.IndexAges) || IndexBinder.MeasuresSsb(section));
            QuantityKey readAs = sumsAges ? SpeciesKeys.SummedIndex : quantity;
            found.Add(Source(section, readAs, reader, titles) with { IsIndex = isIndex, IsParameter = isParameter });
        }
        else if (section.Has(SourceKeys.File) && !key.Children.Any(child => child is QuantityKey))
        {
            found.Add(Source(section, key: null, reader, titles));
        }

        AddChildren(section, key, reader, titles);
    }
}
