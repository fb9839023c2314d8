namespace Forage.Projects.Import.Lowestoft;

/// <summary>Names a stock's tuning fleets as the indices of a project.</summary>
internal static class IndexNames
{
    /// <summary>What the state-space model calls the catch, and so no index.</summary>
    public const string Catch = "catch";

    /// <summary>Each fleet's name with single spaces, and with a number if that is taken.</summary>
    public static List<string> Of(IEnumerable<TuningFleet> fleets)
    {
        List<string> names = [];
        foreach (TuningFleet fleet in fleets)
        {
            string[] words = LowestoftWords.SplitAtWhiteSpace(Literal.Printable(fleet.Name));
            string plainName = words.Length > 0 ? string.Join(' ', words) : "fleet";
            string name = plainName;
            for (int copy = 2; names.Contains(name) || name.Equals(Catch, StringComparison.OrdinalIgnoreCase); copy++)
            {
                name = $"{plainName} ({copy})";
            }

            names.Add(name);
        }

        return names;
    }
}
