using System.Net;
using System.Text.Json;

namespace Forage.BrowserTests;

public sealed class ServerTests : IAsyncLifetime
{
    private readonly Sandbox project = Sandbox.Starter(),
        outside = new Sandbox().Write("secret.csv", "year,value\n2010,1\n");
    private readonly HttpClient client = new(new HttpClientHandler { UseProxy = false });
    private Session server;

    public async ValueTask InitializeAsync() => server = await Session.Serve(project);

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        Array.ForEach<IDisposable>([project, outside, client], one => one.Dispose());
    }

    [Theory]
    [InlineData("/")]
    [InlineData("/?token=0123456789abcdef0123456789abcdef")]
    [InlineData("/assets/none/app.js")]
    [InlineData("/report?analysis=base")]
    [InlineData("/api/open")]
    public async Task A_request_without_the_token_is_refused(string path) =>
        Assert.Equal(
            HttpStatusCode.Forbidden,
            (await client.GetAsync(new Uri(server.Address, path), TestContext.Current.CancellationToken)).StatusCode
        );

    [Theory]
    [InlineData("Accept", "*/*", HttpStatusCode.OK)]
    [InlineData("Host", "forage.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://forage.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    public async Task Even_with_the_token_the_host_and_origin_must_be_its_own(
        string header,
        string value,
        HttpStatusCode status
    )
    {
        client.DefaultRequestHeaders.Add(header, value);
        Assert.Equal(status, (await Post("open", new { })).StatusCode);
    }

    [Fact]
    public async Task Nothing_outside_the_project_is_read_or_written()
    {
        var before = outside.Snapshot();
        string[] names =
        [
            outside.PathOf("secret.csv"),
            Path.GetRelativePath(project.Folder, outside.PathOf("secret.csv")),
            .. OperatingSystem.IsWindows() ? [] : (string[])["link/secret.csv"],
        ];
        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateSymbolicLink(project.PathOf("link"), outside.Folder);
        }

        foreach (var file in names)
        {
            Assert.Equal(HttpStatusCode.Forbidden, (await Post("table", new { file })).StatusCode);
            Assert.Equal(
                HttpStatusCode.Forbidden,
                (
                    await Post(
                        "save",
                        new
                        {
                            draft = new
                            {
                                toml = "",
                                tables = new Dictionary<string, object> { [file + ".csv"] = new { } },
                            },
                        }
                    )
                ).StatusCode
            );
            var check = await Post(
                "check",
                new
                {
                    draft = new
                    {
                        toml = project
                            .Read("forage.toml")
                            .Replace("\"data/cod-biomass.csv\"", $"'{file}'", StringComparison.Ordinal),
                    },
                }
            );
            Assert.Contains(
                "reads nothing outside",
                await check.Content.ReadAsStringAsync(TestContext.Current.CancellationToken),
                StringComparison.Ordinal
            );
        }

        Assert.Equal(before, outside.Snapshot());
    }

    [Fact]
    public async Task An_upload_beyond_the_limit_is_refused() =>
        Assert.Equal(
            HttpStatusCode.RequestEntityTooLarge,
            (
                await Post("upload", new { name = "large.csv", data = Convert.ToBase64String(new byte[33 << 20]) })
            ).StatusCode
        );

    private Task<HttpResponseMessage> Post(string name, object request) =>
        client.PostAsync(
            new Uri(server.Address, $"/api/{name}{server.Address.Query}"),
            new StringContent(JsonSerializer.Serialize(request)),
            TestContext.Current.CancellationToken
        );
}
