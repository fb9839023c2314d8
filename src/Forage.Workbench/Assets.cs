using System.Text;
using Forage.Reports;
using Microsoft.AspNetCore.Http;

namespace Forage.Workbench;

/// <summary>The page and its scripts, which are built in. The chart libraries are those of the reports.</summary>
internal static class Assets
{
    /// <summary>The page, with the token in the address of each of its scripts and styles.</summary>
    public static byte[] Page(string token)
    {
        string template = Encoding.UTF8.GetString(Read("index.html"));
        return Encoding.UTF8.GetBytes(template.Replace("TOKEN", token, StringComparison.Ordinal));
    }

    public static byte[] Read(string name)
    {
        using Stream? stream = typeof(Assets).Assembly.GetManifestResourceStream(name)
            ?? typeof(HtmlReport).Assembly.GetManifestResourceStream(name);
        if (stream is null)
        {
            throw new RefusalException("There is no such file.", StatusCodes.Status404NotFound);
        }

        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        return bytes.ToArray();
    }

    public static string ContentTypeOf(string name) =>
        Path.GetExtension(name) switch
        {
            ".css" => "text/css; charset=utf-8",
            ".js" => "text/javascript; charset=utf-8",
            _ => "text/plain; charset=utf-8",
        };
}
