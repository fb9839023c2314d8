namespace Forage.Models.Feeding;

/// <summary>
/// Suitability = O·A·S, the product of spatial overlap, type preference and size selection (MSVPA-X manual, chapter 3).
/// It has no unit and is not normalised. Threads may share the model.
/// </summary>
internal sealed class SuitabilityModel
{
    private readonly FoodWeb web;

    /// <summary>By predator class; null for one that takes all sizes alike, so that S = 1.</summary>
    private readonly ClassSizeSelection?[] sizeSelections;

    public SuitabilityModel(FoodWeb web)
    {
        this.web = web;
        var cache = new SizeSelectionCache();
        sizeSelections = Array.ConvertAll(web.Classes, predator => ClassSizeSelection.Of(predator, cache));
    }

    /// <summary>Sets the suitability of each entry of the food web.</summary>
    /// <param name="season">The season, for the overlap.</param>
    /// <param name="lengths">The lengths at this moment by stock and age, in cm.</param>
    /// <param name="suitabilities">Takes the result.</param>
    /// <param name="interpolate">
    /// Whether to interpolate a stock's selection of other prey. That suits lengths that will not come again, for which
    /// exact values are not worth computing and keeping.
    /// </param>
    /// <param name="onlyGrowing">
    /// Whether to leave as they are the entries in which neither predator nor prey grows with its food.
    /// </param>
    public void Compute(int season, double[][] lengths, Span<double> suitabilities, bool interpolate, bool onlyGrowing)
    {
        for (int predatorClass = 0; predatorClass < web.Classes.Length; predatorClass++)
        {
            PredatorClass predator = web.Classes[predatorClass];
            ClassSizeSelection? sizeSelection = sizeSelections[predatorClass];
            for (int linkIndex = 0; linkIndex < predator.Links.Length; linkIndex++)
            {
                FoodLink link = predator.Links[linkIndex];
                if (onlyGrowing && predator.Stock?.Growth is null && link.Prey.Stock?.Growth is null)
                {
                    continue;
                }

                Span<double> byPreyCell = suitabilities.Slice(link.FirstEntry, link.Prey.Cells);
                double preference = link.TypePreference * link.Overlap[season];
                if (sizeSelection is null || preference == 0)
                {
                    byPreyCell.Fill(preference);
                }
                else if (link.Prey.Other is not null)
                {
                    byPreyCell[0] = preference * sizeSelection.OfOtherPrey(linkIndex, lengths, interpolate);
                }
                else
                {
                    sizeSelection.OfStock(link.Prey.StockIndex, lengths, preference, byPreyCell);
                }
            }
        }
    }
}
