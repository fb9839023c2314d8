using Forage.Models.Statistical;

namespace Forage.Models.StateSpace;

/// <summary>A fixed parameter of the state-space model.</summary>
/// <param name="Owner">The stock or predator that it belongs to.</param>
/// <param name="ShortName">Its name without the owner's.</param>
/// <param name="Kind">The part that it plays.</param>
internal sealed record StateSpaceParameter(string Owner, string ShortName, ParameterKind Kind)
{
    public string Name => $"{Owner}.{ShortName}";
}

/// <summary>The fixed parameters θ of an input, in order: stock by stock, and then those of predation.</summary>
internal sealed class StateSpaceParameters
{
    private readonly List<StateSpaceParameter> all = [];
    private readonly Dictionary<(string Owner, string Name), int> positions = [];

    public StateSpaceParameters(StateSpaceInput input)
    {
        foreach (StateSpaceStock stock in input.Stocks)
        {
            foreach ((string? name, ParameterKind kind) in OfStock(stock).OrderBy(parameter => parameter.Kind))
            {
                Add(stock.Name, name, kind);
            }
        }

        foreach (Predator predator in input.Predators)
        {
            foreach (PreySizePreference link in predator.Links)
            {
                string name = ParameterNames.LogVulnerability(input.Stocks[link.Prey].Name);
                Add(predator.Name, name, ParameterKind.Vulnerability);
            }
        }
    }

    public IReadOnlyList<StateSpaceParameter> All => all;

    public int PositionOf(string owner, string name) => positions[(owner, name)];

    private static List<(string? Name, ParameterKind Kind)> OfStock(StateSpaceStock stock)
    {
        List<(string? Name, ParameterKind Kind)> named = [];
        int[] fStates = stock.FStates();
        named.AddRange(fStates.Select(age => (stock.ProcessAt(age).FStepSd, ParameterKind.FStepSd)));
        named.AddRange(stock.Processes.Select(age => ((string?)age.NumbersSd, ParameterKind.NumbersSd)));
        if (stock.FishingCorrelation != FishingCorrelation.Independent && fStates.Length > 1)
        {
            named.Add((StateSpaceNames.FCorrelation, ParameterKind.FCorrelation));
        }

        named.AddRange(OfRecruitment(stock));
        foreach (ObservedFleet fleet in stock.Fleets)
        {
            named.AddRange(OfColumns(stock, fleet));
            named.AddRange(OfCorrelation(stock, fleet));
        }

        return named;
    }

    private static IEnumerable<(string?, ParameterKind)> OfRecruitment(StateSpaceStock stock)
    {
        if (stock.Recruitment is RecruitmentMean.Ricker or RecruitmentMean.BevertonHolt)
        {
            yield return (StateSpaceNames.RecruitAlpha, ParameterKind.RecruitAlpha);
            yield return (StateSpaceNames.RecruitBeta, ParameterKind.RecruitBeta);
        }
        else if (stock.Recruitment == RecruitmentMean.Constant)
        {
            foreach (int year in stock.Years.Skip(1))
            {
                yield return (
                    StateSpaceNames.MeanRecruits(stock.RecruitmentPeriodOf(year)),
                    ParameterKind.MeanRecruits
                );
            }
        }
    }

    /// <summary>A column with no observation, as in a run of fewer years, adds no parameter.</summary>
    private static IEnumerable<(string?, ParameterKind)> OfColumns(StateSpaceStock stock, ObservedFleet fleet)
    {
        foreach (int age in stock.ObservedAges(fleet))
        {
            FleetColumn column = fleet.ColumnAt(age);
            yield return (column.Catchability, ParameterKind.Catchability);
            yield return (column.Power, ParameterKind.Power);
            yield return (column.VarianceLink, ParameterKind.VarianceLink);
            yield return (
                column.Sd,
                column.VarianceLink is null ? ParameterKind.ObservationSd : ParameterKind.LinkedVariance
            );
        }

        if (fleet.Measure == FleetMeasure.CatchAtAge)
        {
            foreach (int year in stock.Years)
            {
                foreach (int age in stock.FittedAges(fleet).Where(age => fleet.IsObserved(year, age)))
                {
                    yield return (stock.CatchScales.GetValueOrDefault((year, age)), ParameterKind.CatchScale);
                }
            }
        }
    }

    private static IEnumerable<(string?, ParameterKind)> OfCorrelation(StateSpaceStock stock, ObservedFleet fleet)
    {
        int[] ages = [.. stock.ObservedAges(fleet)];
        for (int i = 1; i < ages.Length; i++)
        {
            if (fleet.Correlation == AgeCorrelation.Neighbours)
            {
                for (int age = ages[i - 1]; age < ages[i]; age++)
                {
                    yield return (fleet.ColumnAt(age).DistanceToNext, ParameterKind.Distance);
                }
            }
            else if (fleet.Correlation == AgeCorrelation.Unstructured)
            {
                foreach (int younger in ages[..i])
                {
                    yield return (
                        StateSpaceNames.CorrelationFactor(fleet.Name, ages[i], younger),
                        ParameterKind.CorrelationFactor
                    );
                }
            }
        }
    }

    private void Add(string owner, string? name, ParameterKind kind)
    {
        if (name is not null && positions.TryAdd((owner, name), all.Count))
        {
            all.Add(new StateSpaceParameter(owner, name, kind));
        }
    }
}
