using Forage.Analyses.Binding;
using Forage.Data;
using Forage.Data.Results;
using Forage.Models;
using static Forage.Projects.Import.ProjectDraft;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>One multispecies run of an MSVPA_X2 database: its seasons, biomass predators and other prey.</summary>
internal sealed class X2Run
{
    private const int PredatorAndPrey = 0,
        PreyOnly = 1;

    private readonly X2Import import;
    private readonly X2Row run;
    private readonly X2Row[] members;

    public X2Run(X2Import import, X2Row run)
    {
        (this.import, this.run, Name) = (import, run, run.Text("MSVPAName"));
        (Years, Seasons) = (
            new(run.Whole("FirstYear"), run.Whole("LastYear")),
            new(1, run.Whole("NSeasons", Limits.Seasons))
        );
        members = Rows("MSVPAspecies");
        if (Years.Count is 0 or > Limits.Years || Seasons.Count == 0)
        {
            import.Problems.Error(
                run.Place,
                $"the run {Names.Quote(Name)} needs a season, and years in order and within the limit"
            );
        }

        if (run.Flag("GrowthModel"))
        {
            import.Note(run.Place, "the run's predator growth is not imported; MSVPA_X2 did not compute it either");
        }
    }

    public string Name { get; }

    public InclusiveRange Years { get; }

    public InclusiveRange Seasons { get; }

    public bool OverlapIsSeasonal => run.Flag("SeasSpaceO");

    /// <summary>The names of its stocks and other prey.</summary>
    public string[] Prey =>
        [
            .. import.Database["Species"].Select(row => row.Text("SpeName")).Where(Includes),
            .. Rows("MSVPAOthPrey").Select(row => row.Text("OthPreyName")),
        ];

    private ProjectDraft Draft => import.Draft;

    public X2Row[] Rows(string table) => [.. import.Database[table].Where(row => row.Is("MSVPAName", Name))];

    public bool Includes(string stock) => Member(stock) is not null;

    public bool IsPredator(string stock) => Member(stock)?.Whole("Type") == PredatorAndPrey;

    public string? ConfigurationOf(string stock) => Member(stock)?.Text("SSVPAname");

    public void WriteSeasons()
    {
        Dictionary<(int Year, int Season), double> Info(string variable) =>
            import.Database.Lookup(
                Rows("MSVPASeasInfo").Where(row => row.Is("Variable", variable)),
                row => (row.Whole("Year"), row.Whole("Season")),
                "Value"
            );
        Dictionary<(int Year, int Season), double> lengths = Info("SeasLen"),
            temperatures = Info("SeasTemp");
        double[] days =
        [
            .. Seasons.Select(season =>
                lengths
                    .Where(cell => cell.Key.Season == season)
                    .Select(cell => cell.Value)
                    .DefaultIfEmpty(double.NaN)
                    .First()
            ),
        ];
        double spare = Models.Stocks.Seasons.DaysInYear - days.Sum();
        if (double.IsNaN(spare))
        {
            import.Problems.Error(run.Place, $"MSVPASeasInfo lacks the SeasLen of some of seasons {Seasons}");
        }
        else if (Math.Abs(spare) is > 0.1 and <= 6)
        {
            import.Note(
                run.Place,
                $"the seasons added up to {Prose.Number(days.Sum())} days, so the last was changed to make 365"
            );
            days[^1] += spare;
        }

        Draft.Section(["seasons"]);
        Draft.Set(SystemKeys.Days, List(days));
        Draft.Set(SystemKeys.Temperature, Source(ByYearAndSeason("temperature", temperatures)));
    }

