using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Analyses.StateSpace;

/// <summary>
/// Finds each stock's years. As in SAM, they run from the first to the last that its catch or any survey lists, unless
/// the project sets them.
/// </summary>
internal static class ModelYears
{
    /// <summary>
    /// By stock; null where they cannot be known. The tables of biology may then lack the years without a catch.
    /// </summary>
    /// <param name="project">The project.</param>
    /// <param name="community">Its stocks.</param>
    /// <param name="areShared">Whether the stocks are fitted together, and so need the same years.</param>
    public static InclusiveRange?[] Settle(Section project, Community community, bool areShared)
    {
        InclusiveRange? chosen = project.Range(ProjectKeys.Years);
        InclusiveRange?[] spans = Array.ConvertAll(community.Stocks, stock => chosen ?? Listed(stock));
        if (areShared)
        {
            InclusiveRange? all = Spanning(spans);
            Array.Fill(spans, all);
            IEnumerable<int> fishedYears = community.Stocks.SelectMany(stock => stock.FishedYears);
            community.Reader.OptionalYears.Add(all?.Except(fishedYears) ?? []);
        }

        foreach ((int position, StockBinder stock) in community.Stocks.Index())
        {
            if (spans[position] is { Count: > Limits.Years } tooMany)
            {
                string message =
                    $"the catches and indices run over the years {tooMany}, more than the limit of {Limits.Years}; "
                    + "check the first and the last";
                stock.Section.TableError(ProblemCode.TooLarge, message);
                spans[position] = null;
            }

            stock.Reader.OptionalYears.Add(spans[position]?.Except(stock.FishedYears) ?? []);
        }

        return spans;
    }

    private static InclusiveRange? Listed(StockBinder stock)
    {
        IEnumerable<InclusiveRange?> ofIndices = stock
            .Section.Named(SpeciesKeys.Indices)
            .Select(index => IndexBinder.ListedYears(index.Name, index.Section, stock));
        return stock.CatchYears is null ? null : Spanning([stock.CatchYears, .. ofIndices]);
    }

    private static InclusiveRange? Spanning(InclusiveRange?[] spans)
    {
        InclusiveRange[] known = [.. spans.OfType<InclusiveRange>()];
        return known.Length == 0
            ? null
            : new InclusiveRange(known.Min(span => span.First), known.Max(span => span.Last));
    }
}
