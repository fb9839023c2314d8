using Forage.Data;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>One multispecies run of an MSVPA_X2 database: its years, its seasons and the species in it.</summary>
internal sealed class X2Run
{
    // These are the types of a stock in MSVPAspecies. Any higher type is a biomass predator.
    private const int PredatorAndPrey = 0;
    private const int PreyOnly = 1;

    private readonly X2Context context;
    private readonly X2Row settings;

    /// <param name="context">The import.</param>
    /// <param name="settings">The run's row of MSVPAlist.</param>
    public X2Run(X2Context context, X2Row settings)
    {
        this.context = context;
        this.settings = settings;
        Name = settings.Text("MSVPAName");
        Years = new InclusiveRange(settings.WholeNumber("FirstYear"), settings.WholeNumber("LastYear"));
        Seasons = new InclusiveRange(1, settings.WholeNumber("NSeasons", Limits.Seasons));
        Members = Rows("MSVPAspecies");
        CheckSettings();
    }

    public string Name { get; }

    public Place Place => settings.Place;

    public InclusiveRange Years { get; }

    public InclusiveRange Seasons { get; }

    /// <summary>The headings of a table with a column for each season.</summary>
    public IEnumerable<string> SeasonHeadings => Seasons.Select(season => $"season {season}");

    /// <summary>The rows of MSVPAspecies that list its stocks and biomass predators.</summary>
    public X2Row[] Members { get; }

    public bool OverlapIsSeasonal => settings.Flag("SeasSpaceO");

    public static bool IsBiomassPredator(X2Row member) => member.WholeNumber("Type") > PreyOnly;

    /// <summary>The run's rows of a table.</summary>
    public X2Row[] Rows(string table) => context.Database.RowsWith(table, "MSVPAName", Name);

    public bool HasStock(string name) => FindStock(name) is not null;

    public bool IsPredator(string stock) => FindStock(stock)?.WholeNumber("Type") == PredatorAndPrey;

    /// <summary>The name of the single-species configuration that the run uses for a stock.</summary>
    public string? ConfigurationOf(string stock) => FindStock(stock)?.Text("SSVPAname");

    /// <summary>The names of its stocks and other prey.</summary>
    public string[] PreyNames()
    {
        IEnumerable<string> species = context.Database["Species"].Select(row => row.Text("SpeName"));
        IEnumerable<string> otherPrey = Rows("MSVPAOthPrey").Select(row => row.Text("OthPreyName"));
        return [.. species.Where(HasStock), .. otherPrey];
    }

    /// <summary>
    /// Adds a table over the run's years and seasons, and returns its path. Values that are stored for one year alone
    /// hold for all.
    /// </summary>
    public string AddByYearAndSeason(string name, Dictionary<YearAndSeason, double> values)
    {
        int[] storedYears = [.. values.Keys.Select(key => key.Year).Distinct()];

        double ValueAt(int year, int season) => values.GetValueOrDefault(new YearAndSeason(year, season), double.NaN);
        Cell[] SeasonRow(int season) => [season, ValueAt(storedYears[0], season)];
        Cell[] YearRow(int year) => [year, .. Seasons.Select(season => ValueAt(year, season))];

        if (storedYears.Length == 1)
        {
            return context.Draft.AddTable(name, ["season", "value"], Seasons.Select(SeasonRow));
        }

        return context.Draft.AddTable(name, ["year", .. SeasonHeadings], Years.Select(YearRow));
    }

    private X2Row? FindStock(string name) =>
        Array.Find(Members, member => member.Is("SpeName", name) && !IsBiomassPredator(member));

    private void CheckSettings()
    {
        if (Years.Count == 0 || Years.Count > Limits.Years || Seasons.Count == 0)
        {
            context.Problems.Error(
                ProblemCode.OutOfRange,
                Place,
                $"the run {Names.Quote(Name)} needs a season, and years in order and within the limit"
            );
        }

        if (settings.Flag("GrowthModel"))
        {
            context.Note(
                ProblemCode.Unsupported,
                Place,
                "the run's predator growth is not imported; MSVPA_X2 did not compute it either"
            );
        }
    }
}
