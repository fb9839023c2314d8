using Forage.Data.Files;
using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>Opens an xlsx or xls workbook. A formula gives the value that was saved with it.</summary>
internal static class WorkbookReader
{
    /// <summary>Goes by the first bytes, since a name can mislead.</summary>
    public static bool IsWorkbook(InputFile file) => IsZip(file) || IsCompoundFile(file);

    /// <summary>An xlsx workbook is a zip archive.</summary>
    public static bool IsZip(InputFile file) => file.Bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    /// <summary>Null, with an error, if the workbook cannot be read.</summary>
    public static Sheet[]? Open(InputFile file, ProblemList problems, KeyPath key = default) =>
        Attempt(() => IsZip(file) ? XlsxWorkbook.Open(file) : XlsWorkbook.Open(file), file.Name, problems, key);

    /// <summary>The result of reading some part of a workbook; null, with an error, if that fails.</summary>
    public static T? Attempt<T>(Func<T> read, string fileName, ProblemList problems, KeyPath key)
        where T : class
    {
        try
        {
            return read();
        }
        catch (TooLargeException failure)
        {
            problems.Error(ProblemCode.TooLarge, new Place(fileName), failure.Message, key);
            return null;
        }
        catch (Exception)
        {
            // The libraries throw exceptions of many kinds on a damaged file, and none is Forage's to act on.
            const string Message =
                "this workbook is damaged, has a password, or is not xlsx or xls; "
                + "save the table again from the spreadsheet program";
            problems.Error(ProblemCode.UnreadableFile, new Place(fileName), Message, key);
            return null;
        }
    }

    /// <summary>An xls workbook is a compound file of Windows.</summary>
    private static bool IsCompoundFile(InputFile file) => file.Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    internal sealed class TooLargeException(string limit)
        : Exception($"the workbook has more than the limit of {limit}");
}
