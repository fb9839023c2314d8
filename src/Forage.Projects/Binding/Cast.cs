using Forage.Models;
using Forage.Projects.Settings;

namespace Forage.Projects.Binding;

/// <summary>
/// The stocks, biomass predators and other prey of a project, and which of them an analysis includes.
/// </summary>
internal sealed class Cast
{
    private readonly Section project;
    private readonly (string Name, Section Section)[] everyone;
    private readonly HashSet<string> excluded;

    public Cast(Section project, Section analysis, TableFiles tables, FittedSeries? fitted = null)
    {
        this.project = project;
        IReadOnlyList<(string Name, Section Section)> species = project.Named(SpeciesKeys.Species),
            predators = project.Named(ProjectKeys.BiomassPredators),
            otherPrey = project.Named(ProjectKeys.OtherPrey);
        everyone = [.. species, .. predators, .. otherPrey];
        CheckNames();

        string[] stocks = [.. species.Select(one => one.Name)];
        excluded =
        [
            .. analysis.KnownNames(AnalysisKeys.Exclude, [.. everyone.Select(one => one.Name)]) ?? [],
            .. stocks.Except(analysis.KnownNames(AnalysisKeys.Species, stocks) ?? stocks),
        ];
        Reader = new(tables, [], [.. stocks, .. otherPrey.Select(one => one.Name)], fitted);
        Stocks =
        [
            .. species
                .Where(one => Includes(one.Name))
                .Select(one => new StockBinder(one.Name, one.Section, project, Reader)),
        ];
        BiomassPredators = [.. predators.Where(one => Includes(one.Name))];
        OtherPrey = [.. otherPrey.Where(one => Includes(one.Name))];
    }

    public QuantityReader Reader { get; }

    public StockBinder[] Stocks { get; }

    public (string Name, Section Section)[] BiomassPredators { get; }

    public (string Name, Section Section)[] OtherPrey { get; }

    public string[] Everyone => [.. everyone.Select(one => one.Name).Where(Includes)];

    public bool Includes(string name) => !excluded.Contains(name);

    /// <summary>A model's finding, placed at the setting that it names.</summary>
    public Problem Locate(Finding finding)
    {
        if (finding.Setting == ProductionKeys.Harvest)
        {
            return new(
                finding.IsError,
                (project[ProductionKeys.Stocks] as TableNode)?[finding.Subject]?.Place ?? project.Place,
                finding.ToString()
            );
        }

        Section owner = everyone.FirstOrDefault(one => one.Name == finding.Subject).Section ?? project;
        string[] path = finding.Setting.Split('.', 2);
        Node? outer =
            path[0] == VpaKeys.Vpa && Array.Find(Stocks, stock => stock.Name == finding.Subject)?.VpaSection is { } vpa
                ? vpa.Table
                : owner[path[0]];
        Node? inner = path.Length > 1 ? (outer as TableNode)?[path[1]] : null;
        return new(finding.IsError, (inner ?? outer)?.Place ?? owner.Place, finding.ToString());
    }

    public void Report(IEnumerable<Finding> findings) => project.Problems.AddRange(findings.Select(Locate));

    private void CheckNames()
    {
        Dictionary<string, Section> seen = [];
        foreach ((string name, Section section) in everyone)
        {
            if (Names.Fold(name).Length == 0 || name.Any(char.IsControl) || name.Length > 200)
            {
                project.Problems.Error(
                    section.Place,
                    $"{Names.Quote(name)} cannot be a name: it needs 1 to 200 visible characters"
                );
            }
            else if (!seen.TryAdd(Names.Fold(name), section))
            {
                project.Problems.Error(
                    section.Place,
                    $"{section.Path} has the same name as {seen[Names.Fold(name)].Path}; letter case, spaces, dots and dashes do not tell names apart"
                );
            }
        }
    }
}
