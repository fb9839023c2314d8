using Forage.Data;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>
/// The first year's numbers have no prior, and those of the last two ages go on only as their sum. If either is not
/// observed in that year, it can shrink without end, and the model then has no most likely state. Without a plus
/// group, that holds for the last age alone.
/// </summary>
internal static class FirstYearPlusGroup
{
    /// <summary>
    /// The model with a later start or a younger plus group if it needs one, unless it is configured.
    /// </summary>
    public static SamModel Settle(SamModel model, LowestoftStock stock, ProblemList problems)
    {
        int year = model.FittedYears.First;
        int oldest = model.IsConfigured ? stock.Ages.Last : stock.YoungestPlusGroup ?? stock.Ages.Last;
        bool CanStart(int start) =>
            model.Catch.HasPlusGroup ? CanGather(stock, start, oldest) : IsObserved(stock, start, oldest);

        if (CanStart(year))
        {
            return model;
        }

        var place = new Place(stock.Catch.Path);
        string ages = model.Catch.HasPlusGroup ? $"age {oldest - 1} or the plus group" : $"age {oldest}";
        string fault =
            $"in {year}, the first year, {ages} has no catch or index above 0, "
            + "and the state-space model may then find no solution";
        if (!model.IsConfigured && year < stock.Years.First)
        {
            string remedy =
                $"so it starts with the catch, in {stock.Years.First}{LeftOut(model, stock, stock.Years.First)}; "
                + "years in that analysis's set says this";
            problems.Warning(ProblemCode.Assumed, place, $"{fault}, {remedy}");
            return Settle(model with { StartsIn = stock.Years.First }, stock, problems);
        }

        int[] younger = [.. stock.Ages.Where(age => age < oldest && CanGather(stock, year, age))];
        if (model.IsConfigured || younger.Length == 0)
        {
            string remedy = model.FittedYears.Where(CanStart).ToArray() is [int start, ..]
                ? $"if so, write years = {Literal.Range(model.Years with { First = start })} in that analysis's set, "
                    + $"so that it starts in a year with such data{LeftOut(model, stock, start)}"
                : "no later year has such data either, so leave the oldest ages out or gather them with plus_group_age";
            problems.Warning(ProblemCode.MissingData, place, $"{fault}; {remedy}");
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

    private static bool IsObserved(LowestoftStock stock, int year, int age) =>
        stock.Catch[year, age] > 0
        || stock.Fleets.Any(fleet => fleet.HasAges && fleet.Values.Contains(year, age) && fleet.Values[year, age] > 0);

    /// <summary>Whether a year observes both a plus group and the age below it.</summary>
    private static bool CanGather(LowestoftStock stock, int year, int plusGroup) =>
        IsObserved(stock, year, plusGroup - 1)
        && stock.Ages.Any(age => age >= plusGroup && IsObserved(stock, year, age));

    /// <summary>A clause on the years that each survey loses by a later start; empty if none loses any.</summary>
    private static string LeftOut(SamModel model, LowestoftStock stock, int start)
    {
        List<string> losses = [];
        foreach ((TuningFleet fleet, SamFleet survey) in stock.Fleets.Zip(model.Fleets.Skip(1)))
        {
            int[] years = [.. fleet.Values.Years.Where(year => year < start)];
            if (years.Length > 0)
            {
                losses.Add($"{Prose.Runs("year", years)} of {Names.Quote(survey.Name)}");
            }
        }

        return losses.Count == 0 ? "" : $", and leaves out {string.Join(" and ", losses)}";
    }
}
