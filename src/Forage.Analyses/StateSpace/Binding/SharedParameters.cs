using Forage.Models.StateSpace;

namespace Forage.Analyses.StateSpace;

/// <summary>
/// A parameter that several ages, years or fleets share is named after only one of them. This finds the names that a
/// user might give it after the others.
/// </summary>
internal static class SharedParameters
{
    /// <summary>By the short name of a parameter, the names that its other cells would have on their own.</summary>
    public static ILookup<string?, string> OtherNames(StateSpaceStock stock) =>
        OfProcesses(stock)
            .Concat(stock.Fleets.SelectMany(OfFleet))
            .Where(cell => cell.Own != cell.Shared)
            .ToLookup(cell => cell.Shared, cell => cell.Own);

    private static IEnumerable<(string Own, string? Shared)> OfProcesses(StateSpaceStock stock)
    {
        foreach (int age in stock.Ages)
        {
            yield return (StateSpaceNames.NumbersSd(age), stock.ProcessAt(age).NumbersSd);
            if (stock.ProcessAt(age).FState is { } state)
            {
                yield return (StateSpaceNames.FStepSd(age), stock.ProcessAt(state).FStepSd);
            }
        }

        foreach (int year in stock.Years)
        {
            string ofPeriod = StateSpaceNames.MeanRecruits(stock.RecruitmentPeriodOf(year));
            yield return (StateSpaceNames.MeanRecruits(year), ofPeriod);
        }

        foreach (((int year, int age), string scale) in stock.CatchScales)
        {
            yield return (StateSpaceNames.CatchScale(year, age), scale);
        }
    }

    private static IEnumerable<(string Own, string? Shared)> OfFleet(ObservedFleet fleet)
    {
        foreach (int age in fleet.Values.Ages)
        {
            FleetColumn column = fleet.ColumnAt(age);
            yield return (StateSpaceNames.ObservationSd(fleet.Name, age), column.Sd);
            yield return (StateSpaceNames.Catchability(fleet.Name, age), column.Catchability);
            yield return (StateSpaceNames.Power(fleet.Name, age), column.Power);
            yield return (StateSpaceNames.VarianceLink(fleet.Name, age), column.VarianceLink);
            yield return (StateSpaceNames.Distance(fleet.Name, age), column.DistanceToNext);
        }
    }
}
