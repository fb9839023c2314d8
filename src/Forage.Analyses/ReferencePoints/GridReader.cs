using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Keys;
using Forage.Data.Problems;

namespace Forage.Analyses.ReferencePoints;

/// <summary>Reads the two axes of a grid.</summary>
internal static class GridReader
{
    /// <summary>Null, with an error, unless there are two stocks that each have a range of F.</summary>
    public static FishingGrid? Read(ScenarioReader reader, IAssessment assessment)
    {
        string[] names = [.. assessment.Stocks.Select(stock => stock.Stock.Name)];
        List<GridAxis> axes = [];
        foreach ((string name, Section table) in reader.ByName(GridKeys.Grid, names))
        {
            axes.Add(new GridAxis(name, Array.IndexOf(names, name), ReadLevels(table)));
        }

        if (axes.Count != 2 || axes.Exists(axis => axis.Levels.Length == 0))
        {
            reader.Analysis.Error(
                ProblemCode.InvalidValue,
                GridKeys.Grid,
                "needs two stocks, each with a range of F such as { f = [0, 2] }"
            );
            return null;
        }

        var grid = new FishingGrid(X: axes[0], Y: axes[1]);
        WarnOfUnusedRemovals(reader.Analysis, grid);
        return grid;
    }

    /// <summary>Empty if the range is missing, faulty or a single value.</summary>
    private static double[] ReadLevels(Section axis)
    {
        double[]? range = axis.Numbers(GridKeys.F);
        if (range is not [double lowest, double highest] || highest <= lowest)
        {
            return [];
        }

        int steps = axis.Integer(GridKeys.Steps) ?? 2;
        return EvenSpacing.Between(lowest, highest, steps);
    }

    private static void WarnOfUnusedRemovals(Section analysis, FishingGrid grid)
    {
        foreach ((string name, Section fishing) in analysis.Named(FishingKeys.Fishing))
        {
            if (name != grid.X.Name && name != grid.Y.Name)
            {
                continue;
            }

            foreach (Key removal in FishingKeys.Removals.Where(removal => fishing.Has(removal)))
            {
                fishing.Warning(
                    ProblemCode.UnusedKey,
                    removal,
                    $"is not used in a grid, which sets the F of {name} in every year"
                );
            }
        }
    }
}