    public void WriteOthers(X2Stock[] stocks)
    {
        foreach (
            X2Row member in members.Where(member =>
                !Array.Exists(stocks, stock => member.Is("SpeName", stock.Name)) || member.Whole("Type") > PreyOnly
            )
        )
        {
            if (
                member.Whole("Type") > PreyOnly
                && import.Database["OtherPredSpecies"].FirstOrDefault(row => row.Is("SpeName", member.Text("SpeName")))
                    is { } predator
            )
            {
                WriteBiomassPredator(predator);
            }
            else
            {
                import.Problems.Error(
                    member.Place,
                    $"the run includes {Names.Quote(member.Text("SpeName"))}, but the database has no such species"
                );
            }
        }

        foreach (X2Row prey in Rows("MSVPAOthPrey"))
        {
            // This table alone counts its seasons from 0.
            string name = prey.Text("OthPreyName");
            Dictionary<(int, int), double> biomass = import.Database.Lookup(
                Rows("MSVPAOthPreyAnn").Where(row => row.Is("OthPreyName", name)),
                row => (row.Whole("Year"), row.Whole("Season") + 1),
                "Biomass"
            );
            Draft.Section(["other_prey", name]);
            Draft.Set(SystemKeys.PreyBiomass, Source(ByYearAndSeason($"{name}-biomass", biomass), "tonnes"));
            Draft.Set(
                SystemKeys.Sizes,
                $"{{ min_length = {Number(prey["MinSize"])}, max_length = {Number(prey["MaxSize"])}, alpha = {Number(prey["SizeAlpha"])}, beta = {Number(prey["SizeBeta"])}, unit = \"cm\" }}"
            );
        }
    }

    private X2Row? Member(string stock) =>
        Array.Find(members, row => row.Is("SpeName", stock) && row.Whole("Type") <= PreyOnly);

    /// <summary>A table that is stored for one year alone holds for all.</summary>
    private string ByYearAndSeason(string name, Dictionary<(int Year, int Season), double> values)
    {
        double At(int year, int season) => values.GetValueOrDefault((year, season), double.NaN);
        return values.Keys.Select(key => key.Year).Distinct().ToArray() is [int only]
            ? Draft.Table(name, ["season", "value"], Seasons.Select(Cell[] (season) => [season, At(only, season)]))
            : Draft.Table(
                name,
                Seasons.Select(season => $"season {season}").Prepend("year"),
                Years.Select(Cell[] (year) => [year, .. Seasons.Select(season => At(year, season))])
            );
    }

    private void WriteBiomassPredator(X2Row predator)
    {
        string name = predator.Text("SpeName");
        Dictionary<int, double> biomass = import.Database.Lookup(
            import.Database["OtherPredBM"].Where(row => row.Is("SpeName", name)),
            row => row.Whole("Year"),
            "Biomass"
        );
        X2Row[] classes =
        [
            .. import
                .Database["OthPredSizeData"]
                .Where(row => row.Is("SpeName", name))
                .OrderBy(row => row.Whole("SizeCat")),
        ];
        bool structured = predator.Flag("SizeStruc") && classes.Length > 1;
        if (classes.Length == 0)
        {
            import.Problems.Error(
                predator.Place,
                $"OthPredSizeData has no row for {name}, so its size preference and evacuation are not known"
            );
            return;
        }

        string lengthUnit = import.Unit(
            predator,
            "SizeUnits",
            (0.1, "mm"),
            (1, "cm"),
            (2.54, "inches"),
            (1000, "inches")
        );
        if (lengthUnit != "cm")
        {
            import.Note(predator.Place, $"{name}: lengths are converted from {lengthUnit}; MSVPA_X2 took them as cm");
        }

        IEnumerable<double[]> limits = predator.Flag("SizeStruc")
            ? classes.Select(double[] (row) => [row["MinLen"], row["MaxLen"]])
            :
            [
                [predator["MinSize"], predator["MaxSize"]],
            ];
        Draft.Section(["biomass_predators", name]);
        Draft.Set(
            SystemKeys.PredatorBiomass,
            Source(
                Draft.Table(
                    $"{name}-biomass",
                    ["year", "biomass"],
                    biomass.OrderBy(pair => pair.Key).Select(Cell[] (pair) => [pair.Key, pair.Value])
                ),
                import.Unit(predator, "BMUnits", (0.001, "kg"), (1, "tonnes"), (1000, "1000 t"))
            )
        );
        Draft.Set(SystemKeys.ClassLengths, $"[{string.Join(", ", limits.Select(List))}]");
        Draft.Set(SystemKeys.ClassLengthUnit, Text(lengthUnit));
        Draft.Set(SystemKeys.ClassShares, List(structured ? classes.Select(row => row["PropBM"]) : [1]));
        new X2Feeding(import, this, name, isStock: false).Write(
            ["biomass_predators", name],
            new(1, structured ? classes.Length : 1),
            classes
        );
    }
}
