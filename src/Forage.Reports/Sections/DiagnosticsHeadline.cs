using Forage.Analyses.Core;
using Forage.Analyses.Uncertainty;
using Forage.Data.Results;

namespace Forage.Reports.Sections;

/// <summary>The headline of a retrospective analysis or a profile.</summary>
internal static class DiagnosticsHeadline
{
    /// <summary>Null for any other analysis.</summary>
    public static TextTable? Of(ResultView view)
    {
        if (view.HasRows(ProfileSummaryTable.Schema))
        {
            return Profile(view, view[ProfileSummaryTable.Schema][0]);
        }

        return view.HasRows(MohnTable.Schema) ? MohnsRho(view[MohnTable.Schema]) : null;
    }

    /// <summary>The rho that is judged, with its verdict unless that is good.</summary>
    public static string Rho(ResultRow row)
    {
        string verdict = row.Text(MohnTable.Verdict);
        if (verdict == MohnTable.NotJudged)
        {
            return $"{Figures.Rate(row[MohnTable.Rho])} (not judged)";
        }

        string rho = Figures.Rate(row[MohnTable.JudgedRho]);
        return verdict == MohnTable.Outside ? $"{rho} OUTSIDE" : rho;
    }

    /// <summary>Which ages a rho is of, if it leaves out some that would change it; otherwise empty.</summary>
    public static string Ages(ResultRow row)
    {
        double age = row[MohnTable.FromAge];
        if (double.IsNaN(age))
        {
            return "";
        }

        bool isOfRecruits = row.Text(MohnTable.Quantity) == Indicator.Recruits.Name;
        return isOfRecruits ? $"at age {Figures.Whole(age)}" : $"from age {Figures.Whole(age)}";
    }

    /// <summary>A row for each stock, and a column for each total. The rho of M2 is left to the figures.</summary>
    private static TextTable MohnsRho(ResultRow[] rows)
    {
        Indicator[] shown = Array.FindAll([.. Indicator.Totals, .. StockStatus.Ratios], total =>
            rows.WithText(MohnTable.Quantity, total.Name).Length > 0
        );

        IEnumerable<string> Row(IGrouping<string, ResultRow> stock)
        {
            yield return stock.Key;
            yield return Figures.Whole(stock.Numbers(MohnTable.Peels).Max());
            foreach (Indicator total in shown)
            {
                ResultRow? row = stock.WithText(MohnTable.Quantity, total.Name).FirstOrDefault();
                yield return row is null ? Figures.Missing : RhoWithAges(row);
            }
        }

        var range = new RhoRange(rows[0][MohnTable.Lower], rows[0][MohnTable.Upper]);
        return new TextTable(
            $"Mohn's rho, which should lie within {range}",
            ["Stock", "Peels", .. shown.Select(total => Words.Quantity(total.Name))],
            rows.ByText(Column.Species).Select(Row)
        );
    }

    private static string RhoWithAges(ResultRow row) =>
        Ages(row) is { Length: > 0 } ages ? $"{ages}: {Rho(row)}" : Rho(row);

    /// <summary>The 95% interval of a profile, or why it has none.</summary>
    public static string ProfileInterval(ResultRow summary)
    {
        if (double.IsNaN(summary[ProfileSummaryTable.CriticalRise]))
        {
            bool isComparable = !double.IsNaN(summary[ProfileSummaryTable.Best]);
            return isComparable ? "none, since this is no likelihood" : "none, since the weights change";
        }

        if (double.IsNaN(summary[ProfileSummaryTable.Lower]) && double.IsNaN(summary[ProfileSummaryTable.Upper]))
        {
            return "wider than the range";
        }

        string lower = ProfilePoint(summary, ProfileSummaryTable.Lower, missing: "");
        string upper = ProfilePoint(summary, ProfileSummaryTable.Upper, missing: "");
        if (lower.Length == 0)
        {
            return $"up to {upper}, with no lower limit in the range";
        }

        return upper.Length == 0 ? $"from {lower}, with no upper limit in the range" : $"{lower} to {upper}";
    }

    private static string ProfilePoint(ResultRow summary, Column column, string missing)
    {
        bool areFactors = summary.Text(ProfileSummaryTable.Scale) == ProfileSummaryTable.Factors;
        double value = summary[column];
        return double.IsNaN(value) ? missing : (areFactors ? "× " : "") + Figures.Amount(value);
    }

    private static TextTable Profile(ResultView view, ResultRow summary)
    {
        Phrase over = KeyWords.Of(summary.Text(ProfileSummaryTable.Over), view.Legend);
        bool areFactors = summary.Text(ProfileSummaryTable.Scale) == ProfileSummaryTable.Factors;
        string[] row =
        [
            areFactors ? over.Title : over.Label,
            ProfilePoint(summary, ProfileSummaryTable.InFit, Figures.Missing),
            ProfilePoint(summary, ProfileSummaryTable.Best, Figures.Missing),
            ProfileInterval(summary),
        ];
        return new TextTable(
            $"Profile of the {summary.Text(ProfileSummaryTable.Measure)}",
            ["Over", "In the fit", "Fits best", "95% interval"],
            [row]
        );
    }
}
