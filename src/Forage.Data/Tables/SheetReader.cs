using System.Runtime.CompilerServices;
using Forage.Data.Files;
using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>Splits a table file into rows and cells, once however many keys name it.</summary>
internal static class SheetReader
{
    private static readonly ConditionalWeakTable<InputFile, Sheet[]> AlreadyOpened = [];

    /// <summary>
    /// The sheets of a workbook, or the one table of a text file. Null, with errors, if it is neither.
    /// </summary>
    public static Sheet[]? Open(InputFile file, ProblemList problems, KeyPath key = default)
    {
        if (AlreadyOpened.TryGetValue(file, out Sheet[]? known))
        {
            return known;
        }

        if (ForeignFormats.Describe(file) is { } refusal)
        {
            problems.Error(ProblemCode.UnreadableFile, new Place(file.Name), refusal, key);
            return null;
        }

        Sheet[]? sheets = WorkbookReader.IsWorkbook(file)
            ? WorkbookReader.Open(file, problems, key)
            : OpenText(file, problems, key);
        if (sheets is not null)
        {
            AlreadyOpened.AddOrUpdate(file, sheets);
        }

        return sheets;
    }

    private static Sheet[]? OpenText(InputFile file, ProblemList problems, KeyPath key)
    {
        Grid? table = DelimitedText.Read(file, problems, key);
        return table is null ? null : [new Sheet(file.Name, name: null, () => table)];
    }
}
