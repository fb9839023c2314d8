using System.Text.Json.Nodes;
using Forage.Analyses.Binding;
using Forage.Analyses.StateSpace;
using Forage.Analyses.Statistical;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Toml;

namespace Forage.Workbench;

/// <summary>
/// Plans what ticking or unticking one cell of the statistical model's matrix does. A link there is a table of the size
/// preference under the name of a stock. The state-space model reads the same links.
/// </summary>
internal static class StatisticalLink
{
    /// <summary>The stocks that a predator eats in the statistical model.</summary>
    public static string[] PreyOf(WrittenDiet predator)
    {
        var links = predator.Member.Table.Find([StatisticalStockKeys.OfStock, PredationKeys.Prey]) as TableNode;
        return [.. links?.Keys ?? []];
    }

    /// <summary>Whether the project has an analysis of either model, or any of their links.</summary>
    public static bool IsInUse(DraftWeb web) =>
        web.Diets.Any(diet => PreyOf(diet).Length > 0)
        || web.FirstAnalysis(analysis => analysis.BaseModel is StatisticalAnalysis or StateSpaceAnalysis) is not null;

    /// <summary>
    /// The request has <c>predator</c>, <c>prey</c> and <c>eats</c>, and may have the answer <c>m1</c>.
    /// </summary>
    public static JsonObject Plan(DraftWeb web, JsonObject request)
    {
        WrittenDiet predator = web.DietOf(request.Text("predator"));
        string prey = request.Text("prey");
        Section stock = web.StockOf(prey)
            ?? throw new RefusalException($"The statistical model's prey are stocks, and {Names.Quote(prey)} is none.");
        string[] path = [.. predator.Member.Path.Names, StatisticalStockKeys.OfStock, PredationKeys.Prey, prey];
        var plan = new PlannedEdits(web.Project);
        if (!request.Flag("eats"))
        {
            plan.Set(path, null);
            bool isStillEaten = web.Diets.Any(diet =>
                diet.Eaten.Contains(prey) || (diet != predator && PreyOf(diet).Contains(prey))
            );
            ResidualMortality.PlanLossOfPredator(web, prey, isStillEaten, plan);
        }
        else if (!PreyOf(predator).Contains(prey))
        {
            // No size preference suits every pair, so the checklist asks for it.
            plan.Set(path, new JsonObject());
            if (request["m1"] is { } m1)
            {
                ResidualMortality.Plan(web, stock, m1, plan);
            }
        }

        return plan.Finish();
    }
}
