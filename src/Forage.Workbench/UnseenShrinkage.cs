using System.Text.Json.Nodes;
using Forage.Analyses.Binding;
using Forage.Analyses.Vpa;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Workbench;

/// <summary>
/// XSA's default for <c>f_shrinkage_ages</c> suits a stock of many ages. In a short-lived one it reaches the youngest
/// age, which is hardly fished. A run checks for that afterwards; a form can warn of it before.
/// </summary>
internal static class UnseenShrinkage
{
    /// <summary>Warns of each stock, already bound, whose XSA runs on such a default.</summary>
    public static void Warn(IEnumerable<StockBinder> stocks, ProblemList problems)
    {
        foreach (StockBinder stock in stocks)
        {
            int? count = DefaultInForce(stock);
            if (count is null || stock.TrueAges is not { } ages || ages.Last - count > ages.First)
            {
                continue;
            }

            KeyPath key = stock.Section.PathOf(VpaKeys.Vpa).Child(XsaKeys.FShrinkageAges);
            string message =
                $"{key} is {count} by default, so F at age {ages.Last} follows a mean that reaches down to age "
                + $"{ages.First}. If the young are hardly fished, the stock comes out several times too large. "
                + "Set it to the number of well fished ages below that one";
            problems.Warning(ProblemCode.Assumed, stock.Section.Place, message, key);
        }
    }

    /// <summary>Null if the key is written, or if the stock's method has no use for it.</summary>
    private static int? DefaultInForce(StockBinder stock)
    {
        bool isWritten = stock.Section.Table.Find([VpaKeys.Vpa, XsaKeys.FShrinkageAges]) is not null;
        JsonNode? used = stock.Section.Resolved[VpaKeys.Vpa];
        bool shrinks = (bool?)used?[XsaKeys.FShrinkage.Name] == true;
        return shrinks && !isWritten ? (int)((NumberNode)XsaKeys.FShrinkageAges.Default!).Value : null;
    }
}
