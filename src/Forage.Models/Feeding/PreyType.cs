using Forage.Models.Stocks;

namespace Forage.Models.Feeding;

/// <summary>A stock or an other prey that something eats.</summary>
/// <param name="Name">The name of the stock or other prey.</param>
/// <param name="FirstCell">Where it begins in an array by prey cell.</param>
/// <param name="Cells">
/// How many prey cells it has: one for each age of a stock, and one in all for an other prey.
/// </param>
/// <param name="Stock">The stock; null for an other prey.</param>
/// <param name="StockIndex">The stock's place in the input; <see cref="FoodWeb.None"/> for an other prey.</param>
/// <param name="Other">The other prey; null for a stock.</param>
internal sealed record PreyType(string Name, int FirstCell, int Cells, Stock? Stock, int StockIndex, OtherPrey? Other)
{
    /// <summary>
    /// The energy density of one cell (from 0); 1 if none is given, so that all such prey count alike.
    /// </summary>
    public double Energy(int cell, int season)
    {
        if (Stock?.Energy is not null)
        {
            return Stock.Energy(season, Stock.Ages.First + cell);
        }

        return Other?.Energy?.Invoke(season) ?? 1;
    }
}
