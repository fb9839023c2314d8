using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

/// <summary>
/// Finds an index whose last column is a true age, but is compared with the stock's plus group. It is for the
/// statistical model; a VPA leaves that column out, and says so.
/// </summary>
internal static class IndexPlusGroupCheck
{
    public static void Warn(Section table, AbundanceIndex index, StockAges ages)
    {
        bool endsWithTrueAge = index.LastColumnThroughAge is null && ages.BareOldestAgeIsTrueAge;
        if (endsWithTrueAge && index.Values.Ages.Last == ages.Oldest)
        {
            table.TableWarning(
                ProblemCode.Conflict,
                $"{table.Path} ends with the true age {ages.Oldest}, which is compared with the plus group "
                    + $"{ages.OldestLabel}; if it counts the older fish too, head it {ages.OldestLabel}, "
                    + "and if not, take that age out of the index"
            );
        }
    }
}
