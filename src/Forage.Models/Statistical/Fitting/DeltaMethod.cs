using Forage.Models.Numerics;
using Forage.Models.Numerics.Derivatives;

namespace Forage.Models.Statistical;

/// <summary>The standard errors of a fit.</summary>
/// <param name="OfParameters">By parameter.</param>
/// <param name="OfDerived">By position among the derived quantities.</param>
/// <param name="Curvature">The factored Hessian from which they come.</param>
internal sealed record FitStandardErrors(double[] OfParameters, double[] OfDerived, Curvature Curvature);

/// <summary>
/// The delta method. The parameters' covariance is H⁻¹ = Σ e·eᵀ over independent errors e, so the variance of a result
/// is the sum of its squared changes along each e.
/// </summary>
/// <param name="objective">The model.</param>
/// <param name="x">The estimate.</param>
/// <param name="curvature">The factored Hessian H there.</param>
internal sealed class DeltaMethod(Objective objective, double[] x, Curvature curvature)
{
    /// <summary>A result's change along an error is differenced over this share of the error.</summary>
    private const double Step = 1e-6;

    /// <summary>The sums are split in this many batches whatever the threads, which thus change no digit.</summary>
    private const int Batches = 4;

    private readonly Variable derived = objective.Derived.Values;
    private readonly Instruction[] program = objective.Population.Tape.Needed(objective.Derived.Values);
    private readonly double[] derivedAtEstimate = objective.At(x)[objective.Derived.Values].ToArray();

    public FitStandardErrors StandardErrors(int threads)
    {
        var batches = new Variances[Batches];
        var parallelism = new ParallelOptions { MaxDegreeOfParallelism = threads };
        Parallel.For(0, Batches, parallelism, batch => batches[batch] = SumBatch(batch));

        double[] ofParameters = RootOfSum(Array.ConvertAll(batches, batch => batch.OfParameters));
        double[] ofDerived = RootOfSum(Array.ConvertAll(batches, batch => batch.OfDerived));
        return new FitStandardErrors(ofParameters, ofDerived, curvature);
    }

    private static double[] RootOfSum(double[][] batches)
    {
        double[] variances = new double[batches[0].Length];
        foreach (double[] batch in batches)
        {
            Vectors.AddScaled(variances, 1, batch);
        }

        return Array.ConvertAll(variances, Math.Sqrt);
    }

    private static void AddSquares(double[] sums, ReadOnlySpan<double> values, double factor)
    {
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += factor * values[i] * values[i];
        }
    }

    private Variances SumBatch(int batch)
    {
        var playback = new Playback(derived.Tape);
        var variances = new Variances(new double[x.Length], new double[derived.Length]);
        for (int i = batch; i < x.Length; i += Batches)
        {
            double[]? error = curvature.IndependentError(i);
            if (error is null)
            {
                continue;
            }

            double[] moved = [.. x];
            Vectors.AddScaled(moved, Step, error);
            playback.Forward(program, moved);
            Span<double> changes = playback[derived];
            Vectors.AddScaled(changes, -1, derivedAtEstimate);

            AddSquares(variances.OfDerived, changes, factor: 1 / (Step * Step));
            AddSquares(variances.OfParameters, error, factor: 1);
        }

        return variances;
    }

    private sealed record Variances(double[] OfParameters, double[] OfDerived);
}
