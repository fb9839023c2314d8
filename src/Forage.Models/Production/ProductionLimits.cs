namespace Forage.Models.Production;

/// <summary>
/// Lists the parameters of a production model with the limits of their search. Unless the input gives them, the limits
/// lie orders of magnitude to each side of what the scale of the data suggests, so that a sound fit never meets them.
/// </summary>
internal static class ProductionLimits
{
    /// <summary>At this r a stock takes more than a century to double.</summary>
    private const double LeastR = 0.005;

    /// <summary>Beyond this r the yearly steps oscillate for ever.</summary>
    private const double GreatestR = 2;

    /// <summary>
    /// The greatest biomass that is given, or else the greatest harvest with any known loss, in tonnes.
    /// </summary>
    public static double ScaleOf(ProductionInput input)
    {
        IEnumerable<double> removals = input.Harvest.Select((harvest, t) => harvest + (input.KnownLoss?[t] ?? 0));
        IEnumerable<double> tonnes = input.ObservesBiomass ? input.Observed[0].Known : removals;
        return tonnes.DefaultIfEmpty(1).Max();
    }

    /// <summary>In order: r, K, B0 unless the fit is one step ahead, each predator's c and any A, and any L.</summary>
    public static ProductionParameter[] ParametersOf(ProductionInput input, double scale)
    {
        List<ProductionParameter> parameters =
        [
            new("r", LeastR, GreatestR),
            new("K", Lower: scale / 10, Upper: scale * 1000),
        ];
        if (!input.IsOneStepAhead)
        {
            parameters.Add(new ProductionParameter("B0", Lower: scale / 100, Upper: scale * 1000));
        }

        foreach (Series predator in input.Predators)
        {
            parameters.AddRange(OfPredator(input, predator, scale));
        }

        if (input.Loss != ExtraLoss.None)
        {
            IEnumerable<int> years = Enumerable.Range(0, input.Years.Count);
            double greatestShape = years.Max(t => ProductionDynamics.LossShape(input, t, biomass: scale));
            parameters.Add(RemovalCoefficient("L", takingAll: scale / greatestShape));
        }

        return parameters.Select(parameter => WithGivenLimits(input, parameter)).ToArray();
    }

    private static IEnumerable<ProductionParameter> OfPredator(ProductionInput input, Series predator, double scale)
    {
        string suffix = input.Predators.Length > 1 ? $".{predator.Name}" : "";

        // In a type I response c·P is a share of the biomass, and in the others it is tonnes.
        double wholeStock = input.Response == FunctionalResponse.TypeI ? 1 : scale;
        yield return RemovalCoefficient($"c{suffix}", takingAll: wholeStock / predator.Known.DefaultIfEmpty(0).Max());
        if (input.Response == FunctionalResponse.TypeIii)
        {
            yield return new ProductionParameter($"A{suffix}", Lower: scale / 100, Upper: scale * 100);
        }
    }

    /// <summary>The coefficient of a removal, given the value at which it takes the whole scale in a year.</summary>
    private static ProductionParameter RemovalCoefficient(string name, double takingAll) =>
        new(name, Lower: takingAll * 1e-4, Upper: takingAll * 100);

    private static ProductionParameter WithGivenLimits(ProductionInput input, ProductionParameter parameter)
    {
        if (input.Bounds.TryGetValue(parameter.Name, out (double Lower, double Upper) given))
        {
            return new ProductionParameter(parameter.Name, given.Lower, given.Upper);
        }

        return parameter;
    }
}
