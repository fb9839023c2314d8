using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Forage.Analyses.Core;

/// <summary>
/// Rows of numbers of one width, kept in memory while they are few and otherwise in a temporary file. Threads may write
/// different rows.
/// </summary>
internal sealed class RowStore : IDisposable
{
    /// <summary>This many numbers take 32 MB.</summary>
    public const int MostInMemory = 4 * 1024 * 1024;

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
            file = CreateTemporaryFile();
        }
    }

    public void Write(int row, ReadOnlySpan<double> values)
    {
        if (file is null)
        {
            values.CopyTo(memory.AsSpan(row * width, width));
            return;
        }

        RandomAccess.Write(file, MemoryMarshal.AsBytes(values), OffsetInFile(row, column: 0));
    }

    /// <summary>Fills <paramref name="values"/> from one row, beginning at some column.</summary>
    public void Read(int row, int firstColumn, Span<double> values)
    {
        if (file is null)
        {
            memory.AsSpan((row * width) + firstColumn, values.Length).CopyTo(values);
            return;
        }

        Span<byte> bytes = MemoryMarshal.AsBytes(values);
        int bytesRead = RandomAccess.Read(file, bytes, OffsetInFile(row, firstColumn));
        if (bytesRead < bytes.Length)
        {
            throw new IOException("the temporary file of the replicates was cut short");
        }
    }

    public void Dispose() => file?.Dispose();

    private static SafeFileHandle CreateTemporaryFile()
    {
        string path = Path.Combine(Path.GetTempPath(), $"forage-{Guid.NewGuid():N}.tmp");
        return File.OpenHandle(
            path,
            FileMode.CreateNew,
            FileAccess.ReadWrite,
            FileShare.None,
            FileOptions.DeleteOnClose
        );
    }

    private long OffsetInFile(int row, int column) => (((long)row * width) + column) * sizeof(double);
}
