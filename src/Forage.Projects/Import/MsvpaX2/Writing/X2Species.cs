using Forage.Data;
using Forage.Models;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>A row of the table Species, and the way to that species' rows of the other tables.</summary>
internal sealed class X2Species(X2Database database, X2Row settings)
{
    /// <summary>Its row of the table Species.</summary>
    public X2Row Settings => settings;

    public string Name { get; } = settings.Text("SpeName");

    public InclusiveRange Years { get; } = new(settings.WholeNumber("FirstYear"), settings.WholeNumber("LastYear"));

    public InclusiveRange CatchAges { get; } =
        new(settings.WholeNumber("MinCatAge", Limits.OldestAge), settings.WholeNumber("MaxCatAge", Limits.OldestAge));

    public bool HasPlusGroup => settings.Flag("PlusClass");

    public int OldestTrueAge => HasPlusGroup ? CatchAges.Last - 1 : CatchAges.Last;

    /// <summary>The species' rows of a table.</summary>
    public X2Row[] Rows(string table) => [.. database[table].Where(Owns)];

    /// <summary>The rows of a table that belong to one of its single-species configurations.</summary>
    public X2Row[] Rows(string table, X2Row configuration) =>
        Array.FindAll(Rows(table), row => row.Is("SSVPAName", configuration.Text("SSVPAName")));

    /// <summary>
    /// Adds a table over the species' years, and returns its path. Values that are stored for one year alone hold for
    /// all.
    /// </summary>
    public string AddTable(ProjectDraft draft, string label, InclusiveRange ages, Dictionary<YearAndAge, double> values)
    {
        int[] storedYears = [.. values.Keys.Select(key => key.Year).Distinct()];
        int[] years = storedYears.Length == 1 ? storedYears : [.. Years];
        return draft.AddByAgeIfConstant($"{Name}-{label}", years, ages, HasPlusGroup, (year, age) =>
            values.GetValueOrDefault(new YearAndAge(year, age), double.NaN)
        );
    }

    /// <summary>Names decide where a table has them, since indices are reused.</summary>
    private bool Owns(X2Row row)
    {
        bool isNamed = row.Text("SpeName").Length > 0;
        return isNamed ? row.Is("SpeName", Name) : row.Is("SpeIndex", settings.Text("SpeIndex"));
    }
}
