using Forage.Data.Results;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary><c>estimates.csv</c>: the results of a statistical fit with their uncertainty.</summary>
internal static class EstimatesTable
{
    // The values of the column Quantity.
    public const string Recruits = "recruits";
    public const string Biomass = "biomass";
    public const string Ssb = "ssb";
    public const string MeanF = "mean_f";
    public const string Yield = "yield";
    public const string N = "n";
    public const string F = "f";
    public const string M2 = "m2";
    public const string Eaten = "eaten";
    public const string EatenByAll = "eaten_by_all";

    public static readonly Column Quantity = new(
        "quantity",
        "",
        "recruits, biomass, ssb or mean_f, as in summary; yield, which is its catch_biomass; "
            + "n, f or m2 at an age, as in population; "
            + "eaten, as in predation; or eaten_by_all, its sum over the predators."
    );
    public static readonly Column Age = new("age", "years", "Empty for a total.");
    public static readonly Column Predator = new("predator", "", "For eaten.");
    public static readonly Column Estimate = new("estimate", Column.UnitOfQuantity, "At the fitted parameters.");
    public static readonly Column StandardError = new(
        "se",
        Column.UnitOfQuantity,
        "Empty if the fit failed, and for an F that is on a bound or that the data do not identify."
    );
    public static readonly Column Lower = new("lower", Column.UnitOfQuantity, "The interval's lower end.");
    public static readonly Column Upper = new("upper", Column.UnitOfQuantity, "Its upper end.");

    public static readonly TableSchema Schema = new(
        "estimates",
        "Results with their standard errors by the delta method, and lognormal 95% intervals.",
        [Column.Species, Column.Year, Quantity, Age, Predator, Estimate, StandardError, Lower, Upper]
    );

    /// <summary>95% of a normal distribution lies within this many standard deviations of its mean.</summary>
    public const double Z95 = 1.959964;

    public static ResultTable Of(StatisticalResult fit) => Schema.WithRows(Rows(fit));

    private static IEnumerable<Cell[]> Rows(StatisticalResult fit)
    {
        HashSet<(string Owner, string Name)> withoutError = ParametersWithoutError(fit);
        foreach (DerivedEstimate estimate in fit.DerivedEstimates())
        {
            DerivedQuantity quantity = estimate.Quantity;
            string species = fit.Input.NameOf(quantity.Stock);
            bool isFishing = quantity.Name is MeanF or F;
            bool hasNoError = isFishing && withoutError.Contains((species, ParameterNames.LogF(quantity.Year)));
            double error = hasNoError ? double.NaN : estimate.StandardError;
            bool hasMaturity = fit.Input.Stocks[quantity.Stock].Measures.Maturity is not null;
            if (quantity.Name != Ssb || hasMaturity)
            {
                yield return Row(species, estimate with { StandardError = error });
            }
        }
    }

    /// <summary>
    /// The delta method takes these as known, so an error that follows from one would be far too small.
    /// </summary>
    private static HashSet<(string Owner, string Name)> ParametersWithoutError(StatisticalResult fit)
    {
        HashSet<(string Owner, string Name)> names = [];
        foreach (
            (Parameter parameter, FitParameterStatus status) in fit.Objective.Parameters.Zip(fit.ParameterStatuses)
        )
        {
            if (status is FitParameterStatus.OnBound or FitParameterStatus.NotIdentified)
            {
                names.Add((parameter.Owner, parameter.ShortName));
            }
        }

        return names;
    }

    /// <summary>The interval runs from estimate ÷ c to estimate·c, where c = exp(1.96·se ÷ estimate).</summary>
    private static Cell[] Row(string species, DerivedEstimate estimate)
    {
        DerivedQuantity quantity = estimate.Quantity;
        bool isRate = quantity.Name is MeanF or F or M2;
        double value = isRate ? estimate.Value : ModelUnits.FromModel(estimate.Value);
        double error = isRate ? estimate.StandardError : ModelUnits.FromModel(estimate.StandardError);
        double factor = value > 0 ? Math.Exp(Z95 * error / value) : 1;
        double lower = value / factor;
        double upper = value * factor;
        return [species, quantity.Year, quantity.Name, quantity.Age, quantity.Predator, value, error, lower, upper];
    }
}
