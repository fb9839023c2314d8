namespace Forage.Workbench;

// The routes of the page "Who eats whom". All work on the draft. Those that plan a change give its edits and tables,
// which the browser makes as one step.
internal sealed partial class Routes
{
    private void MapSetup()
    {
        MapJson("setup", (request, _) => FoodWebOutline.Of(DraftWeb.Read(workspace, request)));
        MapJson("plan-link", (request, _) => FeedingLink.Plan(DraftWeb.Read(workspace, request), request));
        MapJson("plan-diet", (request, _) => DietEdits.Plan(DraftWeb.Read(workspace, request), request));
        MapJson("plan-step", (request, _) => SetupSteps.Plan(DraftWeb.Read(workspace, request), request));
        MapJson("plan-removal", (request, _) => Removal.Plan(DraftWeb.Read(workspace, request), request));
        MapJson("plan-stock", (request, _) => SetupSteps.PlanStock(DraftWeb.Read(workspace, request), request));
    }
}
