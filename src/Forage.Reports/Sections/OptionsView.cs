using System.Globalization;
using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Results;
using Forage.Models;

namespace Forage.Reports.Sections;

/// <summary>The rows of <see cref="OptionsTable"/> as the headline and the section of options both show them.</summary>
internal sealed class OptionsView(ResultView view)
{
    private readonly ResultRow[] rows = view[OptionsTable.Schema];

    public string AdviceYear => Figures.Whole(rows[0][OptionsTable.Year]);

    public string NextYear => Figures.Whole(rows[0][OptionsTable.Year] + 1);

    public string LastYear => Figures.Whole(rows[0][OptionsTable.LastYear]);

    public bool IsRandom => view.HasRows(VariantsTable.Schema);

    public static bool IsBaseline(ResultRow row) => row.Text(OptionsTable.Option) == Option.Baseline;

    /// <summary>
    /// An option's name beside one stock, whose own name need not be repeated. It is marked if the stock's fishery
    /// could not take what was set.
    /// </summary>
    public static string NameIn(ResultRow row)
    {
        string name = row.Text(OptionsTable.Option);
        string prefix = $"{row.Text(Column.Species)} ";
        string shortName = name.StartsWith(prefix, StringComparison.Ordinal) ? name[prefix.Length..] : name;
        return CappedShare(row) switch
        {
            >= 1 => $"{shortName} (capped)",
            > 0 and double share => $"{shortName} (capped in {Prose.Number(100 * share, 3)}% of replicates)",
            _ => shortName,
        };
    }

    /// <summary>The share of the replicates in which a row's stock was fished at its highest F allowed.</summary>
    public static double CappedShare(ResultRow row) => row.Has(OptionsTable.Capped) ? row[OptionsTable.Capped] : 0;

    /// <summary>A row's benchmark in a few words: "52,000 t" if it is given, or else "SSB 2002".</summary>
    public static string BenchmarkIn(ResultRow row)
    {
        string basis = row.Text(OptionsTable.Basis);
        if (basis.Length == 0)
        {
            return Figures.Missing;
        }

        return basis == Benchmark.Given ? $"{Figures.Amount(row[OptionsTable.Benchmark])} t" : $"SSB {basis}";
    }

    public bool IsEaten(string stock) => view.Of(OptionStocksTable.Schema, stock)[0][OptionStocksTable.IsEaten] == 1;

    /// <summary>The stocks whose fishing some option sets, or all if the options differ only in other ways.</summary>
    public string[] AdvisedStocks()
    {
        string[] varied = rows.WithNumber(OptionsTable.IsVaried, 1).DistinctTexts(Column.Species);
        return varied.Length > 0 ? varied : [.. view.Species];
    }

    /// <summary>A stock's rows, without those of the options that fish other stocks and leave it as it is.</summary>
    public IEnumerable<ResultRow> AdviceOn(string stock)
    {
        string[] ofFishing = rows.WithNumber(OptionsTable.IsVaried, 1).DistinctTexts(OptionsTable.Option);
        bool IsOfNoConcern(ResultRow row) =>
            ofFishing.Contains(row.Text(OptionsTable.Option))
            && row[OptionsTable.IsVaried] == 0
            && row[OptionsTable.BiomassEffect] == 0;

        return view.Of(OptionsTable.Schema, stock).Where(row => !IsOfNoConcern(row));
    }

    /// <summary>A single run gives no probability, but only whether it lies below the benchmark.</summary>
    public string RiskHeading(string year) => IsRandom ? $"Risk {year}" : $"Below in {year}";

    public string Risk(double risk)
    {
        if (double.IsNaN(risk))
        {
            return Figures.Missing;
        }

        if (!IsRandom)
        {
            return risk > 0 ? "yes" : "no";
        }

        // A decimal tells 4.6% from 5.4%, on either side of a usual limit.
        return (100 * risk).ToString("0.0", CultureInfo.InvariantCulture) + "%";
    }
}

/// <summary>A cell with the heading of its column, so that the two cannot fall out of step.</summary>
internal sealed record HeadedCell(string Heading, string Text)
{
    /// <summary>A table of rows that all have the same headings.</summary>
    public static TextTable Table(string title, HeadedCell[][] rows, int textColumns) =>
        new(
            title,
            [.. rows[0].Select(cell => cell.Heading)],
            rows.Select(row => row.Select(cell => cell.Text)),
            textColumns
        );
}
