using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Uncertainty;

/// <summary>
/// <c>mohn.csv</c>. Its quantities are those of <see cref="Indicator"/> and <see cref="StockStatus"/>.
/// </summary>
internal static class MohnTable
{
    // The values of the column Verdict.
    public const string Within = "within";
    public const string Outside = "outside";
    public const string NotJudged = "not judged";

    public static readonly Column Quantity = new(
        "quantity",
        "",
        "A column of retrospective or of retrospective_status."
    );
    public static readonly Column Rho = new(
        "rho",
        "",
        "Above 0 if the quantity is revised downwards as years are added."
    );
    public static readonly Column Peels = new(
        "peels",
        "",
        "How many peels are in the mean: those that an index tunes, or all if none is tuned."
    );
    public static readonly Column JudgedRho = new(
        "judged_rho",
        "",
        "Rho without the ages that are back-filled or assumed in a last year; "
            + "empty for M2, for a biomass and F that are data, and if no peel is tuned."
    );
    public static readonly Column FromAge = new(
        "from_age",
        "years",
        "The youngest age in judged_rho, at which its recruits are counted; empty if no age is left out."
    );
    public static readonly Column Lower = new("lower", "", "The lower end of rho_range.");
    public static readonly Column Upper = new("upper", "", "The upper end of rho_range.");
    public static readonly Column Verdict = new("verdict", "", "within or outside that range, or not judged.");

    public static readonly TableSchema Schema = new(
        "mohn",
        "Mohn's rho: the mean relative gap between each peel's last year and the full run.",
        [Column.Species, Quantity, Rho, Peels, JudgedRho, FromAge, Lower, Upper, Verdict]
    );

    public static ResultTable Of(IReadOnlyList<MohnsRho> rhos, RhoRange range) =>
        Schema.WithRows(rhos.Select(mohn => Row(mohn, range)));

    private static Cell[] Row(MohnsRho mohn, RhoRange range) =>
        [
            mohn.Species,
            mohn.Indicator.Name,
            mohn.Rho,
            mohn.Peels,
            mohn.JudgedRho,
            mohn.FromAge ?? double.NaN,
            range.Lower,
            range.Upper,
            VerdictOf(mohn, range),
        ];

    private static string VerdictOf(MohnsRho mohn, RhoRange range)
    {
        if (!mohn.IsJudged)
        {
            return NotJudged;
        }

        return range.Contains(mohn.JudgedRho) ? Within : Outside;
    }
}
