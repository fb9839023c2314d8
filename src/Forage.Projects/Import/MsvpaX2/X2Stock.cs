using Forage.Analyses.Binding;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Models;
using static Forage.Projects.Import.ProjectDraft;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>One species of an MSVPA_X2 database, with its catch, sizes and maturity.</summary>
internal sealed class X2Stock
{
    private readonly X2Import import;
    private readonly X2Row species;
    private readonly X2Run? run;
    private readonly InclusiveRange years;

    public X2Stock(X2Import import, X2Row species, X2Run? run)
    {
        (this.import, this.species, this.run, Name) = (import, species, run, species.Text("SpeName"));
        years = new(species.Whole("FirstYear"), species.Whole("LastYear"));
        CatchAges = new(species.Whole("MinCatAge", Limits.OldestAge), species.Whole("MaxCatAge", Limits.OldestAge));
    }

    public string Name { get; }

    public InclusiveRange Years => years;

    public InclusiveRange CatchAges { get; }

    public bool HasPlusGroup => species.Flag("PlusClass");

    /// <summary>The catch ages, and those below them for which the database has everything.</summary>
    public InclusiveRange Ages { get; private set; }

    /// <summary>M1 + M2 by age, if its configuration has any M2.</summary>
    public double[]? SingleSpeciesM { get; private set; }

    private ProjectDraft Draft => import.Draft;

    /// <summary>The species' rows of a table. Names decide where a table has them, since indices are reused.</summary>
    public X2Row[] Rows(string table) =>
        [
            .. import
                .Database[table]
                .Where(row =>
                    row.Text("SpeName").Length > 0
                        ? row.Is("SpeName", Name)
                        : row.Is("SpeIndex", species.Text("SpeIndex"))
                ),
        ];

    public void Write()
    {
        if (years.Count is 0 or > Limits.Years || CatchAges.Count == 0 || Rows("SpeCatch").Length == 0)
        {
            import.Problems.Error(
                species.Place,
                $"{Name} has no catch, or its years or catch ages are out of order or beyond the limits"
            );
            return;
        }

        var methods = new X2Methods(import, this, run?.ConfigurationOf(Name));
        Dictionary<(int, int), double> catches = ByYearAndAge(Rows("SpeCatch"), "Catch"),
            maturity = ByYearAndAge(Rows("SpeMaturity"), "PMature");
        Size weight = ReadSize(
            "SpeWeight",
            species.Whole("WtTypeIndex", 5) switch
            {
                0 or 1 => ["vbWinf", "vbWK", "vbWTzero"],
                2 or 3 => ["WLAlpha", "WLBeta"],
                _ => [],
            },
            "Weight"
        );
        Size length = ReadSize(
            "SpeSize",
            species.Whole("SizeTypeIndex", 3) < 2 ? ["vbLinf", "vbSk", "vbStzero"] : [],
            "Size"
        );
        X2Feeding? feeding = run?.IsPredator(Name) == true ? new(import, run, Name, isStock: true) : null;
        bool Complete(int age) =>
            methods.M1(age) > 0
            && feeding?.Has(age) != false
            && (maturity.Count == 0 || maturity.Keys.Any(key => key.Item2 == age))
            && Array.TrueForAll([weight, length], size =>
                size.Table.Count == 0 || size.Table.Any(cell => cell.Key.Item2 == age && cell.Value > 0)
            );
        Ages = new(
            CatchAges.First - Enumerable.Range(0, CatchAges.First).Reverse().TakeWhile(Complete).Count(),
            CatchAges.Last
        );
        SingleSpeciesM = Ages.Any(age => methods.M2(age) > 0)
            ? [.. Ages.Select(age => Math.Round(methods.M1(age) + methods.M2(age), 12))]
            : null;

        Draft.Section(["species", Name]);
        string catchUnit = import.Unit(
            species,
            "CatchUnits",
            (0.001, "fish"),
            (0.1, "hundreds"),
            (1, "thousands"),
            (1000, "millions")
        );
        Draft.Set(
            SpeciesKeys.Catch,
            Source(
                Draft.ByYearAndAge(
                    $"{Name}-catch",
                    years,
                    CatchAges,
                    HasPlusGroup,
                    (year, age) => catches.GetValueOrDefault((year, age), double.NaN),
                    mayShorten: false
                ),
                catchUnit
            )
        );
        Draft.Set(
            SpeciesKeys.FirstAge,
            $"{Ages.First}",
            Ages.First < CatchAges.First
                ? "younger ages than the catch has are back-filled; MSVPA_X2 left them out"
                : ""
        );
        if (Ages.All(age => methods.M1(age) >= 0))
        {
            Draft.Set(SpeciesKeys.M1, List(Ages.Select(methods.M1)));
        }
        else
        {
            import.Note(species.Place, $"{Name} has no M1 for some of ages {Ages}; give it m1 in the project");
        }

        WriteSize(
            SpeciesKeys.Weight,
            weight,
            import.Unit(species, "WtUnits", (0.001, "g"), (1, "kg"), (2.2, "lb"), (0.4545, "lb"))
        );
        WriteSize(
            SpeciesKeys.Length,
            length,
            import.Unit(species, "SizeUnits", (0.1, "mm"), (1, "cm"), (2.54, "inches"))
        );
        if (maturity.Count > 0)
        {
            Draft.Set(SpeciesKeys.Maturity, Source(Table("maturity", maturity)));
        }

        Draft.Set(SpeciesKeys.FemaleFraction, "0.5", "as in MSVPA_X2");
        methods.Write();
        feeding?.Write(["species", Name], Ages, null);
    }

