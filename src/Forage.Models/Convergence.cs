namespace Forage.Models;

/// <summary>Whether and how an iteration came to rest.</summary>
public sealed record Convergence
{
    internal Convergence(bool converged, int iterations, double change, string message)
    {
        Converged = converged;
        Iterations = iterations;
        Change = change;
        Message = message;
    }

    /// <summary>True when the stopping rule was met. Otherwise the numbers are not a solution.</summary>
    public bool Converged { get; }

    /// <summary>The passes made.</summary>
    public int Iterations { get; }

    /// <summary>The largest change in any unknown on the last pass.</summary>
    public double Change { get; }

    /// <summary>Why the iteration stopped, and what was still moving if it did not converge.</summary>
    public string Message { get; }
}
