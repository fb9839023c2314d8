using Forage.Analyses.Binding;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Statistical;
using Forage.Models.Stocks;

namespace Forage.Analyses.Statistical;

/// <summary>Turns the <c>statistical</c> tables of stocks and biomass predators into what they eat.</summary>
internal sealed class PredatorBinder(Section project, Community community, InclusiveRange years)
{
    private readonly string[] stocks = [.. community.Stocks.Select(stock => stock.Name)];

    private SeasonBinder Seasons => field ??= new(project, community.Reader, years);

    /// <summary>Null if it eats none of the analysis's stocks, or has errors.</summary>
    public Predator? OfStock(int index, Stock stock)
    {
        StockBinder binder = community.Stocks[index];
        Section own = binder.Section.ChildOrEmpty(StatisticalKeys.OfStock);
        Predator? predator = Bind(stock.Name, binder.Section, own, binder.Reader, binder.TableAges!.Value, stock.Ages);
        return predator is null
            ? null
            : predator with
            {
                Stock = index,
                Weight = (year, age) => stock.Weight!.At(year, age, 0),
                PreyDependence = own.Child(StatisticalKeys.PreyDependence) is { } table
                    ? Dependence(table, predator, stock, binder.Reader)
                    : null,
            };
    }

    public (Predator Predator, BiomassPredator Given)? OfBiomassPredator(string name, Section section)
    {
        QuantityReader reader = community.Reader.For(name, "predator", "species");
        Section own = section.ChildOrEmpty(StatisticalKeys.OfBiomassPredator);
        if (section.Has(IcesKeys.Numbers))
        {
            section.Error(IcesKeys.Numbers, "is for an MSVPA; the statistical model needs biomass and shares");
        }

        if (
            new BiomassPredatorBinder(name, section, reader, years, Seasons.Numbers).Bind(classes =>
                [.. classes.Select(_ => FeedingBinder.NoHabits)]
            )
            is not { } given
        )
        {
            return null;
        }

        var all = new InclusiveRange(1, given.Classes.Count);
        return
            Bind(name, section, own, reader, all, all) is { } predator
            && reader.Read(own, StatisticalKeys.ClassWeight)?.Covering(years, all) is { } weight
            ? (
                predator with
                {
                    Weight = (year, size) => weight[year, size],
                    Biomass = (year, size) => given.Biomass(year) * given.Share(year, size) / 1000,
                },
                given
            )
            : null;
    }

    private Predator? Bind(
        string name,
        Section owner,
        Section own,
        QuantityReader reader,
        InclusiveRange written,
        InclusiveRange classes
    )
    {
        if (!own.Has(StatisticalKeys.Links) && owner.Has(FeedingKeys.Feeding))
        {
            owner.Warning(StatisticalKeys.OfStock, "has no table prey, so it eats nothing in the statistical model");
        }

        SizeLink[] links =
        [
            .. own.Named(StatisticalKeys.Links)
                .Select(one => Link(one.Name, one.Section, reader.For(one.Name, "prey")))
                .OfType<SizeLink>(),
        ];
        if (links.Length == 0 || ConsumptionRatio(owner, own, reader, written) is not { } ratio)
        {
            return null;
        }

        Section? diet = own.Child(StatisticalKeys.Diet);
        return new(name, -1, classes, (_, _) => double.NaN, ratio, links)
        {
            Diets = diet is null
                ? []
                : DietReader.Read(diet, community, name, classes, [.. links.Select(link => stocks[link.Prey])]),
            DietSampleSize = diet?.Number(StatisticalKeys.DietSampleSize) ?? 0,
        };
    }

    private SizeLink? Link(string prey, Section table, QuantityReader reader)
    {
        if (!stocks.Contains(prey))
        {
            if (community.Includes(prey))
            {
                table.Problems.Error(table.Place, $"{table.Path} names no stock{Names.Suggest(prey, stocks)}");
            }

            return null;
        }

        double Read(QuantityKey key) => reader.Read(table, key with { Required = true })?.Covering()?[0] ?? double.NaN;
        bool twoWidths = table.Has(StatisticalKeys.SigmaBelow) || table.Has(StatisticalKeys.SigmaAbove);
        var link = new SizeLink(
            Array.IndexOf(stocks, prey),
            Read(StatisticalKeys.Eta),
            Read(twoWidths ? StatisticalKeys.SigmaBelow : StatisticalKeys.Sigma),
            Read(twoWidths ? StatisticalKeys.SigmaAbove : StatisticalKeys.Sigma)
        );
        table.WarnOfUnread([StatisticalKeys.Sigma], "beside sigma_below and sigma_above");
        return link;
    }

