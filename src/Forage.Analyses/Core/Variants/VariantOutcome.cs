using Forage.Models;

namespace Forage.Analyses.Core;

/// <summary>What one variant gave. Its values count only if it converged.</summary>
internal sealed record VariantOutcome(double[] Values, Convergence Convergence)
{
    public IReadOnlyList<Finding> Warnings { get; init; } = [];

    public static VariantOutcome Read(BinaryReader reader) =>
        new(
            [.. Enumerable.Range(0, reader.ReadInt32()).Select(_ => reader.ReadDouble())],
            new(reader.ReadBoolean(), reader.ReadInt32(), reader.ReadDouble(), reader.ReadString())
        )
        {
            Warnings =
            [
                .. Enumerable
                    .Range(0, reader.ReadInt32())
                    .Select(_ => Finding.Warning(reader.ReadString(), reader.ReadString(), reader.ReadString())),
            ],
        };

    /// <summary>Every bit is kept, so that a merged analysis equals a local one.</summary>
    public void Write(BinaryWriter writer)
    {
        writer.Write(Values.Length);
        Array.ForEach(Values, writer.Write);
        writer.Write(Convergence.Converged);
        writer.Write(Convergence.Iterations);
        writer.Write(Convergence.Change);
        writer.Write(Convergence.Message);
        writer.Write(Warnings.Count);
        foreach (Finding warning in Warnings)
        {
            Array.ForEach([warning.Subject, warning.Setting, warning.Message], writer.Write);
        }
    }
}
