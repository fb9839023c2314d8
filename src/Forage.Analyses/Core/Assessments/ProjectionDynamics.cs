using Forage.Data.Results;
using Forage.Models.Forecasting;
using Forage.Models.Numerics;
using Forage.Models.Stocks;

namespace Forage.Analyses.Core;

/// <summary>How the stocks of one model live through the years of a projection.</summary>
internal abstract class ProjectionDynamics
{
    /// <summary>Whether the dynamics draw random numbers.</summary>
    public virtual bool IsRandom => false;

    /// <summary>Whether replicates draw an error in survival; null if the model has no such error.</summary>
    public virtual bool? DrawsProcessError => null;

    /// <summary>The dynamics of one replicate.</summary>
    /// <param name="random">The replicate's random numbers; null for the central run.</param>
    public abstract IDynamics ForReplicate(RandomStream? random);

    /// <summary>Whether the growth or mortality of the stock at a position depends on what it eats.</summary>
    public virtual bool RespondsToFood(int stock) => false;

    /// <summary>Projects without random numbers, and keeps all that the model's own tables need.</summary>
    public virtual CentralRun RunCentral(Projection projection, CancellationToken cancellation)
    {
        Trajectory trajectory = projection.Run(ForReplicate(null), null, cancellation);
        Stock[] biology = [.. projection.Stocks.Select(stock => stock.Future)];
        return new CentralRun(trajectory, biology, ModelTables: _ => []);
    }
}

/// <summary>The projection with median recruitment.</summary>
/// <param name="Trajectory">Each stock in each year.</param>
/// <param name="Biology">Each stock with the sizes that it reached.</param>
/// <param name="ModelTables">Makes the tables that only this model has, from the projected stocks.</param>
internal sealed record CentralRun(
    Trajectory Trajectory,
    Stock[] Biology,
    Func<StockResult[], IEnumerable<ResultTable>> ModelTables
);
