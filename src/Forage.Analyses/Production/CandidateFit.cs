using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>
/// How well a production model fits with one candidate predator, or with none. As a variant's values, the numbers
/// stand in the order in which they are declared here.
/// </summary>
internal sealed record CandidateFit(
    string Predator,
    double SumOfSquares,
    double Parameters,
    double RSquared,
    double Aic,
    double Aicc,
    double ParametersAtLimit
)
{
    /// <summary>How many values it takes.</summary>
    public const int Width = 6;

    public static double[] ValuesOf(ProductionFit fit)
    {
        int parametersAtLimit = Enumerable.Range(0, fit.Values.Length).Count(fit.IsAtBound);
        return [fit.SumOfSquares, fit.EstimatedParameters, fit.RSquared, fit.Aic, fit.Aicc, parametersAtLimit];
    }

    public static CandidateFit FromValues(string predator, double[] values) =>
        new(
            predator,
            SumOfSquares: values[0],
            Parameters: values[1],
            RSquared: values[2],
            Aic: values[3],
            Aicc: values[4],
            ParametersAtLimit: values[5]
        );
}
