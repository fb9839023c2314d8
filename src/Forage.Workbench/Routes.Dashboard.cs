namespace Forage.Workbench;

// The route of the page on which results open.
internal sealed partial class Routes
{
    private void MapDashboard()
    {
        var results = new SavedRuns(workspace);
        MapJson("dashboard", (request, _) => Dashboard.Of(results, request));
    }
}
