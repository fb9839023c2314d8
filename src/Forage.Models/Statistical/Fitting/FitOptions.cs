namespace Forage.Models.Statistical;

/// <summary>How a fit is carried out. Only the jitter changes where it may end.</summary>
/// <param name="Threads">How many threads may work on the Hessian.</param>
/// <param name="WithErrors">Whether standard errors are wanted.</param>
/// <param name="Cancellation">Stops the fit.</param>
internal sealed record FitOptions(int Threads, bool WithErrors, CancellationToken Cancellation)
{
    /// <summary>Is told the step, the objective and the largest derivative.</summary>
    public Action<int, double, double>? Progress { get; init; }

    /// <summary>Draws what is added to each start value.</summary>
    public Func<double>? Jitter { get; init; }
}
