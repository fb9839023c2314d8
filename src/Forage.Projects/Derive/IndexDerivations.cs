using Forage.Analyses.Binding;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.FieldData;

namespace Forage.Projects.Derive;

/// <summary>Overlap and prey ranks from data by region and season.</summary>
internal static class IndexDerivations
{
    private const string Amount = "abundance|biomass|share|proportion|value",
        Diet = "share|proportion|diet",
        Region = "region";

    private static readonly TextKey Predator = new("predator", "The species that eats; every other is prey.")
    {
        Required = true,
    };
    private static readonly ChoiceKey Index = FeedingKeys.OverlapIndex with { Name = "index" };
    private static readonly FlagKey Cannibal = new("cannibal", "Count the predator among its prey.")
    {
        Default = Key.Of(false),
    };
    private static readonly TextKey PreyBiomass = new(
        "biomass",
        "A file with the columns prey and biomass. Optional: region, season."
    )
    {
        Required = true,
    };
    private static readonly TextKey PredatorBiomass = new(
        "weights",
        "A file with the predator's biomass, which weights the average. Optional columns: region, season, class."
    );

    public static Derivation Overlap { get; } =
        new(
            "overlap",
            "A predator's spatial overlap with each prey.",
            "Columns: species, region and abundance. Optional: season, class (the predator's; a prey's are summed), area.",
            [Predator, Index, Cannibal],
            OfOverlap
        );

    public static Derivation Electivity { get; } =
        new(
            "electivity",
            "Chesson's electivity and the prey ranks that follow.",
            "Columns: prey and share of the diet. Optional: region, season, class.",
            [],
            OfElectivity
        )
        {
            Files = [PreyBiomass, PredatorBiomass],
        };

    private static Derived? OfOverlap(FieldFile file)
    {
        (string? predator, string? index, bool cannibal) = (
            file.Options.Text(Predator),
            file.Options.Choice(Index),
            file.Options.Flag(Cannibal) == true
        );
        if (file.Read(["species", Region, Amount], [Amount, "area"]) is not { } table || predator is null)
        {
            return null;
        }

        Row[] rows = Rows(table, "species", Amount),
            own = Array.FindAll(rows, row => Names.Fold(row.Name) == Names.Fold(predator));
        string[] regions = [.. rows.Select(row => row.Region).Distinct()],
            prey =

            [
                .. rows.Select(row => row.Name)
                    .Distinct()
                    .Where(name => cannibal || Names.Fold(name) != Names.Fold(predator)),
            ];
        double[] areas =
        [
            .. regions.Select(region =>
                !table.Has("area") ? 1 : Area(table, [.. rows.Where(row => row.Region == region)])
            ),
        ];
        if (own.Length == 0 || prey.Length == 0)
        {
            file.Options.Problems.Error(
                table.Place,
                own.Length == 0
                    ? $"the file has no species {Names.Quote(predator)}{Names.Suggest(predator, prey)}"
                    : "the file has no prey"
            );
        }

        double[] Spread(IEnumerable<Row> some, string what)
        {
            ILookup<string, double> found = some.ToLookup(row => row.Region, row => row.Value);
            if (found.Count < regions.Length && !file.HasErrors)
            {
                file.Options.Problems.Warning(
                    table.Place,
                    $"{what} has no row for {Prose.Some(regions.Where(region => !found.Contains(region)))}, and is taken to be absent there"
                );
            }

            return [.. regions.Select(region => found[region].Sum())];
        }

        (int? Season, int? Class, string Prey, double Overlap)[] values =
        [
            .. from season in rows.Select(row => row.Season).Distinct().Order()
            from size in own.Select(row => row.Class).Distinct().Order()
            let when = season is null ? "" : $" in season {season}"
            let eaters = Spread(
                own.Where(row => row.Season == season && row.Class == size),
                predator + (size is null ? "" : $" of class {size}") + when
            )
            from name in prey
            let eaten = Spread(
                rows.Where(row => row.Season == season && row.Name == name).DistinctBy(row => row.Source),
                name + when
            )
            select (
                season,
                size,
                name,
                index == "williamson"
                    ? FeedingIndices.Williamson(eaters, eaten, areas)
                    : FeedingIndices.Schoener(eaters, eaten)
            ),
        ];
        (bool seasonal, bool classed) = (table.Has(FieldFile.Season), Array.Exists(own, row => row.Class is not null));
        if (classed && Array.Find(own, row => row.Class is null) is { } unclassed)
        {
            table.Error(unclassed.Source, FieldFile.Class, "it is missing");
        }

        return new(
            new(
                "overlap",
                index == "williamson"
                    ? "Williamson's overlap: 1 if either is spread evenly over the area."
                    : "Schoener's overlap: 1 − ½Σ|p − q| over the regions.",
                FieldFile.Plain([.. If(seasonal, "season"), .. If(classed, "class"), "prey", "overlap"]),
                [
                    .. values.Select(
                        Cell[] (one) =>
                            [
                                .. If<Cell>(seasonal, one.Season ?? 0),
                                .. If<Cell>(classed, one.Class ?? 0),
                                one.Prey,
                                one.Overlap,
                            ]
                    ),
                ]
            ),
            name =>
                $"overlap = {{ file = {name} }}" + (index == "williamson" ? "\noverlap_index = \"williamson\"" : ""),
            ("Season", "Overlap"),
            [
                .. values.Select(one => new PlotPoint(
                    one.Prey,
                    classed ? $"class {one.Class}" : predator,
                    seasonal ? $"{one.Season}" : "all",
                    one.Overlap
                )),
            ]
        );
    }

