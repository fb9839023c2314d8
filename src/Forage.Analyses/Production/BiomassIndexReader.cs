using Forage.Analyses.Binding;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>
/// Reads a biomass stock's indices, and the relative F and biomass that follow from them. Each is null, with errors,
/// if it cannot be had.
/// </summary>
internal sealed class BiomassIndexReader(BiomassStock stock)
{
    /// <summary>The indices of biomass, over the stock's years and the next.</summary>
    public IndexCombination? ReadIndices() => ReadIndices(stock.Section, BiomassStockKeys.Indices);

    /// <summary>The indices in a table of names, over the stock's years and the next.</summary>
    public IndexCombination? ReadIndices(Section parent, NamedKey key)
    {
        int failuresBefore = parent.Problems.Failures;
        Series[] indices = ReadEachIndex(parent, key);
        Standardisation method = parent.Choice<Standardisation>(BiomassStockKeys.Standardise);
        string? referenceName = parent.Text(BiomassStockKeys.ReferenceIndex);
        int reference = referenceName is null ? 0 : Array.FindIndex(indices, index => index.Name == referenceName);

        // As in a peel, the first index stands in for a reference that the chosen years leave out.
        if (reference < 0 && parent.Named(key).Any(index => index.Name == referenceName))
        {
            reference = 0;
        }

        // A faulty index is missing from the list, and would set off these two errors as well.
        bool allWereRead = parent.Problems.Failures == failuresBefore;
        if (allWereRead && !indices.Any(index => index.Weight > 0))
        {
            parent.Error(ProblemCode.MissingData, key, "needs at least one index with a weight above 0");
        }
        else if (allWereRead && reference < 0)
        {
            string suggestion = Names.Suggest(referenceName!, indices.Select(index => index.Name));
            parent.Error(ProblemCode.UnknownName, BiomassStockKeys.ReferenceIndex, $"names no index{suggestion}");
        }

        if (method == Standardisation.ZScore)
        {
            parent.WarnOfUnused([BiomassStockKeys.ReferenceIndex], "with standardise = \"z-score\"");
        }

        RefuseIndicesWithoutScale(parent, key, indices, method);
        return parent.Problems.Failures == failuresBefore ? IndexCombination.Of(indices, method, reference) : null;
    }

    /// <summary>Harvest over the combined index, scaled to the mean F of the converged years.</summary>
    public RelativeF? ReadRelativeF(IndexCombination? indices)
    {
        // These two keys are optional in a stock's table, but relative F cannot do without them.
        InclusiveRange? convergedYears = stock.Section.Range(BiomassStockKeys.ConvergedYears with { Required = true });
        double? convergedF = stock.Section.Number(BiomassStockKeys.ConvergedF with { Required = true });
        if (convergedYears is null || convergedF is null || indices is null)
        {
            return null;
        }

        RelativeF? relative = Rescale(indices, convergedYears.Value, convergedF.Value);
        if (relative is null || !relative.F.Any(double.IsFinite))
        {
            stock.Section.Error(
                ProblemCode.InvalidValue,
                BiomassStockKeys.ConvergedYears,
                $"must lie within {stock.Years}, and have some harvest and an index above 0 in each year and the next"
            );
            return null;
        }

        WarnOfGaps(relative);
        return relative;
    }

    /// <summary>Tonnes by year: the given biomass, or else that from relative F.</summary>
    public GivenBiomass? ReadBiomass()
    {
        if (stock.Section.Has(BiomassStockKeys.Biomass))
        {
            return stock.ReadBiomass() is { } tonnes ? new GivenBiomass(tonnes) : null;
        }

        IndexCombination? indices = ReadIndices();
        RelativeF? relative = ReadRelativeF(indices);
        if (indices is null || relative is null)
        {
            return null;
        }

        return new GivenBiomass(relative.Biomass, new RelativeFOrigin(indices, relative.Converged, relative.MeanF));
    }

    /// <summary>
    /// Standardising divides an index by its mean or by its standard deviation, so that must not be 0.
    /// </summary>
    private static void RefuseIndicesWithoutScale(
        Section parent,
        NamedKey key,
        Series[] indices,
        Standardisation method
    )
    {
        foreach (Series index in indices)
        {
            double largest = index.Known.Max();
            bool hasNoScale = method == Standardisation.Mean ? largest == 0 : largest == index.Known.Min();
            if (hasNoScale)
            {
                parent.Error(
                    ProblemCode.InvalidValue,
                    key,
                    $"cannot be standardised: {index.Name} is {Prose.Number(largest)} in every year"
                );
            }
        }
    }

    private Series[] ReadEachIndex(Section parent, NamedKey key)
    {
        var yearsAndNext = new InclusiveRange(stock.Years.First, stock.Years.Last + 1);
        List<Series> indices = [];
        foreach ((string name, Section source) in parent.Named(key))
        {
            double weight = source.Number(BiomassStockKeys.IndexWeight) ?? 1;
            Quantity? quantity = stock.Reader.For(name, "survey", "fleet").From(source, BiomassStockKeys.Index);
            if (quantity is not null && stock.LeavesOut(quantity, yearsAndNext))
            {
                string message = $"have no number of {name} for any of {stock.Years}, so that index is left out";
                parent.Warning(ProblemCode.UnusedKey, key, message);
                continue;
            }

            double[]? values = quantity is null ? null : stock.ValuesOver(yearsAndNext, quantity, source.Path);
            if (values is not null)
            {
                stock.WarnOfOtherYears(quantity!, yearsAndNext);
                StepCheck.Warn(quantity, yearsAndNext, parent.Problems);
                indices.Add(new Series(name, values) { Weight = weight });
            }
        }

        return [.. indices];
    }

    /// <summary>Null if the converged years are not all the stock's.</summary>
    private RelativeF? Rescale(IndexCombination indices, InclusiveRange convergedYears, double convergedF)
    {
        if (!stock.Years.Covers(convergedYears))
        {
            return null;
        }

        int firstYear = stock.Years.First;
        var positions = new InclusiveRange(convergedYears.First - firstYear, convergedYears.Last - firstYear);
        return RelativeF.Of(stock.Harvest, indices.Combined, positions, convergedF);
    }

    private void WarnOfGaps(RelativeF relative)
    {
        int[] gaps = stock.YearsWhere(t => double.IsNaN(relative.F[t]));
        if (gaps.Length > 0)
        {
            stock.Section.Warning(
                ProblemCode.MissingData,
                BiomassStockKeys.Indices,
                $"give no relative F for {Prose.Runs("year", gaps)}: "
                    + "the index of that year or the next is missing, or their mean is not above 0"
            );
        }
    }
}