    private Dictionary<(int, int), double> ByYearAndAge(IEnumerable<X2Row> rows, string column) =>
        import.Database.Lookup(rows, row => (row.Whole("Year"), row.Whole("Age", Limits.OldestAge)), column);

    /// <summary>A table that is stored for one year alone holds for all.</summary>
    private string Table(string label, Dictionary<(int Year, int Age), double> values)
    {
        int[] stored = [.. values.Keys.Select(key => key.Year).Distinct()];
        return Draft.ByYearAndAge(
            $"{Name}-{label}",
            stored.Length == 1 ? stored : years,
            Ages,
            HasPlusGroup,
            (year, age) => values.GetValueOrDefault((year, age), double.NaN)
        );
    }

    private Size ReadSize(string table, string[] parameters, string variable) =>
        new(
            parameters.Length > 0
                ? []
                : ByYearAndAge(
                    Rows(table).Where(row => row.Text("Variable").Length == 0 || row.Is("Variable", variable)),
                    "Value"
                ),
            [
                .. parameters.Select(parameter =>
                    import.Database.Lookup(
                        Rows(table).Where(row => row.Is("Variable", parameter)),
                        row => row.Whole("Year"),
                        "Value"
                    )
                ),
            ]
        );

    private void WriteSize(QuantityKey key, Size size, string unit)
    {
        if (unit == "lb")
        {
            import.Note(
                species.Place,
                $"{Name}: pounds are converted at 0.4536 kg; MSVPA_X2 multiplied them by 2.2, which made its fish 4.85 times too heavy"
            );
        }

        if (size.Table.Count > 0)
        {
            Draft.Set(key, Source(Table(key.Name, size.Table), unit));
            return;
        }

        if (size.Parameters.Length == 0 || Array.Exists(size.Parameters, values => values.Count == 0))
        {
            import.Note(
                species.Place,
                $"{Name} has no {key.Name} in the form that its type index names; give it {key.Name} in the project"
            );
            return;
        }

        (string form, string[] names) =
            size.Parameters.Length == 2
                ? (SpeciesKeys.LengthWeight.Name, (string[])[SpeciesKeys.LogA, SpeciesKeys.B])
                : (
                    SpeciesKeys.LengthCurve.Name,
                    [
                        key == SpeciesKeys.Weight ? SpeciesKeys.WInfinity : SpeciesKeys.LInfinity,
                        SpeciesKeys.K,
                        SpeciesKeys.T0,
                    ]
                );
        IEnumerable<string> settings = names.Zip(size.Parameters, (name, values) =>
            $"{name} = "
            + (
                values.Values.Distinct().ToArray() is [var fixedValue]
                    ? Number(fixedValue)
                    : Source(
                        Draft.Table(
                            $"{Name}-{key.Name}-{name}",
                            ["year", name],
                            years.Select(Cell[] (year) => [year, values.GetValueOrDefault(year, double.NaN)])
                        )
                    )
            )
        );
        Draft.Set(key, $"{{ {form} = {{ {string.Join(", ", settings)} }}, unit = {Text(unit)} }}");
    }

    /// <summary>Sizes by year and age, or else the parameters of a formula, each by year.</summary>
    private sealed record Size(Dictionary<(int, int), double> Table, Dictionary<int, double>[] Parameters);
}
