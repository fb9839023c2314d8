using System.Runtime.CompilerServices;
using Forage.Data.Files;
using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>Splits a table file into rows and cells, once however many keys name it.</summary>
internal static class SheetReader
{
    private static readonly ConditionalWeakTable<InputFile, Grid[]> AlreadyRead = [];

    /// <summary>
    /// The sheets of a workbook, or the one table of a text file. Null, with errors, if it is neither.
    /// </summary>
    public static Grid[]? Read(InputFile file, ProblemList problems, KeyPath key = default)
    {
        if (AlreadyRead.TryGetValue(file, out Grid[]? known))
        {
            return known;
        }

        Grid[]? sheets = WorkbookReader.IsWorkbook(file)
            ? WorkbookReader.Read(file, problems, key)
            : ReadText(file, problems, key);
        if (sheets is not null)
        {
            AlreadyRead.AddOrUpdate(file, sheets);
        }

        return sheets;
    }

    private static Grid[]? ReadText(InputFile file, ProblemList problems, KeyPath key)
    {
        Grid? table = DelimitedText.Read(file, problems, key);
        return table is null ? null : [table];
    }
}
