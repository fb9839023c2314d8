using Forage.Models;
using Forage.Models.StateSpace;
using static Forage.Analyses.StateSpace.NaturalParametersTable;

namespace Forage.Analyses.StateSpace;

/// <summary>One place in a stock's model where a parameter acts.</summary>
/// <param name="Parameter">Its name, without the stock.</param>
/// <param name="Quantity">What it is there, as <see cref="NaturalParametersTable"/> calls it.</param>
/// <param name="AppliesTo">The ages or years that share it, in words.</param>
internal sealed record ParameterUse(string Parameter, string Quantity, string AppliesTo)
{
    /// <summary>Empty for a parameter of the stock's own processes.</summary>
    public string Fleet { get; init; } = "";

    /// <summary>Takes the parameter to its natural scale.</summary>
    public Func<double, double> ToNatural { get; init; } = Math.Exp;
}

/// <summary>Finds where a stock's parameters act. It may list some that the model has no need of.</summary>
internal static class ParameterUses
{
    public static IEnumerable<ParameterUse> Of(StateSpaceStock stock) =>
        [
            .. OfNumbers(stock),
            .. OfFishing(stock),
            .. stock.Fleets.SelectMany(fleet => OfFleet(stock, fleet)),
            .. OfCatchScales(stock),
            .. OfRecruitment(stock),
        ];

    private static string Ages(IEnumerable<int> ages) => Prose.Runs("age", ages);

    private static IEnumerable<ParameterUse> OfNumbers(StateSpaceStock stock)
    {
        foreach (IGrouping<string, int> ages in stock.Ages.GroupBy(age => stock.ProcessAt(age).NumbersSd))
        {
            string quantity = SurvivalSd;
            if (ages.Contains(stock.Ages.First))
            {
                quantity = ages.Count() == 1 ? RecruitSd : NumbersSd;
            }

            yield return new ParameterUse(ages.Key, quantity, Ages(ages));
        }
    }

    /// <summary>Ages that share an F take the steps of the youngest of them.</summary>
    private static IEnumerable<ParameterUse> OfFishing(StateSpaceStock stock)
    {
        string? SdOf(int age) => stock.ProcessAt(age).FState is int state ? stock.ProcessAt(state).FStepSd : null;

        foreach (IGrouping<string, int> ages in Sharing(stock.Ages, SdOf))
        {
            yield return new ParameterUse(ages.Key, FStepSd, Ages(ages));
        }

        string pairs = stock.FishingCorrelation == FishingCorrelation.Ar1 ? "neighbouring ages" : "all pairs of ages";
        yield return new ParameterUse(StateSpaceNames.FCorrelation, FCorrelation, pairs) { ToNatural = Math.Tanh };
    }

    private static List<ParameterUse> OfFleet(StateSpaceStock stock, ObservedFleet fleet)
    {
        int[] columns = [.. stock.ObservedAges(fleet)];
        bool countsAges = fleet.Measure is FleetMeasure.CatchAtAge or FleetMeasure.Numbers or FleetMeasure.Biomass;
        List<ParameterUse> uses = [];

        void Add(string quantity, Func<FleetColumn, string?> nameIn)
        {
            foreach (IGrouping<string, int> shared in Sharing(columns, age => nameIn(fleet.ColumnAt(age))))
            {
                string ages = countsAges ? Ages(shared.SelectMany(column => fleet.AgesOf(column))) : "";
                uses.Add(new ParameterUse(shared.Key, quantity, ages) { Fleet = fleet.Name });
            }
        }

        Add(ObservationSd, column => column.VarianceLink is null ? column.Sd : null);
        Add(VarianceFactor, column => column.VarianceLink is null ? null : column.Sd);
        Add(VariancePower, column => column.VarianceLink);
        Add(Catchability, column => column.Catchability);
        Add(Power, column => column.Power);

        // The variance of an observation is e^κ times its prediction to the power 1 + e^η.
        ParameterUse WithScale(ParameterUse use) =>
            use.Quantity == VariancePower ? use with { ToNatural = eta => 1 + Math.Exp(eta) } : use;

        return [.. uses.Select(WithScale), .. OfNeighbours(fleet, columns)];
    }

    /// <summary>The correlation across a gap is 0.5 to the power e^δ.</summary>
    private static IEnumerable<ParameterUse> OfNeighbours(ObservedFleet fleet, int[] columns)
    {
        if (fleet.Correlation != AgeCorrelation.Neighbours || columns.Length < 2)
        {
            yield break;
        }

        IEnumerable<int> gaps = Enumerable.Range(columns[0], columns[^1] - columns[0]);
        foreach (IGrouping<string, int> ages in Sharing(gaps, age => fleet.ColumnAt(age).DistanceToNext))
        {
            yield return new ParameterUse(ages.Key, NeighbourCorrelation, $"{Ages(ages)}, with the next")
            {
                Fleet = fleet.Name,
                ToNatural = delta => Math.Pow(0.5, Math.Exp(delta)),
            };
        }
    }

    private static IEnumerable<ParameterUse> OfCatchScales(StateSpaceStock stock)
    {
        int[] caughtAges = [.. stock.FittedAges(stock.Catch)];

        string Cells(IGrouping<string, int> years, bool namesAges) =>
            namesAges ? $"{Prose.Runs("year", years)} at {years.Key}" : Prose.Runs("year", years);

        foreach (var scale in stock.CatchScales.OrderBy(cell => cell.Key).GroupBy(cell => cell.Value, cell => cell.Key))
        {
            ILookup<int, int> agesByYear = scale.ToLookup(cell => cell.Year, cell => cell.Age);
            bool namesAges = agesByYear.Any(ages => caughtAges.Except(ages).Any());
            IEnumerable<string> parts = agesByYear
                .GroupBy(ages => Ages(ages), ages => ages.Key)
                .Select(years => Cells(years, namesAges));
            yield return new ParameterUse(scale.Key, CatchScale, string.Join("; ", parts)) { Fleet = stock.Catch.Name };
        }
    }

    private static IEnumerable<ParameterUse> OfRecruitment(StateSpaceStock stock)
    {
        yield return new ParameterUse(StateSpaceNames.RecruitAlpha, RecruitSlope, AppliesTo: "");
        yield return new ParameterUse(StateSpaceNames.RecruitBeta, DensityDependence, AppliesTo: "");
        foreach (IGrouping<int, int> years in stock.Years.GroupBy(stock.RecruitmentPeriodOf))
        {
            yield return new ParameterUse(
                StateSpaceNames.MeanRecruits(years.Key),
                MeanRecruits,
                Prose.Runs("year", years)
            );
        }
    }

    /// <summary>The ages that have a parameter, by its name.</summary>
    private static IEnumerable<IGrouping<string, int>> Sharing(IEnumerable<int> ages, Func<int, string?> nameAt) =>
        ages.Where(age => nameAt(age) is not null).GroupBy(age => nameAt(age)!);
}
