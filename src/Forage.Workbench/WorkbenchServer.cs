using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using Forage.Data;
using Forage.Models;
using Forage.Reports;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Forage.Workbench;

/// <summary>A request that cannot be met, with the reason for the user.</summary>
internal sealed class RefusalException(string message, int status = StatusCodes.Status400BadRequest)
    : Exception(message)
{
    public int Status => status;
}

/// <summary>The local web server of one project. It holds the routes, and no logic of any model.</summary>
internal static class WorkbenchServer
{
    /// <summary>The largest table, in base 64.</summary>
    private const long MostRequestBytes = 48 << 20;

    /// <summary>
    /// Serves until it is cancelled, and tells <paramref name="listening"/> its address with the token.
    /// </summary>
    public static async Task Serve(string folder, int port, Action<string> listening, CancellationToken cancellation)
    {
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(
            new() { ContentRootPath = AppContext.BaseDirectory }
        );
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(options =>
            {
                options.Listen(IPAddress.Loopback, port);
                (options.Limits.MaxRequestBodySize, options.AddServerHeader) = (MostRequestBytes, false);
            });
        builder
            .Services.AddRoutingCore()
            .AddSingleton<IHostLifetime, PlainLifetime>()
            .Configure<HostOptions>(options => options.ShutdownTimeout = TimeSpan.FromSeconds(2));
        await using WebApplication app = builder.Build();
        var gate = new Gate();
        var workspace = new Workspace(Path.GetFullPath(folder));
        using var runs = new Runs(workspace);
        app.Use(gate.Admit);
        app.Use(Explain);
        Map(app, gate, workspace, runs);
        await app.StartAsync(cancellation);
        listening($"{app.Urls.Single()}/?token={gate.Token}");
        await app.WaitForShutdownAsync(cancellation);
    }

    private static void Map(WebApplication app, Gate gate, Workspace workspace, Runs runs)
    {
        var results = new ResultRoutes(workspace);
        void Api(string name, Func<JsonObject, CancellationToken, JsonNode?> answer) =>
            app.MapPost($"/api/{name}", async context =>
            {
                JsonNode? reply = answer(await Body(context), context.RequestAborted);
                context.Response.ContentType = "application/json";
                await context.Response.WriteAsync(reply?.ToJsonString() ?? "null", context.RequestAborted);
            });

        app.MapGet("/", context =>
            Send(
                context,
                "text/html",
                System.Text.Encoding.UTF8.GetBytes(Assets.Page.Replace("TOKEN", gate.Token, StringComparison.Ordinal))
            )
        );
        app.MapGet("/assets/{token}/{name}", context =>
            Assets.Find((string)context.Request.RouteValues["name"]!) is var (type, bytes)
                ? Send(context, type, bytes)
                : throw new RefusalException("There is no such file.", 404)
        );
        app.MapGet("/report", context =>
        {
            // A report has scripts of its own, so it gets an origin that can reach nothing.
            context.Response.Headers.ContentSecurityPolicy =
                "sandbox allow-scripts allow-downloads allow-modals; frame-ancestors 'none'";
            return Send(context, "text/html", results.Report(context.Request.Query["analysis"].ToString()));
        });
        app.MapPost("/api/export", async context =>
            await Send(
                context,
                "application/octet-stream",
                ResultRoutes.Export(await Body(context), context.RequestAborted)
            )
        );
        app.MapPost("/api/table-file", async context =>
            await Send(context, "application/octet-stream", Sheets.Text(await Body(context)))
        );
        Api("open", (_, _) => workspace.Open());
        Api("edit", (request, _) => Workspace.Edit(request));
        Api("table", (request, _) => workspace.Table(request));
        Api("upload", (request, _) => Sheets.OfUpload(request));
        Api("save", (request, _) => workspace.Save(request));
        Api("start", (request, _) => Starts.Create(workspace, request));
        Api("import", (request, _) => Starts.Import(workspace, request));
        Api("check", (request, cancellation) => Checks.Of(workspace, request, cancellation));
        Api("curve", (request, _) => Previews.Curve(workspace, request));
        Api("web", (request, cancellation) => Previews.FoodWeb(workspace, request, cancellation));
        Api("what-if", (request, cancellation) => WhatIf.Run(workspace, request, cancellation));
        Api("derivations", (_, _) => Derivations.Catalogue());
        Api("derive", (request, _) => Derivations.Run(workspace, request));
        Api("run", (request, _) => runs.Start(request));
        Api("progress", (_, _) => runs.State());
        Api("cancel", (_, _) => runs.Cancel());
        Api("result", (request, _) => results.Contents(request));
        Api("view", (request, _) => results.View(request));
        Api("section", (request, _) => results.Section(request));
    }

    private static async Task<JsonObject> Body(HttpContext context) =>
        await JsonNode.ParseAsync(context.Request.Body, cancellationToken: context.RequestAborted) as JsonObject
        ?? throw new RefusalException("The request must be a JSON object.");

    private static Task Send(HttpContext context, string type, byte[] bytes)
    {
        context.Response.ContentType = type.StartsWith("text/", StringComparison.Ordinal)
            ? $"{type}; charset=utf-8"
            : type;
        return context.Response.Body.WriteAsync(bytes, context.RequestAborted).AsTask();
    }

    /// <summary>Every failure goes back as one line of plain text.</summary>
    private static async Task Explain(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception failure) when (failure is not OperationCanceledException && !context.Response.HasStarted)
        {
            (context.Response.StatusCode, string message) = failure switch
            {
                RefusalException refusal => (refusal.Status, refusal.Message),
                BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } => (
                    413,
                    $"That is more than the limit of {Limits.TableBytes >> 20} MB. Use the command line for larger files."
                ),
                JsonException
                or FormatException
                or InvalidDataException
                or ModelInputException
                or IOException
                or UnauthorizedAccessException => (400, failure.Message),
                _ => (500, $"Forage could not do that: {failure.Message}"),
            };
            context.Response.ContentType = "text/plain; charset=utf-8";
            await context.Response.WriteAsync(message, context.RequestAborted);
        }
    }

    /// <summary>Leaves Ctrl-C to the program that started the server.</summary>
    private sealed class PlainLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }

    /// <summary>The page and its scripts, which are built in. The chart libraries are those of the reports.</summary>
    private static class Assets
    {
        public static string Page => System.Text.Encoding.UTF8.GetString(Find("index.html")!.Value.Bytes);

        public static (string Type, byte[] Bytes)? Find(string name)
        {
            using Stream? stream = typeof(Assets).Assembly.GetManifestResourceStream(name)
                ?? typeof(HtmlReport).Assembly.GetManifestResourceStream(name);
            using var bytes = new MemoryStream();
            stream?.CopyTo(bytes);
            return stream is null
                ? null
                : (
                    Path.GetExtension(name) switch
                    {
                        ".css" => "text/css",
                        ".js" => "text/javascript",
                        _ => "text/plain",
                    },
                    bytes.ToArray()
                );
        }
    }
}
