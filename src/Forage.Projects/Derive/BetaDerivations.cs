using Forage.Analyses.Binding;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.FieldData;

namespace Forage.Projects.Derive;

/// <summary>Beta distributions from lengths: a predator's size preference, and an other prey's sizes.</summary>
internal static class BetaDerivations
{
    private const string StudyWeight = "study_weight",
        Predator = "predator_length";
    private const string Test =
        "Maximum likelihood, with Pearson's chi-squared test. n is the effective sample size, which unequal weights lower.";

    private static readonly NumberKey Min = new(
        "min",
        Bounds.Amount,
        "The least length of the distribution. Without it, the lowest bin's, or just below the shortest animal."
    );
    private static readonly NumberKey Max = new("max", Bounds.Positive, "Its greatest length.");
    private static readonly NumberKey Exponent = new(
        "exponent",
        new(0, 6),
        "Weight each animal by its length to this power, such as 3, to turn numbers into biomass."
    )
    {
        Default = Key.Of(0),
    };
    private static readonly Column[] Statistics = FieldFile.Plain(
        "alpha",
        "beta",
        "alpha_se",
        "beta_se",
        "n",
        "chi_squared",
        "df",
        "p"
    );

    public static Derivation SizePreference { get; } =
        new(
            "size-preference",
            "A predator's size preference, from the lengths of its prey.",
            "Columns: prey_length and predator_length, or ratio; or bins as prey_length_min and prey_length_max, or ratio_min and ratio_max. Optional: count, study_weight, predator, class.",
            [],
            OfRatios
        );

    public static Derivation PreySizes { get; } =
        new(
            "prey-sizes",
            "An other prey's size distribution, from its lengths.",
            "Columns: length, or bins as length_min and length_max. Optional: count, study_weight, prey.",
            [Min, Max, Exponent],
            OfLengths
        );

    private static Derived? OfRatios(FieldFile file)
    {
        const string Any = "ratio|ratio_min|prey_length|prey_length_min";
        if (
            file.Read(
                [Any],
                [
                    "ratio",
                    "ratio_min",
                    "ratio_max",
                    "prey_length",
                    "prey_length_min",
                    "prey_length_max",
                    Predator,
                    RecordTable.CountColumn,
                    StudyWeight,
                ]
            )
            is not { } table
        )
        {
            return null;
        }

        string measure = table.Has("ratio|ratio_min") ? "ratio" : "prey_length";
        if (!HasMeasure(file, table, measure, measure == "ratio" ? [] : [Predator]))
        {
            return null;
        }

        // Lengths whose headings name two units are brought to the prey's.
        (string ofPrey, string ofPredator) =
            measure == "ratio" ? ("", "") : (table.Unit($"{measure}_min|{measure}"), table.Unit(Predator));
        if (
            (
                ofPrey.Length == 0 || ofPredator.Length == 0 || ofPrey == ofPredator
                    ? 1
                    : UnitKey.Length.Factor(ofPredator) / UnitKey.Length.Factor(ofPrey)
            )
            is not { } factor
        )
        {
            file.Options.Problems.Error(
                table.Place,
                $"the lengths are headed {Names.Quote(ofPrey)} and {Names.Quote(ofPredator)}; give both in one unit, or in {UnitKey.Length.Key.Takes}"
            );
            return null;
        }

        Tally Read(GridRow row)
        {
            Tally tally = ReadTally(table, row, measure);
            double own = measure == "ratio" ? 1 : factor * table.Number(row, Predator, Bounds.Positive);
            if (tally.Lower >= own || tally.Upper == 0)
            {
                table.Error(
                    row,
                    $"the prey must be shorter than its predator and longer than 0, but the ratio is {Prose.Number(tally.Lower / own, 3)}; check the units, or take the row out"
                );
            }

            return tally with
            {
                Lower = tally.Lower / own,
                Upper = Math.Min(1, tally.Upper / own),
            };
        }

        (Column[] labels, RowGroup[] groups) = FieldFile.Group(table, "predator", FieldFile.Class);
        (RowGroup Group, BetaFit Fit)[] fits = Fit(file, table, groups, group => [.. group.Rows.Select(Read)]);
        (RowGroup Group, Cell[] Labels, BetaFit Fit)[] rows =
        [
            .. from one in fits
            from size in table.Has(FieldFile.Class)
                ? FieldFile.Classes(table, one.Group.Rows[0]).Select(Cell[] (number) => [number])
                :
                [
                    [],
                ]
            select (
                one.Group,
                (Cell[])[.. one.Group.Labels.Take(labels.Length - size.Length).Select(Cell (label) => label), .. size],
                one.Fit
            ),
        ];
        foreach (
            RowGroup twice in rows.GroupBy(row => string.Join('\n', row.Labels))
                .Where(same => same.Count() > 1)
                .Select(same => same.Last().Group)
        )
        {
            table.Error(twice.Rows[0], FieldFile.Class, "it overlaps another class");
        }

        return new(
            new(
                "size-preference",
                Test,
                [.. labels, .. Statistics],
                [.. rows.Select(Cell[] (row) => [.. row.Labels, .. Cells(row.Fit)])]
            ),
            name => $"size_preference = {{ file = {name} }}",
            ("Prey length ÷ predator length", "Density"),
            [.. fits.SelectMany(one => Plot(one.Group.Name, one.Fit, 0, 1))]
        );
    }

