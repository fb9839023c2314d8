using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.StateSpace;
using MathNet.Numerics.Distributions;

namespace Forage.Analyses.StateSpace;

/// <summary>Whether the one-step-ahead residuals of each catch and survey are standard normal.</summary>
internal static class OneStepResidualCheck
{
    public static readonly CheckKind Kind = new(
        "normal-residuals",
        Value: "For one index or catch of a state-space fit, the least probability of the mean, the sum of squares "
            + "and the largest of its one-step-ahead residuals, after allowing for the number of tests.",
        Threshold: "It warns below 0.05. A series of fewer than 10 residuals is not tested.",
        Source: "Under the right model they are independent and standard normal (Thygesen et al. 2017). "
            + "The tests are joined by Bonferroni's rule, at the customary 5%."
    );

    private const double Significance = 0.05;
    private const int FewestResiduals = 10;
    private const int TestsOfEachFleet = 3;

    public static IEnumerable<Check> Of(StateSpaceHistory history)
    {
        (string Stock, OneStepResidual[] Residuals)[] fleets =
        [
            .. from stock in history.Fit.Input.Stocks.Zip(history.OneStepResiduals ?? [])
            from residual in stock.Second
            where double.IsFinite(residual.Value)
            group residual by (Stock: stock.First.Name, Fleet: residual.Fleet.Name) into fleet
            where fleet.Count() >= FewestResiduals
            select (fleet.Key.Stock, fleet.ToArray()),
        ];
        return fleets.Select(fleet => Judge(fleet.Stock, fleet.Residuals, tests: TestsOfEachFleet * fleets.Length));
    }

    /// <summary>Of n standard normal values, √n·mean is standard normal, and the sum of squares is χ²(n).</summary>
    /// <param name="stock">The stock.</param>
    /// <param name="residuals">Those of one fleet.</param>
    /// <param name="tests">How many tests the whole fit is given.</param>
    public static Check Judge(string stock, OneStepResidual[] residuals, int tests)
    {
        int n = residuals.Length;
        double mean = residuals.Average(residual => residual.Value);
        double squares = residuals.Sum(residual => residual.Value * residual.Value);
        OneStepResidual largest = residuals.MaxBy(residual => Math.Abs(residual.Value))!;
        double Adjusted(double p) => Math.Min(1, tests * p);

        double below = ChiSquared.CDF(freedom: n, squares);
        double pOfMean = Adjusted(BothTails(mean * Math.Sqrt(n)));
        double pOfSpread = Adjusted(2 * Math.Min(below, 1 - below));
        double pOfLargest = Adjusted(n * BothTails(largest.Value));
        double least = Math.Min(pOfMean, Math.Min(pOfSpread, pOfLargest));
        string cell = largest.Fleet.Values.Ages.Count > 1 ? $"at age {largest.Age} in" : "in";
        List<string> sentences =
        [
            $"The {n} one-step residuals of \"{largest.Fleet.Name}\" have a mean of {Prose.Number(mean, 2)} and a root "
                + $"mean square of {Prose.Number(Math.Sqrt(squares / n), 3)}, where 0 and 1 are expected; the largest "
                + $"is {Prose.Number(largest.Value, 2)}, {cell} {largest.Year}.",
        ];
        if (pOfMean < Significance)
        {
            string side = mean > 0 ? "above" : "below";
            sentences.Add($"These data lie {side} their predictions too often: look at M, catchability and the catch.");
        }

        if (pOfSpread < Significance)
        {
            string width = squares > n ? "wider" : "narrower";
            sentences.Add($"Their spread is {width} than chance allows: try other sd_groups, or a correlation.");
        }

        if (pOfLargest < Significance)
        {
            sentences.Add("The largest is an outlier, which pulls at the fit: check that observation.");
        }

        string message = string.Join(' ', sentences);
        return least < Significance ? Kind.Warn(stock, least, message) : Kind.Pass(stock, least, message);
    }

    private static double BothTails(double z) => 2 * Normal.CDF(mean: 0, stddev: 1, -Math.Abs(z));
}
