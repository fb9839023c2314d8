using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Forage.Workbench;

/// <summary>
/// Lets in only the browser that was given the address. The token keeps out other users of the machine, the Host header
/// keeps out names that were pointed at it, and the Origin header keeps out other sites. No cookie is used, since other
/// local servers would receive it.
/// </summary>
internal sealed class Gate
{
    /// <summary>The hash of <c>return false</c>, the one inline handler that the grid sets.</summary>
    private const string GridHandler = "sha256-GZIcz60Uwd6wT3vaYke/atSr53TehbYAPepOa3d03Vw=";

    public string Token { get; } = RandomNumberGenerator.GetHexString(32, lowercase: true);

    public Task Admit(HttpContext context, RequestDelegate next)
    {
        (HttpRequest request, IHeaderDictionary headers) = (context.Request, context.Response.Headers);
        headers.ContentSecurityPolicy =
            $"default-src 'none'; script-src 'self'; script-src-attr 'unsafe-hashes' '{GridHandler}'; connect-src 'self'; style-src 'self' 'unsafe-inline'; img-src data: blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        (headers.XContentTypeOptions, headers.CacheControl, headers["Referrer-Policy"]) = (
            "nosniff",
            "no-store",
            "same-origin"
        );

        string token = request.Headers["X-Forage-Token"].FirstOrDefault()
            ?? (
                request.Path.Value?.Split('/') is ["", "assets", var inPath, _]
                    ? inPath
                    : request.Query["token"].ToString()
            );
        bool ownHost =
            request.Host.Host is "127.0.0.1" or "localhost" && request.Host.Port == context.Connection.LocalPort;
        bool ownOrigin = request.Headers.Origin.Count == 0 || request.Headers.Origin == $"http://{request.Host}";
        if (
            ownHost
            && ownOrigin
            && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(token), Encoding.UTF8.GetBytes(Token))
        )
        {
            return next(context);
        }

        (context.Response.StatusCode, context.Response.ContentType) = (StatusCodes.Status403Forbidden, "text/plain");
        return context.Response.WriteAsync(
            "Use the address that 'forage open' printed, with its token.",
            context.RequestAborted
        );
    }
}
