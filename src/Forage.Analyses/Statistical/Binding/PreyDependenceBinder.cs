using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Statistical;
using Forage.Models.Stocks;

namespace Forage.Analyses.Statistical;

/// <summary>Turns a predator's table <c>prey_dependent_m</c> into the link from one prey to its M1.</summary>
internal sealed class PreyDependenceBinder(Section table, Stock stock, QuantityReader reader, InclusiveRange years)
{
    /// <param name="predator">The stock as a predator.</param>
    /// <param name="stockNames">The names of all stocks of the fit, in its order.</param>
    public PreyDependence Bind(Predator predator, string[] stockNames)
    {
        int prey = ReadPrey(predator, stockNames);
        MortalityGroup[] groups =
        [
            .. table.Named(PreyDependenceKeys.Groups).Select(group => ReadGroup(group.Name, group.Section)),
        ];
        CheckGroups(groups);
        InclusiveRange eatingAges = ReadAges(table, PreyDependenceKeys.EatingAges);
        InclusiveRange biomassAges = ReadAges(table, PreyDependenceKeys.BiomassAges);
        return new PreyDependence(prey, eatingAges, biomassAges, groups);
    }

    private int ReadPrey(Predator predator, string[] stockNames)
    {
        int prey = Array.IndexOf(stockNames, table.Text(PreyDependenceKeys.NeededPrey));
        if (table.Has(PreyDependenceKeys.NeededPrey) && predator.LinkTo(prey) is null)
        {
            string eaten = Prose.Some(predator.Links.Select(link => stockNames[link.Prey]));
            table.Error(
                ProblemCode.InvalidValue,
                PreyDependenceKeys.NeededPrey,
                $"must be one of the stocks that it eats: {eaten}"
            );
        }

        return prey;
    }

    /// <summary>A group has either a given curve, or observed M to which its curve is still to be fitted.</summary>
    private MortalityGroup ReadGroup(string name, Section group)
    {
        InclusiveRange ages = ReadAges(group, PreyDependenceKeys.GroupAges);
        double scale = double.NaN;
        double shape = double.NaN;
        if (!group.Has(PreyDependenceKeys.ObservedM))
        {
            scale = group.Number(PreyDependenceKeys.WeibullScale) ?? 1;
            shape = group.Number(PreyDependenceKeys.WeibullShape) ?? 1;
        }

        QuantityReader groupReader = reader.For(name, "group");
        Quantity? observed = ObservationReader.Series(group, PreyDependenceKeys.ObservedM, groupReader, years);
        Func<int, double>? observedM = observed is null ? null : year => observed[year];
        group.WarnOfUnread([PreyDependenceKeys.WeibullScale, PreyDependenceKeys.WeibullShape], "beside observed");
        return new MortalityGroup(name, ages, scale, shape, observedM);
    }

    private void CheckGroups(MortalityGroup[] groups)
    {
        int[] ages = [.. groups.SelectMany(group => group.Ages)];
        bool overlap = ages.Distinct().Count() < ages.Length;
        if (overlap || !groups.All(HasM1InEveryYear))
        {
            table.Error(
                ProblemCode.Conflict,
                PreyDependenceKeys.Groups,
                "must not overlap, and each needs an m1 above 0 to rescale"
            );
        }
    }

    private bool HasM1InEveryYear(MortalityGroup group) =>
        years.All(year => group.Ages.Sum(age => stock.M1[year, age]) > 0);

    /// <summary>The ages under a key, or else all of the stock's.</summary>
    private InclusiveRange ReadAges(Section parent, NumberListKey key)
    {
        InclusiveRange ages = parent.Range(key) ?? stock.Ages;
        if (!stock.Ages.Covers(ages))
        {
            parent.Error(ProblemCode.OutOfRange, key, $"must lie within the stock's ages, {stock.Ages}");
        }

        return ages.Overlap(stock.Ages);
    }
}
