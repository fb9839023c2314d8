using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

/// <summary>
/// Turns one <c>[species.NAME]</c> into a stock. The catch is read first, since it fixes the years and ages of all
/// else.
/// </summary>
internal sealed class StockBinder
{
    private const int YearAxis = 0;
    private const int AgeAxis = 1;

    private readonly SizeBinder sizeBinder;
    private readonly SeasonalBinder? seasonal;
    private readonly Quantity? catches;

    /// <summary>The age from which the project gathers older fish into a plus group, if it does.</summary>
    private readonly int? plusAge;
    private readonly bool readCleanly;

    /// <summary>Null if the stock's ages cannot be known.</summary>
    private readonly PlusGroupCheck? plusGroupCheck;
    private readonly AgeFitting fitting;

    public StockBinder(string name, Section species, AnalysisContext context, QuantityReader projectReader)
    {
        int failures = species.Problems.Failures;
        Name = name;
        Section = species;
        Reader = projectReader.For(name, "species", "stock", "predator") with
        {
            ClassesAreAges = true,
            OptionalYears = new OptionalYears(),
        };
        FitsOnlyPositiveCells = context.BaseModel is AgeStructuredModel { FitsOnlyPositiveCells: true };
        if (species.Child(IcesKeys.Seasonal) is { } seasonalTable)
        {
            seasonal = new SeasonalBinder(seasonalTable, species, context.Project, Reader);
        }

        catches = CatchReader.Read(species, seasonal, Reader, context.Source.Catalogue, FitsOnlyPositiveCells);
        CatchYears = catches?.Span(YearAxis);
        CatchTableAges = catches?.Span(AgeAxis);
        sizeBinder = new SizeBinder(species, Reader);
        TableAges = CatchTableAges is { } catchAges ? ReadAllAges(catchAges) : null;
        plusAge = ReadPlusAge();
        readCleanly = species.Problems.Failures == failures;
        YearsAreChosen = context.Project.Has(ProjectKeys.Years);
        if (catches is not null && TableAges is { } ages)
        {
            CheckedAges = new StockAges(ages.First, catches.Span(AgeAxis), catches.PlusAge is not null, plusAge);
            plusGroupCheck = new PlusGroupCheck(species, catches, CheckedAges);
        }

        fitting = new AgeFitting(species, CheckedAges, plusGroupCheck);
    }

    public string Name { get; }

    public Section Section { get; }

    /// <summary>Reads the stock's quantities, from its own rows of any shared table.</summary>
    public QuantityReader Reader { get; }

    /// <summary>The years of the catch table; null if it could not be read.</summary>
    public InclusiveRange? CatchYears { get; }

    /// <summary>
    /// The ages for which tables and lists are written: those of the stock before any are gathered into the plus group.
    /// </summary>
    public InclusiveRange? TableAges { get; }

    /// <summary>The years in which something was caught.</summary>
    public IEnumerable<int> FishedYears =>
        catches?.Written.Where(cell => cell.Value.Value > 0).Select(cell => cell.Key[YearAxis]).Distinct() ?? [];

    /// <inheritdoc cref="AgeStructuredModel.FitsOnlyPositiveCells"/>
    public bool FitsOnlyPositiveCells { get; }

    /// <summary>Whether the project sets its years, so that data of other years are left out knowingly.</summary>
    public bool YearsAreChosen { get; }

    /// <summary>Its ages as the checks of its input need them; null if they cannot be known.</summary>
    public StockAges? CheckedAges { get; }

    /// <summary>All ages, the back-filled included; null if they cannot be known.</summary>
    public InclusiveRange? Ages => UpToPlusGroup(TableAges);

    /// <summary>The catch ages without the plus group; null if the catch could not be read.</summary>
    public InclusiveRange? TrueAges =>
        HasPlusGroup && CatchAges is { } ages ? new InclusiveRange(ages.First, ages.Last - 1) : CatchAges;

    public bool HasPlusGroup => plusAge is not null || catches?.PlusAge is not null;

