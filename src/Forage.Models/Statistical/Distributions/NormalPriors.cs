using static Forage.Models.Numerics.Derivatives.TapeMath;

namespace Forage.Models.Statistical;

/// <summary>The priors that the input puts on parameters.</summary>
internal static class NormalPriors
{
    /// <summary>½·Σ ((parameter − mean)/sd)², with one component for each stock or predator.</summary>
    public static ObjectiveTerm Record(ParameterVariables parameters)
    {
        double[] means = new double[parameters.All.Count];
        List<TermWeight> weights = [];
        foreach ((int position, Parameter parameter) in parameters.All.Index())
        {
            if (parameter.HasPrior)
            {
                means[position] = parameter.Mean;
                double variance = parameter.Sd * parameter.Sd;
                weights.Add(new TermWeight($"{parameter.Owner}.prior", position, 0.5 / variance));
            }
        }

        return new ObjectiveTerm(Square(parameters.Values - means), weights);
    }
}
