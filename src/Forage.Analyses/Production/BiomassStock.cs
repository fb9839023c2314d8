using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>
/// One <c>[biomass_stocks.NAME]</c>. Each part is read when a model asks for it, and is null if it is missing or
/// faulty.
/// </summary>
internal sealed record BiomassStock(
    string Name,
    Section Section,
    QuantityReader Reader,
    InclusiveRange Years,
    double[] Harvest
)
{
    /// <summary>
    /// The stock that an analysis names, or the only one. Null, with errors, if there is none or its harvest cannot be
    /// read.
    /// </summary>
    public static BiomassStock? Of(AnalysisContext context)
    {
        QuantityReader projectReader = context.Community.Reader;
        IReadOnlyList<(string Name, Section Section)> all = context.Project.Named(ProductionKeys.Stocks);
        string? wanted = context.Analysis.Text(ProductionKeys.Stock);
        if (all.Where(one => wanted is null || one.Name == wanted).ToArray() is not [var (name, section)])
        {
            context.Analysis.Error(
                ProductionKeys.Stock,
                all.Count == 0 ? "needs a [biomass_stocks.NAME] table, and the project has none"
                    : wanted is null ? $"is missing: choose one of {Prose.Some(all.Select(one => one.Name))}"
                    : $"names no biomass stock{Names.Suggest(wanted, all.Select(one => one.Name))}"
            );
            return null;
        }

        context.Places.Redirect(name, ProductionKeys.Harvest, section);
        QuantityReader reader = projectReader.For(name, "species", "stock");
        Quantity? harvest = reader.Read(section, ProductionKeys.Harvest);
        InclusiveRange? span = context.Project.Range(ProjectKeys.Years) ?? harvest?.Span(0);
        if (span?.Count is < 3 or > Limits.Years)
        {
            section.Error(ProductionKeys.Harvest, $"needs 3 to {Limits.Years} years, not {span}");
        }
        else if (span is { } years && harvest?.Covering(years) is not null)
        {
            if (years.Any(year => harvest[year] > 0))
            {
                return new(name, section, reader, years, [.. years.Select(year => harvest[year])]);
            }

            section.Error(ProductionKeys.Harvest, "is 0 in every year, so nothing sets the scale of the biomass");
        }

        return null;
    }

    /// <summary>A quantity over the stock's years, with NaN in its gaps.</summary>
    public double[]? Read(Section parent, QuantityKey key) =>
        Reader.Read(parent, key) is { } quantity ? OverYears(quantity, parent.PathOf(key), Years) : null;

    /// <summary>
    /// The series under a table of names, or only some of them. With <paramref name="complete"/>, each must have all
    /// years but the last.
    /// </summary>
    public Series[] Named(NamedKey key, string[]? only = null, bool complete = false) =>
        [
            .. from one in Section.Named(key)
            where only?.Contains(one.Name) != false
            let quantity = Reader.For(one.Name, "predator", "covariate").From(one.Section, (QuantityKey)key.Item!)
            where
                quantity is not null
                && (!complete || quantity.Covering(quantity.ListAxis is null ? Years.SkipLast(1) : Years) is not null)
            let values = OverYears(quantity, one.Section.Path, Years)
            where values is not null
            select new Series(one.Name, values),
        ];

    /// <summary>The indices of a table, over the stock's years and the next.</summary>
    public IndexCombination? Indices(Section parent, NamedKey key)
    {
        int failures = parent.Problems.Failures;
        Series[] indices =
        [
            .. from one in parent.Named(key)
            let weight = one.Section.Number(ProductionKeys.Weight) ?? 1
            let quantity = Reader.For(one.Name, "survey", "fleet").From(one.Section, ProductionKeys.Index)
            let values = quantity is null
                ? null
                : OverYears(quantity, one.Section.Path, new(Years.First, Years.Last + 1))
            where values is not null
            select new Series(one.Name, values) { Weight = weight },
        ];
        (Standardisation method, string? reference) = (
            parent.Choice<Standardisation>(ProductionKeys.Standardise),
            parent.Text(ProductionKeys.Reference)
        );
        int position = reference is null ? 0 : Array.FindIndex(indices, index => index.Name == reference);
        if (parent.Problems.Failures == failures && !Array.Exists(indices, index => index.Weight > 0))
        {
            parent.Error(key, "needs at least one index with a weight above 0");
        }
        else if (parent.Problems.Failures == failures && position < 0)
        {
            parent.Error(
                ProductionKeys.Reference,
                $"names no index{Names.Suggest(reference!, indices.Select(index => index.Name))}"
            );
        }

        foreach (
            Series flat in indices.Where(index =>
                index.Known.Max() == (method == Standardisation.Mean ? 0 : index.Known.Min())
            )
        )
        {
            parent.Error(key, $"cannot be standardised: {flat.Name} is {Prose.Number(flat.Known.Max())} in every year");
        }

        return parent.Problems.Failures == failures ? IndexCombination.Of(indices, method, position) : null;
    }

    public RelativeF? RelativeF(IndexCombination? indices)
    {
        InclusiveRange? converged = Section.Read(ProductionKeys.ConvergedYears with { Required = true }) is null
            ? null
            : Section.Range(ProductionKeys.ConvergedYears);
        if (
            Section.Number(ProductionKeys.ConvergedF with { Required = true }) is not { } f
            || converged is not { } period
            || indices is null
        )
        {
            return null;
        }

        RelativeF? result = Years.Covers(period)
            ? Models.Production.RelativeF.Of(
                Harvest,
                indices.Combined,
                new(period.First - Years.First, period.Last - Years.First),
                f
            )
            : null;
        if (result is null || !result.F.Any(double.IsFinite))
        {
            Section.Error(
                ProductionKeys.ConvergedYears,
                $"must lie within {Years}, and have some harvest and an index above 0 in each year and the next"
            );
            return null;
        }

        if (Years.Where((_, t) => double.IsNaN(result.F[t])).ToArray() is [_, ..] gaps)
        {
            Section.Warning(
                ProductionKeys.Indices,
                $"give no relative F for {Prose.Runs("year", gaps)}: the index of that year or the next is missing, or their mean is not above 0"
            );
        }

        return result;
    }

    /// <summary>The given biomass, or else that from relative F.</summary>
    public double[]? Biomass() =>
        Section.Has(ProductionKeys.Biomass)
            ? Read(Section, ProductionKeys.Biomass)
            : RelativeF(Indices(Section, ProductionKeys.Indices))?.Biomass;

    /// <summary>Proportional stock density in each year that has lengths.</summary>
    public (int Year, (double Share, double StandardError, double Count) Density)[] StockDensities()
    {
        const string Count = RecordTable.CountColumn;
        if (Section.Child(ProductionKeys.Lengths) is not { } source)
        {
            return [];
        }

        (double? stock, double? quality) = (
            source.Number(ProductionKeys.StockLength),
            source.Number(ProductionKeys.QualityLength)
        );
        source.Read(SourceKeys.File with { Required = true });
        if (quality <= stock)
        {
            source.Error(ProductionKeys.QualityLength, "must be above stock_length");
        }

        RecordTable? table = RecordTable.Of(Reader.Tables.Open(source), source, ["year", "length"], ["length", Count]);
        (int, (double, double, double))[] densities = table is null
            ? []
            :
            [
                .. from row in table.Rows
                group (
                    table.Number(row, "length", Bounds.Amount),
                    table.Has(Count) ? table.Number(row, Count, Bounds.Amount) : 1
                ) by table.Label(row, "year") ?? 0 into year
                orderby year.Key
                select (year.Key, Models.Production.RelativeF.StockDensity([.. year], stock ?? 0, quality ?? 0)),
            ];
        table?.WarnOfUnread();
        return densities;
    }

    private double[]? OverYears(Quantity quantity, KeyPath what, InclusiveRange years)
    {
        double[]? values =
            quantity.ListAxis is null || quantity.Covering(Years) is not null
                ? [.. years.Select(year => quantity[year])]
                : null;
        if (values?.Any(double.IsFinite) == false)
        {
            Section.Problems.Error(quantity.Place, $"{what} has no number for any of {Years}");
            return null;
        }

        return values;
    }
}
