using Forage.Analyses.Binding;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>
/// Writes one predator's feeding in a run. Its classes are a stock's ages, or a biomass predator's size classes from 1.
/// </summary>
internal sealed class X2Feeding(X2Context context, X2Run run, string predator, bool isStock)
{
    private const string RankTable = "MSVPAprefs";
    private const string OverlapTable = "MSVPASpaceO";
    private const string SizePreferenceTable = "MSVPASizePref";
    private const string GutFullnessTable = "MSVPAStomCont";

    private static readonly string[] TablesNeededForAnAge = [RankTable, SizePreferenceTable, GutFullnessTable];

    private ProjectDraft Draft => context.Draft;

    private string ClassHeading => isStock ? "age" : "class";

    /// <summary>Whether the database says how an age feeds.</summary>
    public bool Covers(int age) => TablesNeededForAnAge.All(table => FindRow(Rows(table), age) is not null);

    /// <summary>Writes the feeding of a stock.</summary>
    public void WriteForAges(InclusiveRange ages)
    {
        X2Row[] rows = Rows(SizePreferenceTable);
        var sizePreference = new ParameterColumns("SizeAlpha", "SizeBeta", age => FindRow(rows, age));
        var evacuation = new ParameterColumns("EvacAlpha", "EvacBeta", age => FindRow(rows, age));
        Write(["species", predator, "feeding"], ages, sizePreference, evacuation);
    }

    /// <summary>Writes the feeding of a biomass predator, from its rows of OthPredSizeData in order.</summary>
    public void WriteForSizeClasses(X2Row[] sizeClasses)
    {
        X2Row RowOf(int sizeClass) => sizeClasses[sizeClass - 1];

        var classes = new InclusiveRange(1, sizeClasses.Length);
        var sizePreference = new ParameterColumns("SizeSelAlpha", "SizeSelBeta", RowOf);
        var evacuation = new ParameterColumns("ConsAlpha", "ConsBeta", RowOf);
        Write(["biomass_predators", predator, "feeding"], classes, sizePreference, evacuation);
    }

    private void Write(
        string[] path,
        InclusiveRange classes,
        ParameterColumns sizePreference,
        ParameterColumns evacuation
    )
    {
        string[] preyNames = run.PreyNames();
        Dictionary<ClassAndPrey, double> ranks = context.Database.Lookup(
            Rows(RankTable),
            row => new ClassAndPrey(ClassOf(row), FoldedPreyName(row)),
            "PrefRank"
        );
        Dictionary<(int Class, int Season), double> gutFullness = context.Database.Lookup(
            Rows(GutFullnessTable),
            row => (ClassOf(row), row.WholeNumber("Season")),
            "MeanGutFull"
        );

        // A prey without a rank is not eaten.
        double RankOf(int predatorClass, string prey) =>
            ranks.GetValueOrDefault(new ClassAndPrey(predatorClass, Names.Fold(prey)));
        double GutFullnessOf(int predatorClass, int season) =>
            gutFullness.GetValueOrDefault((predatorClass, season), double.NaN);

        NoteUnknownPrey(preyNames);
        NoteHalfRanks();
        Draft.StartSection(path);
        WriteRanks(classes, preyNames, RankOf);
        WriteOverlap(classes, preyNames, RankOf);
        WriteParameters(FeedingKeys.SizePreference, "size-preference", classes, sizePreference);
        WriteParameters(FeedingKeys.Evacuation, "evacuation", classes, evacuation);
        WriteGutFullness(classes, GutFullnessOf);
    }

    private void NoteUnknownPrey(string[] preyNames)
    {
        HashSet<string> knownPrey = [.. preyNames.Select(Names.Fold)];
        IEnumerable<X2Row> rankedRows = Rows(RankTable).Where(row => row.OptionalNumber("PrefRank") > 0);
        IEnumerable<X2Row> unknownRows = rankedRows.Where(row => !knownPrey.Contains(FoldedPreyName(row)));
        foreach (X2Row row in unknownRows.DistinctBy(row => row.Text("PreyName")))
        {
            context.Note(
                ProblemCode.UnknownName,
                row.Place,
                $"{predator} ranks {Names.Quote(row.Text("PreyName"))}, "
                    + "which is no stock or other prey of the run, and is left out"
            );
        }
    }

    private void NoteHalfRanks()
    {
        static bool HasHalfRank(X2Row row)
        {
            double rank = row.OptionalNumber("PrefRank");
            return rank > 0 && !double.IsInteger(rank);
        }

        X2Row? first = Array.Find(Rows(RankTable), HasHalfRank);
        if (first is not null)
        {
            context.Note(
                ProblemCode.Assumed,
                first.Place,
                $"{predator} eats the prey that it gives a half rank; MSVPA_X2 read such ranks as 0"
            );
        }
    }

    private void WriteRanks(InclusiveRange classes, string[] preyNames, Func<int, string, double> rankOf)
    {
        Cell[] Row(int predatorClass) => [predatorClass, .. preyNames.Select(prey => rankOf(predatorClass, prey))];

        WriteTable(FeedingKeys.Ranks, "ranks", [ClassHeading, .. preyNames], classes.Select(Row));
    }

