using Forage.Data.Results;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary><c>stock_status.csv</c>: B/Bmsy and F/Fmsy by year, with their intervals.</summary>
internal static class StockStatusTable
{
    // The values of the column Method.
    public const string Curvature = "curvature";
    public const string Profile = "profile";
    public const string NoInterval = "none";

    public static readonly Column Basis = MsyTable.Basis;
    public static readonly Column Quantity = new("quantity", "", "b_over_bmsy or f_over_fmsy.");
    public static readonly Column Estimate = new("estimate", "", "The ratio; empty if the year has no biomass or F.");
    public static readonly Column Lower = new("lower", "", "The lower 95% limit; empty if the data set none.");
    public static readonly Column Upper = new("upper", "", "The upper 95% limit; empty if the data set none.");
    public static readonly Column Method = new(
        "method",
        "",
        "curvature or profile; none if the ratio is 0, is missing or depends on nothing that is estimated."
    );
    public static readonly Column Open = new("open", "", "lower, upper or both, for the ends that a profile lacks.");
    public static readonly Column Least = new(
        "least",
        "",
        "As lower, but at an open end the least value that was found to fit well enough."
    );
    public static readonly Column Greatest = new("greatest", "", "Likewise for upper.");
    public static readonly Column AtBounds = new(
        "at_bounds",
        "",
        "The parameters that lie at a limit of their search at an end of the profile. Wider bounds may widen it."
    );
    public static readonly Column LogStandardError = new(
        "log_se",
        "",
        "The standard error of the ratio's logarithm by the curvature, whichever method gave the limits."
    );

    public static readonly TableSchema Schema = new(
        "stock_status",
        "A production model's biomass and F over the reference points of msy. A biomass that is given counts as exact.",
        [
            Column.Species,
            Basis,
            Quantity,
            Column.Year,
            Estimate,
            Lower,
            Upper,
            Method,
            Open,
            Least,
            Greatest,
            AtBounds,
            LogStandardError,
        ]
    );

    public static ResultTable Of(ProductionInput input, IReadOnlyList<ProductionStatus> all) =>
        Schema.WithRows(all.SelectMany(status => Rows(input, status)));

    private static IEnumerable<Cell[]> Rows(ProductionInput input, ProductionStatus status)
    {
        foreach ((int t, int year) in input.Years.Index())
        {
            StatusInterval interval = status.Intervals[t];
            yield return
            [
                input.Name,
                status.Basis,
                status.Quantity,
                year,
                status.Estimates[t],
                interval.IsOpenBelow ? double.NaN : interval.Least,
                interval.IsOpenAbove ? double.NaN : interval.Greatest,
                NameOf(interval.Method),
                OpenEnds(interval),
                interval.Least,
                interval.Greatest,
                string.Join(", ", interval.AtBounds),
                interval.LogStandardError,
            ];
        }
    }

    private static string NameOf(IntervalMethod method) =>
        method switch
        {
            IntervalMethod.Curvature => Curvature,
            IntervalMethod.Profile => Profile,
            _ => NoInterval,
        };

    private static string OpenEnds(StatusInterval interval) =>
        (interval.IsOpenBelow, interval.IsOpenAbove) switch
        {
            (true, true) => "both",
            (true, false) => Lower.Name,
            (false, true) => Upper.Name,
            _ => "",
        };
}
