using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Feeding;
using Forage.Models.Statistical;
using Forage.Models.Stocks;

namespace Forage.Analyses.Statistical;

/// <summary>The predators of a statistical fit.</summary>
/// <param name="All">The stocks that eat, and then the biomass predators, as the model has them.</param>
/// <param name="BiomassPredators">The latter as the project gives them, for scenarios to change.</param>
internal sealed record BoundPredators(Predator[] All, BiomassPredator[] BiomassPredators)
{
    public static readonly BoundPredators None = new([], []);
}

/// <summary>Turns the <c>statistical</c> tables of stocks and biomass predators into what they eat.</summary>
internal sealed class PredatorBinder(Section project, Community community, InclusiveRange years)
{
    /// <summary>The <see cref="Predator.Stock"/> of a predator whose biomass is given.</summary>
    private const int NoStock = -1;

    private readonly string[] stockNames = [.. community.Stocks.Select(stock => stock.Name)];

    /// <summary>Whether some predator's consumption follows from its evacuation, season by season.</summary>
    private bool usesEvacuation;

    /// <summary>Whether the biomass of a predator that eats none of the stocks is read and checked even so.</summary>
    public bool ReadsIdlePredators { get; init; } = true;

    /// <summary>The seasons are read only if a predator needs them.</summary>
    private SeasonBinder Calendar => field ??= new SeasonBinder(project, community.Reader, years);

    /// <summary>Leaves out any predator that eats none of the analysis's stocks, or has errors.</summary>
    public BoundPredators Bind(BoundStock[] stocks)
    {
        List<Predator> ofGivenBiomass = [];
        List<BiomassPredator> biomassPredators = [];
        foreach ((string name, Section section) in community.BiomassPredators)
        {
            QuantityReader reader = community.Reader.For(name, "predator", "species");
            var tables = new PredatorTables(
                name,
                section,
                section.ChildOrEmpty(PredationKeys.OfBiomassPredator),
                reader
            );
            if (!ReadsIdlePredators && ReadLinks(tables).Length == 0)
            {
                section.NoteTableUnused("unless it eats one of the stocks");
                continue;
            }

            BiomassPredator? given = ReadBiomass(tables);
            if (given is null)
            {
                continue;
            }

            Predator? predator = BindBiomassPredator(tables, given);
            if (predator is not null)
            {
                ofGivenBiomass.Add(predator);
                biomassPredators.Add(given);
            }
            else
            {
                section.NoteTableUnused("by the statistical model unless it eats one of the stocks");
            }
        }

        IEnumerable<Predator?> ofStocks = stocks.Select((stock, index) => BindStock(index, stock.Stock));
        Predator[] all = [.. ofStocks.OfType<Predator>(), .. ofGivenBiomass];
        if (!usesEvacuation)
        {
            project.NoteUnused([SystemKeys.Seasons], "unless a consumption ratio follows from a predator's evacuation");
        }

        return new BoundPredators(all, [.. biomassPredators]);
    }

    private Predator? BindStock(int index, Stock stock)
    {
        StockBinder binder = community.Stocks[index];
        Section settings = binder.Section.ChildOrEmpty(StatisticalStockKeys.OfStock);
        var tables = new PredatorTables(stock.Name, binder.Section, settings, binder.Reader);
        Predator? predator = ReadFeeding(tables, writtenClasses: binder.TableAges!.Value, classes: stock.Ages);
        if (predator is null)
        {
            return null;
        }

        predator = predator with { Stock = index, Weight = (year, age) => stock.Weight!.At(year, age, 0) };
        Section? dependence = settings.Child(PreyDependenceKeys.PreyDependence);
        if (dependence is null)
        {
            return predator;
        }

        var dependenceBinder = new PreyDependenceBinder(dependence, stock, binder.Reader, years);
        return predator with { PreyDependence = dependenceBinder.Bind(predator, stockNames) };
    }

    /// <summary>A biomass predator's biomass and size classes, without the feeding habits of an MSVPA.</summary>
    private BiomassPredator? ReadBiomass(PredatorTables tables)
    {
        if (tables.Main.Has(IcesKeys.Numbers))
        {
            tables.Main.Error(
                ProblemCode.Unsupported,
                IcesKeys.Numbers,
                "is for an MSVPA; the statistical model needs biomass and shares"
            );
        }

        if (CoupledStockBinder.IsCoupled(tables.Main))
        {
            const string Message = "is for an MSVPA; the statistical model takes a fitted biomass only as given";
            tables.Main.Error(ProblemCode.Unsupported, SystemKeys.Coupled, Message);
        }

        Key[] ofMsvpa = [SystemKeys.ClassLengths, SystemKeys.ClassLengthUnit, IcesKeys.BodyWeight];
        tables.Main.NoteSpare(ofMsvpa, "by the statistical model, which takes sizes from statistical.weight");
        var binder = new BiomassPredatorBinder(tables.Name, tables.Main, tables.Reader, years, Calendar.Numbers);
        return binder.Bind(classes => [.. classes.Select(_ => FeedingBinder.NoHabits)]);
    }

    private Predator? BindBiomassPredator(PredatorTables tables, BiomassPredator given)
    {
        var classes = new InclusiveRange(1, given.Classes.Count);
        Predator? predator = ReadFeeding(tables, writtenClasses: classes, classes);
        if (predator is null)
        {
            return null;
        }

        Quantity? weight = tables.Reader.Read(tables.Settings, PredationKeys.ClassWeight)?.Covering(years, classes);
        if (weight is null)
        {
            return null;
        }

        return predator with
        {
            Weight = (year, sizeClass) => weight[year, sizeClass],
            Biomass = (year, sizeClass) => ModelUnits.ToModel(given.Biomass(year) * given.Share(year, sizeClass)),
        };
    }

