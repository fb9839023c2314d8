using Forage.Data.Problems;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>
/// The first year's numbers have no prior, and those of the last two ages go on only as their sum. If either is not
/// observed in that year, it can shrink without end, and the model then has no most likely state.
/// </summary>
internal static class FirstYearPlusGroup
{
    /// <summary>The model with a younger plus group if it needs one. A configured model keeps its ages.</summary>
    public static SamModel Settle(SamModel model, LowestoftStock stock, ProblemList problems)
    {
        int year = model.Years.First;
        bool IsObserved(int age) =>
            stock.Catch[year, age] > 0
            || stock.Fleets.Any(fleet =>
                fleet.HasAges && fleet.Values.Contains(year, age) && fleet.Values[year, age] > 0
            );

        bool IsDetermined(int plusGroup) =>
            IsObserved(plusGroup - 1) && stock.Ages.Any(age => age >= plusGroup && IsObserved(age));

        int oldest = model.IsConfigured ? stock.Ages.Last : stock.YoungestPlusGroup ?? stock.Ages.Last;
        if (!model.Catch.HasPlusGroup || IsDetermined(oldest))
        {
            return model;
        }

        var place = new Place(stock.Catch.Path);
        string fault =
            $"in {year}, the first year, age {oldest - 1} or the plus group has no catch or index above 0, "
            + "and the state-space model may then find no solution";
        int[] younger = [.. stock.Ages.Where(age => age < oldest && IsDetermined(age))];
        if (model.IsConfigured || younger.Length == 0 || year < stock.Years.First)
        {
            problems.Warning(ProblemCode.MissingData, place, $"{fault}; if so, set later years for that analysis");
            return model;
        }

        int gatheredFrom = younger[^1];
        problems.Warning(
            ProblemCode.Assumed,
            place,
            $"{fault}, so it gathers age {gatheredFrom} and all older; plus_group_age in that analysis's set says this"
        );
        return model with { GatheredFrom = gatheredFrom, MeanFAges = DefaultModel.MeanFAges(stock, gatheredFrom) };
    }
}
