using Forage.Analyses.Statistical;
using Forage.Data.Results;
using Forage.Models.StateSpace;
using Forage.Models.Statistical;

namespace Forage.Analyses.StateSpace;

/// <summary>
/// <c>natural_parameters.csv</c>: the parameters of a state-space fit as standard deviations, correlations and
/// catchabilities, with the ages that share each.
/// </summary>
internal static class NaturalParametersTable
{
    // The values of the column Quantity.
    public const string RecruitSd = "sd_recruits";
    public const string SurvivalSd = "sd_survival";
    public const string NumbersSd = "sd_recruits_and_survival";
    public const string FStepSd = "sd_f";
    public const string FCorrelation = "f_correlation";
    public const string ObservationSd = "sd_observation";
    public const string VarianceFactor = "variance_factor";
    public const string VariancePower = "variance_power";
    public const string NeighbourCorrelation = "neighbour_correlation";
    public const string PairCorrelation = "pair_correlation";
    public const string Catchability = "catchability";
    public const string Power = "power";
    public const string CatchScale = "catch_scale";
    public const string MeanRecruits = "median_recruits";
    public const string RecruitSlope = "recruit_slope";
    public const string DensityDependence = "density_dependence";

    public static readonly Column Quantity = new(
        "quantity",
        "",
        "sd_recruits, sd_survival, sd_recruits_and_survival, sd_f or sd_observation, all of logarithms; f_correlation, "
            + "neighbour_correlation or pair_correlation; variance_factor or variance_power, of a variance link; "
            + "catchability, power or catch_scale; median_recruits, recruit_slope or density_dependence."
    );
    public static readonly Column Fleet = new("fleet", "", "catch, or the name of a survey; empty for a process.");
    public static readonly Column AppliesTo = new("applies_to", "", "The ages or years that share it.");
    public static readonly Column Estimate = new("estimate", Column.UnitOfQuantity, "At the fitted parameters.");
    public static readonly Column Lower = new(
        "lower",
        Column.UnitOfQuantity,
        "The lower end of the 95% interval. Empty for a pair_correlation, at a limit, and without a standard error."
    );
    public static readonly Column Upper = new("upper", Column.UnitOfQuantity, "Its upper end.");
    public static readonly Column Status = new("status", "", "As in parameters; empty for a pair_correlation.");
    public static readonly Column Limit = new("limit", "", "The end of its range that it runs to, if any.");

    public static readonly TableSchema Schema = new(
        "natural_parameters",
        "The parameters of a state-space fit on their natural scales. One that fleets share has a row for each.",
        [Column.Species, Quantity, Fleet, AppliesTo, Estimate, Lower, Upper, Status, Limit]
    );

    public static ResultTable Of(StateSpaceResult fit) =>
        Schema.WithRows(fit.Input.Stocks.SelectMany(stock => Rows(fit, stock)));

    private static IEnumerable<Cell[]> Rows(StateSpaceResult fit, StateSpaceStock stock)
    {
        Dictionary<string, EstimatedParameter> byName = fit
            .Parameters.Where(estimate => estimate.Parameter.Owner == stock.Name)
            .ToDictionary(estimate => estimate.Parameter.ShortName);
        foreach (ParameterUse use in ParameterUses.Of(stock))
        {
            if (byName.TryGetValue(use.Parameter, out EstimatedParameter? estimate))
            {
                yield return Row(stock.Name, use, estimate);
            }
        }

        foreach (ObservedFleet fleet in stock.Fleets.Where(fleet => fleet.Correlation == AgeCorrelation.Unstructured))
        {
            foreach (Cell[] row in Pairs(stock, fleet, byName))
            {
                yield return row;
            }
        }
    }

    /// <summary>The ends of the interval are those of the parameter, θ ± 1.96·se, taken to the natural scale.</summary>
    private static Cell[] Row(string species, ParameterUse use, EstimatedParameter estimate)
    {
        double margin =
            estimate.Limit == ParameterLimit.None ? EstimatesTable.Z95 * estimate.StandardError : double.NaN;
        double oneEnd = use.ToNatural(estimate.Estimate - margin);
        double otherEnd = use.ToNatural(estimate.Estimate + margin);
        return
        [
            species,
            use.Quantity,
            use.Fleet,
            use.AppliesTo,
            use.ToNatural(estimate.Estimate),
            Math.Min(oneEnd, otherEnd),
            Math.Max(oneEnd, otherEnd),
            estimate.Status.Describe(),
            estimate.Limit.Describe(),
        ];
    }

    /// <summary>R[a,b] = Q[a,b] ÷ √(Q[a,a]·Q[b,b]), with Q = G·Gᵀ and ones on the diagonal of G.</summary>
    private static IEnumerable<Cell[]> Pairs(
        StateSpaceStock stock,
        ObservedFleet fleet,
        Dictionary<string, EstimatedParameter> byName
    )
    {
        int[] ages = [.. stock.ObservedAges(fleet)];

        double G(int row, int column) =>
            row == column ? 1 : byName[StateSpaceNames.CorrelationFactor(fleet.Name, row, column)].Estimate;

        double Q(int a, int b) => ages.Where(age => age <= Math.Min(a, b)).Sum(age => G(a, age) * G(b, age));

        foreach (int younger in ages)
        {
            foreach (int older in ages.Where(age => age > younger))
            {
                double r = Q(younger, older) / Math.Sqrt(Q(younger, younger) * Q(older, older));
                string pair = $"ages {younger} and {older}";
                yield return [stock.Name, PairCorrelation, fleet.Name, pair, r, double.NaN, double.NaN, "", ""];
            }
        }
    }
}
