namespace Forage.Tests.Projects;

/// <summary>
/// The Atlantic example as the tables of an MSVPA_X2 database. It follows the program's documented schema and is not
/// one of its real files.
/// </summary>
internal sealed class AtlanticDatabase
{
    public AtlanticDatabase()
    {
        Add(
            "MSVPAlist",
            ("MSVPAName", "base"),
            ("FirstYear", 1982),
            ("LastYear", 2002),
            ("NSeasons", 4),
            ("AnnTemps", 1),
            ("SeasSpaceO", 1),
            ("GrowthModel", 0)
        );
        foreach (var season in Enumerable.Range(1, 4))
        {
            InRun(
                "MSVPASeasInfo",
                ("Year", 0),
                ("Season", season),
                ("Variable", "SeasLen"),
                ("Value", season == 1 ? 92 : 91)
            );
        }

        foreach (var (year, season, value) in Wide("temperature"))
        {
            InRun("MSVPASeasInfo", ("Year", year), ("Season", season), ("Variable", "SeasTemp"), ("Value", value));
        }

        AddStock(0, "menhaden", 0.4, (0.5, 4, 3), [("seine", 1), ("pound-net", 1)]);
        AddStock(1, "striped-bass", 0.15, (0.7, 3, 3), [("ct-cpue", 1)]);
        AddStock(2, "weakfish", 0.25, (0.7, 3, 2), [("de", 0.01), ("vims", 0.01)]);
        AddBluefish();
        foreach (var prey in Rows("other-prey-sizes"))
        {
            var name = prey.Text("prey");
            InRun(
                "MSVPAOthPrey",
                ("OthPreyName", name),
                ("MinSize", prey["min_length"]),
                ("MaxSize", prey["max_length"]),
                ("SizeAlpha", prey["alpha"]),
                ("SizeBeta", prey["beta"])
            );
            foreach (var row in Rows("other-prey-biomass"))
            {
                InRun(
                    "MSVPAOthPreyAnn",
                    ("OthPreyName", name),
                    ("Year", row["year"]),
                    ("Season", row["season"] - 1),
                    ("Biomass", row[name])
                );
            }
        }
    }

    public Dictionary<string, List<(string Column, object Value)[]>> Tables { get; } = [];

    public string Dump() =>
        "-- MySQL dump\n/*!40101 SET NAMES utf8 */;\n"
        + string.Concat(
            Tables.Select(table =>
                $"""
                    DROP TABLE IF EXISTS `{table.Key.ToLowerInvariant()}`;
                    CREATE TABLE `{table.Key.ToLowerInvariant()}` (
                    {string.Concat(
                        table.Value[0].Select(cell => $"  `{cell.Column}` decimal(10,2) NOT NULL DEFAULT '0',\n")
                    )}  PRIMARY KEY (`a`,`b`)
                    ) ENGINE=InnoDB;
                    INSERT INTO `{table.Key.ToLowerInvariant()}` VALUES {string.Join(
                        ',',
                        table.Value.Select(row =>
                            $"({string.Join(',', row.Select(cell => cell.Value is string text ? $"'{text}'" : cell.Value))})"
                        )
                    )};

                    """
            )
        )
        + "INSERT INTO `msvpaseasbiomass` VALUES ('it\\'s; not read',1);\n";

