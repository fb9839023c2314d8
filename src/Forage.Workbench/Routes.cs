using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Forage.Workbench;

/// <summary>
/// Every route of the server. They and the fields of their requests and replies are released: fields may be added, but
/// none may be changed or removed.
/// </summary>
internal sealed partial class Routes(WebApplication app, Workspace workspace)
{
    private const string Html = "text/html; charset=utf-8";

    /// <summary>A report has scripts of its own, so it gets an origin that can reach nothing.</summary>
    private const string ReportPolicy = "sandbox allow-scripts allow-downloads allow-modals; frame-ancestors 'none'";

    public void MapAll(string token, Runs runs)
    {
        MapPage(token);
        MapEditing();
        MapPreviews();
        MapRuns(runs);
        MapResults();
        MapSetup();
        MapForms();
        MapInputs();
        MapHistory(runs);
        MapDashboard();
    }

    private static async Task<JsonObject> ReadRequest(HttpContext context)
    {
        JsonNode? body = await JsonNode.ParseAsync(context.Request.Body, cancellationToken: context.RequestAborted);
        return body as JsonObject ?? throw new RefusalException("The request must be a JSON object.");
    }

    private static Task Send(HttpContext context, string contentType, byte[] bytes)
    {
        context.Response.ContentType = contentType;
        return context.Response.Body.WriteAsync(bytes, context.RequestAborted).AsTask();
    }

    private void MapPage(string token)
    {
        app.MapGet("/", context => Send(context, Html, Assets.Page(token)));
        app.MapGet("/assets/{token}/{name}", context =>
        {
            string name = (string)context.Request.RouteValues["name"]!;
            return Send(context, Assets.ContentTypeOf(name), Assets.Read(name));
        });
    }

    private void MapEditing()
    {
        var editing = new EditingRoutes(workspace);
        MapJson("open", (_, _) => editing.Open());
        MapJson("edit", (request, _) => editing.Edit(request));
        MapJson("table", (request, _) => editing.Table(request));
        MapJson("save", (request, _) => editing.Save(request));
        MapJson("upload", (request, _) => Sheets.Of(Sheets.Upload(request)));
        MapDownload("table-file", (request, _) => Sheets.ToFile(request));
        MapJson("start", (request, _) => Starts.Create(workspace, request));
        MapJson("import", (request, _) => Starts.Import(workspace, request));
        MapJson("derivations", (_, _) => Derivations.Catalogue());
        MapJson("derive", (request, _) => Derivations.Run(workspace, request));
    }

    /// <summary>These work on the draft, and save nothing.</summary>
    private void MapPreviews()
    {
        MapJson("check", (request, cancellation) => DraftProblems.Find(workspace, request, cancellation));
        MapJson("curve", (request, _) => Previews.Curve(workspace, request));
        MapJson("web", (request, cancellation) => Previews.FoodWeb(workspace, request, cancellation));
        MapJson("what-if", (request, cancellation) => WhatIf.Run(workspace, request, cancellation));
    }

    private void MapRuns(Runs runs)
    {
        MapJson("run", (request, _) => runs.Start(request));
        MapJson("progress", (_, _) => runs.State());
        MapJson("cancel", (_, _) => runs.Cancel());
    }

    private void MapResults()
    {
        var results = new ResultRoutes(workspace);
        MapJson("result", (request, _) => results.Contents(request));
        MapJson("view", (request, _) => results.View(request));
        MapJson("section", (request, _) => results.Section(request));
        MapDownload("export", Exports.Write);
        app.MapGet("/report", context =>
        {
            context.Response.Headers.ContentSecurityPolicy = ReportPolicy;
            string analysis = context.Request.Query["analysis"].ToString();
            return Send(context, Html, results.Report(analysis));
        });
    }

    private void MapJson(string name, Func<JsonObject, CancellationToken, JsonNode?> answer) =>
        app.MapPost($"/api/{name}", async context =>
        {
            JsonObject request = await ReadRequest(context);
            JsonNode? reply = answer(request, context.RequestAborted);
            context.Response.ContentType = "application/json";
            await context.Response.WriteAsync(reply?.ToJsonString() ?? "null", context.RequestAborted);
        });

    private void MapDownload(string name, Func<JsonObject, CancellationToken, byte[]> answer) =>
        app.MapPost($"/api/{name}", async context =>
        {
            JsonObject request = await ReadRequest(context);
            await Send(context, "application/octet-stream", answer(request, context.RequestAborted));
        });
}
