using Forage.Data.Problems;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>
/// The first year's numbers have no prior, and those of the last two ages go on only as their sum. If either is not
/// observed in that year, it can shrink without end, and the model then has no most likely state.
/// </summary>
internal static class FirstYearPlusGroup
{
    /// <summary>
    /// The model with a later start or a younger plus group if it needs one, unless it is configured.
    /// </summary>
    public static SamModel Settle(SamModel model, LowestoftStock stock, ProblemList problems)
    {
        int year = model.FittedYears.First;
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
        if (!model.IsConfigured && year < stock.Years.First)
        {
            string remedy =
                $"so it starts with the catch, in {stock.Years.First}; years in that analysis's set says this";
            problems.Warning(ProblemCode.Assumed, place, $"{fault}, {remedy}");
            return Settle(model with { StartsIn = stock.Years.First }, stock, problems);
        }

        int[] younger = [.. stock.Ages.Where(age => age < oldest && IsDetermined(age))];
        if (model.IsConfigured || younger.Length == 0)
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
