using Forage.Models.Numerics;

namespace Forage.Models.StateSpace;

/// <summary>
/// One-step-ahead residuals of the model made linear about the fitted states. One pass of a Kalman filter gives them
/// all, so they take less time than the fit.
/// </summary>
internal sealed class LinearResiduals
{
    private readonly StockAlone stock;
    private readonly StateSpaceEquations equations;
    private readonly Formula[] beforeData;
    private readonly JointObjective joint;
    private readonly NodeValues values;
    private readonly StateDerivatives derivatives;

    private LinearResiduals(StockAlone stock)
    {
        this.stock = stock;
        equations = new StateSpaceEquations(stock.Until(stock.Stock.Years.Last));
        beforeData = StockAlone.TermsBeforeData(equations);
        joint = equations.Objective([.. beforeData, .. equations.DataParts().Select(part => part.Value)]);
        values = new NodeValues(joint.Graph);
        values.Forward([.. ColdStart.StatesOf(equations), .. stock.EstimatesFor(equations)]);
        derivatives = new StateDerivatives(joint.Graph, joint.Patterns, values);
        derivatives.Update();
    }

    /// <summary>The residuals of one stock: by year, then by fleet, and then by age.</summary>
    public static OneStepResidual[] Of(StateSpaceResult fit, int stock) =>
        [.. new LinearResiduals(new StockAlone(fit, stock)).Filter()];

    private IEnumerable<OneStepResidual> Filter()
    {
        var filter = new RecursiveResiduals(new BandMatrix(joint.WholeShape().LastRows));
        ILookup<int, int> processesByYear = beforeData.SelectMany(SquaresIn).ToLookup(LastYearOf);
        ILookup<int, FleetYear> samplesByYear = equations.FleetYears.ToLookup(sample => sample.Year);
        foreach (int year in stock.Stock.Years)
        {
            foreach (int square in processesByYear[year])
            {
                Add(square, filter);
            }

            foreach (FleetYear sample in samplesByYear[year])
            {
                foreach (ModelledObservation observation in sample.Observations)
                {
                    double residual = Add(SquaresIn(observation.Term).Single(), filter);
                    if (stock.JudgedYears.Contains(year))
                    {
                        yield return new OneStepResidual(sample.Fleet, year, observation.Age, residual);
                    }
                }
            }
        }
    }

    /// <summary>The nodes z²/2 in a sum of normal terms, where z is a standardised error.</summary>
    private IEnumerable<int> SquaresIn(Formula terms) =>
        terms
            .Links.Select(link => joint.Graph.Renumbered(link).Source)
            .Where(node => joint.Graph.Functions[node] == NodeFunction.HalfSquare);

    private int LastYearOf(int node) => equations.Unknowns.Layout.YearOf(joint.Patterns.Of(node)[^1]);

    /// <summary>The first derivative of z²/2 is z itself.</summary>
    private double Add(int square, RecursiveResiduals filter)
    {
        ReadOnlySpan<double> slopes = derivatives.X.AsSpan(joint.Patterns.First[square]);
        return filter.Add(joint.Patterns.Of(square), slopes, z: values.Nodes[square].First);
    }
}
