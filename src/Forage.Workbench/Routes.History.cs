namespace Forage.Workbench;

/// <summary>The routes of the history, and those that keep the page in step with the files on disk.</summary>
internal sealed partial class Routes
{
    private void MapHistory(Runs runs)
    {
        var watch = new DiskWatch(workspace);
        var disk = new DiskRoutes(workspace);
        MapJson("watch", (request, _) => watch.Look(request));
        MapJson("disk-changes", (request, _) => disk.Changes(request));
        MapJson("merge", (request, _) => disk.Merge(request));
        MapJson("step", (request, _) => UndoSteps.Prepare(request));
        MapJson("can-run", (request, _) => runs.Try(request));

        var history = new HistoryRoutes(workspace);
        MapJson("history", (request, _) => new HistoryList(workspace).Page(request));
        MapJson("compare", (request, _) => history.Compare(request));
        MapJson("restore", (request, _) => history.Restore(request));
        MapDownload("kept-file", (request, _) => history.File(request));
    }
}