    /// <summary>What any predator has: its prey, consumption and diet samples. The caller adds its weights.</summary>
    /// <param name="tables">The predator's keys.</param>
    /// <param name="writtenClasses">The ages or size classes that its tables must cover.</param>
    /// <param name="classes">Those that it has in the model.</param>
    private Predator? ReadFeeding(PredatorTables tables, InclusiveRange writtenClasses, InclusiveRange classes)
    {
        PreySizePreference[] links = ReadLinks(tables);
        if (links.Length == 0)
        {
            return null;
        }

        Func<int, int, double>? consumptionRatio = ReadConsumptionRatio(tables, writtenClasses);
        if (consumptionRatio is null)
        {
            return null;
        }

        var predator = new Predator(
            tables.Name,
            NoStock,
            classes,
            Weight: (_, _) => double.NaN,
            consumptionRatio,
            links
        );
        Section? diet = tables.Settings.Child(PredationKeys.Diet);
        if (diet is null)
        {
            return predator;
        }

        if (!diet.Has(SourceKeys.File))
        {
            tables.Settings.WarnOfUnused([PredationKeys.Diet], "without a file");
        }

        string[] preyNames = Array.ConvertAll(links, link => stockNames[link.Prey]);
        return predator with
        {
            Diets = DietReader.Read(diet, community, predator, preyNames),
            DietSampleSize = diet.Number(PredationKeys.DietSampleSize) ?? 0,
        };
    }

    /// <summary>Its preference for each of its prey that is a stock of the analysis.</summary>
    private PreySizePreference[] ReadLinks(PredatorTables tables)
    {
        if (!tables.Settings.Has(PredationKeys.Prey) && tables.Main.Has(FeedingKeys.Feeding))
        {
            tables.Main.Warning(
                ProblemCode.MissingKey,
                StatisticalStockKeys.OfStock,
                "has no table prey, so it eats nothing in the statistical model"
            );
        }

        List<PreySizePreference> links = [];
        foreach ((string prey, Section table) in tables.Settings.Named(PredationKeys.Prey))
        {
            int stock = Array.IndexOf(stockNames, prey);
            if (stock >= 0)
            {
                links.Add(ReadSizePreference(stock, table, tables.Reader.For(prey, "prey")));
            }
            else if (community.Includes(prey))
            {
                table.TableError(
                    ProblemCode.UnknownName,
                    $"{table.Path} names no stock{Names.Suggest(prey, stockNames)}"
                );
            }
            else
            {
                table.NoteTableSpare(Community.LeftOut(prey));
            }
        }

        return [.. links];
    }

    private static PreySizePreference ReadSizePreference(int prey, Section table, QuantityReader reader)
    {
        double Read(QuantityKey key)
        {
            Quantity? value = reader.Read(table, key with { Required = true })?.Covering();
            return value?[0] ?? double.NaN;
        }

        bool hasTwoWidths = table.Has(PredationKeys.SigmaBelow) || table.Has(PredationKeys.SigmaAbove);
        double eta = Read(PredationKeys.Eta);
        double sigmaBelow = Read(hasTwoWidths ? PredationKeys.SigmaBelow : PredationKeys.Sigma);
        double sigmaAbove = Read(hasTwoWidths ? PredationKeys.SigmaAbove : PredationKeys.Sigma);
        table.WarnOfUnread([PredationKeys.Sigma], "beside sigma_below and sigma_above");
        return new PreySizePreference(prey, eta, sigmaBelow, sigmaAbove);
    }

    /// <summary>
    /// A year's consumption ÷ biomass, by year and class: as given, or else from the table <c>feeding</c>. Null if it
    /// has errors.
    /// </summary>
    private Func<int, int, double>? ReadConsumptionRatio(PredatorTables tables, InclusiveRange classes)
    {
        bool isGiven = tables.Settings.Has(PredationKeys.ConsumptionRatio);
        Section? feeding = isGiven ? null : tables.Main.Child(FeedingKeys.Feeding);
        if (feeding is null)
        {
            QuantityKey key = PredationKeys.ConsumptionRatio with { Required = true };
            Quantity? given = tables.Reader.Read(tables.Settings, key)?.Covering(years, classes);
            return given is null ? null : (year, predatorClass) => given[year, predatorClass];
        }

        FeedingHabits[]? habits = new FeedingBinder(feeding, tables.Reader, classes, Calendar.Numbers).BindRations();
        usesEvacuation = true;
        Calendar.RequireTemperature(habits ?? []);
        if (habits is null || project.Problems.HasErrors)
        {
            return null;
        }

        double[] meanRatios = Array.ConvertAll(habits, ofClass => years.Average(year => YearlyRation(ofClass, year)));
        return (_, predatorClass) => meanRatios[predatorClass - classes.First];
    }

    /// <summary>Σ 24·α·e^(β·T)·fullness·days over the seasons: the body weights that are eaten in a year.</summary>
    private double YearlyRation(FeedingHabits habits, int year)
    {
        double ration = 0;
        for (int season = 0; season < Calendar.Seasons.Count; season++)
        {
            double temperature = Calendar.Temperature(year, season);
            ration += habits.DailyRation(season, temperature) * Calendar.Seasons.Days(season);
        }

        return ration;
    }

    /// <summary>Where one predator's keys are.</summary>
    /// <param name="Name">The predator.</param>
    /// <param name="Main">Its table under <c>species</c> or <c>biomass_predators</c>.</param>
    /// <param name="Settings">The table <c>statistical</c> within that.</param>
    /// <param name="Reader">Reads its quantities.</param>
    private sealed record PredatorTables(string Name, Section Main, Section Settings, QuantityReader Reader);
}
