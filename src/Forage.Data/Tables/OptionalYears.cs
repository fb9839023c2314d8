namespace Forage.Data.Tables;

/// <summary>
/// The years of a model that its tables need not cover, such as that of a survey beyond the catch. A table that lacks
/// one takes its own nearest year there. A model knows them only once it has read its catches and surveys.
/// </summary>
internal sealed class OptionalYears
{
    private readonly HashSet<int> years = [];

    public void Add(IEnumerable<int> more) => years.UnionWith(more);

    public bool AnyAmong(int[] wanted) => years.Overlaps(wanted);

    /// <summary>
    /// The years that a list without labels stands for: all that are wanted, or, if it is just long enough for that,
    /// those between the optional ones at either end.
    /// </summary>
    public int[] YearsOfList(int[] wanted, int length)
    {
        int first = Array.FindIndex(wanted, year => !years.Contains(year));
        int last = Array.FindLastIndex(wanted, year => !years.Contains(year));
        return first >= 0 && last - first + 1 == length ? wanted[first..(last + 1)] : wanted;
    }

    /// <summary>
    /// For each wanted year that is optional and not given, the nearest that is; of two, the earlier.
    /// </summary>
    public Dictionary<int, int> StandIns(int[] wanted, int[] given)
    {
        if (given.Length == 0)
        {
            return [];
        }

        int Nearest(int year) => given.MinBy(other => (Math.Abs(other - year), other));

        return wanted.Where(years.Contains).Except(given).ToDictionary(year => year, Nearest);
    }
}
