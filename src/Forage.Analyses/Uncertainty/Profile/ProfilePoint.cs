using Forage.Analyses.Core;

namespace Forage.Analyses.Uncertainty;

/// <summary>What is kept of one fit of a profile.</summary>
/// <param name="X">The value, or the factor.</param>
/// <param name="Total">The objective.</param>
/// <param name="TotalWeight">The weight of all its terms.</param>
/// <param name="Parts">The components that the profile's own fit has, in their order.</param>
/// <param name="LastYear">The totals of each stock in its last year.</param>
internal sealed record ProfilePoint(
    double X,
    double Total,
    double TotalWeight,
    double[] Parts,
    YearOfIndicators[] LastYear
)
{
    /// <summary>Whether it is the fit that the profile starts from.</summary>
    public bool IsFit { get; init; }

    /// <param name="x">The value, or the factor.</param>
    /// <param name="fit">The fit there.</param>
    /// <param name="objective">Its objective.</param>
    /// <param name="components">The components to keep. One that it lacks counts as 0.</param>
    public static ProfilePoint Of(double x, IFit fit, FitObjective objective, string[] components)
    {
        double Part(string name) => objective.Parts.Where(part => part.Component == name).Sum(part => part.Value);

        YearOfIndicators[] lastYear = [.. fit.Stocks.Select(stock => stock.InYear(stock.Years.Last))];
        return new ProfilePoint(
            x,
            objective.Total,
            objective.TotalWeight,
            Array.ConvertAll(components, Part),
            lastYear
        );
    }

    /// <summary>The point as plain numbers, which is all that a variant can hand back from a shard.</summary>
    public double[] ToValues() => [Total, TotalWeight, .. Parts, .. LastYear.SelectMany(stock => stock.Indicators)];

    /// <summary>Another point of the same profile, from what its <see cref="ToValues"/> gave.</summary>
    public ProfilePoint Sibling(double x, double[] values)
    {
        var unread = new Queue<double>(values);
        double[] Take(int count) => [.. Enumerable.Range(0, count).Select(_ => unread.Dequeue())];

        double total = unread.Dequeue();
        double totalWeight = unread.Dequeue();
        double[] parts = Take(Parts.Length);
        YearOfIndicators[] lastYear = Array.ConvertAll(LastYear, stock =>
            stock with
            {
                Indicators = Take(stock.Indicators.Length),
            }
        );
        return new ProfilePoint(x, total, totalWeight, parts, lastYear);
    }
}
