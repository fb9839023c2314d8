namespace Forage.Analyses.Binding;

/// <summary>Words the remedy for a mismatch that the unit of any of several keys could explain.</summary>
internal static class UnitSuspects
{
    /// <param name="suspects">Each key, with how many times too large it would have to be.</param>
    public static string Describe(IEnumerable<(KeyWithUnit Key, double Excess)> suspects)
    {
        List<string> guesses = [];
        foreach ((KeyWithUnit key, double excess) in suspects)
        {
            if (key.UnitBehind(excess) is { } unit)
            {
                guesses.Add($"{key.Key.Name} may be in {unit}");
            }
        }

        return guesses.Count == 0 ? "check each unit" : $"check each unit: {string.Join(", or ", guesses)}";
    }
}
