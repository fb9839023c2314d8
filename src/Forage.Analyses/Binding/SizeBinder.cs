using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

/// <summary>A stock's weight and length at age: tables, von Bertalanffy curves or a length-weight relation.</summary>
internal sealed class SizeBinder
{
    private readonly QuantityReader reader;
    private readonly Section? length,
        weight;
    private readonly Quantity? lengthTable,
        weightTable;

    public SizeBinder(Section species, QuantityReader reader)
    {
        this.reader = reader;
        (length, weight) = (species.Child(SpeciesKeys.Length), species.Child(SpeciesKeys.Weight));
        lengthTable = Table(length, SpeciesKeys.Length, SpeciesKeys.LengthCurve);
        weightTable = Table(weight, SpeciesKeys.Weight, SpeciesKeys.WeightCurve, SpeciesKeys.LengthWeight);
    }

    /// <summary>
    /// The youngest age for which weight is given, or the first catch age if that is younger; null if the weights could
    /// not be read.
    /// </summary>
    public int? FirstAge(InclusiveRange catchAges)
    {
        (Section? source, Quantity? table) =
            weight?.Has(SpeciesKeys.LengthWeight) == true ? (length, lengthTable) : (weight, weightTable);
        int? first =
            source is null ? catchAges.First
            : source.Has(SpeciesKeys.LengthCurve) ? 0
            : table is null ? null
            : table.ListAxis == 1 ? (table.Span(1).Count == catchAges.Last + 1 ? 0 : catchAges.First)
            : table.Varies(1) ? table.Span(1).First
            : catchAges.First;
        return first > catchAges.First ? catchAges.First : first;
    }

    public (SizeAtAge? Length, SizeAtAge? Weight) Bind(
        InclusiveRange? years,
        InclusiveRange? ages,
        Func<YearAgeTable, YearAgeTable> gatherPlusGroup
    )
    {
        SizeAtAge? FromTable(Quantity? table) =>
            table?.Covering(years, ages) is { } full
                ? SizeAtAge.FromTable(gatherPlusGroup(full.ToTable(years!.Value, ages!.Value)))
                : null;
        SizeAtAge? lengths = length?.Child(SpeciesKeys.LengthCurve) is { } lengthCurve
            ? Curve(
                lengthCurve,
                SpeciesKeys.LInfinity,
                Factor(length, UnitKey.Length),
                years,
                SizeAtAge.VonBertalanffyLength
            )
            : FromTable(lengthTable);
        SizeAtAge? weights =
            weight?.Child(SpeciesKeys.WeightCurve) is { } weightCurve
                ? Curve(
                    weightCurve,
                    SpeciesKeys.WInfinity,
                    Factor(weight, UnitKey.Weight),
                    years,
                    SizeAtAge.VonBertalanffyWeight
                )
            : weight?.Child(SpeciesKeys.LengthWeight) is { } relation ? Relation(relation, lengths, years)
            : FromTable(weightTable);
        return (lengths, weights);
    }

    private static double Factor(Section size, UnitKey unit) =>
        (size.Unit(unit) ?? 1) * (size.Number(SourceKeys.Scale) ?? 1);

    /// <summary>A curve is asked for its parameters at every age and season.</summary>
    private static Func<int, T> Tabulated<T>(InclusiveRange years, Func<int, T> parameters)
    {
        T[] known = [.. years.Select(parameters)];
        return year => years.Contains(year) ? known[year - years.First] : parameters(year);
    }

    private Quantity? Table(Section? size, QuantityKey key, params SectionKey[] formulas)
    {
        if (size is null || !formulas.Any(formula => size.Has(formula)))
        {
            return size is null ? null : reader.From(size, key);
        }

        string[] given =
        [
            .. ((Key[])[.. formulas, .. SourceKeys.OfQuantity])
                .Where(form => form != SourceKeys.Scale && size.Has(form))
                .Select(form => form.Name),
        ];
        if (given.Length > 1)
        {
            size.Problems.Error(size.Place, $"{size.Path} takes one form only, but has {string.Join(" and ", given)}");
        }

        return null;
    }

    private SizeAtAge? Curve(
        Section curve,
        QuantityKey limitKey,
        double factor,
        InclusiveRange? years,
        Func<Func<int, (double, double, double)>, SizeAtAge> make
    )
    {
        Quantity? limit = ByYear(curve, limitKey, years),
            k = ByYear(curve, SpeciesKeys.K, years),
            t0 = ByYear(curve, SpeciesKeys.T0, years);
        return limit is null || k is null || t0 is null
            ? null
            : make(Tabulated(years!.Value, year => (limit[year] * factor, k[year], t0[year])));
    }

    private SizeAtAge? Relation(Section relation, SizeAtAge? lengths, InclusiveRange? years)
    {
        bool logarithm = relation.Has(SpeciesKeys.LogA);
        if (logarithm && relation.Has(SpeciesKeys.A))
        {
            relation.Error(SpeciesKeys.LogA, "cannot stand beside a; give one of the two");
        }

        if (length is null)
        {
            relation.Problems.Error(relation.Place, $"{relation.Path} needs the species' length");
        }

        Quantity? a = ByYear(relation, logarithm ? SpeciesKeys.LogA : SpeciesKeys.A, years),
            b = ByYear(relation, SpeciesKeys.B, years);
        double weightUnit = Factor(weight!, UnitKey.Weight);
        double lengthUnit = relation.Unit(UnitKey.Length, SpeciesKeys.RelationLengthUnit)
            ?? length?.Unit(UnitKey.Length)
            ?? 1;
        return a is null || b is null || lengths is null
            ? null
            : SizeAtAge.WeightFromLength(
                lengths,
                Tabulated(years!.Value, year =>
                    ((logarithm ? Math.Exp(a[year]) : a[year]) * weightUnit / Math.Pow(lengthUnit, b[year]), b[year])
                )
            );
    }

    private Quantity? ByYear(Section group, QuantityKey key, InclusiveRange? years) =>
        reader.Parameter(group, key)?.Covering(years);
}
