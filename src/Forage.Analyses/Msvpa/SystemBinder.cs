using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Vpa;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Msvpa;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Msvpa;

/// <summary>
/// Turns a whole project into the input of an MSVPA. A project numbers its seasons from 1, and the model from 0.
/// </summary>
internal sealed class SystemBinder
{
    private readonly AnalysisContext context;
    private readonly Section project;
    private readonly Community community;
    private readonly bool withAllConfigurations;

    /// <summary>Null if they have errors.</summary>
    private readonly InclusiveRange? years;
    private readonly SeasonBinder calendar;

    public SystemBinder(AnalysisContext context, bool withAllConfigurations)
    {
        this.context = context;
        this.withAllConfigurations = withAllConfigurations;
        project = context.Project;
        community = context.Community;
        years = project.Has(ProjectKeys.Years) ? project.Range(ProjectKeys.Years) : YearsOfAllCatches();
        if (years is { } assessed)
        {
            project.NoteDefault(ProjectKeys.Years, assessed);
        }

        calendar = new SeasonBinder(project, community.Reader, years);
    }

    /// <summary>Null if there are errors.</summary>
    public MsvpaAssessment? Bind()
    {
        VpaStock[] stocks = [.. community.Stocks.Select(BindStock).OfType<VpaStock>()];
        BiomassPredator[] predators = BindBiomassPredators();
        OtherPrey[] otherPrey =
        [
            .. community.OtherPrey.Select(prey => BindOtherPrey(prey.Name, prey.Section)).OfType<OtherPrey>(),
        ];
        var coupling = new CoupledStockBinder(context, years);
        BoundCoupledStock[] coupled = coupling.Bind();
        FeedingHabits[] habits = AllHabits(stocks, predators);
        calendar.RequireTemperature(habits);
        FoodAvailabilityCorrection? correction = ReadFoodAvailability();
        double? tolerance = context.Analysis.Number(MsvpaKeys.Tolerance);
        int? maxIterations = context.Analysis.Integer(MsvpaKeys.MaxIterations);
        if (project.Problems.HasErrors)
        {
            new FeedingNeeds(context, years, calendar).Report();
            return null;
        }

        stocks = [.. stocks.Zip(community.Stocks, (stock, binder) => WithWholeM(stock, binder.WholeM!, habits))];
        var input = new MsvpaInput
        {
            Stocks = [.. stocks.Select(stock => stock.Stock)],
            Seasons = calendar.Seasons,
            Temperature = calendar.Temperature,
            BiomassPredators = predators,
            OtherPrey = otherPrey,
            CoupledStocks = Array.ConvertAll(coupled, bound => bound.Stock),
            FoodAvailability = correction,
            Tolerance = tolerance!.Value,
            MaxIterations = maxIterations!.Value,
        };
        context.Report(MsvpaChecks.Check(input));
        foreach (BoundCoupledStock stock in coupled)
        {
            coupling.CheckLosses(stock, PredatorsOf(stock.Name, input));
        }

        WarnOfUneatenPrey(habits);
        new UnusedFeedingKeys(input, community, context.Analysis).Note(project);
        return new MsvpaAssessment(stocks, input, community.Reader)
        {
            ReadHabits = BindFutureFeeding,
            Coupled = coupled,
        };
    }

    private static string[] PredatorsOf(string prey, MsvpaInput system) =>
        [
            .. from predator in OtherFoodCheck.HabitsByPredator(system)
            where predator.Value.Any(habits => habits.Prey.Any(link => link.Prey == prey))
            select predator.Key,
        ];

    private static FeedingHabits[] AllHabits(VpaStock[] stocks, BiomassPredator[] predators)
    {
        IEnumerable<FeedingHabits> ofAges = stocks.SelectMany(stock => stock.Stock.Feeding);
        IEnumerable<SizeClass> sizeClasses = predators.SelectMany(predator => predator.Classes);
        return [.. ofAges, .. sizeClasses.Select(sizeClass => sizeClass.Feeding)];
    }

