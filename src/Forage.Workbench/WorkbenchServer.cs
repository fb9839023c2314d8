using System.Net;
using System.Text.Json;
using Forage.Models;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Forage.Workbench;

/// <summary>The local web server of one project. It holds no logic of any model.</summary>
internal static class WorkbenchServer
{
    /// <summary>Room for the largest table in base 64.</summary>
    private const long MostRequestBytes = 48 * 1024 * 1024;

    /// <summary>How long requests that are under way may take once the server is told to stop.</summary>
    private static readonly TimeSpan ShutdownTimeout = TimeSpan.FromSeconds(2);

    /// <summary>
    /// Serves until it is cancelled, and tells <paramref name="listening"/> its address with the token.
    /// </summary>
    public static async Task Serve(string folder, int port, Action<string> listening, CancellationToken cancellation)
    {
        await using WebApplication app = Build(port);
        var gate = new Gate();
        var workspace = new Workspace(Path.GetFullPath(folder));
        using var runs = new Runs(workspace);
        app.Use(gate.Admit);
        app.Use(ExplainFailures);
        new Routes(app, workspace).MapAll(gate.Token, runs);

        await app.StartAsync(cancellation);
        listening($"{app.Urls.Single()}/?token={gate.Token}");
        await app.WaitForShutdownAsync(cancellation);
    }

    /// <summary>A server on the loopback address alone, which reads no configuration and writes no log.</summary>
    private static WebApplication Build(int port)
    {
        var options = new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory };
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(options);
        builder.WebHost.UseKestrelCore();
        builder.WebHost.ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            kestrel.Limits.MaxRequestBodySize = MostRequestBytes;
            kestrel.AddServerHeader = false;
        });
        builder.Services.AddRoutingCore();
        builder.Services.AddSingleton<IHostLifetime, PlainLifetime>();
        builder.Services.Configure<HostOptions>(host => host.ShutdownTimeout = ShutdownTimeout);
        return builder.Build();
    }

    /// <summary>Every failure goes back as plain text.</summary>
    private static async Task ExplainFailures(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (Exception failure) when (failure is not OperationCanceledException && !context.Response.HasStarted)
        {
            RefusalException refusal = AsRefusal(failure);
            context.Response.StatusCode = refusal.Status;
            context.Response.ContentType = "text/plain; charset=utf-8";
            await context.Response.WriteAsync(refusal.Message, context.RequestAborted);
        }
    }

    private static RefusalException AsRefusal(Exception failure)
    {
        if (failure is RefusalException refusal)
        {
            return refusal;
        }

        if (failure is BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge })
        {
            return new RefusalException(
                $"That is more than the limit of {Sheets.MostMegabytes} MB. Use the command line for larger files.",
                StatusCodes.Status413PayloadTooLarge
            );
        }

        bool isBadInput = failure is JsonException or FormatException or InvalidDataException or ModelInputException;
        bool isFileFault = failure is IOException or UnauthorizedAccessException;
        if (isBadInput || isFileFault)
        {
            return new RefusalException(failure.Message);
        }

        return new RefusalException(
            $"Forage could not do that: {failure.Message}",
            StatusCodes.Status500InternalServerError
        );
    }

    /// <summary>Leaves Ctrl-C to the program that started the server.</summary>
    private sealed class PlainLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
