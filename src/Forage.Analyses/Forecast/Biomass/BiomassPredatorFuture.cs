using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using static Forage.Data.Dimension;

namespace Forage.Analyses.Forecast;

/// <summary>What a scenario says of one predator of a production model.</summary>
/// <param name="Abundance">In the unit of the predator's own series, in some years.</param>
/// <param name="Multiplier">A factor on it, in some years.</param>
internal sealed record BiomassPredatorFuture(Scheduled? Abundance, Scheduled? Multiplier)
{
    /// <summary>A predator's series may be in any unit, so its future cannot be converted from one.</summary>
    private static readonly QuantityKey AbundanceKey = new(
        PredatorScenarioKeys.PredatorBiomass.Name,
        [Year],
        Bounds.Amount,
        PredatorScenarioKeys.PredatorBiomass.Help,
        unit: null,
        ScenarioKeys.During
    );

    /// <summary>One for each predator of the model, in their order.</summary>
    public static BiomassPredatorFuture[] ReadAll(IProjectableBiomass stock, ScenarioReader scenario)
    {
        Dictionary<string, Section> tables = scenario.ByName(PredatorScenarioKeys.Predators, stock.Predators);
        List<BiomassPredatorFuture> futures = [];
        foreach (string name in stock.Predators)
        {
            Section? table = tables.GetValueOrDefault(name);
            QuantityReader reader = stock.Reader.For(name, "predator");
            RefuseWhatCannotApply(table);
            Scheduled? abundance = scenario.Read(table, AbundanceKey, reader);
            futures.Add(new BiomassPredatorFuture(abundance, scenario.Read(table, ScenarioKeys.Multiplier, reader)));
        }

        return [.. futures];
    }

    /// <summary>Its abundance in a year, given what that would be without a scenario.</summary>
    public double In(int year, double usual) => (Abundance?.In(year) ?? usual) * (Multiplier?.In(year) ?? 1);

    /// <summary>Tonnes are taken as they are written, and so are let pass.</summary>
    private static void RefuseWhatCannotApply(Section? table)
    {
        if (table is null)
        {
            return;
        }

        IEnumerable<Key> ofSizes = PredatorScenarioKeys.Predators.Item!.Children.Except([
            PredatorScenarioKeys.PredatorBiomass,
            ScenarioKeys.Multiplier,
        ]);
        foreach (Key key in ofSizes.Where(key => table.Has(key)))
        {
            const string Message = "does not apply to a production model, whose predators have no size classes";
            table.Error(ProblemCode.Unsupported, key, Message);
        }

        Section? abundance = table.Child(AbundanceKey);
        if (
            abundance is not null
            && abundance.Has(UnitKey.Biomass.Key)
            && abundance.Unit(UnitKey.Biomass) is not (null or 1)
        )
        {
            const string Message =
                "cannot be converted: a production model takes a predator in the unit of its own series, "
                + "so write it in that and leave the unit out";
            abundance.Error(ProblemCode.Unsupported, UnitKey.Biomass.Key, Message);
        }
    }
}
