using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;

namespace Forage.Analyses.Binding;

/// <summary>The weights of residuals by year and age. A table need give only those that differ from 1.</summary>
internal sealed class ResidualWeightTable(Section section, Key key, Quantity weights)
{
    private const int YearAxis = 0;
    private const int AgeAxis = 1;

    public double At(int year, int age) => double.IsNaN(weights[year, age]) ? 1 : weights[year, age];

    public void WarnOfOtherYears(InclusiveRange used, string reason) => WarnOfOthers(YearAxis, "year", used, reason);

    public void WarnOfOtherAges(InclusiveRange used, string reason) => WarnOfOthers(AgeAxis, "age", used, reason);

    private void WarnOfOthers(int axis, string noun, InclusiveRange used, string reason)
    {
        int[] unused =
        [
            .. weights
                .Written.Where(cell => !double.IsNaN(cell.Value.Value) && !used.Contains(cell.Key[axis]))
                .Select(cell => cell.Key[axis]),
        ];
        if (weights.Varies(axis) && unused.Length > 0)
        {
            section.Warning(ProblemCode.UnusedData, key, $"is not used for {Prose.Runs(noun, unused)}: {reason}");
        }
    }
}
