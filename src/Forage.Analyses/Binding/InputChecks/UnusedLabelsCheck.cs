using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;

namespace Forage.Analyses.Binding;

/// <summary>
/// Names the numbers of a table that lie outside the ages or years of the model. It is for limits that follow from
/// other tables; a user who sets <c>first_age</c> or <c>years</c> knows what is left out.
/// </summary>
internal static class UnusedLabelsCheck
{
    private const int YearAxis = 0;
    private const int AgeAxis = 1;

    public static void WarnOfYoungerAges(Quantity table, int firstAge, ProblemList problems)
    {
        int[] unused = LabelsWhere(table, AgeAxis, (age, value) => age < firstAge && value > 0);
        if (unused.Length > 0)
        {
            string message =
                $"{table.Key} is not used at {Prose.Runs("age", unused)}, since the stock starts at age {firstAge}; "
                + $"set {SpeciesKeys.FirstAge.Name} to the youngest age that is to be modelled";
            problems.Warning(ProblemCode.UnusedData, table.Place, message, table.Key);
        }
    }

    /// <param name="observations">A quantity whose first dimension is the year.</param>
    /// <param name="years">The years in which it is used.</param>
    /// <param name="source">The table that fixes them, such as "the catch".</param>
    /// <param name="problems">Takes the warning.</param>
    public static void WarnOfOtherYears(
        Quantity observations,
        InclusiveRange years,
        string source,
        ProblemList problems
    )
    {
        int[] unused = LabelsWhere(observations, YearAxis, (year, value) => !years.Contains(year) && value > 0);
        if (unused.Length > 0)
        {
            string message =
                $"{observations.Key} lies outside the years of {source} in {Prose.Runs("year", unused)}; "
                + "such cells are not used";
            problems.Warning(ProblemCode.UnusedData, observations.Place, message, observations.Key);
        }
    }

    /// <summary>The labels along an axis whose cells pass a test. A number or a list has no labels.</summary>
    private static int[] LabelsWhere(Quantity table, int axis, Func<int, double, bool> isUnused)
    {
        if (!table.Varies(axis) || table.ListAxis == axis)
        {
            return [];
        }

        List<int> labels = [];
        foreach ((Position position, Datum datum) in table.Written)
        {
            if (isUnused(position[axis], datum.Value))
            {
                labels.Add(position[axis]);
            }
        }

        return [.. labels];
    }
}
