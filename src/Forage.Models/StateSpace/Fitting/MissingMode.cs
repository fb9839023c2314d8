namespace Forage.Models.StateSpace;

/// <summary>Says why the search for the most likely states failed at the start values of the parameters.</summary>
internal static class MissingMode
{
    private const string NoMode = "no most likely numbers and F were found";

    /// <summary>A log state that has moved this far from its start, a factor of 20,000, has run away.</summary>
    private const double RunawayDrift = 10;

    /// <param name="start">The model at its start values.</param>
    /// <param name="reached">The states at which the search gave up.</param>
    public static string Explain(SystemFit start, double[] reached)
    {
        int[] crowdedYears = [.. start.Model.Equations.Predation.Keys.Where(year => start.OtherFood(year) <= 0)];
        if (crowdedYears.Length > 0)
        {
            string years = Prose.Runs("year", crowdedYears);
            return $"at the start the stocks outweigh ecosystem_biomass in {years}, which leaves no other food";
        }

        string? cause = start.Input.Stocks.Select(UnseenOldFish).OfType<string>().FirstOrDefault()
            ?? Runaway(start, reached);
        return cause is null ? $"{NoMode} at the start values of the parameters" : $"{NoMode}: {cause}";
    }

    /// <summary>
    /// The first year's numbers have no prior. Those of the last two ages live on only as their sum, if at all, so each
    /// needs an observation of its own in that year.
    /// </summary>
    private static string? UnseenOldFish(StateSpaceStock stock)
    {
        int year = stock.Years.First;
        bool IsSeen(int age) =>
            stock.Fleets.Any(fleet => stock.FittedAges(fleet).Contains(age) && fleet.IsObserved(year, age));

        var oldest = new InclusiveRange(stock.Ages.Last - (stock.Stock.HasPlusGroup ? 1 : 0), stock.Ages.Last);
        int[] unseen = [.. oldest.Where(age => !IsSeen(age))];
        if (unseen.Length == 0)
        {
            return null;
        }

        return $"the likely cause is that {stock.Name} has no catch or index at {Prose.Runs("age", unseen)} in {year}, "
            + "the first year, whose numbers have no prior; "
            + "gather more ages with plus_group_age, or set years to start later";
    }

    private static string? Runaway(SystemFit start, double[] reached)
    {
        double Drift(int state) => reached[state] - start.Inputs[state];

        StateLayout layout = start.Model.Equations.Unknowns.Layout;
        int furthest = Enumerable.Range(0, layout.Count).MaxBy(state => Math.Abs(Drift(state)));
        if (Math.Abs(Drift(furthest)) < RunawayDrift)
        {
            return null;
        }

        string limit = Drift(furthest) < 0 ? "0" : "infinity";
        return $"nothing in the data keeps {layout.Describe(furthest)} from running to {limit}";
    }
}
