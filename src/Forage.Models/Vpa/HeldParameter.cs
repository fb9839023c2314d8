using Forage.Models.Numerics;

namespace Forage.Models.Vpa;

/// <summary>A parameter of a least-squares VPA that a profile holds at one value.</summary>
/// <param name="Name">Its name among the method's parameters, without the stock's.</param>
/// <param name="Value">Its value, above 0.</param>
internal sealed record HeldParameter(string Name, double Value)
{
    /// <summary>A search for the logarithms of some parameters, of which one may be held.</summary>
    /// <param name="names">The names of the parameters, in their order.</param>
    /// <param name="observations">How many residuals the function fills.</param>
    /// <param name="function">The residuals of the model.</param>
    /// <param name="held">Null, or a parameter that is not among the names, holds none.</param>
    public static LeastSquares Search(string[] names, int observations, ResidualFunction function, HeldParameter? held)
    {
        int position = Array.IndexOf(names, held?.Name);
        if (held is null || position < 0)
        {
            return new LeastSquares(names.Length, observations, function, LeastSquaresSettings.Precise);
        }

        // The model sees only the held value. One more residual leads the search's own copy there, and ends at 0.
        double logHeld = Math.Log(held.Value);
        double[] seenByModel = new double[names.Length];
        void FillResiduals(ReadOnlySpan<double> logParameters, Span<double> residuals)
        {
            logParameters.CopyTo(seenByModel);
            seenByModel[position] = logHeld;
            function(seenByModel, residuals[..observations]);
            residuals[observations] = logParameters[position] - logHeld;
        }

        return new LeastSquares(names.Length, observations + 1, FillResiduals, LeastSquaresSettings.Precise);
    }
}
