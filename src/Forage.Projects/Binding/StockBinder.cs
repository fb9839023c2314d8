using Forage.Models;
using Forage.Models.Stocks;
using Forage.Projects.Settings;

namespace Forage.Projects.Binding;

/// <summary>A stock, with the conventions by which its results are summed up.</summary>
internal sealed record BoundStock(Stock Stock, StockMeasures Measures, IReadOnlyList<VpaConfiguration> Configurations)
{
    /// <summary>
    /// How many of its last years' recruits are not estimated, but back-filled from a repeat of an earlier year.
    /// </summary>
    public int RepeatedRecruitYears => Stock.Catch.Ages.First - Stock.Ages.First;

    /// <summary>What its biomass or SSB needs and it has not; null if nothing.</summary>
    public string? Lacks(bool forSsb) =>
        Stock.Weight is null ? "weight"
        : forSsb && Measures.Maturity is null ? "maturity"
        : null;

    /// <summary>The stock under another of its configurations; the one in use comes first.</summary>
    public BoundStock Under(VpaConfiguration configuration) =>
        this with
        {
            Stock = Stock with { Vpa = configuration.Vpa, Indices = configuration.Indices },
            Configurations = [configuration],
        };
}

/// <summary>
/// Turns one <c>[species.NAME]</c> into a stock. The catch is read first, since it fixes the years and ages of all
/// else.
/// </summary>
internal sealed class StockBinder
{
    private readonly QuantityReader reader;
    private readonly SizeBinder sizes;
    private readonly SeasonalBinder? seasonal;
    private readonly Quantity? catches;
    private readonly int? plusAge;
    private readonly bool readCleanly;

    public StockBinder(string name, Section species, Section project, QuantityReader projectReader)
    {
        int failures = species.Problems.Failures;
        (Name, Section) = (name, species);
        reader = projectReader.For(name, "species", "stock", "predator") with { ClassesAreAges = true };
        seasonal = species.Child(IcesKeys.Seasonal) is { } bySeason ? new(bySeason, species, project, reader) : null;
        catches =
            seasonal?.HasCatch == true ? seasonal.YearlyCatch
            : !species.Has(SpeciesKeys.Catch)
            && species[StatisticalKeys.OfStock] is TableNode own
            && own[StatisticalKeys.CatchProportions] is not null
                ? reader.Read(species.Child(StatisticalKeys.OfStock)!, StatisticalKeys.CatchProportions)
            : reader.Read(species, SpeciesKeys.Catch);
        if (catches?.Span(0) is { Count: > Limits.Years } span)
        {
            species.Problems.Error(
                catches.Place,
                $"the catch runs over the years {span}, more than the limit of {Limits.Years}; check the first and the last"
            );
            catches = null;
        }

        sizes = new(species, reader);
        TableAges = catches is null ? null : AllAges(catches.Span(1));
        plusAge = species.Integer(SpeciesKeys.PlusAge);
        if (catches?.Span(1) is { } written && plusAge is { } age && !written.Contains(age))
        {
            species.Error(SpeciesKeys.PlusAge, $"must be among the catch ages {written}");
            plusAge = null;
        }

        readCleanly = species.Problems.Failures == failures;
    }

    public string Name { get; }

    public Section Section { get; }

    /// <summary>The table of the method in use, once the stock is bound.</summary>
    public Section? VpaSection { get; private set; }

    public QuantityReader Reader => reader;

    /// <summary>The years of the catch table; null if it could not be read.</summary>
    public InclusiveRange? CatchYears => catches?.Span(0);

    /// <summary>The catch ages without the plus group; null if the catch could not be read.</summary>
    public InclusiveRange? TrueAges =>
        CatchAges is { } ages ? ages with { Last = ages.Last - (HasPlusGroup ? 1 : 0) } : null;

    public bool HasPlusGroup => (plusAge ?? catches?.PlusAge) is not null;

    /// <summary>All ages, the back-filled included; null if they cannot be known.</summary>
    public InclusiveRange? Ages => UpToPlusGroup(TableAges);

    /// <summary>
    /// The ages for which tables and lists are written: those of the stock before any are gathered into the plus group.
    /// </summary>
    public InclusiveRange? TableAges { get; }

    private InclusiveRange? CatchAges => UpToPlusGroup(catches?.Span(1));

