using Forage.Models.Numerics.Derivatives;
using static Forage.Models.Numerics.Derivatives.TapeMath;

namespace Forage.Models.Statistical;

/// <summary>
/// Holds F in the years without a catch total. Surveys see a single year's F only faintly, and alone they often put it
/// at 0, where its standard error means nothing. So ln F takes a random walk into and out of those years.
/// </summary>
internal static class MissingCatchPrior
{
    /// <summary>
    /// The least standard deviation of a yearly step in ln F. It allows F to halve or double within a 95% interval,
    /// since a quota can keep the catch steady while F moves.
    /// </summary>
    private const double LeastStepSd = 0.4;

    /// <summary>
    /// ½·Σ (ln F(y₂) − ln F(y₁))² ÷ (σ²·(y₂ − y₁)), over the successive fished years of which either lacks a total.
    /// Null if the stock has no such years.
    /// </summary>
    public static ObjectiveTerm? Record(Population population, int stock)
    {
        StatisticalInput input = population.Input;
        ParameterVariables parameters = population.Parameters;
        Observations catches = input.Stocks[stock].Catch;
        string name = input.NameOf(stock);

        int PositionOfF(int year) => parameters.PositionOf(name, ParameterNames.LogF(year));

        // An F that the input fixes, or gives a prior, is held already.
        bool NeedsHolding(int year)
        {
            Parameter logF = parameters.All[PositionOfF(year)];
            return double.IsNaN(catches.Total(year)) && !logF.IsFixed && !logF.HasPrior;
        }

        int[] fishedYears = [.. input.Years.Where(year => catches.Total(year) != 0)];
        IEnumerable<InclusiveRange> allSteps = fishedYears.Zip(fishedYears.Skip(1), (from, to) =>
            new InclusiveRange(from, to)
        );
        InclusiveRange[] steps = [.. allSteps.Where(step => NeedsHolding(step.First) || NeedsHolding(step.Last))];
        if (steps.Length == 0)
        {
            return null;
        }

        double sd = StepSd(catches, input.Years);
        List<TermWeight> weights = [];
        foreach ((int position, InclusiveRange step) in steps.Index())
        {
            double variance = sd * sd * (step.Last - step.First);
            weights.Add(new TermWeight($"{name}.missing_catch", position, 0.5 / variance));
        }

        Variable logFBefore = parameters.Values.Pick(steps.Select(step => PositionOfF(step.First)));
        Variable logFAfter = parameters.Values.Pick(steps.Select(step => PositionOfF(step.Last)));
        return new ObjectiveTerm(Square(logFAfter - logFBefore), weights);
    }

    /// <summary>
    /// σ: the root mean square of the yearly changes in ln(catch total), or the least that is allowed.
    /// </summary>
    private static double StepSd(Observations catches, InclusiveRange years)
    {
        IEnumerable<double> changes = years
            .Skip(1)
            .Select(year => Math.Log(catches.Total(year) / catches.Total(year - 1)));
        IEnumerable<double> squares = changes.Where(double.IsFinite).Select(change => change * change);
        double rootMeanSquare = Math.Sqrt(squares.DefaultIfEmpty(0).Average());
        return Math.Max(LeastStepSd, rootMeanSquare);
    }
}