    /// <summary>The CSV form of a table, with the templates' wide catch and their lone heading over biomass.</summary>
    public string Csv(string table) =>
        string.Join(
            "\r\n",
            table switch
            {
                "SpeCatch" => Tables[table]
                    .GroupBy(row => (row[1].Value, row[2].Value))
                    .Select(year =>
                        $"{year.Key.Item1}, {year.Key.Item2}, {string.Join(", ", Enumerable.Range(0, 14).Select(age => year.FirstOrDefault(row => (string)row[3].Value == $"{age}")?[4].Value))}"
                    )
                    .Prepend(
                        $"Species, Year, {string.Join(", ", Enumerable.Range(0, 14).Select(age => $"Age {age}"))}"
                    ),
                "OtherPredBM" => Tables[table]
                    .Select(row => string.Join(", ", row.Skip(1).Select(cell => cell.Value)))
                    .Prepend("Biomass"),
                _ => Tables[table]
                    .Select(row => string.Join(", ", row.Select(cell => cell.Value)))
                    .Prepend(
                        string.Join(
                            ", ",
                            Tables[table][0].Select(cell => cell.Column == "Index" ? "\"Index\"" : cell.Column)
                        )
                    ),
            }
        );

    public void Add(string table, params (string Column, object Value)[] row)
    {
        Tables.TryAdd(table, []);
        Tables[table].Add(row);
    }

    public void AddConfiguration(int index, string name, int type, (double Se, int Years, int Ages) shrinkage) =>
        Add(
            "SpeSSVPA",
            ("SpeIndex", index),
            ("SSVPAName", name),
            ("Type", type),
            ("TermF", 0.9),
            ("RefAge", 2),
            ("FullRecAge", 2),
            ("pSVPANCatYrs", 5),
            ("pSVPANMortYrs", 3),
            ("pSVPARefAge", 2),
            ("Downweight", 1),
            ("DownweightType", 2),
            ("DownweightYear", 1981),
            ("Shrink", 1),
            ("ShrinkCV", shrinkage.Se),
            ("ShrinkYears", shrinkage.Years),
            ("ShrinkAge", shrinkage.Ages)
        );

    private static string PathOf(string file) =>
        Path.Combine(Repository.Root, "examples", "atlantic", "data", $"{file}.csv");

    private static CsvRow[] Rows(string file) => Support.Csv.Read(PathOf(file));

    private static (int Year, string Column, double Value)[] Wide(string file) => Support.Csv.Wide(PathOf(file));

    private void InRun(string table, params (string Column, object Value)[] row) =>
        Add(table, [("MSVPAName", "base"), .. row]);

    private void AddStock(
        int index,
        string name,
        double m1,
        (double, int, int) shrinkage,
        (string Name, double End)[] indices
    )
    {
        var prey = name == "menhaden";
        var biology = Rows(prey ? "menhaden-maturity" : $"{name}-biology");
        void Own(string table, params (string Column, object Value)[] row) =>
            Add(table, [("SpeIndex", index), ("SpeName", name), .. row]);
        Own(
            "Species",
            ("MinCatAge", prey ? 0 : 1),
            ("MaxCatAge", biology.Length - 1),
            ("FirstYear", 1982),
            ("LastYear", 2002),
            ("PlusClass", 1),
            ("CatchUnits", prey ? 1000 : 1),
            ("WtTypeIndex", prey ? 5 : 4),
            ("WtUnits", prey ? 0.001 : 1),
            ("SizeTypeIndex", prey ? 3 : 2),
            ("SizeUnits", prey ? 0.1 : 1)
        );
        InRun("MSVPAspecies", ("SpeName", name), ("Type", prey ? 1 : 0), ("SSVPAname", "xsa"));
        foreach (var (year, age, value) in Wide($"{name}-catch"))
        {
            Own("SpeCatch", ("Year", year), ("Age", age), ("Catch", value));
        }

        foreach (
            var (table, variable, column) in new[] { ("SpeWeight", "Weight", "weight"), ("SpeSize", "Size", "length") }
        )
        {
            foreach (
                var (year, age, value) in prey
                    ? Wide($"{name}-{column}")
                    : Enumerable
                        .Range(1982, 21)
                        .SelectMany(year => biology.Select((row, age) => (year, $"{age}", row[column])))
            )
            {
                Own(table, ("Year", year), ("Age", age), ("Variable", variable), ("Value", value));
            }
        }

        AddConfiguration(index, "xsa", 3, shrinkage);
        foreach (var (age, row) in biology.Index())
        {
            Own("SpeMaturity", ("Year", 1982), ("Age", age), ("PMature", row["maturity"]));
            Add(
                "SSVPAAgeM",
                ("SpeIndex", index),
                ("SSVPAName", "xsa"),
                ("Age", age),
                ("AgeM1", m1),
                ("AgeM2", prey ? 0.1 : 0)
            );
            var (alpha, beta) =
                name == "weakfish" ? (10.1, 25.5)
                : age < 5 ? (2.98, 11.244)
                : age < 10 ? (9.1, 35.2)
                : (13.9, 51.2);
            InRun(
                "MSVPASizePref",
                ("SpeName", name),
                ("Age", age),
                ("EvacAlpha", 0.004),
                ("EvacBeta", 0.115),
                ("SizeAlpha", alpha),
                ("SizeBeta", beta)
            );
        }

        foreach (var (number, (label, end)) in indices.Index())
        {
            Add(
                "SpeXSAIndices",
                ("SpeIndex", index),
                ("SSVPAName", "xsa"),
                ("Index", number),
                ("IndexName", label),
                ("Alpha", 0),
                ("Beta", end)
            );
            foreach (var (year, age, value) in Wide($"{name}-index-{label}"))
            {
                Add(
                    "SpeXSAData",
                    ("SpeIndex", index),
                    ("SSVPAName", "xsa"),
                    ("Index", number),
                    ("Year", year),
                    ("Age", age),
                    ("Value", double.IsNaN(value) ? 0 : value)
                );
            }
        }

        if (!prey)
        {
            AddFeeding(name, name == "weakfish" ? 0.05 : 0.018);
        }
    }

