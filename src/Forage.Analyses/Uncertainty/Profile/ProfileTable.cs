using Forage.Data.Results;

namespace Forage.Analyses.Uncertainty;

/// <summary><c>profile.csv</c>: the objective at each point, in total and by source of data.</summary>
internal static class ProfileTable
{
    /// <summary>The component that is the sum of the others.</summary>
    public const string Total = "total";

    public static readonly Column At = new(
        "at",
        "",
        "The value at which the key or parameter is held, or the factor on it."
    );
    public static readonly Column Component = new("component", "", "total, or the species and then the data.");
    public static readonly Column Objective = new("objective", "", "Its part of the objective.");
    public static readonly Column Rise = new("rise", "", "How far that lies above its own least in the profile.");

    public static readonly TableSchema Schema = new(
        "profile",
        "The objective with one key or parameter held at each value, and all else refitted. The fit itself is a point.",
        [At, Component, Objective, Rise]
    );

    public static ResultTable Of(ProfileCurve curve) => Schema.WithRows(Rows(curve));

    private static IEnumerable<Cell[]> Rows(ProfileCurve curve)
    {
        foreach (ProfilePoint point in curve.Points)
        {
            yield return [point.X, Total, point.Total, point.Total - curve.Least];
        }

        foreach ((int i, (string component, _)) in curve.Objective.Parts.Index())
        {
            double least = curve.Points.Min(point => point.Parts[i]);
            foreach (ProfilePoint point in curve.Points)
            {
                yield return [point.X, component, point.Parts[i], point.Parts[i] - least];
            }
        }
    }
}
