using Forage.Analyses.Binding;
using Forage.Data.Keys;
using Forage.Models;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>
/// Writes the tuning data of a species' configurations as its indices. In MSVPA_X2 each configuration has its own, and
/// in Forage it chooses among the species'.
/// </summary>
internal sealed class X2Indices(X2Context context, X2Species species)
{
    private static readonly double[] WholeYear = [0, 1];

    private readonly HashSet<string> namesTaken = [];

    /// <summary>Writes the indices of an XSA, and returns their names.</summary>
    public List<string> WriteXsaIndices(X2Row configuration)
    {
        X2Row[] dataRows = species.Rows("SpeXSAData", configuration);
        List<string> names = [];
        foreach (X2Row index in species.Rows("SpeXSAIndices", configuration))
        {
            string number = index.Text("Index");
            string givenName = index.Text("IndexName");
            string name = TakeName(givenName.Length > 0 ? givenName : $"index {number}", configuration);
            double[] timing = [index.Number("Alpha"), index.Number("Beta")];
            IEnumerable<X2Row> rows = dataRows.Where(row => row.Is("Index", number));
            WriteIndex(name, timing, context.Database.ByYearAndAge(rows, "Value"));
            names.Add(name);
        }

        return names;
    }

    /// <summary>Writes the fleets of a Laurec-Shepherd tuning as catch ÷ effort, and returns their names.</summary>
    public List<string> WriteFleets(X2Row configuration)
    {
        Dictionary<(string Fleet, int Year), double> efforts = context.Database.Lookup(
            species.Rows("SpeTuneEffort", configuration),
            row => (row.Text("Fleet"), row.WholeNumber("Year")),
            "Effort"
        );
        X2Row[] catchRows = species.Rows("SpeTuneCatch", configuration);
        List<string> names = [];
        foreach (IGrouping<string, X2Row> fleet in catchRows.GroupBy(row => row.Text("Fleet")))
        {
            Dictionary<YearAndAge, double> catches = context.Database.ByYearAndAge(fleet, "Catch");
            Dictionary<YearAndAge, double> catchPerEffort = [];
            foreach ((YearAndAge cell, double catchAtAge) in catches)
            {
                double effort = efforts.GetValueOrDefault((fleet.Key, cell.Year), double.NaN);
                catchPerEffort[cell] = catchAtAge / effort;
            }

            string name = TakeName($"fleet {fleet.Key}", configuration);
            WriteIndex(name, WholeYear, catchPerEffort);
            names.Add(name);
        }

        return names;
    }

    /// <summary>A name that is taken gets the configuration's name added, and then a number too.</summary>
    private string TakeName(string wanted, X2Row configuration)
    {
        string configurationName = configuration.Text("SSVPAName");
        string name = namesTaken.Contains(wanted) ? $"{wanted} ({configurationName})" : wanted;
        for (int copy = 2; namesTaken.Contains(name); copy++)
        {
            name = $"{wanted} ({configurationName} {copy})";
        }

        namesTaken.Add(name);
        return name;
    }

    private void WriteIndex(string name, double[] timing, Dictionary<YearAndAge, double> values)
    {
        string file = AddTable($"{species.Name}-index-{name}", values);
        context.Draft.StartSection(["species", species.Name, "indices", name]);
        context.Draft.Set(SourceKeys.File, Literal.Text(file));
        context.Draft.Set(SpeciesKeys.Timing, Literal.Numbers(timing));
    }

    /// <summary>
    /// In MSVPA_X2 a zero is a missing value, so the table is cut to the years and ages that hold anything. An index
    /// that holds nothing gets one blank cell.
    /// </summary>
    private string AddTable(string tableName, Dictionary<YearAndAge, double> values)
    {
        Dictionary<YearAndAge, double> observed = [];
        foreach ((YearAndAge cell, double value) in values)
        {
            if (value > 0 && double.IsFinite(value) && species.Years.Contains(cell.Year))
            {
                observed[cell] = value;
            }
        }

        var blankCell = new YearAndAge(species.Years.Last, species.CatchAges.First);
        YearAndAge[] cells = [.. observed.Keys.DefaultIfEmpty(blankCell)];
        var years = new InclusiveRange(cells.Min(cell => cell.Year), cells.Max(cell => cell.Year));
        var ages = new InclusiveRange(cells.Min(cell => cell.Age), cells.Max(cell => cell.Age));
        bool hasPlusGroup = species.HasPlusGroup && ages.Last == species.CatchAges.Last;
        return context.Draft.AddByYearAndAge(tableName, years, ages, hasPlusGroup, (year, age) =>
            observed.GetValueOrDefault(new YearAndAge(year, age), double.NaN)
        );
    }
}
