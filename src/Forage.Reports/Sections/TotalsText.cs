using Forage.Analyses.Core;
using Forage.Data.Results;

namespace Forage.Reports.Sections;

/// <summary>Recruits, biomass, SSB and mean F, as the tables of a report show them.</summary>
internal static class TotalsText
{
    public static readonly string[] Headings = ["Recruits (1000)", "Biomass (t)", "SSB (t)", "Mean F"];

    /// <summary>The totals in a row of any table that has the columns of <see cref="Indicator.Totals"/>.</summary>
    public static string[] Cells(ResultRow row) =>
        [
            Figures.Amount(row[Indicator.Recruits.Column]),
            Figures.Amount(row[Indicator.Biomass.Column]),
            Figures.Amount(row[Indicator.Ssb.Column]),
            Figures.Rate(row[Indicator.MeanF.Column]),
        ];
}
