using Forage.Analyses.Binding;
using Forage.Data;
using Forage.Data.Results;
using Forage.Models;
using static Forage.Projects.Import.ProjectDraft;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>
/// One predator's feeding in a run. MSVPA_X2 keeps a biomass predator's size class, from 0, in the column Age.
/// </summary>
internal sealed class X2Feeding(X2Import import, X2Run run, string predator, bool isStock)
{
    private ProjectDraft Draft => import.Draft;

    private string Heading => isStock ? "age" : "class";

    /// <summary>Whether the database says how an age feeds.</summary>
    public bool Has(int age) =>
        Array.TrueForAll(["MSVPAprefs", "MSVPASizePref", "MSVPAStomCont"], table =>
            Array.Exists(Rows(table), row => Class(row) == age)
        );

    /// <param name="owner">The predator's table in the project.</param>
    /// <param name="classes">Its ages, or its size classes from 1.</param>
    /// <param name="sizeClasses">
    /// A biomass predator's rows of OthPredSizeData, which hold its size preference and evacuation.
    /// </param>
    public void Write(string[] owner, InclusiveRange classes, X2Row[]? sizeClasses)
    {
        X2Database database = import.Database;
        string[] prey = run.Prey;
        Dictionary<(int, string), double> ranks = database.Lookup(
            Rows("MSVPAprefs"),
            row => (Class(row), Names.Fold(row.Text("PreyName"))),
            "PrefRank"
        );
        Dictionary<(int, int), double> fullness = database.Lookup(
            Rows("MSVPAStomCont"),
            row => (Class(row), row.Whole("Season")),
            "MeanGutFull"
        );
        double Rank(int one, string name) => ranks.GetValueOrDefault((one, Names.Fold(name)));
        foreach (
            X2Row row in Rows("MSVPAprefs")
                .Where(row =>
                    row.Optional("PrefRank") > 0
                    && !Array.Exists(prey, name => Names.Fold(name) == Names.Fold(row.Text("PreyName")))
                )
                .DistinctBy(row => row.Text("PreyName"))
        )
        {
            import.Note(
                row.Place,
                $"{predator} ranks {Names.Quote(row.Text("PreyName"))}, which is no stock or other prey of the run, and is left out"
            );
        }

        if (
            Array.Find(Rows("MSVPAprefs"), row =>
                !double.IsInteger(row.Optional("PrefRank")) && row.Optional("PrefRank") > 0
            ) is
            { } half
        )
        {
            import.Note(
                half.Place,
                $"{predator} eats the prey that it gives a half rank; MSVPA_X2 read such ranks as 0"
            );
        }

        string[] parameters = isStock
            ? ["SizeAlpha", "SizeBeta", "EvacAlpha", "EvacBeta"]
            : ["SizeSelAlpha", "SizeSelBeta", "ConsAlpha", "ConsBeta"];
        X2Row[] preferences = Rows("MSVPASizePref");
        double Parameter(int one, string column) =>
            (sizeClasses?[one - 1] ?? Array.Find(preferences, row => Class(row) == one))?.Optional(column)
            ?? double.NaN;
        string Pair(string name, string[] columns) =>
            Source(
                Draft.Table(
                    $"{predator}-{name}",
                    [Heading, "alpha", "beta"],
                    classes.Select(Cell[] (one) => [one, .. columns.Select(column => Parameter(one, column))])
                )
            );

        Draft.Section([.. owner, "feeding"]);
        Draft.Set(
            FeedingKeys.Ranks,
            Source(
                Draft.Table(
                    $"{predator}-ranks",
                    prey.Prepend(Heading),
                    classes.Select(Cell[] (one) => [one, .. prey.Select(name => Rank(one, name))])
                )
            )
        );
        WriteOverlap(classes, prey, Rank);
        Draft.Set(FeedingKeys.SizePreference, Pair("size-preference", parameters[..2]));
        Draft.Set(FeedingKeys.Evacuation, Pair("evacuation", parameters[2..]));
        Draft.Set(
            FeedingKeys.GutFullness,
            Source(
                Draft.Table(
                    $"{predator}-gut-fullness",
                    run.Seasons.Select(season => $"season {season}").Prepend(Heading),
                    classes.Select(
                        Cell[] (one) =>
                            [
                                one,
                                .. run.Seasons.Select(season => fullness.GetValueOrDefault((one, season), double.NaN)),
                            ]
                    )
                )
            )
        );
    }

    private X2Row[] Rows(string table) => Array.FindAll(run.Rows(table), row => row.Is("SpeName", predator));

    private int Class(X2Row row) => row.Whole("Age") + (isStock ? 0 : 1);

    private void WriteOverlap(InclusiveRange classes, string[] prey, Func<int, string, double> rank)
    {
        Dictionary<(int Season, int Class, string Prey), double> overlap = import.Database.Lookup(
            Rows("MSVPASpaceO"),
            row => (row.Whole("Season"), Class(row), Names.Fold(row.Text("PreyName"))),
            "SpOverlap"
        );
        int? allSeasonsAs =
            !run.OverlapIsSeasonal && overlap.Keys.Select(key => key.Season).Distinct().ToArray() is [int only]
                ? only
                : null;
        (int, int, string) At(int season, int one, string name) => (allSeasonsAs ?? season, one, Names.Fold(name));
        string[] lacking = Array.FindAll(prey, name =>
            classes.Any(one =>
                rank(one, name) > 0 && run.Seasons.Any(season => !overlap.ContainsKey(At(season, one, name)))
            )
        );
        if (lacking.Length > 0)
        {
            import.Note(
                new(import.Database.Origin),
                $"{predator} lacks some overlaps with {Prose.Some(lacking)}; they are 0, as in MSVPA_X2"
            );
        }

        Draft.Set(
            FeedingKeys.Overlap,
            Source(
                Draft.Table(
                    $"{predator}-overlap",
                    ["season", "prey", .. classes.Select(one => $"{Heading} {one}")],
                    from season in run.Seasons
                    from name in prey
                    select (Cell[])
                        [season, name, .. classes.Select(one => overlap.GetValueOrDefault(At(season, one, name)))]
                )
            )
        );
        if (overlap.Values.Any(value => value > 1))
        {
            Draft.Set(FeedingKeys.OverlapIndex, Text("williamson"), "some overlaps exceed 1");
        }
    }
}