    /// <summary>Whether every age was caught in every year.</summary>
    public bool IsAlwaysCaught => catches?.Written.All(cell => cell.Value.Value > 0) == true;

    /// <summary>Whether its years and ages come from another table, since it has no catch in numbers.</summary>
    public bool HasProportionsOnly =>
        catches is not null && !Section.Has(SpeciesKeys.Catch) && seasonal?.HasCatch != true;

    /// <summary>What stands for M1 where nothing eats the stock; null until it is bound without errors.</summary>
    public WholeMortality? WholeM { get; private set; }

    /// <summary>The ages of the catch table, before any are gathered into the plus group.</summary>
    private InclusiveRange? CatchTableAges { get; }

    private InclusiveRange? CatchAges => UpToPlusGroup(CatchTableAges);

    /// <summary>Its sizes over the years of its catch, whatever else it lacks.</summary>
    public StockSizes BindSizes() => sizeBinder.Bind(CatchYears, sizes => fitting.Table(sizes, CatchYears, TableAges));

    /// <summary>The years within its catch table that lack some catch or M1.</summary>
    public int[] YearsWithGaps()
    {
        if (CatchYears is not { } years)
        {
            return [];
        }

        Quantity? m1 = Reader.Read(Section, SpeciesKeys.M1);
        return [.. CompleteYears.GapsIn(catches, years).Union(CompleteYears.GapsIn(m1, years))];
    }

    /// <summary>Warns if an index has a plus group where the catch has a true age.</summary>
    public void ComparePlusGroup(Quantity index) => plusGroupCheck?.WarnIfCatchLacksPlus(index);

    /// <summary>
    /// Notes that the model has no use for its length, unless its weight follows from that. The length is worth
    /// keeping even so, since the unit of the weights is checked against it.
    /// </summary>
    public void NoteLengthUnused(string reason)
    {
        if (!sizeBinder.WeightFollowsLength)
        {
            Section.NoteSpare([SpeciesKeys.Length], reason);
        }
    }

    /// <summary>The stock over some years, without its feeding; null if it has errors.</summary>
    /// <param name="years">The years of the assessment.</param>
    /// <param name="withGaps">Whether a catch may be missing, which then is NaN, and an index may be 0.</param>
    /// <param name="chooseTuning">Chooses among its indices, once they are read. Null if there are errors.</param>
    public BoundStock? Bind(
        InclusiveRange? years,
        bool withGaps,
        Func<(string Name, AbundanceIndex? Index)[], Tuning?> chooseTuning
    )
    {
        int failures = Section.Problems.Failures;
        YearAgeTable? catchTable = CatchTable(years, withGaps);
        YearAgeTable? m1 = ReadByAge(SpeciesKeys.M1, years);
        YearAgeTable? wholeM = ReadByAge(SpeciesKeys.WholeM, years);
        StockSizes sizes = sizeBinder.Bind(years, size => fitting.Sizes(size, years, TableAges, catchTable));
        Tuning? tuning = chooseTuning(BindIndices(years, zerosCount: withGaps));
        Quantity? catchWeight = Reader.Read(Section, SpeciesKeys.CatchWeight);
        StockMeasures measures = ReadMeasures(years, fitting.Sizes(catchWeight, years, CatchTableAges, catchTable));
        Quantity? landings = ReadLandings(years);
        if (catchTable is null || m1 is null || tuning is null || !readCleanly)
        {
            return null;
        }

        var stock = new Stock
        {
            Name = Name,
            Catch = plusAge is null ? catchTable : AgeGathering.Sum(catchTable, plusAge.Value),
            HasPlusGroup = HasPlusGroup,
            M1 = m1,
            Vpa = tuning.Vpa,
            Indices = tuning.Indices,
            Length = sizes.Length,
            Weight = sizes.Weight,
        };
        BoundStock? bound = WithSeasons(new BoundStock(stock, measures), catchTable, withGaps);
        if (bound is null || Section.Problems.Failures > failures)
        {
            return null;
        }

        if (wholeM is not null && seasonal is not null)
        {
            wholeM = seasonal.M1WhilePresent(wholeM, recruitAge: TableAges!.Value.First);
        }

        WholeM = new WholeMortality(Section, wholeM);
        WholeM.CompareWith(bound.Stock.M1);
        NoteUnusedSpawningKeys(bound);
        WarnOfHiddenPlusGroup(stock.Catch);
        ZeroBiologyCheck.Warn(Section, bound);
        Quantity? weight = seasonal?.WrittenWeight ?? sizeBinder.WrittenWeight;
        var written = new WrittenStock(HasProportionsOnly ? null : catches, weight, catchWeight, landings);
        new StockInputChecks(Section, bound, written).WarnOfOddUnits();
        return bound;
    }

