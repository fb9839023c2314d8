using Forage.Data.Results;

namespace Forage.Analyses.Uncertainty;

/// <summary><c>profile_summary.csv</c>, which has one row.</summary>
internal static class ProfileSummaryTable
{
    // The values of the column Scale.
    public const string Values = "value";
    public const string Factors = "factor";

    public static readonly Column Over = new("over", "", "The key or parameter.");
    public static readonly Column Scale = new("scale", "", "Whether each point is its value, or a factor on it.");
    public static readonly Column Measure = new("measure", "", "What the objective is.");
    public static readonly Column InFit = new("in_fit", "", "Its value in the fit; empty if that is not one number.");
    public static readonly Column Best = new(
        "best",
        "",
        "Where the objective is least; empty if the objectives cannot be compared."
    );
    public static readonly Column Lower = new(
        "lower",
        "",
        "The lower end of the 95% interval; empty if it is beyond the profile, or the objective is no likelihood."
    );
    public static readonly Column Upper = new("upper", "", "The upper end of that interval.");
    public static readonly Column CriticalRise = new(
        "critical_rise",
        "",
        "The rise of the objective that bounds the interval; empty if the objective is no likelihood."
    );

    public static readonly TableSchema Schema = new(
        "profile_summary",
        "The minimum of a profile, and its 95% interval.",
        [Over, Scale, Measure, InFit, Best, Lower, Upper, CriticalRise]
    );

    public static ResultTable Of(ProfileCurve curve)
    {
        double OfInterval(double value) => curve.HasInterval ? value : double.NaN;

        Cell[] row =
        [
            curve.Plan.Over,
            curve.Plan.AreFactors ? Factors : Values,
            curve.Objective.Name,
            curve.Plan.PointOfFit,
            curve.IsComparable ? curve.Best : double.NaN,
            OfInterval(curve.Lower),
            OfInterval(curve.Upper),
            OfInterval(curve.CriticalRise),
        ];
        return Schema.WithRows([row]);
    }
}
