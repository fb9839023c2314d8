using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Vpa;
using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Msvpa;
using Forage.Models.Vpa;

namespace Forage.Analyses.Msvpa;

/// <summary>Turns a whole project into the input of an MSVPA.</summary>
internal sealed class SystemBinder(AnalysisContext context, bool withAllConfigurations)
{
    private readonly Section project = context.Project;
    private readonly Community community = context.Community;
    private readonly InclusiveRange? years = context.Project.Has(ProjectKeys.Years)
        ? context.Project.Range(ProjectKeys.Years)
        : YearsOfAllCatches(context.Community);
    private InclusiveRange? seasons;

    /// <summary>Null if there are errors.</summary>
    public MsvpaAssessment? Bind(Section analysis)
    {
        var calendar = new SeasonBinder(project, community.Reader, years);
        seasons = calendar.Numbers;
        VpaStock[] stocks = [.. community.Stocks.Select(Stock).OfType<VpaStock>()];
        BiomassPredator[] predators =
        [
            .. community
                .BiomassPredators.Select(one => BiomassPredator(one.Name, one.Section))
                .OfType<BiomassPredator>(),
        ];
        OtherPrey[] otherPrey =
        [
            .. community.OtherPrey.Select(one => OtherPrey(one.Name, one.Section)).OfType<OtherPrey>(),
        ];
        FeedingHabits[] habits =
        [
            .. stocks.SelectMany(one => one.Stock.Feeding),
            .. predators.SelectMany(one => one.Classes).Select(size => size.Feeding),
        ];
        calendar.RequireTemperature(habits);
        FoodAvailabilityCorrection? correction = FoodAvailability(project.ChildOrEmpty(SystemKeys.FoodAvailability));
        (double? tolerance, int? maxIterations) = (
            analysis.Number(MsvpaKeys.Tolerance),
            analysis.Integer(MsvpaKeys.MaxIterations)
        );
        if (project.Problems.HasErrors)
        {
            return null;
        }

        var input = new MsvpaInput
        {
            Stocks = [.. stocks.Select(one => one.Stock)],
            Seasons = calendar.Seasons,
            Temperature = calendar.Temperature,
            BiomassPredators = predators,
            OtherPrey = otherPrey,
            FoodAvailability = correction,
            Tolerance = tolerance!.Value,
            MaxIterations = maxIterations!.Value,
        };
        context.Report(MsvpaChecks.Check(input));
        foreach (
            (string name, Section section) in community.OtherPrey.Where(one =>
                habits.Length > 0 && !habits.SelectMany(eater => eater.Prey).Any(link => link.Prey == one.Name)
            )
        )
        {
            project.Problems.Warning(section.Place, $"no predator ranks {name}, so it is not eaten");
        }

        return new(stocks, input, community.Reader);
    }

    /// <summary>
    /// Every year that any catch table has, so that a table which lacks one gives an error rather than a shorter run.
    /// </summary>
    private static InclusiveRange? YearsOfAllCatches(Community community)
    {
        InclusiveRange[] spans = [.. community.Stocks.Select(stock => stock.CatchYears).OfType<InclusiveRange>()];
        InclusiveRange? all =
            spans.Length == 0 ? null : new(spans.Min(span => span.First), spans.Max(span => span.Last));
        if (all is { } union && spans.Aggregate((a, b) => a.Overlap(b)) is var common && common != union)
        {
            Section species = community.Stocks.First(stock => stock.CatchYears is { } own && own != union).Section;
            species.Error(
                SpeciesKeys.Catch,
                $"does not cover {union} as the stocks do between them"
                    + (
                        common.Count > 1
                            ? $"; complete it, or put years = [{common.First}, {common.Last}] at the top of the project"
                            : ""
                    )
            );
        }

        return all;
    }

    private static FoodAvailabilityCorrection? FoodAvailability(Section table)
    {
        bool? on = table.Flag(SystemKeys.Correction);
        var correction = new FoodAvailabilityCorrection
        {
            Minimum = table.Number(SystemKeys.MinFactor) ?? 1,
            Maximum = table.Number(SystemKeys.MaxFactor) ?? 1,
        };
        return on == true ? correction : null;
    }

    private VpaStock? Stock(StockBinder binder)
    {
        VpaStock? bound = VpaStockBinder.Bind(context, binder, years, withAllConfigurations);
        FeedingHabits[]? habits = binder.Section.Child(FeedingKeys.Feeding) is { } feeding
            ? new FeedingBinder(feeding, binder.Reader, binder.TableAges, seasons).Bind(community, years)
            : [];
        if (bound is not null)
        {
            context.Report(VpaModel.Check(bound.Stock));
        }

        Func<int, int, double>? BySeasonAndAge(Section table, QuantityKey key) =>
            binder.Reader.Read(table, key)?.Covering(seasons, binder.TableAges) is { } values
                ? (season, age) => values[season + 1, age]
                : null;
        Func<int, int, double>? energy = BySeasonAndAge(binder.Section, BiologyKeys.StockEnergy);
        GrowthSettings? growth =
            binder.Section.Child(BiologyKeys.Growth) is { } table && table.Flag(BiologyKeys.FollowsFood) == true
                ? new(BySeasonAndAge(table, BiologyKeys.DietEnergy), table.Number(BiologyKeys.LengthExponent))
                : null;
        return bound is null || habits is null
            ? null
            : bound with
            {
                Stock = bound.Stock with
                {
                    Feeding = [.. habits.Take(bound.Stock.Ages.Count)],
                    Energy = energy,
                    Growth = growth,
                },
            };
    }

    private BiomassPredator? BiomassPredator(string name, Section predator)
    {
        QuantityReader reader = community.Reader.For(name, "predator", "species");
        return new BiomassPredatorBinder(name, predator, reader, years, seasons).Bind(classes =>
            predator.Child(SystemKeys.PredatorFeeding) is { } feeding
                ? new FeedingBinder(feeding, reader, classes.Count == 0 ? null : classes, seasons).Bind(
                    community,
                    years
                )
                : null
        );
    }

    private OtherPrey? OtherPrey(string name, Section prey)
    {
        QuantityReader reader = community.Reader.For(name, "prey", "species");
        Quantity? biomass = reader.Read(prey, SystemKeys.PreyBiomass)?.Covering(years, seasons);
        PreySizes? sizes = PreySizeReader.Sizes(prey, reader);
        Quantity? energy = reader.Read(prey, BiologyKeys.PreyEnergy)?.Covering(seasons);
        double? weight = reader.Read(prey, IcesKeys.PreyWeight)?.Covering()?[0];
        prey.WarnOfUnread(prey.Has(IcesKeys.PreyWeight) ? [] : [IcesKeys.PreyWeightCv], "without weight");
        return biomass is null
            ? null
            : new()
            {
                Name = name,
                Biomass = (year, season) => biomass[year, season + 1],
                Sizes = sizes,
                Weight = weight is { } mean ? (mean, mean * (prey.Number(IcesKeys.PreyWeightCv) ?? 0)) : null,
                Energy = energy is null ? null : season => energy[season + 1],
            };
    }
}