    private void NoteUnusedSpawningKeys(BoundStock bound)
    {
        if (bound.Lacks(forSsb: true) is { } lacking)
        {
            Key[] ofSsb =
            [
                SpeciesKeys.Maturity,
                SpeciesKeys.SpawningTime,
                SpeciesKeys.FBeforeSpawning,
                SpeciesKeys.MBeforeSpawning,
            ];
            Section.NoteUnused(ofSsb, $"without the stock's {lacking}, which SSB needs");
        }
    }

    /// <summary>Looks for a plus group among the true ages of the catch. The first sign of one says enough.</summary>
    private void WarnOfHiddenPlusGroup(YearAgeTable gatheredCatch)
    {
        if (seasonal?.WrittenWeight is { } seasonalWeight)
        {
            plusGroupCheck!.WarnIfCatchLacksPlus(seasonalWeight);
        }

        bool isFound =
            PaddedPlusGroupCheck.Warn(Section, catches!, gatheredCatch)
            || ChangingPlusGroupCheck.Warn(Section, catches!, gatheredCatch)
            || plusGroupCheck!.FoundLostPlus;
        if (!isFound && !HasPlusGroup)
        {
            UnmarkedPlusGroupCheck.Warn(Section, catches!, gatheredCatch);
        }
    }

    /// <summary>Tonnes by year. A table may have gaps, but a list names no years and must have them all.</summary>
    private Quantity? ReadLandings(InclusiveRange? years)
    {
        Quantity? landings = Reader.Read(Section, SpeciesKeys.Landings);
        if (landings is not null && years is not null && !YearsAreChosen)
        {
            UnusedLabelsCheck.WarnOfOtherYears(landings, years.Value, "the catch", Section.Problems);
        }

        return landings?.ListAxis is null ? landings : landings.Covering(years);
    }

    /// <summary>From the youngest age modelled to the oldest of the catch; null if there are errors.</summary>
    private InclusiveRange? ReadAllAges(InclusiveRange catchAges)
    {
        int? firstAge = ReadFirstAge(catchAges);
        if (firstAge > catchAges.First)
        {
            string message = $"cannot be above the first catch age, {catchAges.First}";
            Section.Error(ProblemCode.OutOfRange, SpeciesKeys.FirstAge, message);
            return null;
        }

        Section.Resolved[SpeciesKeys.FirstAge] = firstAge;
        return firstAge is null ? null : new InclusiveRange(firstAge.Value, catchAges.Last);
    }

    private int? ReadFirstAge(InclusiveRange catchAges)
    {
        if (Section.Has(SpeciesKeys.FirstAge))
        {
            return Section.Integer(SpeciesKeys.FirstAge);
        }

        if (seasonal?.FirstAge is { } youngestWeighed)
        {
            return Math.Min(youngestWeighed, catchAges.First);
        }

        return sizeBinder.FirstAge(catchAges);
    }

    private int? ReadPlusAge()
    {
        int? age = Section.Integer(SpeciesKeys.PlusAge);
        if (age is not null && CatchTableAges is { } catchAges && !catchAges.Contains(age.Value))
        {
            Section.Error(ProblemCode.OutOfRange, SpeciesKeys.PlusAge, $"must be among the catch ages {catchAges}");
            return null;
        }

        return age;
    }