    private static Derived? OfLengths(FieldFile file)
    {
        (double? least, double? most, double power) = (
            file.Options.Number(Min),
            file.Options.Number(Max),
            file.Options.Number(Exponent) ?? 0
        );
        if (
            file.Read(
                ["length|length_min"],
                ["length", "length_min", "length_max", RecordTable.CountColumn, StudyWeight]
            )
                is not { } table
            || !HasMeasure(file, table, "length", [])
        )
        {
            return null;
        }

        Dictionary<RowGroup, (double Min, double Max)> ranges = [];
        Tally[] Read(RowGroup group)
        {
            Tally[] data = Array.ConvertAll(group.Rows, row => ReadTally(table, row, "length"));
            (double shortest, double longest) = (data.Min(one => one.Lower), data.Max(one => one.Upper));
            double margin = table.Has("length_min")
                ? 0
                : (longest - shortest) / Math.Max(1, data.DistinctBy(one => one.Lower).Count() - 1) / 2;
            (double min, double max) = ranges[group] = (
                least ?? Math.Max(0, shortest - margin),
                most ?? (longest + margin)
            );
            foreach (
                GridRow row in group
                    .Rows.Where(
                        (_, i) =>
                            max > min
                            && (
                                data[i].Lower < min
                                || data[i].Upper > max
                                || data[i].Upper == min
                                || data[i].Lower == max
                            )
                    )
                    .Take(20)
            )
            {
                table.Error(row, $"the length must lie between {Prose.Number(min)} and {Prose.Number(max)}");
            }

            return max > min
                ? Array.ConvertAll(data, one => new Tally(
                    (one.Lower - min) / (max - min),
                    (one.Upper - min) / (max - min),
                    one.Count,
                    one.Weight * Math.Pow((one.Lower + one.Upper) / 2, power)
                ))
                : [];
        }

        (Column[] labels, RowGroup[] groups) = FieldFile.Group(table, "prey|species");
        (RowGroup Group, BetaFit Fit)[] fits = Fit(file, table, groups, Read);
        return new(
            new(
                "prey-sizes",
                Test + (power == 0 ? " Each count is taken as a share of the biomass." : ""),
                [.. labels, .. FieldFile.Plain("min_length", "max_length"), .. Statistics],
                [
                    .. fits.Select(
                        Cell[] (one) =>
                            [
                                .. one.Group.Labels.Select(Cell (label) => label),
                                ranges[one.Group].Min,
                                ranges[one.Group].Max,
                                .. Cells(one.Fit),
                            ]
                    ),
                ]
            ),
            name => $"sizes = {{ file = {name}, unit = \"UNIT OF THE LENGTHS\" }}",
            ("Length", "Density"),
            [.. fits.SelectMany(one => Plot(one.Group.Name, one.Fit, ranges[one.Group].Min, ranges[one.Group].Max))]
        );
    }

