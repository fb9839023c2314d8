using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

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

    public StockBinder(string name, Section species, AnalysisContext context, QuantityReader projectReader)
    {
        int failures = species.Problems.Failures;
        (Name, Section) = (name, species);
        reader = projectReader.For(name, "species", "stock", "predator") with { ClassesAreAges = true };
        seasonal = species.Child(IcesKeys.Seasonal) is { } bySeason
            ? new(bySeason, species, context.Project, reader)
            : null;
        catches = seasonal?.HasCatch == true ? seasonal.YearlyCatch : ReadCatch(context.Source.Catalogue);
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

    public QuantityReader Reader => reader;

    /// <summary>The years of the catch table; null if it could not be read.</summary>
    public InclusiveRange? CatchYears => catches?.Span(0);

    /// <summary>The catch ages without the plus group; null if the catch could not be read.</summary>
    public InclusiveRange? TrueAges =>
        CatchAges is { } ages ? ages with { Last = ages.Last - (HasPlusGroup ? 1 : 0) } : null;

    /// <summary>Whether its years and ages come from another table, since it has no catch in numbers.</summary>
    public bool HasProportionsOnly =>
        catches is not null && !Section.Has(SpeciesKeys.Catch) && seasonal?.HasCatch != true;

    public bool HasPlusGroup => (plusAge ?? catches?.PlusAge) is not null;

    /// <summary>All ages, the back-filled included; null if they cannot be known.</summary>
    public InclusiveRange? Ages => UpToPlusGroup(TableAges);

    /// <summary>
    /// The ages for which tables and lists are written: those of the stock before any are gathered into the plus group.
    /// </summary>
    public InclusiveRange? TableAges { get; }

    private InclusiveRange? CatchAges => UpToPlusGroup(catches?.Span(1));

    /// <summary>Its sizes over the years of its catch, whatever else it lacks.</summary>
    public (SizeAtAge? Length, SizeAtAge? Weight) BindSizes() => sizes.Bind(CatchYears, TableAges, table => table);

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
        Tuning? method = chooseTuning(indices);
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

        if (caught is null || m1 is null || method is null || !readCleanly)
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

        return stock is null || Section.Problems.Failures > failures ? null : new(stock, measures);
    }

    /// <summary>The catch in numbers, or the table that a model takes in its place.</summary>
    private Quantity? ReadCatch(Catalogue catalogue)
    {
        if (Section.Has(SpeciesKeys.Catch))
        {
            return reader.Read(Section, SpeciesKeys.Catch);
        }

        foreach (Model model in catalogue.Models)
        {
            if (model.Keys.InPlaceOfCatch is var (parent, table) && (Section[parent] as TableNode)?[table] is not null)
            {
                return reader.Read(Section.Child(parent)!, table);
            }
        }

        // This reports that it is missing.
        return reader.Read(Section, SpeciesKeys.Catch);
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
}
