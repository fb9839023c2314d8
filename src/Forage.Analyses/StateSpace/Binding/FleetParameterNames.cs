using Forage.Data;
using Forage.Data.Keys;

namespace Forage.Analyses.StateSpace;

/// <summary>
/// The names of one kind of parameter at each age of a stock's fleets. A group that is like another fleet's age takes
/// the name that it finds there, which is how the model knows that they share.
/// </summary>
/// <param name="key">The key that groups this kind.</param>
/// <param name="nameOf">Names the parameter of a fleet's group by its first age.</param>
/// <param name="fleets">The names of all the stock's fleets that are fitted.</param>
internal sealed class FleetParameterNames(TextListKey key, Func<string, int, string> nameOf, string[] fleets)
{
    private readonly Dictionary<string, (Section Table, AgeGroup[] Groups)> byFleet = [];

    public TextListKey Key => key;

    public void Add(string fleet, Section table, AgeGroup[] groups) => byFleet[fleet] = (table, groups);

    /// <summary>Null if the age is in no group, or its group leads nowhere. All fleets must have been added.</summary>
    public string? At(string fleet, int age)
    {
        if (GroupAt(new FleetAge(fleet, age)) is not { } first)
        {
            return null;
        }

        string? name = Follow(fleet, first, out string fault);
        if (name is null && age == first.First)
        {
            AgeGroupReader.Refuse(byFleet[fleet].Table, key, first.Written!, fault);
        }

        return name;
    }

    private string? Follow(string fleet, AgeGroup group, out string fault)
    {
        HashSet<FleetAge> visited = [];
        while (group.Like is { } like)
        {
            if (!fleets.Contains(like.Fleet))
            {
                string suggestion = Names.Suggest(like.Fleet, fleets);
                fault = $"leads to {Names.Quote(like.Fleet)}, but the stock has no such index in the fit{suggestion}";
                return null;
            }

            if (!visited.Add(like))
            {
                fault = "leads round in a circle; one of the groups must have a parameter of its own";
                return null;
            }

            if (GroupAt(like) is not { } next)
            {
                fault = $"leads to {like.Fleet} at age {like.Age}, where there is no such parameter";
                return null;
            }

            fleet = like.Fleet;
            group = next;
        }

        fault = "";
        return nameOf(fleet, group.First);
    }

    private AgeGroup? GroupAt(FleetAge cell) =>
        byFleet.TryGetValue(cell.Fleet, out var fleet) ? AgeGroup.Holding(fleet.Groups, cell.Age) : null;
}
