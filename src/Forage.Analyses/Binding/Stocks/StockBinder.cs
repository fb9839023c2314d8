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

    public StockBinder(string name, Section species, AnalysisContext context, QuantityReader projectReader)
    {
        int failures = species.Problems.Failures;
        Name = name;
        Section = species;
        Reader = projectReader.For(name, "species", "stock", "predator") with { ClassesAreAges = true };
        if (species.Child(IcesKeys.Seasonal) is { } seasonalTable)
        {
            seasonal = new SeasonalBinder(seasonalTable, species, context.Project, Reader);
        }

        catches = CatchReader.Read(species, seasonal, Reader, context.Source.Catalogue);
        CatchYears = catches?.Span(YearAxis);
        CatchTableAges = catches?.Span(AgeAxis);
        sizeBinder = new SizeBinder(species, Reader);
        TableAges = CatchTableAges is { } catchAges ? ReadAllAges(catchAges) : null;
        plusAge = ReadPlusAge();
        readCleanly = species.Problems.Failures == failures;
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

    /// <summary>All ages, the back-filled included; null if they cannot be known.</summary>
    public InclusiveRange? Ages => UpToPlusGroup(TableAges);

    /// <summary>The catch ages without the plus group; null if the catch could not be read.</summary>
    public InclusiveRange? TrueAges =>
        HasPlusGroup && CatchAges is { } ages ? new InclusiveRange(ages.First, ages.Last - 1) : CatchAges;

    public bool HasPlusGroup => plusAge is not null || catches?.PlusAge is not null;

    /// <summary>Whether its years and ages come from another table, since it has no catch in numbers.</summary>
    public bool HasProportionsOnly =>
        catches is not null && !Section.Has(SpeciesKeys.Catch) && seasonal?.HasCatch != true;

    /// <summary>The ages of the catch table, before any are gathered into the plus group.</summary>
    private InclusiveRange? CatchTableAges { get; }

    private InclusiveRange? CatchAges => UpToPlusGroup(CatchTableAges);

    /// <summary>Its sizes over the years of its catch, whatever else it lacks.</summary>
    public StockSizes BindSizes() => sizeBinder.Bind(CatchYears, TableAges, gatherPlusGroup: table => table);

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
        StockSizes sizes = sizeBinder.Bind(years, TableAges, table => GatherSizes(table, catchTable));
        ConditionCheck.WarnOfOddUnits(Section, sizes, years, Ages);
        Tuning? tuning = chooseTuning(BindIndices(years, zerosCount: withGaps));
        StockMeasures measures = ReadMeasures(years, catchTable);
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
        return Section.Problems.Failures > failures ? null : bound;
    }

    private static YearAgeTable? FullTable(Quantity? quantity, InclusiveRange? years, InclusiveRange? ages) =>
        quantity?.Covering(years, ages)?.ToTable(years!.Value, ages!.Value);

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
            return catches?.ToTable(years.Value, CatchTableAges!.Value);
        }

        return FullTable(catches, years, CatchTableAges);
    }

    /// <summary>
    /// A quantity by year and age, in which a gathered plus group takes the values of its youngest age.
    /// </summary>
    private YearAgeTable? ReadByAge(QuantityKey key, InclusiveRange? years)
    {
        YearAgeTable? table = FullTable(Reader.Read(Section, key), years, TableAges);
        return table?.Slice(years!.Value, Ages!.Value);
    }

    private YearAgeTable GatherSizes(YearAgeTable sizes, YearAgeTable? catchTable) =>
        plusAge is null || catchTable is null ? sizes : AgeGathering.MeanByCatch(sizes, catchTable, plusAge.Value);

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
    private StockMeasures ReadMeasures(InclusiveRange? years, YearAgeTable? catchTable)
    {
        var measures = new StockMeasures
        {
            Maturity = ReadByAge(SpeciesKeys.Maturity, years),
            FemaleFraction = Section.Number(SpeciesKeys.FemaleFraction) ?? 1,
            SpawningTime = Section.Number(SpeciesKeys.SpawningTime) ?? 0,
            FBeforeSpawning = ReadByAge(SpeciesKeys.FBeforeSpawning, years),
            MBeforeSpawning = ReadByAge(SpeciesKeys.MBeforeSpawning, years),
            CatchWeight = ReadCatchWeight(years, catchTable),
            MeanFAges = Section.Range(SpeciesKeys.MeanFAges) ?? CatchAges ?? default,
            MeanFWeighting = Section.Choice<MeanFWeighting>(SpeciesKeys.MeanFWeighting),
        };
        if (CatchAges is { } catchAges && !catchAges.Covers(measures.MeanFAges))
        {
            Section.Error(ProblemCode.OutOfRange, SpeciesKeys.MeanFAges, $"must lie within the catch ages {catchAges}");
        }

        return measures;
    }

    private YearAgeTable? ReadCatchWeight(InclusiveRange? years, YearAgeTable? catchTable)
    {
        YearAgeTable? weights = FullTable(Reader.Read(Section, SpeciesKeys.CatchWeight), years, CatchTableAges);
        return weights is null ? null : GatherSizes(weights, catchTable);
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
            const string Message = "is for a VPA; the statistical model steps by year";
            Section.Error(ProblemCode.Unsupported, IcesKeys.Seasonal, Message);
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