    /// <summary>The stock over some years, without its feeding; null if it has errors.</summary>
    public BoundStock? Bind(InclusiveRange? years, bool withAllConfigurations)
    {
        if (!Section.Has(SpeciesKeys.Catch) && seasonal?.HasCatch != true && catches is not null)
        {
            Section.Error(SpeciesKeys.Catch, "is missing: a VPA needs catch in numbers, not proportions");
        }

        return Bind(years, withGaps: false, indices =>
            [
                .. Chosen(withAllConfigurations)
                    .Select(one => new VpaBinder(one.Section, this, years).Bind(one.Name, indices)),
            ]
        );
    }

    /// <summary>Its sizes over the years of its catch, whatever else it lacks.</summary>
    public (SizeAtAge? Length, SizeAtAge? Weight) BindSizes() => sizes.Bind(CatchYears, TableAges, table => table);

    /// <summary>
    /// The stock for the statistical model: with NaN for a missing catch, all its indices, and no VPA of its own.
    /// </summary>
    public BoundStock? BindWithGaps(InclusiveRange? years) =>
        Bind(years, withGaps: true, indices =>
            [
                new(
                    "statistical",
                    "statistical",
                    new Models.Vpa.Xsa(),
                    [.. indices.Select(one => one.Index).OfType<AbundanceIndex>()]
                ),
            ]
        );

    private BoundStock? Bind(
        InclusiveRange? years,
        bool withGaps,
        Func<(string Name, AbundanceIndex? Index)[], VpaConfiguration?[]> bindMethods
    )
    {
        int failures = Section.Problems.Failures;
        InclusiveRange? catchAges = CatchAges;
        YearAgeTable? Table(Quantity? quantity, InclusiveRange? ages) =>
            quantity?.Covering(years, ages)?.ToTable(years!.Value, ages!.Value);
        YearAgeTable? ByAge(QuantityKey key) =>
            Table(reader.Read(Section, key), TableAges)?.Slice(years!.Value, Ages!.Value);
        YearAgeTable? written = withGaps && years is { } all
                ? catches?.ToTable(all, catches.Span(1))
                : Table(catches, catches?.Span(1)),
            m1 = ByAge(SpeciesKeys.M1);
        YearAgeTable Gathered(YearAgeTable sizeAtAge) =>
            plusAge is { } age && written is not null ? AgeGathering.MeanByCatch(sizeAtAge, written, age) : sizeAtAge;
        YearAgeTable? caught = written is not null && plusAge is { } from ? AgeGathering.Sum(written, from) : written;
        (SizeAtAge? length, SizeAtAge? weight) = sizes.Bind(years, TableAges, Gathered);
        if (length is not null && weight is not null && years is { Last: var lastYear } && Ages is { Last: var oldest })
        {
            WarnOfOddShape(weight.At(lastYear, oldest, 0), length.At(lastYear, oldest, 0));
        }

        (string Name, AbundanceIndex? Index)[] indices =
        [
            .. Section
                .Named(SpeciesKeys.Indices)
                .Select(index =>
                    (index.Name, IndexBinder.Bind(index.Name, index.Section, this, years, zerosCount: withGaps))
                ),
        ];
        VpaConfiguration?[] methods = bindMethods(indices);
        var measures = new StockMeasures
        {
            Maturity = ByAge(SpeciesKeys.Maturity),
            FemaleFraction = Section.Number(SpeciesKeys.FemaleFraction) ?? 1,
            SpawningTime = Section.Number(SpeciesKeys.SpawningTime) ?? 0,
            FBeforeSpawning = ByAge(SpeciesKeys.FBeforeSpawning),
            MBeforeSpawning = ByAge(SpeciesKeys.MBeforeSpawning),
            CatchWeight = Table(reader.Read(Section, SpeciesKeys.CatchWeight), catches?.Span(1)) is { } inCatch
                ? Gathered(inCatch)
                : null,
            MeanFAges = Section.Range(SpeciesKeys.MeanFAges) ?? catchAges ?? default,
            MeanFWeighting = Section.Choice<MeanFWeighting>(SpeciesKeys.MeanFWeighting),
        };
        if (catchAges?.Covers(measures.MeanFAges) == false)
        {
            Section.Error(SpeciesKeys.MeanFAges, $"must lie within the catch ages {catchAges}");
        }

        if (caught is null || m1 is null || methods is not [{ } method, ..] || !readCleanly)
        {
            return null;
        }

        Stock? stock = new()
        {
            Name = Name,
            Catch = caught,
            HasPlusGroup = HasPlusGroup,
            M1 = m1,
            Vpa = method.Vpa,
            Indices = method.Indices,
            Length = length,
            Weight = weight,
        };
        if (seasonal is not null && withGaps)
        {
            Section.Error(IcesKeys.Seasonal, "is for a VPA; the statistical model steps by year");
        }
        else if (seasonal is not null)
        {
            stock = seasonal.Apply(stock, written!, TableAges!.Value);
            measures = measures with
            {
                CatchWeight = measures.CatchWeight
                    ?? (
                        stock?.Weight is { } own && !Section.Has(BiologyKeys.Growth)
                            ? stock.Seasonal!.WeightInCatch(own)
                            : null
                    ),
            };
        }

        return stock is null || Section.Problems.Failures > failures
            ? null
            : new(stock, measures, [.. methods.OfType<VpaConfiguration>()]);
    }