    /// <summary>As given, or Σ 24·α·e^(β·T)·fullness·days over the seasons, averaged over the years.</summary>
    private Func<int, int, double>? ConsumptionRatio(
        Section owner,
        Section own,
        QuantityReader reader,
        InclusiveRange classes
    )
    {
        if (own.Has(StatisticalKeys.ConsumptionRatio) || owner.Child(FeedingKeys.Feeding) is not { } feeding)
        {
            return
                reader.Read(own, StatisticalKeys.ConsumptionRatio with { Required = true })?.Covering(years, classes)
                    is { } given
                ? (year, one) => given[year, one]
                : null;
        }

        FeedingHabits[]? habits = new FeedingBinder(feeding, reader, classes, Seasons.Numbers).BindRations();
        Seasons.RequireTemperature(habits ?? []);
        if (habits is null || project.Problems.HasErrors)
        {
            return null;
        }

        double[] ratios = Array.ConvertAll(habits, one =>
            years.Average(year =>
                Enumerable
                    .Range(0, Seasons.Seasons.Count)
                    .Sum(season =>
                        one.DailyRation(season, Seasons.Temperature(year, season)) * Seasons.Seasons.Days(season)
                    )
            )
        );
        return (_, one) => ratios[one - classes.First];
    }

    private PreyDependence Dependence(Section table, Predator predator, Stock stock, QuantityReader reader)
    {
        InclusiveRange Ages(Section within, NumberListKey key)
        {
            InclusiveRange ages = within.Range(key) ?? stock.Ages;
            if (!stock.Ages.Covers(ages))
            {
                within.Error(key, $"must lie within the stock's ages, {stock.Ages}");
            }

            return ages.Overlap(stock.Ages);
        }

        int prey = Array.IndexOf(stocks, table.Text(StatisticalKeys.NeededPrey));
        if (table.Has(StatisticalKeys.NeededPrey) && !Array.Exists(predator.Links, link => link.Prey == prey))
        {
            table.Error(
                StatisticalKeys.NeededPrey,
                $"must be one of the stocks that it eats: {Prose.Some(predator.Links.Select(link => stocks[link.Prey]))}"
            );
        }

        MortalityGroup[] groups =
        [
            .. table
                .Named(StatisticalKeys.Groups)
                .Select(group =>
                {
                    bool observed = group.Section.Has(StatisticalKeys.ObservedM);
                    var bound = new MortalityGroup(
                        group.Name,
                        Ages(group.Section, StatisticalKeys.GroupAges),
                        observed ? double.NaN : group.Section.Number(StatisticalKeys.Scale) ?? 1,
                        observed ? double.NaN : group.Section.Number(StatisticalKeys.WeibullShape) ?? 1,
                        StatisticalStockBinder.Series(
                            group.Section,
                            StatisticalKeys.ObservedM,
                            reader.For(group.Name, "group"),
                            years
                        )
                    );
                    group.Section.WarnOfUnread(
                        [StatisticalKeys.Scale, StatisticalKeys.WeibullShape],
                        "beside observed"
                    );
                    return bound;
                }),
        ];
        if (
            groups.SelectMany(group => group.Ages).CountBy(age => age).Any(age => age.Value > 1)
            || Array.Exists(groups, group => years.Any(year => !(group.Ages.Sum(age => stock.M1[year, age]) > 0)))
        )
        {
            table.Error(StatisticalKeys.Groups, "must not overlap, and each needs an m1 above 0 to rescale");
        }

        return new(prey, Ages(table, StatisticalKeys.EatingAges), Ages(table, StatisticalKeys.BiomassAges), groups);
    }
}
