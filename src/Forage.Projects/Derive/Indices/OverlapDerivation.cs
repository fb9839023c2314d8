using Forage.Analyses.Binding;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Data.Tables;
using Forage.Models.FieldData;

namespace Forage.Projects.Derive;

/// <summary><c>forage derive overlap</c>: how far a predator and each prey are found in the same regions.</summary>
internal static class OverlapDerivation
{
    private static readonly TextKey Predator = new("predator", "The species that eats; every other is prey.")
    {
        Required = true,
    };

    private static readonly ChoiceKey Index = FeedingKeys.OverlapIndex with { Name = "index" };

    private static readonly FlagKey Cannibal = new("cannibal", "Count the predator among its prey.")
    {
        Default = Key.Of(false),
    };

    /// <summary>
    /// Overlap = 1 − ½·Σ|p − q|, where p and q are a region's shares of the predator and of the prey (Schoener's index;
    /// 2006 report, section 1.1.4).
    /// </summary>
    private static readonly OverlapIndex Schoener = new(
        Method: "Schoener's overlap: 1 − ½Σ|p − q| over the regions.",
        FurtherSettings: "",
        Of: (predator, prey, _) => FeedingIndices.Schoener(predator, prey)
    );

    /// <summary>
    /// Overlap = Σ p·q ÷ a, where a is a region's share of the area (Williamson's index; docs/derive.md).
    /// </summary>
    private static readonly OverlapIndex Williamson = new(
        Method: "Williamson's overlap: 1 if either is spread evenly over the area.",
        FurtherSettings: "\noverlap_index = \"williamson\"",
        Of: FeedingIndices.Williamson
    );

    /// <summary>An overlap, from the abundances of predator and prey in each region and the regions' areas.</summary>
    private delegate double OverlapFormula(double[] predator, double[] prey, double[] areas);

    public static Derivation Definition { get; } =
        new(
            Name: "overlap",
            Help: "A predator's spatial overlap with each prey.",
            Columns: "Columns: species, region and abundance. "
                + "Optional: season, class (the predator's; a prey's are summed), area.",
            Options: [Predator, Index, Cannibal],
            Compute
        );

    private static Derived? Compute(FieldFile file)
    {
        string? predator = file.Options.Text(Predator);
        OverlapIndex index = file.Options.Choice(Index) == "williamson" ? Williamson : Schoener;
        bool isCannibal = file.Options.Flag(Cannibal) == true;
        RecordTable? table = file.Read(
            required: [RegionalSurvey.SpeciesColumn, RegionalReader.RegionColumn, RegionalReader.AbundanceColumn],
            numeric: [RegionalReader.AbundanceColumn, RegionalSurvey.AreaColumn]
        );
        if (table is null || predator is null)
        {
            return null;
        }

        var survey = new RegionalSurvey(table, file.Problems);
        RegionalRecord[] predatorRecords = Array.FindAll(survey.Records, record => record.IsOf(predator));
        string[] preyNames = [.. survey.Species.Where(name => isCannibal || Names.Fold(name) != Names.Fold(predator))];
        CheckSpecies(table, predator, predatorRecords, preyNames, file.Problems);

        int?[] classes = [.. predatorRecords.Select(record => record.Class).Distinct().Order()];
        List<Overlap> overlaps = Overlaps(survey, index, predator, classes, preyNames);
        CheckClasses(table, predatorRecords);
        return new Derived(
            Table(
                index,
                overlaps,
                table.Has(FieldColumns.Season),
                hasClasses: classes.Any(number => number is not null)
            ),
            Use: fileName => $"overlap = {{ file = {fileName} }}{index.FurtherSettings}",
            new PlotAxes("Season", "Overlap"),
            [.. overlaps.Select(overlap => Point(overlap, predator))]
        );
    }

    /// <summary>The overlap of each class of the predator with each prey, season by season.</summary>
    private static List<Overlap> Overlaps(
        RegionalSurvey survey,
        OverlapIndex index,
        string predator,
        int?[] classes,
        string[] preyNames
    )
    {
        List<Overlap> overlaps = [];
        foreach (int? season in survey.Seasons)
        {
            foreach (int? predatorClass in classes)
            {
                double[] predatorAbundance = survey.OfPredator(predator, predatorClass, season);
                foreach (string prey in preyNames)
                {
                    double[] preyAbundance = survey.OfPrey(prey, season);
                    double value = index.Of(predatorAbundance, preyAbundance, survey.Areas);
                    overlaps.Add(new Overlap(season, predatorClass, prey, value));
                }
            }
        }

        return overlaps;
    }

    private static void CheckSpecies(
        RecordTable table,
        string predator,
        RegionalRecord[] predatorRecords,
        string[] preyNames,
        ProblemList problems
    )
    {
        if (predatorRecords.Length == 0)
        {
            problems.Error(
                ProblemCode.UnknownName,
                table.Place,
                $"the file has no species {Names.Quote(predator)}{Names.Suggest(predator, preyNames)}"
            );
        }
        else if (preyNames.Length == 0)
        {
            problems.Error(ProblemCode.MissingData, table.Place, "the file has no prey");
        }
    }

    /// <summary>If any of the predator's rows has a class, all must.</summary>
    private static void CheckClasses(RecordTable table, RegionalRecord[] predatorRecords)
    {
        bool hasClasses = Array.Exists(predatorRecords, record => record.Class is not null);
        RegionalRecord? withoutClass = Array.Find(predatorRecords, record => record.Class is null);
        if (hasClasses && withoutClass is not null)
        {
            FieldColumns.ReportMissing(table, withoutClass.Row, FieldColumns.Class);
        }
    }

    private static ResultTable Table(OverlapIndex index, List<Overlap> overlaps, bool hasSeasons, bool hasClasses)
    {
        List<OverlapColumn> columns = [];
        if (hasSeasons)
        {
            columns.Add(new OverlapColumn("season", overlap => overlap.Season ?? 0));
        }

        if (hasClasses)
        {
            columns.Add(new OverlapColumn("class", overlap => overlap.Class ?? 0));
        }

        columns.Add(new OverlapColumn("prey", overlap => overlap.Prey));
        columns.Add(new OverlapColumn("overlap", overlap => overlap.Value));

        Cell[] Row(Overlap overlap) => [.. columns.Select(column => column.CellOf(overlap))];

        TableSchema schema = Derived.Schema(Definition.Name, index.Method, columns.Select(column => column.Heading));
        return schema.WithRows(overlaps.ConvertAll(Row));
    }

    private static PlotPoint Point(Overlap overlap, string predator)
    {
        string series = overlap.Class is null ? predator : $"class {overlap.Class}";
        string season = overlap.Season is null ? "all" : $"{overlap.Season}";
        return new PlotPoint(Panel: overlap.Prey, series, season, overlap.Value);
    }

    /// <summary>
    /// An index of overlap: its description, what else a project must set to use it, and its formula.
    /// </summary>
    private sealed record OverlapIndex(string Method, string FurtherSettings, OverlapFormula Of);

    private sealed record Overlap(int? Season, int? Class, string Prey, double Value);

    private sealed record OverlapColumn(string Heading, Func<Overlap, Cell> CellOf);
}