    private InclusiveRange? UpToPlusGroup(InclusiveRange? tableAges) =>
        tableAges is { } ages ? new InclusiveRange(ages.First, plusAge ?? ages.Last) : null;

    /// <summary>The catch in the years of the assessment, before any ages are gathered.</summary>
    private YearAgeTable? CatchTable(InclusiveRange? years, bool withGaps)
    {
        if (withGaps && years is not null)
        {
            double Observed(int year, int age) => catches![year, age] >= 0 ? catches[year, age] : double.NaN;

            return catches is null ? null : new YearAgeTable(years.Value, CatchTableAges!.Value, Observed);
        }

        return AgeFitting.FullTable(catches, years, CatchTableAges);
    }

    /// <summary>
    /// A quantity by year and age, in which a gathered plus group takes the values of its youngest age.
    /// </summary>
    public YearAgeTable? ReadByAge(QuantityKey key, InclusiveRange? years)
    {
        YearAgeTable? table = fitting.Table(Reader.Read(Section, key), years, TableAges);
        return table?.Slice(years!.Value, Ages!.Value);
    }

    private (string Name, AbundanceIndex? Index)[] BindIndices(InclusiveRange? years, bool zerosCount)
    {
        List<(string Name, AbundanceIndex? Index)> indices = [];
        foreach ((string name, Section index) in Section.Named(SpeciesKeys.Indices))
        {
            indices.Add((name, IndexBinder.Bind(name, index, this, years, zerosCount)));
        }

        return [.. indices];
    }

    /// <summary>The conventions by which SSB, yield and mean F are counted.</summary>
    private StockMeasures ReadMeasures(InclusiveRange? years, YearAgeTable? catchWeight)
    {
        if (CatchAges is { } allAges)
        {
            Section.NoteDefault(SpeciesKeys.MeanFAges, allAges);
        }

        var measures = new StockMeasures
        {
            Maturity = ReadByAge(SpeciesKeys.Maturity, years),
            FemaleFraction = Section.Number(SpeciesKeys.FemaleFraction) ?? 1,
            SpawningTime = Section.Number(SpeciesKeys.SpawningTime) ?? 0,
            FBeforeSpawning = ReadByAge(SpeciesKeys.FBeforeSpawning, years),
            MBeforeSpawning = ReadByAge(SpeciesKeys.MBeforeSpawning, years),
            CatchWeight = catchWeight,
            MeanFAges = Section.Range(SpeciesKeys.MeanFAges) ?? CatchAges ?? default,
            MeanFWeighting = Section.Choice<MeanFWeighting>(SpeciesKeys.MeanFWeighting),
        };
        if (CatchAges is { } catchAges && !catchAges.Covers(measures.MeanFAges))
        {
            Section.Error(ProblemCode.OutOfRange, SpeciesKeys.MeanFAges, $"must lie within the catch ages {catchAges}");
        }

        return measures;
    }

    /// <summary>The stock with what its <c>seasonal</c> table adds, if it has one; null if there are errors.</summary>
    private BoundStock? WithSeasons(BoundStock yearly, YearAgeTable catchTable, bool withGaps)
    {
        if (seasonal is null)
        {
            return yearly;
        }

        if (withGaps)
        {
            string model = FitsOnlyPositiveCells ? "state-space" : "statistical";
            Section.Error(ProblemCode.Unsupported, IcesKeys.Seasonal, $"is for a VPA; the {model} model steps by year");
            return null;
        }

        if (seasonal.Apply(yearly.Stock, catchTable, TableAges!.Value) is not { } stock)
        {
            return null;
        }

        // With a growth table the weights may change during the run, so the weight in the catch is not fixed here.
        StockMeasures measures = yearly.Measures;
        if (measures.CatchWeight is null && stock.Weight is not null && !Section.Has(BiologyKeys.Growth))
        {
            measures = measures with { CatchWeight = stock.Seasonal!.WeightInCatch(stock.Weight) };
        }

        return new BoundStock(stock, measures);
    }
}
