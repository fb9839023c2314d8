using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Stocks;

namespace Forage.Analyses.Binding;

/// <summary>A stock's length in cm and weight in kg. Each is null if it is not given or has errors.</summary>
internal sealed record StockSizes(SizeAtAge? Length, SizeAtAge? Weight);

/// <summary>A stock's weight and length at age: tables, von Bertalanffy curves or a length-weight relation.</summary>
internal sealed class SizeBinder
{
    private const int AgeAxis = 1;

    private readonly QuantityReader reader;
    private readonly Section? length;
    private readonly Section? weight;
    private readonly Quantity? lengthTable;
    private readonly Quantity? weightTable;

    public SizeBinder(Section species, QuantityReader reader)
    {
        this.reader = reader;
        length = species.Child(SpeciesKeys.Length);
        weight = species.Child(SpeciesKeys.Weight);
        lengthTable = ReadTable(length, SpeciesKeys.Length, formulas: [SpeciesKeys.LengthCurve]);
        weightTable = ReadTable(
            weight,
            SpeciesKeys.Weight,
            formulas: [SpeciesKeys.WeightCurve, SpeciesKeys.LengthWeight]
        );
    }

    /// <summary>The weights as they were read; null if they are not given, or are given by a formula.</summary>
    public Quantity? WrittenWeight => weightTable;

    public bool WeightFollowsLength => weight?.Has(SpeciesKeys.LengthWeight) == true;

    /// <summary>
    /// The youngest age for which weight is given, or the first catch age if that is younger; null if the weights could
    /// not be read.
    /// </summary>
    public int? FirstAge(InclusiveRange catchAges)
    {
        Section? source = WeightFollowsLength ? length : weight;
        Quantity? table = WeightFollowsLength ? lengthTable : weightTable;
        if (source is null)
        {
            return catchAges.First;
        }

        // The curves of length and of weight have the same key, and both start at age 0.
        if (source.Has(SpeciesKeys.LengthCurve))
        {
            return 0;
        }

        return table is null ? null : Math.Min(FirstAgeOf(table, catchAges), catchAges.First);
    }

    /// <summary>The sizes over some years.</summary>
    /// <param name="years">The years; null if unknown.</param>
    /// <param name="tabulate">Fits a size that is no formula to the stock's years and ages; null on errors.</param>
    public StockSizes Bind(InclusiveRange? years, Func<Quantity?, YearAgeTable?> tabulate)
    {
        SizeAtAge? lengths = BindLength(years, tabulate);
        if (weight?.Has(SpeciesKeys.WeightCurve) == true || !WeightFollowsLength)
        {
            return new StockSizes(lengths, BindWeight(years, tabulate));
        }

        var relation = ReadRelation(years, length);
        bool isComplete = lengths is not null && relation is not null;
        return new StockSizes(lengths, isComplete ? SizeAtAge.WeightFromLength(lengths!, relation!) : null);
    }

    /// <summary>The lengths alone, from a curve or a table.</summary>
    public SizeAtAge? BindLength(InclusiveRange? years, Func<Quantity?, YearAgeTable?> tabulate)
    {
        Section? curve = length?.Child(SpeciesKeys.LengthCurve);
        return curve is null ? FromTable(tabulate(lengthTable)) : BindLengthCurve(curve, years);
    }

    /// <summary>The weights alone, from a curve or a table.</summary>
    public SizeAtAge? BindWeight(InclusiveRange? years, Func<Quantity?, YearAgeTable?> tabulate)
    {
        Section? curve = weight?.Child(SpeciesKeys.WeightCurve);
        return curve is null ? FromTable(tabulate(weightTable)) : BindWeightCurve(curve, years);
    }

    /// <summary>
    /// The a and b of W = a·L^b by year; null if there are errors. If a is for a weight unit of u kg and a length unit
    /// of v cm, then in kg and cm it is a·u ÷ v^b.
    /// </summary>
    /// <param name="years">The years; null if unknown.</param>
    /// <param name="lengths">The keys of the lengths L, whose unit holds unless the relation states one.</param>
    public Func<int, (double A, double B)>? ReadRelation(InclusiveRange? years, Section? lengths)
    {
        if (weight?.Child(SpeciesKeys.LengthWeight) is not { } relation)
        {
            return null;
        }

        CheckRelation(relation, lengths);
        bool isLogarithm = relation.Has(SpeciesKeys.LogA);
        Quantity? factors = ReadByYear(relation, isLogarithm ? SpeciesKeys.LogA : SpeciesKeys.A, years);
        Quantity? exponents = ReadByYear(relation, SpeciesKeys.B, years);
        double weightUnit = ReadFactor(weight, UnitKey.Weight);
        double? statedLengthUnit = relation.Unit(UnitKey.Length, SpeciesKeys.RelationLengthUnit);
        double lengthUnit = statedLengthUnit ?? lengths?.Unit(UnitKey.Length) ?? 1;
        if (factors is null || exponents is null)
        {
            return null;
        }

        (double A, double B) InKgAndCm(int year)
        {
            double a = isLogarithm ? Math.Exp(factors[year]) : factors[year];
            double b = exponents[year];
            return (a * weightUnit / Math.Pow(lengthUnit, b), b);
        }

        return Tabulated(years!.Value, InKgAndCm);
    }

