namespace Forage.Models.Production;

// The inputs and starts of the peels and profiles that are made from a fit.
internal sealed partial class ProductionFit
{
    /// <summary>The input of one peel. The limits of the search stay as they are.</summary>
    public ProductionInput WithoutLastYears(int years)
    {
        int kept = Input.Years.Count - years;
        Series Shortened(Series series) => series with { Values = [.. series.Values.Take(kept)] };

        return Input with
        {
            Years = Input.Years with { Last = Input.Years.Last - years },
            Harvest = Input.Harvest[..kept],
            Observed = Array.ConvertAll(Input.Observed, Shortened),
            StepsFrom = Input.StepsFrom?[..kept],
            Predators = Array.ConvertAll(Input.Predators, Shortened),
            Z = [.. Input.Z.Take(kept)],
            Bounds = LimitsOfSearch(),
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
