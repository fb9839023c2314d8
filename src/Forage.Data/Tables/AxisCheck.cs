using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Data.Tables;

/// <summary>Compares the labels that a table has along one axis with those that an analysis wants.</summary>
internal sealed class AxisCheck
{
    private readonly TableRequest request;
    private readonly Dimension dimension;
    private readonly Place headings;
    private readonly ProblemList problems;

    /// <summary>Each label that the table has, with the line on which it first has a number.</summary>
    private readonly SortedDictionary<int, Place> given = [];

    public AxisCheck(TableRequest request, LabelledTable table, int axis, ProblemList problems)
    {
        this.request = request;
        this.problems = problems;
        dimension = request.Dimensions[axis];
        headings = table.Place;
        foreach ((Position position, Datum datum) in table.Data)
        {
            given.TryAdd(position[axis], datum.Place);
        }
    }

    private string Noun => DimensionNames.Noun(dimension);

    /// <summary>
    /// The wanted labels that the table has. Extra years and prey are passed over. Extra seasons or classes, or another
    /// plus group, mean that the table is for something else.
    /// </summary>
    public int[] Fit(int[] wanted, bool expectsOlderAges)
    {
        int[] missing = Array.FindAll(wanted, label => !given.ContainsKey(label));
        if (missing.Length > 0)
        {
            ReportMissing(missing);
        }

        int[] extra = [.. given.Keys.Except(wanted)];
        if (extra.Length > 0 && dimension is Dimension.Season or Dimension.Class)
        {
            ReportExtra(extra, wanted);
        }
        else if (extra.Length > 0 && dimension == Dimension.Age && !expectsOlderAges && extra[^1] > wanted[^1])
        {
            WarnOfOlderAges(oldestGiven: extra[^1], oldestWanted: wanted[^1]);
        }

        return Array.FindAll(wanted, given.ContainsKey);
    }

    private void ReportMissing(int[] missing)
    {
        string labels =
            dimension == Dimension.Prey
                ? Prose.Some(missing.Select(prey => request.Prey[prey]))
                : Prose.Runs(Noun, missing);
        string message = $"{request.Key} is missing for {labels}";
        problems.Error(ProblemCode.MissingData, PlaceOfGap(missing[0]), message, request.Key);
    }

    /// <summary>
    /// The line of the row that follows a gap, or of the last row. Labels that share one line run along the headings.
    /// </summary>
    private Place PlaceOfGap(int firstMissing)
    {
        if (given.Values.Distinct().Count() == 1)
        {
            return headings;
        }

        foreach ((int label, Place place) in given)
        {
            if (label > firstMissing)
            {
                return place;
            }
        }

        return given.Values.Last();
    }

    private void ReportExtra(int[] extra, int[] wanted) =>
        problems.Error(
            ProblemCode.Conflict,
            given[extra[0]],
            $"{request.Key} is given for {Prose.Runs(Noun, extra)}, "
                + $"but the project has only {Prose.Runs(Noun, wanted)}",
            request.Key
        );

    private void WarnOfOlderAges(int oldestGiven, int oldestWanted) =>
        problems.Warning(
            ProblemCode.UnusedData,
            headings,
            $"{request.Key} runs to age {oldestGiven}, but the catch ends at age {oldestWanted}: "
                + "that age's values are used as they stand, and older ones are not",
            request.Key
        );
}
