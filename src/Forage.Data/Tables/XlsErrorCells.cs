using System.Text;
using Forage.Data.Problems;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Forage.Data.Tables;

/// <summary>
/// Finds the error cells of an xls workbook, which ExcelDataReader gives as blanks. The workbook is a run of records,
/// each with two bytes for its kind and two for its length.
/// </summary>
internal static class XlsErrorCells
{
    private const int RecordHead = 4;
    private const int Formula = 0x0006;
    private const int EndOfPart = 0x000A;
    private const int Password = 0x002F;
    private const int SheetEntry = 0x0085;
    private const int BooleanOrError = 0x0205;
    private const int StartOfPart = 0x0809;

    /// <summary>The text of each error cell of a sheet, by an address without the sheet's name.</summary>
    public static Dictionary<CellAddress, string> Find(byte[] file, string sheet)
    {
        byte[] records = CompoundFile.ReadStream(file, "Workbook") ?? CompoundFile.ReadStream(file, "Book") ?? [];
        Dictionary<CellAddress, string> errors = [];
        if (StartOfSheet(records, sheet) is not { } start)
        {
            return errors;
        }

        foreach ((int kind, ArraySegment<byte> data) in RecordsOfPart(records, start))
        {
            // Six bytes give the row, the column and the style. The value follows.
            byte? code = (kind, data.Count) switch
            {
                (BooleanOrError, >= 8) when data[7] == 1 => data[6],
                (Formula, >= 14) when data[6] == 2 && data[12] == 0xFF && data[13] == 0xFF => data[8],
                _ => null,
            };
            if (code is not null)
            {
                int line = ReadUInt16LittleEndian(data) + 1;
                int column = ReadUInt16LittleEndian(data.AsSpan(2));
                errors[new CellAddress(Sheet: null, column, line)] = TextOf(code.Value);
            }
        }

        return errors;
    }

    /// <summary>Null if the sheet is not listed, or if the records are encrypted.</summary>
    private static int? StartOfSheet(byte[] records, string sheet)
    {
        foreach ((int kind, ArraySegment<byte> data) in RecordsOfPart(records, start: 0))
        {
            if (kind == Password)
            {
                return null;
            }

            if (kind == SheetEntry && IsEntryOf(data, sheet))
            {
                return ReadInt32LittleEndian(data);
            }
        }

        return null;
    }

    /// <summary>An entry gives the length of its name in its seventh byte, and ends with the name.</summary>
    private static bool IsEntryOf(ReadOnlySpan<byte> entry, string sheet) =>
        entry[6] == sheet.Length
        && (entry.EndsWith(Encoding.Latin1.GetBytes(sheet)) || entry.EndsWith(Encoding.Unicode.GetBytes(sheet)));

    /// <summary>The records from a part's start to its end. A chart is a part within its sheet's.</summary>
    private static IEnumerable<(int Kind, ArraySegment<byte> Data)> RecordsOfPart(byte[] records, int start)
    {
        int openParts = 0;
        int position = start;
        while (position + RecordHead <= records.Length)
        {
            int kind = ReadUInt16LittleEndian(records.AsSpan(position));
            int length = ReadUInt16LittleEndian(records.AsSpan(position + 2));
            openParts += kind == StartOfPart ? 1 : 0;
            openParts -= kind == EndOfPart ? 1 : 0;
            if (openParts <= 0)
            {
                yield break;
            }

            if (openParts == 1)
            {
                yield return (kind, new ArraySegment<byte>(records, position + RecordHead, length));
            }

            position += RecordHead + length;
        }
    }

    private static string TextOf(byte code) =>
        code switch
        {
            0x00 => "#NULL!",
            0x07 => "#DIV/0!",
            0x17 => "#REF!",
            0x1D => "#NAME?",
            0x24 => "#NUM!",
            0x2A => "#N/A",
            _ => "#VALUE!",
        };
}