    private static bool HasMeasure(FieldFile file, RecordTable table, string measure, string[] more)
    {
        foreach (
            string column in more.Append(table.Has($"{measure}_min") ? $"{measure}_max" : measure)
                .Where(column => !table.Has(column))
        )
        {
            file.Options.Problems.Error(table.Place, $"the file needs a column {column} too");
        }

        return !file.HasErrors;
    }

    private static Tally ReadTally(RecordTable table, GridRow row, string measure)
    {
        double Optional(string column) => table.Has(column) ? table.Number(row, column, Bounds.Amount) : 1;
        bool binned = table.Has($"{measure}_min");
        double lower = table.Number(row, binned ? $"{measure}_min" : measure, Bounds.Amount),
            upper = binned ? table.Number(row, $"{measure}_max", Bounds.Amount) : lower;
        if (binned && upper <= lower)
        {
            table.Error(row, $"{measure}_max", $"it must be above {measure}_min");
        }

        return new(lower, upper, Optional(RecordTable.CountColumn), Optional(StudyWeight));
    }

    private static (RowGroup Group, BetaFit Fit)[] Fit(
        FieldFile file,
        RecordTable table,
        RowGroup[] groups,
        Func<RowGroup, Tally[]> read
    )
    {
        Tally[][] data = Array.ConvertAll(groups, group => read(group));
        (RowGroup Group, BetaFit? Fit)[] fits = file.HasErrors ? [] : [.. groups.Zip(data.Select(BetaFit.Of))];
        foreach ((RowGroup group, BetaFit? fit) in fits)
        {
            string subject = group.Name.Length > 0 ? $"{group.Name}: " : "";
            if (
                fit is null
                || !FeedingKeys.BetaParameter.Contains(fit.Alpha)
                || !FeedingKeys.BetaParameter.Contains(fit.Beta)
            )
            {
                table.Error(
                    group.Rows[0],
                    $"{subject}the data determine no α and β {FeedingKeys.BetaParameter}; they need at least three different values or bins, with some spread"
                );
            }
            else if (fit.P < 0.01)
            {
                file.Options.Problems.Warning(
                    table.PlaceOf(group.Rows[0]),
                    $"{subject}a beta distribution fits poorly (p = {Prose.Number(fit.P, 2)}); look at the plot"
                );
            }
        }

        return [.. fits.Where(one => one.Fit is not null).Select(one => (one.Group, one.Fit!))];
    }

    private static Cell[] Cells(BetaFit fit) =>
        [
            fit.Alpha,
            fit.Beta,
            fit.StandardErrors.Alpha,
            fit.StandardErrors.Beta,
            fit.Size,
            fit.ChiSquared,
            fit.Freedom,
            fit.P,
        ];

    /// <summary>The test's cells as steps, under the curve.</summary>
    private static IEnumerable<PlotPoint> Plot(string panel, BetaFit fit, double min, double max) =>
        [
            .. Enumerable
                .Range(1, 199)
                .Select(i => new PlotPoint(
                    panel,
                    "Fitted",
                    min + ((max - min) * i / 200),
                    fit.Density(i / 200.0) / (max - min)
                )),
            .. from cell in fit.Cells
            from x in (double[])[cell.Lower + 1e-6, cell.Upper - 1e-6]
            select new PlotPoint(
                panel,
                "Data",
                min + ((max - min) * x),
                cell.Observed / fit.Size / (cell.Upper - cell.Lower) / (max - min)
            ),
        ];
}
