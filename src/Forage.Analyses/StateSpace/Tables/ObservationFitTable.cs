using Forage.Analyses.Statistical;
using Forage.Data.Results;
using Forage.Models.StateSpace;

namespace Forage.Analyses.StateSpace;

/// <summary><c>observation_fit.csv</c>: every catch and index of a state-space fit beside the model's.</summary>
internal static class ObservationFitTable
{
    private const string UnitOfFleet = "thousands, or as the index";

    public static readonly Column Fleet = StatisticalColumns.Fleet;
    public static readonly Column Age = new("age", "years", "Empty for an index of one column that sums several ages.");
    public static readonly Column PlusGroup = new("plus_group", "", "1 if the age counts older fish too, else 0.");
    public static readonly Column Observed = new("observed", UnitOfFleet, "The catch in numbers, or the index.");

    public static readonly Column Fitted = new(
        "fitted",
        UnitOfFleet,
        "The prediction from the fitted states. A catch with an estimated scale is predicted as it was reported."
    );

    public static readonly Column Sd = new("sd", "", "The standard deviation of ln(observed) about ln(fitted).");

    public static readonly Column Residual = new(
        "residual",
        "",
        "The one-step-ahead residual, which is standard normal if the model is right. The first three years have none."
    );

    public static readonly TableSchema Schema = new(
        "observation_fit",
        "Each catch and index at age beside the state-space fit.",
        [Column.Species, Fleet, Column.Year, Age, PlusGroup, Observed, Fitted, Sd, Residual]
    );

    public static ResultTable Of(StateSpaceHistory history) =>
        Schema.WithRows(history.Fit.Input.Stocks.SelectMany((stock, position) => Rows(history, stock, position)));

    /// <summary>Whether a fleet has one value a year, which is of no single age.</summary>
    public static bool IsTotal(ObservedFleet fleet, StateSpaceStock stock) =>
        fleet.Values.Ages.Count == 1 && FleetShares.AgesOf(fleet, fleet.Values.Ages.First, stock.Stock).Count > 1;

    private static IEnumerable<Cell[]> Rows(StateSpaceHistory history, StateSpaceStock stock, int position)
    {
        Dictionary<(string Fleet, int Year, int Age), double> residuals = (
            history.OneStepResiduals?[position] ?? []
        ).ToDictionary(residual => (residual.Fleet.Name, residual.Year, residual.Age), residual => residual.Value);
        foreach (FittedObservation observation in history.Fit.FittedObservations(position))
        {
            (ObservedFleet fleet, int year, int age, double fitted, double sd) = observation;
            bool isTotal = IsTotal(fleet, stock);
            bool isPlusGroup = fleet.AgesOf(age).Count > 1 || (stock.Stock.HasPlusGroup && age == stock.Ages.Last);
            yield return
            [
                stock.Name,
                fleet.Name,
                year,
                isTotal ? double.NaN : age,
                Cell.Flag(isPlusGroup && !isTotal),
                observation.Observed,
                fitted,
                sd,
                residuals.GetValueOrDefault((fleet.Name, year, age), double.NaN),
            ];
        }
    }
}