    /// <summary>
    /// Every year that any catch table has, so that a table which lacks one gives an error rather than a shorter run.
    /// </summary>
    private InclusiveRange? YearsOfAllCatches()
    {
        InclusiveRange[] spans = [.. community.Stocks.Select(stock => stock.CatchYears).OfType<InclusiveRange>()];
        if (spans.Length == 0)
        {
            return null;
        }

        var all = new InclusiveRange(spans.Min(span => span.First), spans.Max(span => span.Last));
        InclusiveRange common = spans.Aggregate((shared, span) => shared.Overlap(span));
        if (common != all)
        {
            StockBinder incomplete = community.Stocks.First(stock =>
                stock.CatchYears is not null && stock.CatchYears != all
            );
            string message = $"does not cover {all} as the stocks do between them";
            IEnumerable<int> gaps = community.Stocks.SelectMany(stock => stock.YearsWithGaps());
            InclusiveRange usable = CompleteYears.Choose(common, gaps);
            if (usable.Count > 1)
            {
                message += $"; complete it, or put years = [{usable.First}, {usable.Last}] at the top of the project";
            }

            incomplete.Section.Error(ProblemCode.MissingData, SpeciesKeys.Catch, message);
        }

        return all;
    }

    /// <summary>A stock that is eaten keeps its M1, and has its whole M for the single-species run beside it.</summary>
    private VpaStock WithWholeM(VpaStock stock, WholeMortality wholeM, FeedingHabits[] habits)
    {
        IEnumerable<PreyLink> links = habits.SelectMany(predatorClass => predatorClass.Prey);
        bool isEaten = links.Any(link => link.Prey == stock.Stock.Name && link.Overlap.Any(overlap => overlap > 0));
        if (!isEaten)
        {
            return stock with { Stock = wholeM.WhereUneaten(stock.Stock) };
        }

        if (context.Source.Catalogue.ModelOf(context.Analysis.Table) != context.HistoricalModel)
        {
            wholeM.NoteSpare($"where {stock.Stock.Name} is eaten");
        }

        return stock with
        {
            WholeM = wholeM.Table,
        };
    }

    /// <summary>Null if the correction is switched off.</summary>
    private FoodAvailabilityCorrection? ReadFoodAvailability()
    {
        Section table = project.ChildOrEmpty(SystemKeys.FoodAvailability);
        bool isOn = table.Flag(SystemKeys.Correction) == true;
        var correction = new FoodAvailabilityCorrection
        {
            Minimum = table.Number(SystemKeys.MinFactor) ?? 1,
            Maximum = table.Number(SystemKeys.MaxFactor) ?? 1,
        };
        if (!isOn)
        {
            table.WarnOfUnused([SystemKeys.MinFactor, SystemKeys.MaxFactor], "with correction = false");
            return null;
        }

        return correction;
    }

    /// <summary>A stock with its VPA, and with how it feeds and grows. Null if it has errors.</summary>
    private VpaStock? BindStock(StockBinder binder)
    {
        VpaStock? bound = VpaStockBinder.Bind(context, binder, years, withAllConfigurations);
        Section? feeding = binder.Section.Child(FeedingKeys.Feeding);
        FeedingHabits[]? habits = feeding is null ? [] : BindFeeding(feeding, binder.Reader, binder.TableAges);
        if (bound is not null)
        {
            context.Report(VpaModel.Check(bound.Stock));
        }

        Func<int, int, double>? energy = ReadBySeasonAndAge(binder, binder.Section, BiologyKeys.StockEnergy);
        GrowthSettings? growth = ReadGrowth(binder);
        if (bound is null || habits is null)
        {
            return null;
        }

        Stock stock = bound.Stock with
        {
            Feeding = [.. habits.Take(bound.Stock.Ages.Count)],
            Energy = energy,
            Growth = growth,
        };
        return bound with { Stock = stock };
    }

    /// <summary>The habits of each age or size class; null if they have errors.</summary>
    private FeedingHabits[]? BindFeeding(Section feeding, QuantityReader reader, InclusiveRange? classes) =>
        new FeedingBinder(feeding, reader, classes, calendar.Numbers).Bind(community, years);

    /// <summary>The habits of the size classes of a forecast; null if they have errors.</summary>
    private FeedingHabits[]? BindFutureFeeding(Section feeding, QuantityReader reader, InclusiveRange classes)
    {
        FeedingHabits[]? habits = BindFeeding(feeding, reader, classes);
        calendar.RequireTemperature(habits ?? []);
        return habits;
    }

