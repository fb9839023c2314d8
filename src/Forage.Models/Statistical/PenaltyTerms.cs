using Forage.Models.Numerics.Derivatives;
using Forage.Models.Stocks;
using Summands = (
    Forage.Models.Numerics.Derivatives.Variable Terms,
    System.Collections.Generic.IEnumerable<(string Component, int Position, double Weight)> Parts
);

namespace Forage.Models.Statistical;

/// <summary>
/// The penalties and priors of the objective. Each is a vector, with the component and weight of its elements.
/// </summary>
internal static class PenaltyTerms
{
    public static IEnumerable<Summands> Of(Population population)
    {
        (int Index, StatisticalStock Item)[] fitted =
        [
            .. population.Input.Stocks.Index().Where(one => !one.Item.IsKnown),
        ];
        return
        [
            .. fitted
                .Where(one => one.Item.Penalties.FirstYearLambda is not null)
                .Select(one => FirstYear(population, one.Index)),
            .. fitted
                .Where(one => one.Item.Penalties.RecruitCv.Lambda > 0 && population.Input.Years.Count > 2)
                .Select(one => RecruitCv(population, one.Index)),
            .. fitted.Where(one => one.Item.Penalties.LowBiomass.Lambda > 0).Select(one => one.Index).ToArray()
                is [_, ..] stocks
                ? [LowBiomass(population, stocks)]
                : (Summands[])[],
            Priors(population),
        ];
    }

    /// <summary>λ·(N − target)² at each age of the first year.</summary>
    private static Summands FirstYear(Population population, int index)
    {
        (Stock stock, Penalties penalties, InclusiveRange years) = (
            population.Stock(index),
            population.Input.Stocks[index].Penalties,
            population.Input.Years
        );
        Variable Numbers(Func<int, int> age) =>
            population.N.Pick([.. stock.Ages.Select(own => population.Cells.Of(index, years.First, age(own)))]);
        Variable MeanZ(Func<int, IEnumerable<int>> ages) =>
            population.Z.Map(
                stock.Ages.Count,
                from age in stock.Ages
                from summed in ages(age)
                from year in years
                select new Term(age - stock.Ages.First, population.Cells.Of(index, year, summed), 1.0 / years.Count)
            );

        // A plus group holds all that would live on: the numbers that enter it, over 1 − e^(−Z).
        double[] isPlus = [.. stock.Ages.Select(age => stock.HasPlusGroup && age == stock.Ages.Last ? 1.0 : 0)];
        Variable target = penalties.FirstYearNumbers is { } given
            ? population.Tape.Constant(given)
            : Numbers(_ => stock.Ages.First)
                * MeanZ(age => stock.Ages.Where(younger => younger < age)).Exp(-1)
                / (1 - (MeanZ(age => [age]).Exp(-1) * isPlus));
        return (
            (Numbers(age => age) - target).Squared(),
            penalties.FirstYearLambda!.Select((lambda, age) => ($"{stock.Name}.year1", age, lambda))
        );
    }

    /// <summary>λ·0.01·max(0, CV − threshold)², where the CV is of the log recruits after the first year.</summary>
    private static Summands RecruitCv(Population population, int index)
    {
        (string name, (double lambda, double threshold)) = (
            population.Stock(index).Name,
            population.Input.Stocks[index].Penalties.RecruitCv
        );
        Variable logs = population.Tape.Input.Pick([
            .. population
                .Input.Years.Skip(1)
                .Select(year => population.Parameters.PositionOf(name, $"log_recruits.{year}")),
        ]);
        var average = new LinearMap(
            1,
            logs.Length,
            Enumerable.Range(0, logs.Length).Select(year => new Term(0, year, 1.0 / logs.Length))
        );
        Variable mean = average.Of(logs),
            deviation = average.Of((logs - mean.Pick(new int[logs.Length])).Squared()).Log(1e-12).Exp(0.5);
        return (((deviation / mean) + -threshold).PositivePart().Squared(), [($"{name}.recruit", 0, 0.01 * lambda)]);
    }

    /// <summary>λ·0.01·max(0, threshold − B)² in every cell.</summary>
    private static Summands LowBiomass(Population population, int[] stocks)
    {
        StatisticalInput input = population.Input;
        Variable shortfall =
            population.Tape.Constant(
                population.Cells.Fill((stock, _, _) => input.Stocks[stock].Penalties.LowBiomass.Threshold, 0)
            ) - (population.N * population.Weight);
        return (
            shortfall.PositivePart().Squared(),
            [
                .. from stock in stocks
                let name = $"{population.Stock(stock).Name}.biomass"
                from year in input.Years
                from age in population.Stock(stock).Ages
                select (
                    name,
                    population.Cells.Of(stock, year, age),
                    0.01 * input.Stocks[stock].Penalties.LowBiomass.Lambda
                ),
            ]
        );
    }

    /// <summary>½·((parameter − mean)/sd)².</summary>
    private static Summands Priors(Population population)
    {
        IReadOnlyList<Parameter> all = population.Parameters.All;
        return (
            (population.Tape.Input + [.. all.Select(one => one.Sd > 0 ? -one.Mean : 0)]).Squared(),
            [
                .. all.Index()
                    .Where(one => one.Item.Sd > 0)
                    .Select(one => ($"{one.Item.Owner}.prior", one.Index, 0.5 / (one.Item.Sd * one.Item.Sd))),
            ]
        );
    }
}