    private InclusiveRange? UpToPlusGroup(InclusiveRange? ages) =>
        ages is { } all ? all with { Last = plusAge ?? all.Last } : null;

    /// <summary>
    /// Fulton's condition factor is near 1 for most fish and 0.05 for the thinnest; a wrong unit moves it a
    /// thousandfold.
    /// </summary>
    private void WarnOfOddShape(double kg, double cm)
    {
        if (kg > 0 && 100_000 * kg / (cm * cm * cm) is < 0.02 or > 30)
        {
            Section.Warning(
                SpeciesKeys.Weight,
                $"has the oldest fish weigh {Prose.Number(kg, 3)} kg at {Prose.Number(cm, 3)} cm; check the units of weight and length"
            );
        }
    }

    private InclusiveRange? AllAges(InclusiveRange catchAges)
    {
        int? first =
            Section.Has(SpeciesKeys.FirstAge) ? Section.Integer(SpeciesKeys.FirstAge)
            : seasonal?.FirstAge is { } weighed ? Math.Min(weighed, catchAges.First)
            : sizes.FirstAge(catchAges);
        if (first > catchAges.First)
        {
            Section.Error(SpeciesKeys.FirstAge, $"cannot be above the first catch age, {catchAges.First}");
            return null;
        }

        Section.Resolved[SpeciesKeys.FirstAge] = first;
        return first is null ? null : new(first.Value, catchAges.Last);
    }

    /// <summary>The <c>vpa</c> table under its own name, and then the named configurations.</summary>
    private (string Name, Section Section)[] Configurations()
    {
        (string Name, Section Section)[] named = [.. Section.Named(VpaKeys.Configurations)];
        foreach ((_, Section clash) in named.Where(one => one.Name == VpaKeys.Vpa))
        {
            Section.Problems.Error(
                clash.Place,
                $"a configuration cannot be named \"{VpaKeys.Vpa.Name}\", which stands for the table {Section.PathOf(VpaKeys.Vpa)}"
            );
        }

        return Section.Has(VpaKeys.Vpa) || named.Length == 0
            ? [(VpaKeys.Vpa, Section.ChildOrEmpty(VpaKeys.Vpa)), .. named]
            : named;
    }

    /// <summary>The configuration in use, and after it the others if they are wanted.</summary>
    private (string Name, Section Section)[] Chosen(bool withOthers)
    {
        (string Name, Section Section)[] all = Configurations();
        string? name = Section.Text(VpaKeys.Configuration)
            ?? (all.Length == 1 || all[0].Name == VpaKeys.Vpa ? all[0].Name : null);
        if (!Array.Exists(all, one => one.Name == name))
        {
            Section.Error(
                VpaKeys.Configuration,
                (name is null ? "is missing" : $"cannot be {Names.Quote(name)}")
                    + Names.Suggest(name ?? "", all.Select(one => one.Name))
            );
            return [];
        }

        (string Name, Section Section)[] chosen =
        [
            .. all.Where(one => withOthers || one.Name == name).OrderBy(one => one.Name != name),
        ];
        VpaSection = chosen[0].Section;
        return chosen;
    }
}
