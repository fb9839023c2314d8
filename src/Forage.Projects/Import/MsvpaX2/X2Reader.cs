using Forage.Data;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>Reads an MSVPA_X2 database from its SQL dump or from its folder of CSV files.</summary>
internal static class X2Reader
{
    /// <summary>A dump holds the results too, which are large and are passed over.</summary>
    private const int DumpBytes = 512 << 20;

    private const string Sized = "SpeIndex SpeName Year Age Variable Value";

    /// <summary>The tables that are read, with their columns in the order of the schema.</summary>
    private static readonly Dictionary<string, string> Schema = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Species"] =
            "SpeIndex SpeName MaxAge MinCatAge MaxCatAge FirstYear LastYear PlusClass CatchUnits WtTypeIndex WtUnits SizeTypeIndex SizeUnits FixedMaturity",
        ["SpeCatch"] = "SpeIndex SpeName Year Age Catch",
        ["SpeWeight"] = Sized,
        ["SpeSize"] = Sized,
        ["SpeMaturity"] = "SpeIndex SpeName Year Age PMature",
        ["SpeSSVPA"] =
            "SpeIndex SSVPAName SSVPAIndex Type AgeM TermZType TermF RefAge LogCatchAge1 LogCatchAge2 FullRecAge PartSVPA pSVPANCatYrs pSVPANMortYrs pSVPARefAge "
            + "NFleets NXSAIndex Downweight DownweightType DownweightYear Shrink ShrinkCV ShrinkYears ShrinkAge",
        ["SSVPAAgeM"] = "SpeIndex SSVPAIndex SSVPAName Age AgeM1 AgeM2 PRF",
        ["SpeXSAIndices"] = "SpeIndex SSVPAName Index IndexName Alpha Beta",
        ["SpeXSAData"] = "SpeIndex SSVPAName Index Year Age Value",
        ["SpeTuneCatch"] = "SpeName SpeIndex SSVPAName Fleet Year Age Catch",
        ["SpeTuneEffort"] = "SpeName SpeIndex SSVPAName Fleet Year Effort",
        ["OtherPredSpecies"] =
            "SpeIndex SpeName FirstYear LastYear BMUnitIndex BMUnits WtUnitIndex WtUnits SizeUnitIndex SizeUnits MinSize MaxSize SizeStruc NumSizeCats",
        ["OtherPredBM"] = "SpeIndex SpeName Year Biomass",
        ["OthPredSizeData"] =
            "SpeIndex SpeName SizeCat MinLen MaxLen PropBM ConsAlpha ConsBeta SizeSelAlpha SizeSelBeta",
        ["MSVPAlist"] =
            "MSVPAName NSpe NPreyOnly NOther NOtherPred FirstYear LastYear NSeasons AnnTemps SeasSpaceO GrowthModel Complete",
        ["MSVPAspecies"] = "MSVPAName SpeName SpeIndex Type TimeRec LenRec WtRec SSVPAname SSVPAindex",
        ["MSVPASeasInfo"] = "MSVPAName Year Season Variable Value",
        ["MSVPAOthPrey"] = "MSVPAName OthPreyName MinSize MaxSize SizeAlpha SizeBeta",
        ["MSVPAOthPreyAnn"] = "MSVPAName OthPreyName Year Season Biomass",
        ["MSVPAprefs"] = "MSVPAName SpeIndex SpeType SpeName Age PreyIndex PreyName PrefRank PrefVal",
        ["MSVPASpaceO"] = "MSVPAName Season SpeIndex SpeType SpeName Age PreyIndex PreyName SpOverlap",
        ["MSVPASizePref"] = "MSVPAName SpeIndex SpeName Age EvacAlpha EvacBeta SizeAlpha SizeBeta",
        ["MSVPAStomCont"] = "MSVPAName SpeIndex SpeType SpeName Age Season MeanGutFull",
        ["Forecasts"] = "MSVPAName ForeName InitYear NYears Growth",
    };

    public static bool IsDump(string path) =>
        Path.GetExtension(path).Equals(".sql", StringComparison.OrdinalIgnoreCase);

    /// <summary>The folder itself or its <c>inputData</c>, whichever holds the tables; null if neither does.</summary>
    public static string? FindCsvFolder(string folder) =>
        Directory
            .EnumerateDirectories(folder)
            .Where(inner => Path.GetFileName(inner).Equals("inputData", StringComparison.OrdinalIgnoreCase))
            .Prepend(folder)
            .FirstOrDefault(candidate =>
                Array.Exists(SourceFiles.In(candidate), file =>
                    Path.GetFileName(file).Equals("SpeCatch.csv", StringComparison.OrdinalIgnoreCase)
                )
            );

    public static X2Database? ReadDump(string path, SourceFiles source)
    {
        var database = new X2Database(path, source.Problems);
        return
            source.Text(path, DumpBytes) is { } text
            && new SqlDump(path, text, source.Problems).Read(database, table =>
                Schema.GetValueOrDefault(table)?.Split(' ')
            )
            ? database
            : null;
    }

    public static X2Database? ReadCsvFolder(string folder, SourceFiles source)
    {
        var database = new X2Database(folder, source.Problems);
        foreach (
            string path in SourceFiles
                .In(folder)
                .Where(file =>
                    file.EndsWith(".csv", StringComparison.OrdinalIgnoreCase)
                    && Schema.ContainsKey(Path.GetFileNameWithoutExtension(file))
                )
        )
        {
            if (source.Read(path) is { } file && DelimitedText.Read(file, source.Problems) is { Rows.Count: > 0 } grid)
            {
                AddRows(database, Path.GetFileNameWithoutExtension(path), grid, source.Problems);
            }
        }

        return source.Problems.HasErrors ? null : database;
    }

    /// <summary>Goes by the headings, since the program's templates depart from its schema.</summary>
    private static void AddRows(X2Database database, string table, Grid grid, ProblemList problems)
    {
        string[] headings =
        [
            .. grid.Rows[0]
                .Cells.Select(heading => heading.Trim('"', '`'))
                .Select(heading => Names.Fold(heading) == "species" ? "SpeName" : heading),
        ];
        headings =
            headings is [_] && table.Equals("OtherPredBM", StringComparison.OrdinalIgnoreCase)
                ? ["SpeName", "Year", "Biomass"]
                : headings;
        (int Column, int Age)[] ages =
        [
            .. headings
                .Select((heading, column) => (column, Labels.Parse(heading)))
                .Where(pair => pair.Item2 is not null)
                .Select(pair => (pair.column, pair.Item2!.Value.Number)),
        ];

        // A wide row becomes one row for each age, with the value under the name that the schema gives it.
        Dictionary<string, int> columns = X2Database.Positions(
            ages.Length == 0 ? headings : [.. headings, "Age", Schema[table].Split(' ')[^1]]
        );
        foreach (GridRow row in grid.Rows.Skip(1))
        {
            if (
                row.Cells.Skip(headings.Length).Any(cell => cell.Length > 0)
                || (ages.Length == 0 && row.Cells.Length < headings.Count(heading => heading.Length > 0))
            )
            {
                problems.Error(
                    grid.PlaceOf(row),
                    $"the row has {Prose.Count(row.Cells.Length, "cell")}, but the headings have {headings.Length}"
                );
                continue;
            }

            string[] cells = [.. headings.Select((_, column) => row[column])];
            foreach (
                string[] record in ages.Length == 0
                    ? [cells]
                    : ages.Select(string[] (age) => [.. cells, $"{age.Age}", row[age.Column]])
            )
            {
                database.Add(table, columns, record, grid.PlaceOf(row));
            }
        }
    }
}
