using Forage.Analyses.Core;
using Forage.Analyses.Forecast;
using Forage.Data.Keys;
using Forage.Data.Problems;

namespace Forage.Analyses.ReferencePoints;

/// <summary>
/// A grid's <c>reference_point</c> table. It asks for the constant prey F that leaves a predator at a target, which
/// <see cref="ReferencePointSearch"/> finds.
/// </summary>
/// <param name="Predator">The stock that is held at the target.</param>
/// <param name="Prey">The stock whose F is sought.</param>
/// <param name="Quantity">The predator's biomass or its SSB, in the last year.</param>
/// <param name="GivenTarget">Tonnes; null for the predator's benchmark.</param>
internal sealed record EcologicalReferencePoint(
    GridAxis Predator,
    GridAxis Prey,
    ProjectedQuantity Quantity,
    double? GivenTarget
)
{
    /// <summary>Null if the analysis asks for none, or if errors keep it from being read.</summary>
    public static EcologicalReferencePoint? Read(Section analysis, FishingGrid grid, IAssessment assessment)
    {
        Section? table = analysis.Child(GridKeys.ReferencePoint);
        if (table is null || analysis.Problems.HasErrors)
        {
            return null;
        }

        string? name = table.Text(GridKeys.Predator);
        string? quantityName = table.Choice(GridKeys.Quantity);
        double? target = table.Number(GridKeys.Target);
        if (name is null || quantityName is null)
        {
            return null;
        }

        bool isSsb = quantityName == ProjectedQuantity.Ssb.Name;
        GridAxis predator = name == grid.X.Name ? grid.X : grid.Y;
        GridAxis prey = name == grid.X.Name ? grid.Y : grid.X;
        if (name != predator.Name)
        {
            table.Error(
                ProblemCode.UnknownName,
                GridKeys.Predator,
                $"must be one of the grid's stocks, {grid.X.Name} or {grid.Y.Name}"
            );
        }
        else if (assessment.Stocks[predator.Stock].Lacks(forSsb: isSsb) is { } lacking)
        {
            table.Error(ProblemCode.MissingKey, GridKeys.Quantity, $"needs the {lacking} of {name}");
        }

        ProjectedQuantity quantity = isSsb ? ProjectedQuantity.Ssb : ProjectedQuantity.Biomass;
        return new EcologicalReferencePoint(predator, prey, quantity, target);
    }

    /// <summary>The target in tonnes. Biomass and SSB always have a benchmark to fall back on.</summary>
    public double TargetIn(Scenario scenario, AssessmentResult basis) =>
        GivenTarget ?? scenario.BenchmarkOf(Predator.Stock, Quantity, basis)!.Level;
}
