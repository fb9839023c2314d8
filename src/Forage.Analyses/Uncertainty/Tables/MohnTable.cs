using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Analyses.Uncertainty;

/// <summary><c>mohn.csv</c>. Its quantities are those of <see cref="Indicator"/>.</summary>
internal static class MohnTable
{
    public static readonly Column Quantity = new("quantity", "", "A column of retrospective.");
    public static readonly Column Rho = new(
        "rho",
        "",
        "Above 0 if the quantity is revised downwards as years are added."
    );
    public static readonly Column Peels = new("peels", "", "How many peels are in the mean.");

    public static readonly TableSchema Schema = new(
        "mohn",
        "Mohn's rho: the mean relative gap between each peel's last year and the full run.",
        [Column.Species, Quantity, Rho, Peels]
    );

    public static ResultTable Of(IReadOnlyList<MohnsRho> rhos) => Schema.WithRows(rhos.Select(Row));

    private static Cell[] Row(MohnsRho mohn) => [mohn.Species, mohn.Indicator.Name, mohn.Rho, mohn.Peels];
}
