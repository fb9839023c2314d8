using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Forage.Analyses.Core;

/// <summary>
/// Rows of numbers of one width, kept in memory while they are few and otherwise in a temporary file. Threads may write
/// different rows.
/// </summary>
internal sealed class RowStore : IDisposable
{
    /// <summary>32 MB of numbers.</summary>
    public const int MostInMemory = 4 << 20;

    private readonly int width;
    private readonly double[]? memory;
    private readonly SafeFileHandle? file;

    public RowStore(int rows, int width)
    {
        this.width = width;
        if ((long)rows * width <= MostInMemory)
        {
            memory = new double[rows * width];
        }
        else
        {
            file = File.OpenHandle(
                Path.Combine(Path.GetTempPath(), $"forage-{Guid.NewGuid():N}.tmp"),
                FileMode.CreateNew,
                FileAccess.ReadWrite,
                FileShare.None,
                FileOptions.DeleteOnClose
            );
        }
    }

    public void Write(int row, ReadOnlySpan<double> values)
    {
        if (file is null)
        {
            values.CopyTo(memory.AsSpan(row * width, width));
        }
        else
        {
            RandomAccess.Write(file, MemoryMarshal.AsBytes(values), (long)row * width * sizeof(double));
        }
    }

    public void Read(int row, int firstColumn, Span<double> values)
    {
        if (file is null)
        {
            memory.AsSpan((row * width) + firstColumn, values.Length).CopyTo(values);
        }
        else if (
            RandomAccess.Read(file, MemoryMarshal.AsBytes(values), (((long)row * width) + firstColumn) * sizeof(double))
            < values.Length * sizeof(double)
        )
        {
            throw new IOException("the temporary file of the replicates was cut short");
        }
    }

    public void Dispose() => file?.Dispose();
}
