using Forage.Models;

namespace Forage.Analyses.Core;

/// <summary>What one variant gave. Its values count only if it converged.</summary>
internal sealed record VariantOutcome(double[] Values, Convergence Convergence)
{
    public IReadOnlyList<Finding> Warnings { get; init; } = [];

    /// <summary>Reads what <see cref="Write"/> wrote.</summary>
    public static VariantOutcome Read(BinaryReader reader)
    {
        double[] values = ReadList(reader, reader.ReadDouble);
        Convergence convergence = ReadConvergence(reader);
        Finding[] warnings = ReadList(reader, () => ReadWarning(reader));
        return new VariantOutcome(values, convergence) { Warnings = warnings };
    }

    /// <summary>Every bit is kept, so that a merged analysis equals a local one.</summary>
    public void Write(BinaryWriter writer)
    {
        writer.Write(Values.Length);
        foreach (double value in Values)
        {
            writer.Write(value);
        }

        writer.Write(Convergence.Converged);
        writer.Write(Convergence.Iterations);
        writer.Write(Convergence.Change);
        writer.Write(Convergence.Message);

        writer.Write(Warnings.Count);
        foreach (Finding warning in Warnings)
        {
            writer.Write(warning.Subject);
            writer.Write(warning.Setting);
            writer.Write(warning.Message);
        }
    }

    /// <summary>Reads a count, and then that many items.</summary>
    private static T[] ReadList<T>(BinaryReader reader, Func<T> readItem)
    {
        int count = reader.ReadInt32();
        return [.. Enumerable.Range(0, count).Select(_ => readItem())];
    }

    private static Convergence ReadConvergence(BinaryReader reader)
    {
        bool converged = reader.ReadBoolean();
        int iterations = reader.ReadInt32();
        double change = reader.ReadDouble();
        string message = reader.ReadString();
        return new Convergence(converged, iterations, change, message);
    }

    private static Finding ReadWarning(BinaryReader reader)
    {
        string subject = reader.ReadString();
        string setting = reader.ReadString();
        string message = reader.ReadString();
        return Finding.Warning(subject, setting, message);
    }
}
