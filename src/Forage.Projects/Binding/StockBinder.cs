using Forage.Models;
using Forage.Models.Stocks;
using Forage.Models.Vpa;
using Forage.Projects.Settings;
using Forage.Projects.Tables;

namespace Forage.Projects.Binding;

/// <summary>A stock, with the conventions by which its results are summed up.</summary>
internal sealed record BoundStock(Stock Stock, StockMeasures Measures);

/// <summary>Turns one <c>[species.NAME]</c> into a stock. The catch is read first, since it fixes the years and ages of all else.</summary>
internal sealed class StockBinder
{
    private readonly QuantityReader reader;
    private readonly SizeBinder sizes;
    private readonly Quantity? catches;
    private readonly bool readCleanly;

    public StockBinder(string name, Section species, QuantityReader projectReader)
    {
        int failures = species.Problems.Failures;
        (Name, Section) = (name, species);
        reader = projectReader.For(name, "species", "stock", "predator") with { ClassesAreAges = true };
        catches = reader.Read(species, SpeciesKeys.Catch);
        if (catches?.Span(0) is { Count: > Limits.Years } span)
        {
            species.Problems.Error(catches.Place, $"the catch runs over the years {span}, more than the limit of {Limits.Years}; check the first and the last");
            catches = null;
        }

        sizes = new(species, reader);
        Ages = catches is null ? null : AllAges(catches.Span(1));
        readCleanly = species.Problems.Failures == failures;
    }

    public string Name { get; }

    public Section Section { get; }

    public QuantityReader Reader => reader;

    /// <summary>The years of the catch table; null if it could not be read.</summary>
    public InclusiveRange? CatchYears => catches?.Span(0);

    public bool HasPlusGroup => catches?.PlusAge is not null;

    /// <summary>All ages, the back-filled included; null if they cannot be known.</summary>
    public InclusiveRange? Ages { get; }

    /// <summary>The stock over some years, without its feeding; null if it has errors.</summary>
    public BoundStock? Bind(InclusiveRange? years)
    {
        int failures = Section.Problems.Failures;
        InclusiveRange? catchAges = catches?.Span(1);
        YearAgeTable? Table(Quantity? quantity, InclusiveRange? ages) => quantity?.Covering(years, ages)?.ToTable(years!.Value, ages!.Value);
        YearAgeTable? caught = Table(catches, catchAges), m1 = Table(reader.Read(Section, SpeciesKeys.M1), Ages);
        (SizeAtAge? length, SizeAtAge? weight) = sizes.Bind(years, Ages);
        AbundanceIndex[] indices = [.. Section.Named(SpeciesKeys.Indices).Select(index => Index(index.Name, index.Section)).OfType<AbundanceIndex>()];
        VpaMethod vpa = VpaBinder.Bind(Section.ChildOrEmpty(VpaKeys.Vpa), hasPlusGroup: catches is null || HasPlusGroup);
        var measures = new StockMeasures
        {
            Maturity = Table(reader.Read(Section, SpeciesKeys.Maturity), Ages),
            FemaleFraction = Section.Number(SpeciesKeys.FemaleFraction) ?? 1,
            SpawningTime = Section.Number(SpeciesKeys.SpawningTime) ?? 0,
            MeanFAges = Section.Range(SpeciesKeys.MeanFAges) ?? catchAges ?? default,
            MeanFWeighting = Section.Choice<MeanFWeighting>(SpeciesKeys.MeanFWeighting),
        };
        if (catchAges?.Covers(measures.MeanFAges) == false)
        {
            Section.Error(SpeciesKeys.MeanFAges, $"must lie within the catch ages {catchAges}");
        }

        return caught is null || m1 is null || !readCleanly || Section.Problems.Failures > failures
            ? null
            : new(new() { Name = Name, Catch = caught, HasPlusGroup = HasPlusGroup, M1 = m1, Vpa = vpa, Indices = indices, Length = length, Weight = weight }, measures);
    }

    private InclusiveRange? AllAges(InclusiveRange catchAges)
    {
        int? first = Section.Has(SpeciesKeys.FirstAge) ? Section.Integer(SpeciesKeys.FirstAge) : sizes.FirstAge(catchAges);
        if (first > catchAges.First)
        {
            Section.Error(SpeciesKeys.FirstAge, $"cannot be above the first catch age, {catchAges.First}");
            return null;
        }

        Section.Resolved[SpeciesKeys.FirstAge] = first;
        return first is null ? null : new(first.Value, catchAges.Last);
    }

    private AbundanceIndex? Index(string name, Section index)
    {
        double[]? timing = index.Numbers(SpeciesKeys.Timing);
        if (reader.For(name, "fleet", "survey").From(index, SpeciesKeys.Index) is not { } values)
        {
            return null;
        }

        foreach ((Position position, Datum datum) in values.Written.Where(pair => pair.Value.Value is < 0 and not -1))
        {
            values.Error(position, $"{index.Path} cannot be negative ({Prose.Number(datum.Value)}); leave a missing value blank");
        }

        void Warn(Func<KeyValuePair<Position, Datum>, bool> which, string what)
        {
            if (values.Written.Where(which).ToArray() is [var first, ..] all)
            {
                index.Problems.Warning(first.Value.Place, $"{index.Path} {what} in {Prose.Runs("year", all.Select(pair => pair.Key.A))}, and is not used there");
            }
        }

        Warn(pair => pair.Value.Value is 0 or -1, "holds 0 or -1");
        Warn(pair => pair.Value.Value > 0 && CatchYears?.Contains(pair.Key.A) == false, "lies outside the years of the catch");
        if (values.PlusAge is { } plus && catches is not null && plus < catches.Span(1).Last + (HasPlusGroup ? 0 : 1))
        {
            index.Problems.Error(values.Place, $"{index.Path} ends in a plus group, {plus}+, but in the catch age {plus} is a single age; remove that column");
        }

        return timing is null ? null : new() { Name = name, Values = values.ToTable(values.Span(0), values.Span(1)), Timing = (timing[0], timing[1]) };
    }
}