    private static SizeAtAge? FromTable(YearAgeTable? table) => table is null ? null : SizeAtAge.FromTable(table);

    private static void CheckRelation(Section relation, Section? lengths)
    {
        if (relation.Has(SpeciesKeys.LogA) && relation.Has(SpeciesKeys.A))
        {
            relation.Error(ProblemCode.Conflict, SpeciesKeys.LogA, "cannot stand beside a; give one of the two");
        }

        if (lengths is null)
        {
            relation.TableError(ProblemCode.MissingKey, $"{relation.Path} needs the species' length");
        }
    }

    /// <summary>A list has no labels, so it starts at age 0 only if it is just long enough for that.</summary>
    private static int FirstAgeOf(Quantity table, InclusiveRange catchAges)
    {
        if (table.ListAxis == AgeAxis)
        {
            bool startsAtZero = table.Span(AgeAxis).Count == catchAges.Last + 1;
            return startsAtZero ? 0 : catchAges.First;
        }

        return table.Varies(AgeAxis) ? table.Span(AgeAxis).First : catchAges.First;
    }

    /// <summary>The product of a size's unit and its scale.</summary>
    private static double ReadFactor(Section size, UnitKey units)
    {
        double unit = size.Unit(units) ?? 1;
        double scale = size.Number(SourceKeys.Scale) ?? 1;
        return unit * scale;
    }

    /// <summary>Works out each year's parameters once, since a curve asks for them at every age and season.</summary>
    private static Func<int, T> Tabulated<T>(InclusiveRange years, Func<int, T> parameters)
    {
        T[] known = [.. years.Select(parameters)];
        return year => years.Contains(year) ? known[year - years.First] : parameters(year);
    }

    private static void RefuseSeveralForms(Section size, SectionKey[] formulas)
    {
        Key[] forms = [.. formulas, .. SourceKeys.OfQuantity.Where(key => key != SourceKeys.Scale)];
        string[] given = [.. forms.Select(form => form.Name).Where(size.Has)];
        if (given.Length > 1)
        {
            string message = $"{size.Path} takes one form only, but has {string.Join(" and ", given)}";
            size.TableError(ProblemCode.Conflict, message);
        }
    }

    /// <summary>Null if the size is not given, is given by a formula, or cannot be read.</summary>
    private Quantity? ReadTable(Section? size, QuantityKey key, SectionKey[] formulas)
    {
        if (size is null)
        {
            return null;
        }

        if (formulas.Any(formula => size.Has(formula)))
        {
            RefuseSeveralForms(size, formulas);
            return null;
        }

        return reader.From(size, key);
    }

    /// <summary>L = L∞·(1 − e^(−K·(age − t0))), in cm.</summary>
    private SizeAtAge? BindLengthCurve(Section curve, InclusiveRange? years)
    {
        double factor = ReadFactor(length!, UnitKey.Length);
        var parametersByYear = ReadCurve(curve, SpeciesKeys.LInfinity, factor, years);
        return parametersByYear is null ? null : SizeAtAge.VonBertalanffyLength(parametersByYear);
    }

    /// <summary>W = W∞·(1 − e^(−K·(age − t0)))³, in kg.</summary>
    private SizeAtAge? BindWeightCurve(Section curve, InclusiveRange? years)
    {
        double factor = ReadFactor(weight!, UnitKey.Weight);
        var parametersByYear = ReadCurve(curve, SpeciesKeys.WInfinity, factor, years);
        return parametersByYear is null ? null : SizeAtAge.VonBertalanffyWeight(parametersByYear);
    }

    /// <summary>A von Bertalanffy curve's parameters by year, in the form that <see cref="SizeAtAge"/> takes.</summary>
    private Func<int, (double Limit, double K, double T0)>? ReadCurve(
        Section curve,
        QuantityKey limitKey,
        double factor,
        InclusiveRange? years
    )
    {
        Quantity? limit = ReadByYear(curve, limitKey, years);
        Quantity? k = ReadByYear(curve, SpeciesKeys.K, years);
        Quantity? t0 = ReadByYear(curve, SpeciesKeys.T0, years);
        if (limit is null || k is null || t0 is null)
        {
            return null;
        }

        return Tabulated(years!.Value, year => (limit[year] * factor, k[year], t0[year]));
    }

    private Quantity? ReadByYear(Section group, QuantityKey key, InclusiveRange? years) =>
        reader.Parameter(group, key)?.Covering(years);
}
