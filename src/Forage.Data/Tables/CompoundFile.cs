using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Forage.Data.Tables;

/// <summary>
/// The container of an xls workbook. Its streams are chains of sectors, and a table gives the sector after each one.
/// Short streams lie in small sectors inside a stream of their own.
/// </summary>
internal static class CompoundFile
{
    // Where the header keeps its fields.
    private const int SectorShiftAt = 30;
    private const int DirectoryAt = 48;
    private const int SmallTableAt = 60;
    private const int MoreTableSectorsAt = 68;
    private const int TableSectorsAt = 76;
    private const int HeaderSize = 512;

    // Where an entry of the directory keeps its fields.
    private const int NameSize = 64;
    private const int FirstSectorAt = 116;
    private const int LengthAt = 120;
    private const int EntrySize = 128;

    private const int SmallSectorSize = 64;
    private const int ShortestOrdinaryStream = 4096;

    /// <summary>Null if the file has no stream of that name.</summary>
    public static byte[]? ReadStream(byte[] file, string name)
    {
        int sectorSize = 1 << ReadUInt16LittleEndian(file.AsSpan(SectorShiftAt));
        byte[] sectors = file[sectorSize..];
        byte[] table = ReadTable(file, sectors, sectorSize);
        byte[] Chain(int first) => ReadChain(sectors, sectorSize, table, first);

        byte[] directory = Chain(IntAt(file, DirectoryAt));
        for (int entry = 0; entry + EntrySize <= directory.Length; entry += EntrySize)
        {
            string entryName = Encoding.Unicode.GetString(directory, entry, NameSize).Split('\0')[0];
            if (!entryName.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                continue;
            }

            int first = IntAt(directory, entry + FirstSectorAt);
            if (IntAt(directory, entry + LengthAt) >= ShortestOrdinaryStream)
            {
                return Chain(first);
            }

            byte[] smallSectors = Chain(IntAt(directory, FirstSectorAt));
            return ReadChain(smallSectors, SmallSectorSize, Chain(IntAt(file, SmallTableAt)), first);
        }

        return null;
    }

    private static int IntAt(byte[] bytes, int position) => ReadInt32LittleEndian(bytes.AsSpan(position));

    /// <summary>The header lists the first sectors of the table, and a chain of further lists gives the rest.</summary>
    private static byte[] ReadTable(byte[] file, byte[] sectors, int sectorSize)
    {
        List<byte> list = [.. file.AsSpan(TableSectorsAt..HeaderSize)];
        int next = IntAt(file, MoreTableSectorsAt);
        while (next >= 0 && list.Count < sectors.Length)
        {
            ReadOnlySpan<byte> more = Sector(sectors, sectorSize, next);
            list.AddRange(more[..^sizeof(int)]);
            next = ReadInt32LittleEndian(more[^sizeof(int)..]);
        }

        byte[] listed = [.. list];
        List<byte> table = [];
        for (int position = 0; position < listed.Length && table.Count < sectors.Length; position += sizeof(int))
        {
            if (IntAt(listed, position) >= 0)
            {
                table.AddRange(Sector(sectors, sectorSize, IntAt(listed, position)));
            }
        }

        return [.. table];
    }

    /// <summary>A chain that runs in a circle is cut off at the length of the file.</summary>
    private static byte[] ReadChain(byte[] sectors, int sectorSize, byte[] table, int first)
    {
        List<byte> stream = [];
        int sector = first;
        while (sector >= 0 && stream.Count < sectors.Length)
        {
            stream.AddRange(Sector(sectors, sectorSize, sector));
            sector = IntAt(table, sector * sizeof(int));
        }

        return [.. stream];
    }

    private static ReadOnlySpan<byte> Sector(byte[] sectors, int sectorSize, int sector)
    {
        int start = sector * sectorSize;
        return sectors.AsSpan(start, Math.Clamp(sectors.Length - start, 1, sectorSize));
    }
}