    private void AddBluefish()
    {
        InRun("MSVPAspecies", ("SpeName", "bluefish"), ("Type", 3), ("SSVPAname", ""));
        Add(
            "OtherPredSpecies",
            ("SpeIndex", 0),
            ("SpeName", "bluefish"),
            ("BMUnits", 1000),
            ("SizeUnits", 1),
            ("SizeStruc", 1)
        );
        foreach (var (year, _, value) in Wide("bluefish-biomass"))
        {
            Add("OtherPredBM", ("SpeIndex", 0), ("SpeName", "bluefish"), ("Year", year), ("Biomass", value));
        }

        foreach (var (size, (min, max, share)) in new[] { (10, 30, 0.025), (30, 60, 0.265), (60, 90, 0.71) }.Index())
        {
            Add(
                "OthPredSizeData",
                ("SpeName", "bluefish"),
                ("SizeCat", size),
                ("MinLen", min),
                ("MaxLen", max),
                ("PropBM", share),
                ("ConsAlpha", 0.004),
                ("ConsBeta", 0.115),
                ("SizeSelAlpha", 10.1),
                ("SizeSelBeta", 25.5)
            );
        }

        AddFeeding("bluefish", 0.037);
    }

    private void AddFeeding(string name, double fullness)
    {
        foreach (var (age, row) in Rows($"{name}-prey-ranks").Index())
        {
            foreach (var prey in row.Columns.Skip(1))
            {
                InRun("MSVPAprefs", ("SpeName", name), ("Age", age), ("PreyName", prey), ("PrefRank", row[prey]));
            }

            foreach (var season in Enumerable.Range(1, 4))
            {
                InRun("MSVPAStomCont", ("SpeName", name), ("Age", age), ("Season", season), ("MeanGutFull", fullness));
            }
        }

        foreach (var row in Rows($"{name}-overlap"))
        {
            foreach (var (age, column) in row.Columns.Skip(2).Index())
            {
                InRun(
                    "MSVPASpaceO",
                    ("Season", row["season"]),
                    ("SpeName", name),
                    ("Age", age),
                    ("PreyName", row.Text("prey")),
                    ("SpOverlap", row[column])
                );
            }
        }
    }
}
