namespace Forage.Models.Production;

// The inputs and starts of the peels and profiles that are made from a fit.
internal sealed partial class ProductionFit
{
    /// <summary>
    /// The input of one peel, whose own data set the limits of its search. They give no limits to a predator or a loss
    /// that appears only later, which keeps those of this fit.
    /// </summary>
    public ProductionInput WithoutLastYears(int years)
    {
        ProductionInput peel = ProductionPeel.Of(Input, years);
        ProductionParameter[] parameters = new ProductionDynamics(peel).Parameters;
        Dictionary<string, (double Lower, double Upper)> bounds = new(Input.Bounds);
        foreach ((ProductionParameter inPeel, ProductionParameter inFull) in parameters.Zip(Dynamics.Parameters))
        {
            if (!double.IsFinite(inPeel.Upper))
            {
                bounds[inFull.Name] = (inFull.Lower, inFull.Upper);
            }
        }

        return peel with
        {
            Bounds = bounds,
        };
    }

    /// <summary>The input with one parameter held, and with the threshold that any robust fit used.</summary>
    public ProductionInput Holding(int position, double value)
    {
        Dictionary<string, (double Lower, double Upper)> bounds = LimitsOfSearch();
        bounds[Dynamics.Parameters[position].Name] = (value, value);
        return Input with { Bounds = bounds, RobustThreshold = RobustThreshold };
    }

    /// <summary>This fit as a start for one that holds a parameter, and so has one unknown less.</summary>
    public Descent StartWithout(int position)
    {
        ProductionParameter[] parameters = Dynamics.Parameters;
        if (!parameters[position].IsFree)
        {
            return Best;
        }

        // Without any free parameter the path is no unknown either.
        bool isOnlyFree = parameters.Count(parameter => parameter.IsFree) == 1;
        int unknown = parameters.Take(position).Count(parameter => parameter.IsFree);
        return Best with { Point = isOnlyFree ? [] : [.. Best.Point.Where((_, j) => j != unknown)] };
    }
}