    private static Derived? OfElectivity(FieldFile file)
    {
        RecordTable? Side(TextKey key, string[] required) =>
            file.Options.Text(key) is null ? null : file.Read(required, [Amount], key);
        (RecordTable? diets, RecordTable? biomass, RecordTable? weights) = (
            file.Read(["prey", Diet], [Diet]),
            Side(PreyBiomass, ["prey", Amount]),
            Side(PredatorBiomass, [Amount])
        );
        if (diets is null || biomass is null)
        {
            return null;
        }

        (Row[] eaten, Row[] there, Row[] eaters) = (
            Rows(diets, "prey", Diet),
            Rows(biomass, "prey", Amount),
            weights is null ? [] : Rows(weights, null, Amount)
        );
        string[] prey = [.. there.Concat(eaten).Select(row => row.Name).DistinctBy(Names.Fold)];
        double[] ByPrey(IEnumerable<Row> some) =>
            [.. prey.Select(name => some.Where(row => Names.Fold(row.Name) == Names.Fold(name)).Sum(row => row.Value))];
        (double[], double) Sample(Row[] diet)
        {
            // Another file's rows hold for every region, season or class that it does not name, and are summed over
            // those that the diets do not.
            Row[] Matching(Row[] others) =>
                [
                    .. others
                        .Where(row =>
                            (row.Region == diet[0].Region || row.Region == "" || diet[0].Region == "")
                            && (row.Season ?? diet[0].Season) == (diet[0].Season ?? row.Season)
                            && (row.Class ?? diet[0].Class) == (diet[0].Class ?? row.Class)
                        )
                        .DistinctBy(row => row.Source),
                ];
            double[] food = ByPrey(Matching(there));
            foreach (
                Row row in diet.Where(row =>
                    row.Value > 0 && food[Array.FindIndex(prey, name => Names.Fold(name) == Names.Fold(row.Name))] == 0
                )
            )
            {
                diets.Error(row.Source, "prey", $"{row.Name} is eaten, but has no biomass there and then");
            }

            if (diet.Sum(row => row.Value) == 0 || (weights is not null && Matching(eaters).Length == 0))
            {
                diets.Error(
                    diet[0].Source,
                    diet.Sum(row => row.Value) == 0
                        ? "this diet holds nothing"
                        : "the predator's biomass is missing for this region, season and class"
                );
            }

            return (
                FeedingIndices.Chesson(ByPrey(diet), food),
                weights is null ? 1 : Matching(eaters).Sum(row => row.Value)
            );
        }

        (int? Class, double[] Electivity)[] classes = file.HasErrors
            ? []
            :
            [
                .. eaten
                    .GroupBy(row => row.Class)
                    .OrderBy(size => size.Key)
                    .Select(size =>
                        (
                            size.Key,
                            FeedingIndices.Average([
                                .. size.GroupBy(row => (row.Region, row.Season)).Select(diet => Sample([.. diet])),
                            ])
                        )
                    ),
            ];
        bool classed = diets.Has(FieldFile.Class);
        foreach (Row faulty in eaten.Where(row => classed && row.Class is null).Take(20))
        {
            diets.Error(faulty.Source, FieldFile.Class, "it is missing");
        }

        if (!file.HasErrors && Array.Exists(classes, size => double.IsNaN(size.Electivity[0])))
        {
            file.Options.Problems.Error(weights!.Place, "the predator's biomass is 0 for all the diets of a class");
        }

        (int? Class, string Prey, double Rank, double Electivity)[] values =
        [
            .. classes.SelectMany(size =>
                prey.Zip(FeedingIndices.Ranks(size.Electivity), size.Electivity)
                    .Select(one => (size.Class, one.First, one.Second, one.Third))
            ),
        ];
        return new(
            new(
                "electivity",
                "Chesson's α in each region and season, averaged over those in which the prey is present, and ranked.",
                FieldFile.Plain([.. If(classed, "class"), "prey", "ranks", "electivity"]),
                [
                    .. values.Select(
                        Cell[] (one) => [.. If<Cell>(classed, one.Class ?? 0), one.Prey, one.Rank, one.Electivity]
                    ),
                ]
            ),
            name => $"ranks = {{ file = {name} }}",
            ("Class", "Electivity"),
            [.. values.Select(one => new PlotPoint("", one.Prey, classed ? $"{one.Class}" : "all", one.Electivity))]
        );
    }

