using Forage.Analyses.Core;
using Forage.Models.StateSpace;

namespace Forage.Analyses.StateSpace;

/// <summary>
/// The one-step-ahead residuals of a state-space fit, as the runs tests take them. Plain residuals would run in waves
/// even if the model is right, since the states were fitted to them.
/// </summary>
internal static class StateSpaceResiduals
{
    /// <summary>Each age of a fleet, and the mean of its ages, which shows a trend that they share.</summary>
    public static IEnumerable<ResidualSeries> Of(StateSpaceStock stock, OneStepResidual[] residuals)
    {
        IEnumerable<OneStepResidual> known = residuals.Where(residual => double.IsFinite(residual.Value));
        foreach (IGrouping<string, OneStepResidual> fleet in known.GroupBy(residual => residual.Fleet.Name))
        {
            ResidualSeries Series(string data, IEnumerable<OneStepResidual> some) =>
                new(stock.Name, fleet.Key, data, MeansByYear(some));

            if (ObservationFitTable.IsTotal(fleet.First().Fleet, stock))
            {
                yield return Series(ResidualSeries.Total, fleet);
                continue;
            }

            IGrouping<int, OneStepResidual>[] ages = [.. fleet.GroupBy(each => each.Age).OrderBy(age => age.Key)];
            foreach (IGrouping<int, OneStepResidual> age in ages)
            {
                yield return Series(ResidualSeries.AtAge, age) with
                {
                    Age = age.Key,
                };
            }

            if (ages.Length > 1)
            {
                yield return Series(ResidualSeries.MeanOfAges, fleet);
            }
        }
    }

    private static YearlyResidual[] MeansByYear(IEnumerable<OneStepResidual> residuals) =>
        [
            .. residuals
                .GroupBy(residual => residual.Year, residual => residual.Value)
                .OrderBy(year => year.Key)
                .Select(year => new YearlyResidual(year.Key, year.Average())),
        ];
}
