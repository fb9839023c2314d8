using Forage.Models.Forecasting;

namespace Forage.Analyses.ReferencePoints;

/// <summary>One stock of a grid.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Stock">Its position among the stocks.</param>
/// <param name="Levels">The values of its F, per year, from the lowest.</param>
internal sealed record GridAxis(string Name, int Stock, double[] Levels)
{
    /// <summary>
    /// A projection in which this stock has F(a) = s(a) · f in every year, where s is its selectivity per unit of mean
    /// F. See "Grids" in docs/reference-points.md.
    /// </summary>
    public Projection FishedAt(Projection projection, double f)
    {
        double[] fAtAge = Array.ConvertAll(projection.Stocks[Stock].Selectivity, selectivity => selectivity * f);
        return projection.WithF(Stock, fAtAge);
    }
}
