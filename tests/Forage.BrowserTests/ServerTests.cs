using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Forage.BrowserTests;

[Trait("Speed", "Slow")]
public sealed class ServerTests : IAsyncLifetime
{
    private readonly Sandbox project = Sandbox.Starter();
    private readonly Sandbox outside = new Sandbox().Write("secret.csv", "year,value\n2010,1\n");
    private readonly HttpClient client = new(new HttpClientHandler { UseProxy = false });
    private Session server;

    public async ValueTask InitializeAsync() => server = await Session.Serve(project);

    public async ValueTask DisposeAsync()
    {
        await server.DisposeAsync();
        project.Dispose();
        outside.Dispose();
        client.Dispose();
    }

    [Theory]
    [InlineData("/")]
    [InlineData("/?token=0123456789abcdef0123456789abcdef")]
    [InlineData("/assets/none/app.js")]
    [InlineData("/report?analysis=base")]
    [InlineData("/api/open")]
    public async Task A_request_without_the_token_is_refused(string path)
    {
        var response = await client.GetAsync(new Uri(server.Address, path), TestContext.Current.CancellationToken);
        Assert.Equal(HttpStatusCode.Forbidden, response.StatusCode);
    }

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
        Assert.Equal(status, await StatusOf("open", new { }));
    }

    [Fact]
    public async Task Nothing_outside_the_project_is_read_or_written()
    {
        var before = outside.Snapshot();
        var secret = outside.PathOf("secret.csv");
        List<string> names = [secret, Path.GetRelativePath(project.Folder, secret)];
        if (!OperatingSystem.IsWindows())
        {
            Directory.CreateSymbolicLink(project.PathOf("link"), outside.Folder);
            names.Add("link/secret.csv");
        }

        foreach (var file in names)
        {
            Assert.Equal(HttpStatusCode.Forbidden, await StatusOf("table", new { file }));

            var tables = new Dictionary<string, object> { [file + ".csv"] = new { } };
            Assert.Equal(HttpStatusCode.Forbidden, await StatusOf("save", new { draft = new { toml = "", tables } }));

            var toml = ProjectText().Replace("\"data/cod-biomass.csv\"", $"'{file}'", StringComparison.Ordinal);
            var check = await ReplyTo("check", new { draft = new { toml } });
            Assert.Contains("reads nothing outside", check.ToJsonString(), StringComparison.Ordinal);
        }

        Assert.Equal(before, outside.Snapshot());
    }

    [Fact]
    public async Task An_upload_beyond_the_limit_is_refused()
    {
        var data = Convert.ToBase64String(new byte[33 * 1024 * 1024]);
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, await StatusOf("upload", new { name = "large.csv", data }));
    }

    [Theory]
    [InlineData("msvpa", "age-structured", false)]
    [InlineData("production", "biomass", false)]
    [InlineData("forecast", "derived", true)]
    [InlineData("bootstrap", "derived", false)]
    public async Task The_browser_is_told_the_kind_of_each_model(string name, string kind, bool isProjection)
    {
        var reply = await ReplyTo("open", new { });
        var model = Assert.Single(reply["models"].AsArray(), model => (string)model["name"] == name);
        Assert.Equal(kind, (string)model["kind"]);
        Assert.Equal(isProjection, (bool)model["isProjection"]);
    }

    [Fact]
    public async Task The_browser_is_told_what_an_analysis_inherits()
    {
        const string Toml = """
            [analyses]
            history = { model = "VPA", set = { "species.cod.m1" = 0.2 } }
            future = { extends = "history", model = "forecast", description = "Its own.", replicates = 20 }
            child = { extends = "future", replicates = 50 }
            """;
        var reply = await ReplyTo("edit", new { toml = Toml });
        var child = reply["analyses"]["child"];
        Assert.Equal("forecast", (string)child["model"]);
        Assert.Equal("vpa", (string)child["baseModel"]);
        Assert.Equal(
            """{"model":"forecast","replicates":20,"set":{"species.cod.m1":0.2}}""",
            child["inherited"].ToJsonString()
        );
    }

    [Theory]
    [InlineData("""{ model = "vpa", extends = "lost" }""", "vpa")]
    [InlineData("""{ model = "vpa", extends = "nothing" }""", "vpa")]
    [InlineData("""{ model = "unknown", extends = 3 }""", null)]
    [InlineData("3", null)]
    public async Task An_analysis_with_a_broken_lineage_has_only_its_own_keys(string keys, string model)
    {
        var reply = await ReplyTo("edit", new { toml = $"analyses.lost = {keys}" });
        var outline = reply["analyses"]["lost"];
        Assert.Equal(model, (string)outline["model"]);
        Assert.Empty(outline["inherited"].AsObject());
    }

    [Fact]
    public async Task A_problem_in_a_table_has_its_code_key_and_cell()
    {
        project.Replace("data/herring-catch.csv", "2010,15.66", "2010,many");
        var problem = await FirstProblem();
        Assert.Equal("not-a-number", (string)problem["code"]);
        Assert.Equal("""["species","herring","catch"]""", problem["path"].ToJsonString());
        Assert.Equal(2, (int)problem["line"]);
        Assert.Equal(1, (int)problem["column"]);
    }

    [Fact]
    public async Task A_missing_key_is_named_although_it_is_on_no_line()
    {
        project.Replace("forage.toml", "m1 = 0.3", "");
        var problem = await FirstProblem();
        Assert.Equal("missing-key", (string)problem["code"]);
        Assert.Equal("""["species","herring","m1"]""", problem["path"].ToJsonString());
    }

    [Fact]
    public async Task A_run_is_refused_if_its_results_would_replace_other_files()
    {
        project.Write("results/base/notes.txt", "Mine.");
        string[] analyses = ["base"];
        Assert.Equal(HttpStatusCode.BadRequest, await StatusOf("run", new { analyses }));
        Assert.Equal("Mine.", project.Read("results/base/notes.txt"));
    }

    private string ProjectText() => project.Read("forage.toml");

    private async Task<JsonNode> FirstProblem()
    {
        var reply = await ReplyTo("check", new { draft = new { toml = ProjectText() } });
        return reply["problems"][0];
    }

    private async Task<HttpStatusCode> StatusOf(string route, object request)
    {
        using var response = await Post(route, request);
        return response.StatusCode;
    }

    private async Task<JsonNode> ReplyTo(string route, object request)
    {
        using var response = await Post(route, request);
        var text = await response.Content.ReadAsStringAsync(TestContext.Current.CancellationToken);
        Assert.True(response.IsSuccessStatusCode, text);
        return JsonNode.Parse(text);
    }

    private Task<HttpResponseMessage> Post(string route, object request)
    {
        var address = new Uri(server.Address, $"/api/{route}{server.Address.Query}");
        var body = new StringContent(JsonSerializer.Serialize(request));
        return client.PostAsync(address, body, TestContext.Current.CancellationToken);
    }
}
