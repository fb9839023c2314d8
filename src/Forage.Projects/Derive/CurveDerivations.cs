using Forage.Analyses.Binding;
using Forage.Data.Keys;
using Forage.Data.Results;
using Forage.Data.Tables;
using Forage.Models.FieldData;

namespace Forage.Projects.Derive;

/// <summary>Growth curves and length-weight relations from measured fish.</summary>
internal static class CurveDerivations
{
    private const int MostDots = 1500;

    private static readonly FlagKey ByYear = new("by-year", "Fit each year of the column year apart.")
    {
        Default = Key.Of(false),
    };
    private static readonly ChoiceKey Measure = new("of", ["length", "weight"], "What grows.")
    {
        Default = Key.Of("length"),
    };

    public static Derivation Growth { get; } =
        new(
            "growth",
            "Von Bertalanffy parameters.",
            "Columns: age, in years from 1 January of the year of birth, and length or weight. Optional: count, species, year.",
            [Measure, ByYear],
            file => OfGrowth(file, file.Options.Choice(Measure) ?? "length")
        );

    public static Derivation LengthWeight { get; } =
        new(
            "length-weight",
            "The relation W = a·L^b.",
            "Columns: length and weight. Optional: count, species, year.",
            [ByYear],
            file =>
                Fit(
                    file,
                    new(
                        "length",
                        "weight",
                        ["a", "b"],
                        CurveFit.LengthWeight,
                        "weight must rise over at least two lengths"
                    ),
                    "The regression of ln W on ln L. The curve is the median weight; the mean is e^(sd²/2) times that.",
                    name =>
                        $"weight = {{ length_weight = {{ file = {name}, length_unit = \"UNIT OF THE LENGTHS\" }}, unit = \"UNIT OF THE WEIGHTS\" }}"
                )
        );

    private static Derived? OfGrowth(FieldFile file, string measure) =>
        Fit(
            file,
            new(
                "age",
                measure,
                [$"{measure[0]}_inf", "k", "t0"],
                fish => CurveFit.VonBertalanffy(fish, measure == "weight" ? 3 : 1),
                "the sizes must rise and level off over at least three ages"
            ),
            "Least squares, with equal errors at all ages.",
            name => $"{measure} = {{ von_bertalanffy = {{ file = {name} }}, unit = \"UNIT OF THE DATA\" }}"
        );

    private static Derived? Fit(FieldFile file, Curve curve, string method, Func<string, string> use)
    {
        bool byYear = file.Options.Flag(ByYear) == true;
        if (
            file.Read(
                [curve.X, curve.Y, .. byYear ? ["year"] : (string[])[]],
                [curve.X, curve.Y, RecordTable.CountColumn]
            )
            is not { } table
        )
        {
            return null;
        }

        (double X, double Y, double Count) Read(GridRow row) =>
            (
                table.Number(row, curve.X, curve.X == "age" ? SpeciesKeys.Ages : Bounds.Positive),
                table.Number(row, curve.Y, Bounds.Positive),
                table.Has(RecordTable.CountColumn) ? table.Number(row, RecordTable.CountColumn, Bounds.Amount) : 1
            );
        (Column[] labels, RowGroup[] groups) = FieldFile.Group(table, ["species", .. byYear ? ["year"] : (string[])[]]);
        (double X, double Y, double Count)[][] data = Array.ConvertAll(groups, group =>
            group.Rows.Select(Read).Where(one => one.Count > 0).ToArray()
        );
        (List<Cell[]> rows, List<PlotPoint> plot) = ([], []);
        foreach ((RowGroup group, (double X, double Y, double Count)[] fish) in file.HasErrors ? [] : groups.Zip(data))
        {
            if (curve.Fit(fish) is not { } fit)
            {
                table.Error(
                    group.Rows[0],
                    $"{(group.Name.Length > 0 ? $"{group.Name}: " : "")}the data determine no curve; {curve.Needs}"
                );
                continue;
            }

            (double first, double last, int stride) = (
                fish.Min(one => one.X),
                fish.Max(one => one.X),
                1 + (fish.Length / MostDots)
            );
            rows.Add([
                .. group.Labels.Select(Cell (label) => label),
                .. fit.Values.Concat(fit.StandardErrors).Select(Cell (value) => value),
                fit.ResidualSd,
                fish.Sum(one => one.Count),
            ]);
            plot.AddRange(
                fish.Where((_, i) => i % stride == 0).Select(one => new PlotPoint(group.Name, "Observed", one.X, one.Y))
            );
            plot.AddRange(
                Enumerable
                    .Range(0, 51)
                    .Select(i => first + ((last - first) * i / 50))
                    .Select(x => new PlotPoint(group.Name, "Fitted", x, fit.At(x)))
            );
        }

        return new(
            new(
                "curve",
                method,
                [
                    .. labels,
                    .. FieldFile.Plain([
                        .. curve.Parameters,
                        .. curve.Parameters.Select(name => $"{name}_se"),
                        "sd",
                        "n",
                    ]),
                ],
                rows
            ),
            use,
            (curve.X, curve.Y),
            [.. plot]
        );
    }

    private sealed record Curve(
        string X,
        string Y,
        string[] Parameters,
        Func<(double X, double Y, double Count)[], CurveFit?> Fit,
        string Needs
    );
}
