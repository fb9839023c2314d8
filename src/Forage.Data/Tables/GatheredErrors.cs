using Forage.Data.Problems;

namespace Forage.Data.Tables;

/// <summary>
/// One mistake often recurs in every row of a table. The first few cells of each cause are reported, and the others
/// are counted in one last error.
/// </summary>
internal sealed class GatheredErrors(ProblemList problems)
{
    public const int MostOfOneCause = 3;

    private readonly Dictionary<(ProblemCode Code, string Cause), List<Problem>> byCause = [];

    /// <summary>How many errors there have been, reported or not.</summary>
    public int Count { get; private set; }

    /// <summary>Adds an error. Those with the same code and cause are gathered.</summary>
    public void Add(Problem error, string cause = "")
    {
        if (!byCause.TryGetValue((error.Code, cause), out List<Problem>? alike))
        {
            alike = [];
            byCause.Add((error.Code, cause), alike);
        }

        Count++;
        alike.Add(error);
        if (alike.Count <= MostOfOneCause)
        {
            problems.Add(error);
        }
    }

    /// <summary>Reports the next error of each cause, with the number of those that follow it.</summary>
    public void Finish()
    {
        foreach (List<Problem> alike in byCause.Values.Where(alike => alike.Count > MostOfOneCause))
        {
            Problem next = alike[MostOfOneCause];
            int more = alike.Count - MostOfOneCause - 1;
            string rest =
                more == 0 ? "" : $" (and {more} more like it, up to line {alike.Max(error => error.Place.Line)})";
            problems.Add(next with { Message = next.Message + rest });
        }

        byCause.Clear();
    }
}
