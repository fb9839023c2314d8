namespace Forage.Models.Vpa;

/// <summary>
/// The places of ICA's parameters in one vector: ln F of each separable year, ln selectivity of each age, ln survivors
/// of each cohort that the separable years hold, and last the power of each series that has one.
/// </summary>
internal sealed class IcaParameters
{
    /// <summary>The place of a value that is not estimated.</summary>
    public const int Fixed = -1;

    private const string PowerPrefix = "power.";

    private readonly Ica settings;
    private readonly CohortTable table;
    private readonly List<string> names = [];
    private readonly int[] levels;
    private readonly int[] selectivities;
    private readonly int[] survivors;

    public IcaParameters(Ica settings, CohortTable table, SeparableCatches catches, IEnumerable<IndexSeries> series)
    {
        this.settings = settings;
        this.table = table;
        Years = catches.Years;

        bool IsFree(int age) => age != settings.ReferenceAge && age != table.TrueAges.Last && !catches.IsUnfished(age);
        HashSet<int> observed = ObservedCohorts(catches, series);
        bool IsEstimated(int cohort) => observed.Contains(cohort) && Years.Contains(LastYearOf(cohort));

        levels = [.. Years.Select(year => catches.IsClosed(year) ? Fixed : Add(SeparableFit.LevelName(year)))];
        selectivities = [.. table.TrueAges.Select(age => IsFree(age) ? Add(SeparableFit.SelectivityName(age)) : Fixed)];
        survivors = [.. table.Cohorts.Select(cohort => IsEstimated(cohort) ? Add(SurvivorsName(cohort)) : Fixed)];
    }

    /// <summary>The separable years.</summary>
    public InclusiveRange Years { get; }

    public IReadOnlyList<string> Names => names;

    public int Count => names.Count;

    /// <summary>Whether a parameter is the power of an index. It alone is not searched for by its logarithm.</summary>
    public static bool IsPower(string name) => name.StartsWith(PowerPrefix, StringComparison.Ordinal);

    public int PlaceOfLevel(int year) => levels[year - Years.First];

    public int PlaceOfSelectivity(int age) => selectivities[age - table.TrueAges.First];

    public int PlaceOfSurvivors(int cohort) => survivors[cohort];

    /// <summary>Adds the power of a series, and returns its place.</summary>
    public int AddPower(IndexSeries series) => Add($"{PowerPrefix}{series.Index.Name}.{series.Age}");

    /// <summary>F at the reference age in a separable year, per year; 0 if the fishery was closed.</summary>
    public double Level(ReadOnlySpan<double> values, int year)
    {
        int place = PlaceOfLevel(year);
        return place == Fixed ? 0 : Math.Exp(values[place]);
    }

    /// <summary>The selectivity of a true age: 1 at the reference age, as given at the oldest, 0 if unfished.</summary>
    public double Selectivity(ReadOnlySpan<double> values, int age)
    {
        int place = PlaceOfSelectivity(age);
        if (place != Fixed)
        {
            return Math.Exp(values[place]);
        }

        if (age == settings.ReferenceAge)
        {
            return 1;
        }

        return age == table.TrueAges.Last ? settings.OldestAgeSelectivity : 0;
    }

    /// <summary>Whether an age's selectivity is above 0.</summary>
    public bool IsSelected(int age) =>
        PlaceOfSelectivity(age) != Fixed || age == settings.ReferenceAge || age == table.TrueAges.Last;

    /// <summary>The cohorts that have a fitted catch, or that an index has observed at a single age.</summary>
    private HashSet<int> ObservedCohorts(SeparableCatches catches, IEnumerable<IndexSeries> series)
    {
        HashSet<int> cohorts = [.. catches.Observed.Select(table.CohortOfCell)];
        foreach (IndexSeries atAge in series.Where(column => column.IsOfOneTrueAge))
        {
            cohorts.UnionWith(atAge.Years.Select(year => table.CohortOf(year, atAge.Age)));
        }

        return cohorts;
    }

    private int LastYearOf(int cohort) => table.YearOf(table.TerminalCell(cohort));

    /// <summary>A cohort is named by its age in the last year, or else by the year in which it was oldest.</summary>
    private string SurvivorsName(int cohort) =>
        LastYearOf(cohort) == table.Years.Last
            ? AdaptSolver.SurvivorsName(table.AgeOf(table.TerminalCell(cohort)))
            : $"oldest_age_survivors.{LastYearOf(cohort)}";

    private int Add(string name)
    {
        names.Add(name);
        return names.Count - 1;
    }
}
