using Forage.Analyses.Binding;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>Reads a predator's diets by weight. All that is not a stock of the analysis counts as other food.</summary>
internal sealed class DietReader
{
    private const string PredatorColumn = "predator";
    private const string ClassColumn = "age|class";
    private const string FirstYearColumn = "first_year|year";
    private const string LastYearColumn = "last_year";
    private const string PreyColumn = "prey";
    private const string ShareColumn = "proportion|share";

    /// <summary>The name of the prey that stands for all other food.</summary>
    private const string OtherFood = StatisticalColumns.OtherFood;

    /// <summary>Published shares are rounded, so a whole diet may add up to this much more or less than 1.</summary>
    private const double Rounding = 0.02;

    private readonly RecordTable table;
    private readonly Community community;
    private readonly Predator predator;

    /// <summary>The folded names of the stocks that it eats, in the order of its links.</summary>
    private readonly string[] eatenStocks;

    private DietReader(RecordTable table, Community community, Predator predator, string[] preyNames)
    {
        this.table = table;
        this.community = community;
        this.predator = predator;
        eatenStocks = Array.ConvertAll(preyNames, Names.Fold);
    }

    /// <param name="source">The keys that name the file.</param>
    /// <param name="community">The stocks and other prey of the project.</param>
    /// <param name="predator">The predator whose rows are read.</param>
    /// <param name="preyNames">The stocks that it eats, in the order of its links.</param>
    public static DietSample[] Read(Section source, Community community, Predator predator, string[] preyNames)
    {
        RecordTable? table = RecordTable.Of(
            community.Reader.Tables.Open(source),
            source,
            required: [ClassColumn, FirstYearColumn, PreyColumn, ShareColumn],
            numeric: [ShareColumn]
        );
        return table is null ? [] : new DietReader(table, community, predator, preyNames).ReadSamples(source);
    }

    private DietSample[] ReadSamples(Section source)
    {
        int binYears = table.Has(LastYearColumn) ? 1 : source.Integer(PredationKeys.BinYears) ?? 1;
        GridRow[] rows = Array.FindAll(table.Rows, IsOfPredator);
        if (rows.Length == 0)
        {
            string message = $"no row is for the predator {Names.Quote(predator.Name)}";
            source.Problems.Error(ProblemCode.MissingData, table.Place, message, source.Path);
        }

        int failures = source.Problems.Failures;
        ILookup<SampleLabels, GridRow> rowsBySample = rows.ToLookup(row => ReadLabels(row, binYears));
        if (source.Problems.Failures > failures)
        {
            return [];
        }

        return [.. rowsBySample.Select(sample => ReadSample(sample.Key, [.. sample])).OfType<DietSample>()];
    }

    private bool IsOfPredator(GridRow row) =>
        !table.Has(PredatorColumn) || Names.Fold(table.Text(row, PredatorColumn)) == Names.Fold(predator.Name);

    /// <summary>A faulty label gives an error, and stands as 0.</summary>
    private SampleLabels ReadLabels(GridRow row, int binYears)
    {
        int predatorClass = table.Label(row, ClassColumn) ?? 0;
        int firstYear = table.Label(row, FirstYearColumn) ?? 0;
        int lastYear = ReadLastYear(row, binYears) ?? 0;
        return new SampleLabels(predatorClass, new InclusiveRange(firstYear, lastYear));
    }

    private int? ReadLastYear(GridRow row, int binYears)
    {
        if (table.Has(LastYearColumn))
        {
            return table.Label(row, LastYearColumn);
        }

        return table.Label(row, FirstYearColumn) + binYears - 1;
    }

    /// <summary>Null if its class or years cannot be.</summary>
    private DietSample? ReadSample(SampleLabels labels, GridRow[] rows)
    {
        if (labels.Years.Count == 0)
        {
            table.Error(ProblemCode.OutOfRange, rows[0], LastYearColumn, "it is before the first year");
            return null;
        }

        if (!predator.Classes.Contains(labels.Class))
        {
            table.Error(ProblemCode.OutOfRange, rows[0], ClassColumn, $"the predator has only {predator.Classes}");
            return null;
        }

        // There is a share for each stock that is eaten, and last that of other food.
        double[] shares = new double[eatenStocks.Length + 1];
        HashSet<string> namedPrey = [];
        foreach (GridRow row in rows)
        {
            string prey = Names.Fold(table.Text(row, PreyColumn));
            double share = table.Number(row, ShareColumn, Bounds.Fraction);
            int link = Array.IndexOf(eatenStocks, prey);
            shares[link >= 0 ? link : eatenStocks.Length] += share;
            if (!namedPrey.Add(prey))
            {
                table.Error(
                    ProblemCode.Duplicate,
                    row,
                    PreyColumn,
                    "this prey is given twice for the same age and years"
                );
            }
            else if (link < 0 && prey != OtherFood)
            {
                CheckCountsAsOtherFood(row, prey, share);
            }
        }

        double[] proportions = AddedUpToOne(shares, namedPrey, labels, rows[0]);
        return new DietSample(labels.Class, labels.Years, proportions);
    }

    /// <summary>A prey without a link must be one of the project's, and may not be a stock of the fit.</summary>
    private void CheckCountsAsOtherFood(GridRow row, string prey, double share)
    {
        if (!community.Reader.Prey.Any(name => Names.Fold(name) == prey))
        {
            string suggestion = Names.Suggest(table.Text(row, PreyColumn), [.. community.Reader.Prey, OtherFood]);
            table.Error(ProblemCode.UnknownName, row, PreyColumn, $"unknown prey{suggestion}");
        }
        else if (share > 0 && community.Stocks.Any(stock => Names.Fold(stock.Name) == prey))
        {
            table.Error(
                ProblemCode.Conflict,
                row,
                PreyColumn,
                "the predator eats this stock, but has no size preference for it under statistical.prey"
            );
        }
    }

    /// <summary>
    /// A whole diet is scaled to a sum of 1. In any other, other food is what the stocks leave over, so every stock
    /// must have its row.
    /// </summary>
    private double[] AddedUpToOne(double[] shares, HashSet<string> namedPrey, SampleLabels labels, GridRow firstRow)
    {
        double sum = shares.Sum();
        double gap = Math.Abs(sum - 1);
        bool isWholeDiet = namedPrey.Contains(OtherFood) || gap <= Rounding;
        bool isFaulty = isWholeDiet ? gap > Rounding : sum > 1 || !namedPrey.IsSupersetOf(eatenStocks);
        if (isFaulty)
        {
            table.Error(
                ProblemCode.InvalidValue,
                firstRow,
                $"the diet of age or class {labels.Class} in {labels.Years} adds up to {Prose.Number(sum)}; "
                    + "it must add up to 1, or name every stock that is eaten and leave out other food"
            );
        }

        if (isWholeDiet)
        {
            return Array.ConvertAll(shares, share => share / sum);
        }

        shares[^1] += 1 - sum;
        return shares;
    }

    /// <summary>What the rows of one sample have in common.</summary>
    private sealed record SampleLabels(int Class, InclusiveRange Years);
}
