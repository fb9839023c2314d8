using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Results;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.FieldData;

namespace Forage.Projects.Derive;

/// <summary><c>forage derive size-preference</c>: a predator's size preference, from the lengths of its prey.</summary>
internal static class SizePreferenceDerivation
{
    private const string Predator = "predator";
    private const string Ratio = "ratio";
    private const string PreyLength = "prey_length";
    private const string PredatorLength = "predator_length";

    private static readonly string[] NumericColumns =
    [
        "ratio",
        "ratio_min",
        "ratio_max",
        "prey_length",
        "prey_length_min",
        "prey_length_max",
        PredatorLength,
        FieldColumns.Count,
        SizeColumns.StudyWeight,
    ];

    public static Derivation Definition { get; } =
        new(
            Name: "size-preference",
            Help: "A predator's size preference, from the lengths of its prey.",
            Columns: "Columns: prey_length and predator_length, or ratio; "
                + "or bins as prey_length_min and prey_length_max, or ratio_min and ratio_max. "
                + "Optional: count, study_weight, predator, class.",
            Options: [],
            Compute
        );

    /// <summary>
    /// For each predator and class, x = prey length ÷ predator length follows Beta(α, β). The sizes in stomachs are
    /// taken as preference, though they also reflect what was there (docs/derive.md, after the 2006 report).
    /// </summary>
    private static Derived? Compute(FieldFile file)
    {
        RecordTable? table = file.Read(["ratio|ratio_min|prey_length|prey_length_min"], NumericColumns);
        if (table is null)
        {
            return null;
        }

        bool givesRatios = table.Has("ratio|ratio_min");
        var prey = new SizeColumns(table, givesRatios ? Ratio : PreyLength);
        Func<GridRow, Tally>? readRatio = ChooseRatioReader(table, prey, givesRatios, file.Problems);
        if (readRatio is null)
        {
            return null;
        }

        SizeSample Sample(RowGroup group) => new(group, [.. group.Rows.Select(readRatio)], Min: 0, Max: 1);

        string[] needed = givesRatios ? prey.Needed : [.. prey.Needed, PredatorLength];
        Grouping grouping = Grouping.Of(table, [Predator, FieldColumns.Class], needed, file.Problems);
        SizeSample[] samples = Array.ConvertAll(grouping.Groups, Sample);
        List<FittedSample> fits = BetaFitting.Fit(samples, table, file.Problems);
        List<ClassFit> classFits = ByClass(fits, table);
        ReportOverlappingClasses(classFits, table);

        return new Derived(
            Table(grouping, classFits),
            Use: fileName => $"size_preference = {{ file = {fileName} }}",
            new PlotAxes("Prey length ÷ predator length", "Density"),
            BetaFitting.Plot(fits)
        );
    }

    /// <summary>
    /// The file gives either ratios or both lengths. Null, with errors, if a column or unit is at fault.
    /// </summary>
    private static Func<GridRow, Tally>? ChooseRatioReader(
        RecordTable table,
        SizeColumns prey,
        bool givesRatios,
        ProblemList problems
    )
    {
        if (!givesRatios)
        {
            SizeColumns.Require(table, PredatorLength, problems);
        }

        SizeColumns.Require(table, prey.UpperColumn, problems);
        if (problems.HasErrors)
        {
            return null;
        }

        if (givesRatios)
        {
            return row => ToRatio(table, row, prey.Read(row), predatorLength: 1);
        }

        double? toPreyUnit = PredatorToPreyUnit(table, prey.Unit, problems);
        if (toPreyUnit is null)
        {
            return null;
        }

        return row =>
        {
            Tally preyLength = prey.Read(row);
            double predatorLength = toPreyUnit.Value * table.Number(row, PredatorLength, Bounds.Positive);
            return ToRatio(table, row, preyLength, predatorLength);
        };
    }

    /// <summary>
    /// The two lengths share a unit unless their headings name two. Null, with an error, for an unknown one.
    /// </summary>
    private static double? PredatorToPreyUnit(RecordTable table, string preyUnit, ProblemList problems)
    {
        string predatorUnit = table.Unit(PredatorLength);
        if (preyUnit.Length == 0 || predatorUnit.Length == 0 || preyUnit == predatorUnit)
        {
            return 1;
        }

        double? factor = UnitKey.Length.Factor(predatorUnit) / UnitKey.Length.Factor(preyUnit);
        if (factor is null)
        {
            problems.Error(
                ProblemCode.Unit,
                table.Place,
                $"the lengths are headed {Names.Quote(preyUnit)} and {Names.Quote(predatorUnit)}; "
                    + $"give both in one unit, or in {UnitKey.Length.Key.Takes}"
            );
        }

        return factor;
    }

    /// <summary>x = prey length ÷ predator length. A bin that reaches past the predator's length is cut at 1.</summary>
    private static Tally ToRatio(RecordTable table, GridRow row, Tally preyLength, double predatorLength)
    {
        double lower = preyLength.Lower / predatorLength;
        double upper = Math.Min(1, preyLength.Upper / predatorLength);
        if (preyLength.Lower >= predatorLength || preyLength.Upper == 0)
        {
            table.Error(
                ProblemCode.OutOfRange,
                row,
                "the prey must be shorter than its predator and longer than 0, "
                    + $"but the ratio is {Prose.Number(lower, 3)}; check the units, or take the row out"
            );
        }

        return new Tally(lower, upper, preyLength.Count, preyLength.Weight);
    }

    /// <summary>The fit to a span of classes, such as "0-4", is repeated for each of them.</summary>
    private static List<ClassFit> ByClass(List<FittedSample> fits, RecordTable table)
    {
        List<ClassFit> classFits = [];
        foreach (FittedSample fitted in fits)
        {
            RowGroup group = fitted.Sample.Group;
            if (!table.Has(FieldColumns.Class))
            {
                classFits.Add(new ClassFit(group, group.Labels, fitted.Fit));
                continue;
            }

            Cell[] labelsBeforeClass = group.Labels[..^1];
            foreach (int predatorClass in FieldColumns.Classes(table, group.FirstRow))
            {
                classFits.Add(new ClassFit(group, [.. labelsBeforeClass, predatorClass], fitted.Fit));
            }
        }

        return classFits;
    }

    private static void ReportOverlappingClasses(List<ClassFit> classFits, RecordTable table)
    {
        if (!table.Has(FieldColumns.Class))
        {
            return;
        }

        string PredatorOf(ClassFit fit) => Names.Fold(table.Text(fit.Group.FirstRow, Predator));

        foreach (IEnumerable<ClassFit> sameLabels in classFits.GroupBy(fit => (PredatorOf(fit), fit.Labels[^1])))
        {
            if (sameLabels.Count() > 1)
            {
                GridRow row = sameLabels.Last().Group.FirstRow;
                table.Error(ProblemCode.Duplicate, row, FieldColumns.Class, "it overlaps another class");
            }
        }
    }

    private static ResultTable Table(Grouping grouping, List<ClassFit> classFits)
    {
        static Cell[] Row(ClassFit classFit) => [.. classFit.Labels, .. BetaFitting.Statistics(classFit.Fit)];

        string[] headings = [.. grouping.Headings, .. BetaFitting.Headings];
        return Derived.Schema(Definition.Name, BetaFitting.Method, headings).WithRows(classFits.ConvertAll(Row));
    }

    /// <summary>One row of the derived table, and the group whose fit it shows.</summary>
    private sealed record ClassFit(RowGroup Group, Cell[] Labels, BetaFit Fit);
}