    private static T[] If<T>(bool condition, T item) => condition ? [item] : [];

    private static double Area(RecordTable table, Row[] rows)
    {
        double[] areas = Array.ConvertAll(rows, row => table.Number(row.Source, "area", Bounds.Positive));
        if (Array.FindIndex(areas, area => area > areas[0] || area < areas[0]) is >= 0 and int other)
        {
            table.Error(rows[other].Source, "area", $"this region has another area on line {rows[0].Source.Line}");
        }

        return areas[0];
    }

    /// <summary>
    /// A row for each class that a line stands for. Names are spelt as they first occur, and regions folded.
    /// </summary>
    private static Row[] Rows(RecordTable table, string? name, string value)
    {
        Dictionary<string, string> spellings = [];
        string Named(GridRow row, string? column)
        {
            string text = column is null ? "" : table.Text(row, column);
            if (column is not null && table.Has(column) && text.Length == 0)
            {
                table.Error(row, column, "it is missing");
            }

            return spellings.TryAdd(Names.Fold(text), text) ? text : spellings[Names.Fold(text)];
        }

        Row[] rows =
        [
            .. from row in table.Rows
            from size in table.Text(row, FieldFile.Class).Length == 0
                ? [null]
                : FieldFile.Classes(table, row).Select(number => (int?)number)
            select new Row(
                row,
                Named(row, name),
                Names.Fold(Named(row, Region)),
                table.Has(FieldFile.Season) ? table.Label(row, FieldFile.Season) : null,
                size,
                table.Number(row, value, Bounds.Amount)
            ),
        ];
        foreach (
            Row[] same in rows.GroupBy(row => (row.Name, row.Region, row.Season, row.Class))
                .Select(same => same.ToArray())
                .Where(same => same.Length > 1)
                .Take(20)
        )
        {
            table.Error(same[1].Source, $"the same labels are given twice, here and on line {same[0].Source.Line}");
        }

        return rows;
    }

    private sealed record Row(GridRow Source, string Name, string Region, int? Season, int? Class, double Value);
}
