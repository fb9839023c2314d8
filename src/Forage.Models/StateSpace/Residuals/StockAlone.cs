using Forage.Models.Numerics;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Models.StateSpace;

/// <summary>
/// One stock of a fit as its residuals take it: by itself, with its parameters at their estimates and its fitted M2 as
/// part of M1.
/// </summary>
internal sealed class StockAlone
{
    /// <summary>The residuals of so many first years depend on the vague prior, and are not given.</summary>
    private const int FirstYearsLeftOut = 3;

    /// <summary>The states of the first year get a normal prior about 0 with this standard deviation.</summary>
    private const double VagueSd = 10;

    private readonly Dictionary<string, double> estimates;

    public StockAlone(StateSpaceResult fit, int index)
    {
        (SystemFit system, int position) = fit.Locate(index);
        StateSpaceStock input = fit.Input.Stocks[index];
        StockEstimate estimate = system.Estimate(position);
        var wholeM = new YearAgeTable(input.Years, input.Ages, estimate.M);
        Stock = input with { Stock = input.Stock with { M1 = wholeM }, Start = system.StatesOf(position) };
        estimates = system.Parameters.ToDictionary(each => each.Parameter.Name, each => each.Estimate);
    }

    /// <summary>It starts from the fitted states.</summary>
    public StateSpaceStock Stock { get; }

    /// <summary>The years that get residuals.</summary>
    public InclusiveRange JudgedYears => Stock.Years with { First = Stock.Years.First + FirstYearsLeftOut };

    /// <summary>
    /// Records the terms that say what is known before any observation: the vague prior, and the processes.
    /// </summary>
    public static Formula[] TermsBeforeData(StateSpaceEquations equations)
    {
        Unknowns unknowns = equations.Unknowns;
        Formula Prior(int state) => Formula.HalfSquare(unknowns.Recorder.State(state) / VagueSd);

        return [.. unknowns.Layout.FirstYear.Select(Prior), .. equations.Processes.Select(part => part.Value)];
    }

    /// <summary>The stock's model up to the end of a year.</summary>
    public StateSpaceInput Until(int year)
    {
        InclusiveRange years = Stock.Years with { Last = year };
        return new StateSpaceInput([Stock with { Years = years, FittedYears = Stock.Years }], Predators: []);
    }

    /// <summary>The estimates of the parameters that such a model has.</summary>
    public IEnumerable<double> EstimatesFor(StateSpaceEquations equations) =>
        equations.Unknowns.Parameters.All.Select(parameter => estimates[parameter.Name]);
}
