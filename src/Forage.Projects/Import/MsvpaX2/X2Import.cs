using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Problems;
using Forage.Models;
using static Forage.Projects.Import.ProjectDraft;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>
/// Writes an MSVPA_X2 database as a project: its species with an analysis <c>vpa</c>, and one multispecies run as
/// <c>base</c>.
/// </summary>
internal sealed class X2Import(X2Database database, ProblemList problems)
{
    private readonly List<string> assumptions = [];

    public X2Database Database => database;

    public ProjectDraft Draft { get; } = new();

    public ProblemList Problems => problems;

    /// <summary>Null, with errors, if the database lacks what a project needs.</summary>
    public static ProjectDraft? Write(X2Database database, string? runName, ProblemList problems) =>
        new X2Import(database, problems).Write(runName);

    /// <summary>A warning that the project also keeps, for its reports.</summary>
    public void Note(Place place, string text)
    {
        problems.Warning(place, text);
        assumptions.Add(text + ".");
    }

    /// <summary>The name of the unit that a multiplier stands for; an error if it stands for none.</summary>
    public string Unit(X2Row row, string column, params (double Factor, string Name)[] units)
    {
        double factor = row[column];
        string? name = units.FirstOrDefault(unit => Math.Abs((factor / unit.Factor) - 1) < 0.01).Name;
        if (name is null && !double.IsNaN(factor))
        {
            problems.Error(
                row.Place,
                $"{column} is {Prose.Number(factor)}, which is no unit of MSVPA_X2; expected {string.Join(", ", units.Select(unit => Prose.Number(unit.Factor)))}"
            );
        }

        return name ?? "";
    }

    private ProjectDraft? Write(string? runName)
    {
        var origin = new Place(database.Origin);
        X2Run? run = ChooseRun(runName, origin);
        X2Row[] species = [.. database["Species"].Where(row => run?.Includes(row.Text("SpeName")) != false)];
        if (species.Length is 0 or > Limits.Names)
        {
            problems.Error(
                origin,
                $"there are {species.Length} species to import; is this an MSVPA_X2 database with a table Species?"
            );
        }

        if (problems.HasErrors)
        {
            return null;
        }

        run?.WriteSeasons();
        X2Stock[] stocks = [.. species.Select(row => new X2Stock(this, row, run))];
        Array.ForEach(stocks, stock => stock.Write());
        run?.WriteOthers(stocks);
        WriteAnalyses(run, stocks);
        if (database["Forecasts"] is [var forecast, ..])
        {
            problems.Warning(forecast.Place, "forecasts and their scenarios are not imported");
        }

        assumptions.Insert(
            0,
            "Imported from MSVPA_X2. Forage's XSA, plus group and convergence differ from that program's, so its results will too."
        );
        Draft.Head(
            Path.GetFileName(Path.TrimEndingDirectorySeparator(database.Origin)),
            run?.Name ?? "MSVPA_X2 species",
            run is null ? "vpa" : "base",
            assumptions.Distinct(),
            run is null ? null : (run.Years, "the years of the multispecies run")
        );
        return problems.HasErrors ? null : Draft;
    }

    private X2Run? ChooseRun(string? name, Place origin)
    {
        IReadOnlyList<X2Row> runs = database["MSVPAlist"];
        string[] names = [.. runs.Select(row => row.Text("MSVPAName"))];
        X2Row? chosen = runs.FirstOrDefault(row => name is null || row.Is("MSVPAName", name));
        if (name is not null && chosen is null)
        {
            problems.Error(origin, $"there is no run {Names.Quote(name)}{Names.Suggest(name, names)}");
        }
        else if (name is null && runs.Count > 1)
        {
            problems.Warning(
                origin,
                $"only the run {Names.Quote(names[0])} is imported; --run chooses among {Prose.Some(names.Select(Names.Quote))}"
            );
        }

        return chosen is null ? null : new(this, chosen);
    }

    private void WriteAnalyses(X2Run? run, X2Stock[] stocks)
    {
        if (run is not null)
        {
            Draft.Section(["analyses", "base"]);
            Draft.Set(AnalysisKeys.Model, Text("msvpa"));
        }

        Draft.Section(["analyses", "vpa"]);
        Draft.Set(AnalysisKeys.Model, Text("vpa"));
        if (Array.FindAll(stocks, stock => stock.SingleSpeciesM is not null) is [_, ..] withM2)
        {
            Draft.Section(
                ["analyses", "vpa", "set"],
                "A single-species run of MSVPA_X2 adds its configuration's M2 to M1."
            );
            Array.ForEach(withM2, stock =>
                Draft.Set(Text(Key("species", stock.Name, "m1")), List(stock.SingleSpeciesM!))
            );
        }
    }
}
