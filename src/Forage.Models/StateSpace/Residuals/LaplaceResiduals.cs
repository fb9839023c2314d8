using Forage.Models.Numerics;

namespace Forage.Models.StateSpace;

/// <summary>
/// One-step-ahead residuals as SAM gives them. The Laplace objective is worked out anew as each observation is added,
/// so the time that they take grows with the square of the years.
/// </summary>
internal sealed class LaplaceResiduals(StockAlone alone)
{
    /// <summary>The equation for a residual is solved until ln R² moves by less than this.</summary>
    private const double FinalStep = 1e-12;

    private readonly StateSpaceStock stock = alone.Stock;

    /// <summary>The residuals of one stock: by year, then by fleet, and then by age.</summary>
    public static OneStepResidual[] Of(StateSpaceResult fit, int stock, int threads, CancellationToken cancellation)
    {
        var alone = new StockAlone(fit, stock);
        var residuals = new LaplaceResiduals(alone);
        int[] years = [.. alone.JudgedYears];
        var byYear = new OneStepResidual[years.Length][];
        IEnumerable<int> longestFirst = Enumerable.Range(0, years.Length).Reverse();
        Threads.ForEach(longestFirst, threads, i => byYear[i] = residuals.OfYear(years[i]), cancellation);
        return [.. byYear.SelectMany(year => year)];
    }

    /// <summary>
    /// The residual R of an observation y that raises the Laplace objective by ΔL, with the slope e = ∂L/∂(ln y). A
    /// normal prediction has ΔL = ½·ln 2π + ln σ + R²/2 and e = R/σ, so R² + ln R² = 2·(ΔL + ln |e|) − ln 2π.
    /// </summary>
    private static double Residual(double rise, double slope)
    {
        if (slope == 0)
        {
            return 0;
        }

        // Newton's method on x = ln R² never overshoots from above, since eˣ + x is convex.
        double target = (2 * (rise + Math.Log(Math.Abs(slope)))) - Math.Log(2 * Math.PI);
        double x = target > 1 ? Math.Log(target) : target;
        double step = double.PositiveInfinity;
        while (step > FinalStep)
        {
            step = (Math.Exp(x) + x - target) / (Math.Exp(x) + 1);
            x -= step;
        }

        return double.CopySign(Math.Exp(x / 2), slope);
    }

    private OneStepResidual[] OfYear(int year)
    {
        OneStepResidual[] pending =
        [
            .. from fleet in stock.Fleets
            from age in stock.FittedAges(fleet)
            where fleet.IsObserved(year, age)
            select new OneStepResidual(fleet, year, age, double.NaN),
        ];
        StateSpaceEquations equations = RecordUpTo(year, pending);
        (Formula[] earlier, Formula[] ofYear) = Terms(equations, year);
        JointObjective whole = equations.Objective([.. earlier, .. ofYear]);

        int parameters = equations.Unknowns.Parameters.All.Count;
        double[] inputs =
        [
            .. alone.EstimatesFor(equations),
            .. pending.Select(each => Math.Log(each.Fleet.Values[year, each.Age])),
        ];
        var laplace = new LaplaceObjective(whole, ColdStart.StatesOf(equations));

        double ValueWithFirst(int observations)
        {
            Formula[] terms = [.. earlier, .. ofYear[..observations]];
            NodeSum inner = whole.Graph.SumOf([.. terms, .. equations.InnerOnly]);
            laplace.Joint = whole with { Terms = whole.Graph.SumOf(terms), InnerTerms = inner };
            return laplace.ValueAt(inputs);
        }

        double before = ValueWithFirst(0);
        for (int i = 0; i < pending.Length; i++)
        {
            double after = ValueWithFirst(i + 1);
            if (double.IsFinite(after - before))
            {
                laplace.KeepMode();
                double slope = laplace.Gradient()[parameters + i];
                pending[i] = pending[i] with { Value = Residual(after - before, slope) };
            }

            before = after;
        }

        return pending;
    }

    /// <summary>The model up to a year. That year's observations are inputs, so that L has a slope by each.</summary>
    private StateSpaceEquations RecordUpTo(int year, OneStepResidual[] ofYear)
    {
        StateSpaceInput input = alone.Until(year);
        var unknowns = new Unknowns(input, furtherInputs: ofYear.Length);

        Formula LogObserved(ObservedFleet fleet, int observedYear, int age)
        {
            if (observedYear < year)
            {
                return Math.Log(fleet.Values[observedYear, age]);
            }

            return unknowns.FurtherInput(Array.FindIndex(ofYear, each => each.Fleet == fleet && each.Age == age));
        }

        return new StateSpaceEquations(input, unknowns, LogObserved);
    }

    /// <summary>All the terms before a year's observations, and then the term of each of those.</summary>
    private static (Formula[] Earlier, Formula[] OfYear) Terms(StateSpaceEquations equations, int year)
    {
        IEnumerable<Formula> TermsOf(Func<FleetYear, bool> isWanted) =>
            equations.FleetYears.Where(isWanted).SelectMany(sample => sample.Observations, (_, each) => each.Term);

        Formula[] earlier = [.. StockAlone.TermsBeforeData(equations), .. TermsOf(each => each.Year < year)];
        return (earlier, [.. TermsOf(each => each.Year == year)]);
    }
}
