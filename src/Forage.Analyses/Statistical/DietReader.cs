using Forage.Analyses.Binding;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>Reads a predator's diets by weight. All that is not a stock of the analysis counts as other food.</summary>
internal static class DietReader
{
    private const string Class = "age|class",
        First = "first_year|year",
        Last = "last_year",
        Share = "proportion|share",
        Other = "other";

    public static DietSample[] Read(
        Section source,
        Community community,
        string predator,
        InclusiveRange classes,
        string[] prey
    )
    {
        if (
            RecordTable.Of(community.Reader.Tables.Open(source), source, [Class, First, "prey", Share], [Share])
            is not { } table
        )
        {
            return [];
        }

        int length = table.Has(Last) ? 1 : source.Integer(StatisticalKeys.BinYears) ?? 1;
        GridRow[] own = Array.FindAll(table.Rows, row =>
            !table.Has("predator") || Names.Fold(table.Text(row, "predator")) == Names.Fold(predator)
        );
        if (own.Length == 0)
        {
            source.Problems.Error(table.Place, $"no row is for the predator {Names.Quote(predator)}");
        }

        int failures = source.Problems.Failures;
        IGrouping<(int? Class, int? First, int? Last), GridRow>[] samples =
        [
            .. own.GroupBy(row =>
                (
                    table.Label(row, Class),
                    table.Label(row, First),
                    table.Has(Last) ? table.Label(row, Last) : table.Label(row, First) + length - 1
                )
            ),
        ];
        return source.Problems.Failures > failures
            ? []
            :
            [
                .. samples
                    .Select(rows =>
                        Sample(
                            table,
                            [.. rows],
                            new(rows.Key.Class!.Value, new(rows.Key.First!.Value, rows.Key.Last!.Value), []),
                            community,
                            classes,
                            prey
                        )
                    )
                    .OfType<DietSample>(),
            ];
    }

    private static DietSample? Sample(
        RecordTable table,
        GridRow[] rows,
        DietSample sample,
        Community community,
        InclusiveRange classes,
        string[] prey
    )
    {
        if (!classes.Contains(sample.Class) || sample.Years.Count == 0)
        {
            table.Error(
                rows[0],
                sample.Years.Count == 0 ? Last : Class,
                sample.Years.Count == 0 ? "it is before the first year" : $"the predator has only {classes}"
            );
            return null;
        }

        double[] shares = new double[prey.Length + 1];
        HashSet<string> seen = [];
        foreach (GridRow row in rows)
        {
            (string name, double share) = (
                Names.Fold(table.Text(row, "prey")),
                table.Number(row, Share, Bounds.Fraction)
            );
            int link = Array.FindIndex(prey, one => Names.Fold(one) == name);
            string? fault =
                !seen.Add(name) ? "this prey is given twice for the same age and years"
                : link >= 0 || name == Other ? null
                : !community.Reader.Prey.Any(one => Names.Fold(one) == name)
                    ? $"unknown prey{Names.Suggest(table.Text(row, "prey"), [.. community.Reader.Prey, Other])}"
                : share > 0 && Array.Exists(community.Stocks, one => Names.Fold(one.Name) == name)
                    ? "the predator eats this stock, but has no size preference for it under statistical.prey"
                : null;
            shares[link >= 0 ? link : prey.Length] += share;
            if (fault is not null)
            {
                table.Error(row, "prey", fault);
            }
        }

        // Without a row for other food, that is what the stocks leave over, so every stock must have its row.
        double sum = shares.Sum();
        bool complete = seen.Contains(Other) || Math.Abs(sum - 1) <= 0.02;
        if (
            complete
                ? Math.Abs(sum - 1) > 0.02
                : sum > 1 || !Array.TrueForAll(prey, one => seen.Contains(Names.Fold(one)))
        )
        {
            table.Error(
                rows[0],
                $"the diet of age or class {sample.Class} in {sample.Years} adds up to {Prose.Number(sum)}; it must add up to 1, or name every stock that is eaten and leave out other food"
            );
        }

        shares[^1] += complete ? 0 : 1 - sum;
        return sample with { Proportions = Array.ConvertAll(shares, share => share / (complete ? sum : 1)) };
    }
}