    private void WriteOverlap(InclusiveRange classes, string[] preyNames, Func<int, string, double> rankOf)
    {
        Overlaps overlaps = ReadOverlaps();
        NoteMissingOverlaps(overlaps, classes, preyNames, rankOf);

        List<Cell[]> rows = [];
        foreach (int season in run.Seasons)
        {
            foreach (string prey in preyNames)
            {
                IEnumerable<double> byClass = classes.Select(predatorClass => overlaps.Of(season, predatorClass, prey));
                rows.Add([season, prey, .. byClass]);
            }
        }

        IEnumerable<string> classHeadings = classes.Select(predatorClass => $"{ClassHeading} {predatorClass}");
        WriteTable(FeedingKeys.Overlap, "overlap", ["season", "prey", .. classHeadings], rows);

        // Schoener's index, which is the default, cannot exceed 1.
        if (overlaps.Stored.Values.Any(overlap => overlap > 1))
        {
            Draft.Set(FeedingKeys.OverlapIndex, Literal.Text("williamson"), "some overlaps exceed 1");
        }
    }

    private Overlaps ReadOverlaps()
    {
        Dictionary<SeasonClassAndPrey, double> stored = context.Database.Lookup(
            Rows(OverlapTable),
            row => new SeasonClassAndPrey(row.WholeNumber("Season"), ClassOf(row), FoldedPreyName(row)),
            "SpOverlap"
        );
        int[] storedSeasons = [.. stored.Keys.Select(key => key.Season).Distinct()];
        bool oneSeasonHoldsForAll = !run.OverlapIsSeasonal && storedSeasons.Length == 1;
        return new Overlaps(stored, oneSeasonHoldsForAll ? storedSeasons[0] : null);
    }

    private void NoteMissingOverlaps(
        Overlaps overlaps,
        InclusiveRange classes,
        string[] preyNames,
        Func<int, string, double> rankOf
    )
    {
        bool LacksOverlap(int predatorClass, string prey)
        {
            bool isEaten = rankOf(predatorClass, prey) > 0;
            return isEaten && !run.Seasons.All(season => overlaps.Has(season, predatorClass, prey));
        }

        string[] lacking = Array.FindAll(preyNames, prey =>
            classes.Any(predatorClass => LacksOverlap(predatorClass, prey))
        );
        if (lacking.Length > 0)
        {
            context.Note(
                ProblemCode.Assumed,
                context.Origin,
                $"{predator} lacks some overlaps with {Prose.Some(lacking)}; they are 0, as in MSVPA_X2"
            );
        }
    }

    private void WriteParameters(Key key, string label, InclusiveRange classes, ParameterColumns columns)
    {
        Cell[] Row(int predatorClass)
        {
            X2Row? row = columns.RowOf(predatorClass);
            double alpha = row?.OptionalNumber(columns.Alpha) ?? double.NaN;
            double beta = row?.OptionalNumber(columns.Beta) ?? double.NaN;
            return [predatorClass, alpha, beta];
        }

        WriteTable(key, label, [ClassHeading, "alpha", "beta"], classes.Select(Row));
    }

    private void WriteGutFullness(InclusiveRange classes, Func<int, int, double> gutFullnessOf)
    {
        Cell[] Row(int predatorClass) =>
            [predatorClass, .. run.Seasons.Select(season => gutFullnessOf(predatorClass, season))];

        WriteTable(FeedingKeys.GutFullness, "gut-fullness", [ClassHeading, .. run.SeasonHeadings], classes.Select(Row));
    }

    private void WriteTable(Key key, string label, string[] headings, IEnumerable<Cell[]> rows)
    {
        string file = Draft.AddTable($"{predator}-{label}", headings, rows);
        Draft.Set(key, Literal.Source(file));
    }

    private X2Row[] Rows(string table) => Array.FindAll(run.Rows(table), row => row.Is("SpeName", predator));

    private X2Row? FindRow(X2Row[] rows, int predatorClass) => Array.Find(rows, row => ClassOf(row) == predatorClass);

    /// <summary>MSVPA_X2 keeps a biomass predator's size class, from 0, in the column Age.</summary>
    private int ClassOf(X2Row row)
    {
        int age = row.WholeNumber("Age");
        return isStock ? age : age + 1;
    }

    private static string FoldedPreyName(X2Row row) => Names.Fold(row.Text("PreyName"));

    /// <summary>The columns that hold the α and β of a curve, and the row that has them for each class.</summary>
    private sealed record ParameterColumns(string Alpha, string Beta, Func<int, X2Row?> RowOf);

    /// <summary>The overlaps in the database, and the one season that stands for all, if there is such.</summary>
    private sealed record Overlaps(Dictionary<SeasonClassAndPrey, double> Stored, int? OnlySeason)
    {
        public bool Has(int season, int predatorClass, string prey) =>
            Stored.ContainsKey(KeyOf(season, predatorClass, prey));

        /// <summary>0 if the database has none.</summary>
        public double Of(int season, int predatorClass, string prey) =>
            Stored.GetValueOrDefault(KeyOf(season, predatorClass, prey));

        private SeasonClassAndPrey KeyOf(int season, int predatorClass, string prey) =>
            new(OnlySeason ?? season, predatorClass, Names.Fold(prey));
    }
}
