using System.Text.Json.Nodes;
using Forage.Analyses.Binding;
using Forage.Models;

namespace Forage.Workbench;

/// <summary>All that the page "Who eats whom" shows of a draft.</summary>
internal static class FoodWebOutline
{
    public static JsonObject Of(DraftWeb web) =>
        new()
        {
            ["predators"] = web.Diets.ToJsonArray(diet => DescribePredator(web, diet)),
            ["prey"] = web.Prey.Distinct().ToJsonArray(prey => DescribePrey(web, prey)),
            ["hasStatistical"] = StatisticalLink.IsInUse(web),
            ["examples"] = FeedingExample.All.ToJsonArray(DescribeExample),
            ["steps"] = SetupSteps.Of(web).ToJsonArray(DescribeStep),
        };

    private static JsonObject DescribePredator(DraftWeb web, WrittenDiet diet)
    {
        bool hasGrids = diet.Eaten.Length > 0 && diet.Classes is not null && !diet.HasStomachs;
        DietGrid[] grids = hasGrids ? [new(web, diet, isOverlap: false), new(web, diet, isOverlap: true)] : [];
        return new JsonObject
        {
            ["name"] = diet.Name,
            ["kind"] = diet.Member.Path.Names[0],
            ["eats"] = diet.Eaten.ToJsonArray(),
            ["eatsInStatistical"] = StatisticalLink.PreyOf(diet).ToJsonArray(),
            ["hasFeeding"] = diet.Feeding is not null,
            ["hasStomachs"] = diet.HasStomachs,
            ["hasOtherFood"] = web.EatsOtherPrey(diet),
            ["grids"] = grids.ToJsonArray(grid => DescribeGrid(diet, grid)),
        };
    }

    private static JsonObject DescribeGrid(WrittenDiet diet, DietGrid grid)
    {
        var rows = new JsonArray();
        foreach (string prey in diet.Eaten)
        {
            foreach ((int season, double[] values) in grid.Seasons.Zip(grid.ValuesOf(prey)))
            {
                JsonNode row = new JsonObject
                {
                    ["prey"] = prey,
                    ["season"] = season,
                    ["file"] = grid.FileOf(prey),
                    ["values"] = values.ToJsonArray(value => double.IsFinite(value) ? Prose.Number(value, 12) : ""),
                };
                rows.Add(row);
            }
        }

        bool isOverlap = grid.Key == FeedingKeys.Overlap;
        bool isIgnored = !isOverlap && diet.Feeding!.Flag(FeedingKeys.EqualRanks) == true;
        string caution = isIgnored ? " Equal ranks is on, so all numbers above 0 count alike." : "";
        return new JsonObject
        {
            ["path"] = grid.Path.ToJsonArray(),
            ["help"] = grid.Key.Help + caution,
            ["isOverlap"] = isOverlap,
            ["hasSeasons"] = grid.Seasons.Count > 1,
            ["classNoun"] = diet.IsStock ? "Age" : "Class",
            ["classes"] = grid.Classes.ToJsonArray(label => label),
            ["rows"] = rows,
        };
    }

    private static JsonObject DescribePrey(DraftWeb web, string name)
    {
        StockBinder? stock = Array.Find(web.Community.Stocks, stock => stock.Name == name);
        return new JsonObject
        {
            ["name"] = name,
            ["kind"] = stock is null ? SystemKeys.OtherPrey.Name : SpeciesKeys.Species.Name,
            ["m1"] = stock is null ? null : ResidualMortality.Describe(stock, SpeciesKeys.M1),
            ["wholeM"] = stock is null ? null : ResidualMortality.Describe(stock, SpeciesKeys.WholeM),
            ["isRemainder"] = stock is not null && ResidualMortality.IsRemainder(stock.Section),
        };
    }

    private static JsonObject DescribeExample(FeedingExample example) =>
        new() { ["name"] = example.Name, ["summary"] = example.Summary };

    private static JsonObject DescribeStep(SetupStep step) =>
        new()
        {
            ["id"] = step.Id,
            ["text"] = step.Text,
            ["path"] = step.Path.ToJsonArray(),
            ["action"] = step.Action,
            ["isPlanned"] = step.Plan is not null,
            ["runs"] = step.Runs,
        };
}
