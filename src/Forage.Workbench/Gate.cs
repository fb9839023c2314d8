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
    /// <summary>This many hexadecimal digits hold 128 random bits.</summary>
    private const int TokenLength = 32;

    /// <summary>The hash of <c>return false</c>, the one inline handler that the grid sets.</summary>
    private const string GridHandler = "sha256-GZIcz60Uwd6wT3vaYke/atSr53TehbYAPepOa3d03Vw=";

    private const string ContentSecurityPolicy =
        "default-src 'none'; "
        + "script-src 'self'; "
        + $"script-src-attr 'unsafe-hashes' '{GridHandler}'; "
        + "connect-src 'self'; "
        + "style-src 'self' 'unsafe-inline'; "
        + "img-src data: blob:; "
        + "base-uri 'none'; "
        + "form-action 'none'; "
        + "frame-ancestors 'none'";

    public string Token { get; } = RandomNumberGenerator.GetHexString(TokenLength, lowercase: true);

    public Task Admit(HttpContext context, RequestDelegate next)
    {
        HttpResponse response = context.Response;
        response.Headers.ContentSecurityPolicy = ContentSecurityPolicy;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-store";
        response.Headers["Referrer-Policy"] = "same-origin";

        if (HasOwnHost(context) && HasOwnOrigin(context.Request) && HasToken(context.Request))
        {
            return next(context);
        }

        response.StatusCode = StatusCodes.Status403Forbidden;
        response.ContentType = "text/plain";
        return response.WriteAsync(
            "Use the address that 'forage open' printed, with its token.",
            context.RequestAborted
        );
    }

    private static bool HasOwnHost(HttpContext context)
    {
        HostString host = context.Request.Host;
        bool isLoopback = host.Host is "127.0.0.1" or "localhost";
        return isLoopback && host.Port == context.Connection.LocalPort;
    }

    private static bool HasOwnOrigin(HttpRequest request) =>
        request.Headers.Origin.Count == 0 || request.Headers.Origin == $"http://{request.Host}";

    /// <summary>
    /// Scripts send the token in a header, and links in the query. Assets have it in their path, so that one module can
    /// import another by its name alone.
    /// </summary>
    private static string TokenOf(HttpRequest request)
    {
        string? inHeader = request.Headers["X-Forage-Token"].FirstOrDefault();
        if (inHeader is not null)
        {
            return inHeader;
        }

        string[]? path = request.Path.Value?.Split('/');
        if (path is ["", "assets", string inPath, _])
        {
            return inPath;
        }

        return request.Query["token"].ToString();
    }

    private bool HasToken(HttpRequest request)
    {
        byte[] given = Encoding.UTF8.GetBytes(TokenOf(request));
        return CryptographicOperations.FixedTimeEquals(given, Encoding.UTF8.GetBytes(Token));
    }
}
