using Forage.Analyses.Binding;
using Forage.Analyses.Vpa;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Models;
using static Forage.Projects.Import.ProjectDraft;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>
/// A species' single-species configurations and their indices. The one that the run uses becomes its <c>vpa</c>.
/// </summary>
internal sealed class X2Methods
{
    private readonly X2Import import;
    private readonly X2Stock stock;
    private readonly X2Row[] configurations;
    private readonly Dictionary<int, double> m1,
        m2;
    private readonly HashSet<string> indexNames = [];

    public X2Methods(X2Import import, X2Stock stock, string? chosen)
    {
        (this.import, this.stock) = (import, stock);
        configurations = [.. stock.Rows("SpeSSVPA").OrderBy(row => !row.Is("SSVPAName", chosen ?? ""))];
        if (chosen is not null && configurations is [var first, ..] && !first.Is("SSVPAName", chosen))
        {
            import.Note(
                first.Place,
                $"{stock.Name} has no configuration {Names.Quote(chosen)}, which the run names; {Names.Quote(first.Text("SSVPAName"))} is used"
            );
        }

        (m1, m2) =
            configurations.Length == 0
                ? ([], [])
                : (ByAge(configurations[0], "AgeM1"), ByAge(configurations[0], "AgeM2"));
    }

    private ProjectDraft Draft => import.Draft;

    public double M1(int age) => m1.GetValueOrDefault(age, double.NaN);

    public double M2(int age) => m2.GetValueOrDefault(age);

    public void Write()
    {
        foreach ((int position, X2Row row) in configurations.Index())
        {
            string name = row.Text("SSVPAName");
            int type = row.Whole("Type", 3);
            string[] indices =
                type == 3 ? [.. Of(row, "SpeXSAIndices").Select(index => WriteIndex(row, index))]
                : type == 2 ? [.. WriteFleets(row)]
                : [];
            Draft.Section(
                position == 0
                    ? ["species", stock.Name, "vpa"]
                    : ["species", stock.Name, "configurations", name == "vpa" ? "vpa-2" : name],
                $"MSVPA_X2's configuration {Text(name)}"
            );
            Draft.Set(VpaKeys.Method, Text(((string[])["murphy", "separable", "laurec-shepherd", "xsa"])[type]));
            if (type >= 2)
            {
                Draft.Set(VpaKeys.Indices, $"[{string.Join(", ", indices.Select(Text))}]");
            }

            WriteSettings(row, type);
            if (
                position > 0
                && ByAge(row, "AgeM1").Any(age => stock.Ages.Contains(age.Key) && age.Value != M1(age.Key))
            )
            {
                import.Note(
                    row.Place,
                    $"{stock.Name}: the configuration {Names.Quote(name)} had another M1, but in Forage all configurations share the species' m1"
                );
            }
        }
    }

    private X2Row[] Of(X2Row configuration, string table) =>
        Array.FindAll(stock.Rows(table), row => row.Is("SSVPAName", configuration.Text("SSVPAName")));

    private Dictionary<int, double> ByAge(X2Row configuration, string column) =>
        import.Database.Lookup(Of(configuration, "SSVPAAgeM"), row => row.Whole("Age"), column);

    private void WriteSettings(X2Row row, int type)
    {
        void Copy(Key key, string column) => Draft.Set(key, Number(row[column]));
        if (type == 0)
        {
            Copy(VpaKeys.FullyRecruitedAge, "FullRecAge");
            Copy(VpaKeys.SeparableYears, "pSVPANCatYrs");
            Copy(VpaKeys.TerminalFYears, "pSVPANMortYrs");
            Copy(VpaKeys.ReferenceAge, "pSVPARefAge");
            Draft.Set(
                VpaKeys.Estimator,
                Text("chapman-robson-untruncated"),
                "as in MSVPA_X2; \"chapman-robson\" allows for the last age being cut off"
            );
        }
        else if (type == 1)
        {
            Copy(VpaKeys.ReferenceAge, "RefAge");
            Copy(VpaKeys.ReferenceF, "TermF");
            Dictionary<int, double> selectivity = ByAge(row, "PRF");
            double oldest = selectivity.GetValueOrDefault(stock.CatchAges.Last - (stock.HasPlusGroup ? 1 : 0));
            Draft.Set(
                VpaKeys.OldestSelectivity,
                Number(oldest > 0 ? oldest : 1),
                oldest > 0 ? "" : "assumed: the database has none"
            );
        }
        else if (type == 3)
        {
            WriteXsa(row, Copy);
        }
    }

