namespace Forage.Workbench;

// What the forms ask of a draft. None of these saves anything.
internal sealed partial class Routes
{
    private void MapForms()
    {
        MapJson("defaults", (request, _) => FormValues.Defaults(workspace, request));
        MapJson("size-preference", (request, _) => FormValues.SizePreference(workspace, request));
        MapJson("list-labels", (request, _) => FormValues.LabelsOfList(workspace, request));
        MapJson("rename", (request, cancellation) => Renaming.Plan(workspace, request, cancellation));
    }
}
