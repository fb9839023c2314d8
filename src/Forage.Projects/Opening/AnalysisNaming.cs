using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;

namespace Forage.Projects.Opening;

/// <summary>An analysis's name becomes a folder, so it must be one that every system allows and tells apart.</summary>
internal static class AnalysisNaming
{
    /// <summary>The folder beside the results that holds shards.</summary>
    public const string ShardsFolder = "_shards";

    private const int LongestName = 100;
    private const string ForbiddenOnWindows = "<>:\"/\\|?*";

    public static void Check(IEnumerable<(string Name, Section Section)> analyses)
    {
        var seen = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach ((string name, Section analysis) in analyses)
        {
            string quoted = Names.Quote(name);
            if (!CanNameFolder(name))
            {
                analysis.TableError(
                    ProblemCode.InvalidValue,
                    $"{quoted} cannot name an analysis, because it cannot name a folder; use letters, digits and dashes"
                );
            }
            else if (name.Equals(ShardsFolder, StringComparison.OrdinalIgnoreCase))
            {
                analysis.TableError(
                    ProblemCode.InvalidValue,
                    $"{quoted} cannot name an analysis, because the folder of that name holds shards"
                );
            }
            else if (!seen.Add(name))
            {
                analysis.TableError(
                    ProblemCode.Duplicate,
                    $"analysis {quoted} differs from another only in letter case, and their results would share a folder"
                );
            }
        }
    }

    private static bool CanNameFolder(string name)
    {
        if (name.Length is 0 or > LongestName || name[0] is '.' or ' ' || name[^1] is '.' or ' ')
        {
            return false;
        }

        bool hasForbidden = name.Any(letter =>
            char.IsControl(letter) || ForbiddenOnWindows.Contains(letter, StringComparison.Ordinal)
        );
        return !hasForbidden && !IsWindowsDevice(name);
    }

    /// <summary>Windows keeps names such as NUL and COM1 for devices, whatever extension follows.</summary>
    private static bool IsWindowsDevice(string name)
    {
        string stem = name.Split('.')[0].ToUpperInvariant();
        bool isPort = stem.Length == 4 && stem[..3] is "COM" or "LPT" && char.IsAsciiDigit(stem[3]);
        return isPort || stem is "CON" or "PRN" or "AUX" or "NUL";
    }
}