    private void WriteXsa(X2Row row, Action<Key, string> copy)
    {
        bool tapered = row.Flag("Downweight");
        Draft.Set(VpaKeys.TaperPower, $"{(tapered ? row.Whole("DownweightType", 2) + 1 : 0)}");
        Draft.Set(
            VpaKeys.TaperYears,
            $"{(tapered ? stock.Years.Last - row.Whole("DownweightYear") : stock.Years.Count)}"
        );
        Draft.Set(VpaKeys.FShrinkage, row.Flag("Shrink") ? "true" : "false");
        if (row.Flag("Shrink"))
        {
            copy(VpaKeys.FShrinkageSe, "ShrinkCV");
            copy(VpaKeys.FShrinkageYears, "ShrinkYears");
            copy(VpaKeys.FShrinkageAges, "ShrinkAge");
            import.Note(
                new(import.Database.Origin),
                "XSA shrinkage keeps its stated standard error, but acts far more weakly than in MSVPA_X2, which counted it once for every index and age"
            );
        }
    }

    private string WriteIndex(X2Row configuration, X2Row index) =>
        WriteIndex(
            configuration,
            index.Text("IndexName") is { Length: > 0 } name ? name : $"index {index.Text("Index")}",
            [index["Alpha"], index["Beta"]],
            import.Database.Lookup(
                Of(configuration, "SpeXSAData").Where(row => row.Is("Index", index.Text("Index"))),
                row => (row.Whole("Year"), row.Whole("Age", Limits.OldestAge)),
                "Value"
            )
        );

    private IEnumerable<string> WriteFleets(X2Row configuration)
    {
        Dictionary<(string, int), double> effort = import.Database.Lookup(
            Of(configuration, "SpeTuneEffort"),
            row => (row.Text("Fleet"), row.Whole("Year")),
            "Effort"
        );
        return Of(configuration, "SpeTuneCatch")
            .GroupBy(row => row.Text("Fleet"))
            .Select(fleet =>
                WriteIndex(
                    configuration,
                    $"fleet {fleet.Key}",
                    [0, 1],
                    import
                        .Database.Lookup(fleet, row => (row.Whole("Year"), row.Whole("Age", Limits.OldestAge)), "Catch")
                        .ToDictionary(
                            cell => cell.Key,
                            cell => cell.Value / effort.GetValueOrDefault((fleet.Key, cell.Key.Item1), double.NaN)
                        )
                )
            );
    }

    /// <summary>
    /// In MSVPA_X2 a zero is a missing value, so the table is cut to the years and ages that hold anything.
    /// </summary>
    private string WriteIndex(
        X2Row configuration,
        string name,
        double[] timing,
        Dictionary<(int Year, int Age), double> values
    )
    {
        string label = Enumerable
            .Range(0, indexNames.Count + 2)
            .Select(copy =>
                copy == 0 ? name : $"{name} ({configuration.Text("SSVPAName")}{(copy > 1 ? $" {copy}" : "")})"
            )
            .First(indexNames.Add);
        values = values
            .Where(cell => cell.Value > 0 && double.IsFinite(cell.Value) && stock.Years.Contains(cell.Key.Year))
            .ToDictionary();
        (int Year, int Age)[] cells = [.. values.Keys.DefaultIfEmpty((stock.Years.Last, stock.CatchAges.First))];
        InclusiveRange years = new(cells.Min(cell => cell.Year), cells.Max(cell => cell.Year)),
            ages = new(cells.Min(cell => cell.Age), cells.Max(cell => cell.Age));
        Draft.Section(["species", stock.Name, "indices", label]);
        Draft.Set(
            SourceKeys.File,
            Draft.ByYearAndAge(
                $"{stock.Name}-index-{label}",
                years,
                ages,
                stock.HasPlusGroup && ages.Last == stock.CatchAges.Last,
                (year, age) => values.GetValueOrDefault((year, age), double.NaN),
                mayShorten: false
            )
        );
        Draft.Set(SpeciesKeys.Timing, List(timing));
        return label;
    }
}