    /// <summary>Null unless the stock's growth follows its food.</summary>
    private GrowthSettings? ReadGrowth(StockBinder binder)
    {
        Section? table = binder.Section.Child(BiologyKeys.Growth);
        if (table is null)
        {
            return null;
        }

        bool followsFood = table.Flag(BiologyKeys.FollowsFood) == true;
        if (!followsFood)
        {
            table.NoteUnused([BiologyKeys.DietEnergy, BiologyKeys.LengthExponent], "without follows_food = true");
            return null;
        }

        if (binder.Section.Has(SpeciesKeys.CatchWeight))
        {
            const string Message =
                "does not change the species' catch_weight, so yield and quotas at those weights leave that growth "
                + "out; a forecast's own catch_weight, under biology, does follow it";
            table.Warning(ProblemCode.Conflict, BiologyKeys.FollowsFood, Message);
        }

        Func<int, int, double>? dietEnergy = ReadBySeasonAndAge(binder, table, BiologyKeys.DietEnergy);
        return new GrowthSettings(dietEnergy, table.Number(BiologyKeys.LengthExponent));
    }

    private Func<int, int, double>? ReadBySeasonAndAge(StockBinder binder, Section table, QuantityKey key)
    {
        Quantity? values = binder.Reader.Read(table, key)?.Covering(calendar.Numbers, binder.TableAges);
        return values is null ? null : (season, age) => values[season + 1, age];
    }

    /// <summary>Those without errors.</summary>
    private BiomassPredator[] BindBiomassPredators() =>
        [
            .. community
                .BiomassPredators.Select(predator => BindBiomassPredator(predator.Name, predator.Section))
                .OfType<BiomassPredator>(),
        ];

    private BiomassPredator? BindBiomassPredator(string name, Section predator)
    {
        QuantityReader reader = community.Reader.For(name, "predator", "species");
        FeedingHabits[]? HabitsOf(InclusiveRange classes)
        {
            Section? feeding = predator.Child(SystemKeys.PredatorFeeding);
            InclusiveRange? knownClasses = classes.Count == 0 ? null : classes;
            return feeding is null ? null : BindFeeding(feeding, reader, knownClasses);
        }

        return new BiomassPredatorBinder(name, predator, reader, years, calendar.Numbers).Bind(HabitsOf);
    }

    /// <summary>Null if its biomass has errors.</summary>
    private OtherPrey? BindOtherPrey(string name, Section prey)
    {
        QuantityReader reader = community.Reader.For(name, "prey", "species");

        // The loop gives a coupled prey its biomass, which is 0 until then.
        bool isCoupled = CoupledStockBinder.IsCoupled(prey);
        Quantity? biomass = isCoupled
            ? null
            : reader.Read(prey, SystemKeys.PreyBiomass)?.Covering(years, calendar.Numbers);
        TonnageCheck.WarnOfGiven(new KeyWithUnit(prey, SystemKeys.PreyBiomass), biomass, years, TonnageCheck.Food);
        PreySizes? sizes = PreySizeReader.Read(prey, reader);
        Quantity? energy = reader.Read(prey, BiologyKeys.PreyEnergy)?.Covering(calendar.Numbers);
        Quantity? weight = reader.Read(prey, IcesKeys.PreyWeight)?.Covering();
        if (!prey.Has(IcesKeys.PreyWeight))
        {
            prey.WarnOfUnread([IcesKeys.PreyWeightCv], "without weight");
        }

        if (biomass is null && !isCoupled)
        {
            return null;
        }

        var otherPrey = new OtherPrey
        {
            Name = name,
            Biomass = (year, season) => biomass?[year, season + 1] ?? 0,
            IsAlsoPredator = community.BiomassPredators.Any(predator => predator.Name == name),
            Sizes = sizes,
            Energy = energy is null ? null : season => energy[season + 1],
        };
        if (weight is null)
        {
            return otherPrey;
        }

        double meanWeight = weight[0];
        double cv = prey.Number(IcesKeys.PreyWeightCv) ?? 0;
        return otherPrey with { Weight = (meanWeight, meanWeight * cv) };
    }

    private void WarnOfUneatenPrey(FeedingHabits[] habits)
    {
        if (habits.Length == 0)
        {
            return;
        }

        HashSet<string> ranked = [.. habits.SelectMany(predatorClass => predatorClass.Prey).Select(link => link.Prey)];
        foreach ((string name, Section section) in community.OtherPrey)
        {
            if (!ranked.Contains(name))
            {
                section.TableWarning(ProblemCode.UnusedData, $"no predator ranks {name}, so it is not eaten");
            }
        }
    }
}
