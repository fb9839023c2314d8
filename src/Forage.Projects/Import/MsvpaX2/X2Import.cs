using Forage.Data;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>
/// Turns an MSVPA_X2 database into a project: its species with an analysis <c>vpa</c>, and one multispecies run as
/// <c>base</c>. The folder <c>Reading</c> loads the tables, and <c>Writing</c> makes each part of the project.
/// </summary>
internal static class X2Import
{
    private const string SingleSpeciesAnalysis = "vpa";
    private const string MultispeciesAnalysis = "base";

    /// <summary>Whether a path is an SQL dump, or a folder with the tables as CSV.</summary>
    public static bool Recognises(string path) =>
        Directory.Exists(path) ? X2CsvFolder.Find(path) is not null : SqlDump.Recognises(path);

    /// <summary>Null, with errors, if the database is faulty or lacks what a project needs.</summary>
    public static ProjectDraft? Run(ImportRequest request, SourceFiles source)
    {
        X2Database? database = ReadDatabase(request.Path, source);
        if (database is null)
        {
            return null;
        }

        var context = new X2Context(database, source.Problems);
        X2Run? run = ChooseRun(context, request.Run);
        X2Row[] speciesRows = ChooseSpecies(context, run);
        if (source.Problems.HasErrors)
        {
            return null;
        }

        WriteProject(context, run, speciesRows);
        return source.Problems.HasErrors ? null : context.Draft;
    }

    private static X2Database? ReadDatabase(string path, SourceFiles source)
    {
        string? csvFolder = Directory.Exists(path) ? X2CsvFolder.Find(path) : null;
        return csvFolder is null ? SqlDump.Read(path, source) : X2CsvFolder.Read(csvFolder, source);
    }

    /// <summary>The run of that name, or without a name the first; null if there is none.</summary>
    private static X2Run? ChooseRun(X2Context context, string? name)
    {
        IReadOnlyList<X2Row> runs = context.Database["MSVPAlist"];
        string[] runNames = [.. runs.Select(row => row.Text("MSVPAName"))];
        X2Row? chosen = runs.FirstOrDefault(row => name is null || row.Is("MSVPAName", name));
        if (name is not null && chosen is null)
        {
            context.Problems.Error(
                ProblemCode.UnknownName,
                context.Origin,
                $"there is no run {Names.Quote(name)}{Names.Suggest(name, runNames)}"
            );
        }

        if (name is null && runs.Count > 1)
        {
            string choices = Prose.Some(runNames.Select(Names.Quote));
            context.Problems.Warning(
                ProblemCode.UnusedData,
                context.Origin,
                $"only the run {Names.Quote(runNames[0])} is imported; --run chooses among {choices}"
            );
        }

        return chosen is null ? null : new X2Run(context, chosen);
    }

    /// <summary>The species of the run, or all of them if there is no run.</summary>
    private static X2Row[] ChooseSpecies(X2Context context, X2Run? run)
    {
        bool IsWanted(X2Row row) => run is null || run.HasStock(row.Text("SpeName"));

        X2Row[] rows = [.. context.Database["Species"].Where(IsWanted)];
        if (rows.Length == 0 || rows.Length > Limits.Names)
        {
            context.Problems.Error(
                rows.Length == 0 ? ProblemCode.MissingData : ProblemCode.TooLarge,
                context.Origin,
                $"there are {rows.Length} species to import; is this an MSVPA_X2 database with a table Species?"
            );
        }

        return rows;
    }

    private static void WriteProject(X2Context context, X2Run? run, X2Row[] speciesRows)
    {
        if (run is not null)
        {
            X2Seasons.Write(context, run);
        }

        X2Species[] species = Array.ConvertAll(speciesRows, row => new X2Species(context.Database, row));
        List<X2Stock> stocks = WriteStocks(context, run, species);
        if (run is not null)
        {
            X2BiomassPredators.Write(context, run, species);
            X2OtherPrey.Write(context, run);
            context.Draft.AddAnalysis(MultispeciesAnalysis, model: "msvpa");
        }

        WriteSingleSpeciesAnalysis(context.Draft, stocks);
        WarnOfForecasts(context);
        context.Draft.PrependHeader(Header(context, run));
    }

    private static List<X2Stock> WriteStocks(X2Context context, X2Run? run, X2Species[] allSpecies)
    {
        List<X2Stock> stocks = [];
        foreach (X2Species species in allSpecies)
        {
            X2Stock? stock = X2Stock.Read(context, species, run);
            if (stock is not null)
            {
                stock.Write();
                stocks.Add(stock);
            }
        }

        return stocks;
    }

    private static void WriteSingleSpeciesAnalysis(ProjectDraft draft, List<X2Stock> stocks)
    {
        draft.AddAnalysis(SingleSpeciesAnalysis, model: "vpa");
        List<X2Stock> stocksWithM2 = stocks.FindAll(stock => stock.HasM2);
        if (stocksWithM2.Count == 0)
        {
            return;
        }

        draft.StartSection(
            ["analyses", SingleSpeciesAnalysis, "set"],
            "A single-species run of MSVPA_X2 adds its configuration's M2 to M1."
        );
        foreach (X2Stock stock in stocksWithM2)
        {
            string overriddenKey = TomlText.Key("species", stock.Name, "m1");
            draft.Set(Literal.Text(overriddenKey), Literal.Numbers(stock.SingleSpeciesM()));
        }
    }

    private static void WarnOfForecasts(X2Context context)
    {
        IReadOnlyList<X2Row> forecasts = context.Database["Forecasts"];
        if (forecasts.Count > 0)
        {
            context.Problems.Warning(
                ProblemCode.UnusedData,
                forecasts[0].Place,
                "forecasts and their scenarios are not imported"
            );
        }
    }

    private static ProjectHeader Header(X2Context context, X2Run? run)
    {
        string origin = context.Database.Origin;
        if (run is null)
        {
            return new ProjectHeader(origin, "MSVPA_X2 species", SingleSpeciesAnalysis, context.Assumptions);
        }

        return new ProjectHeader(origin, run.Name, MultispeciesAnalysis, context.Assumptions)
        {
            Years = run.Years,
            YearsComment = "the years of the multispecies run",
        };
    }
}
