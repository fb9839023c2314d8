using System.IO.Compression;
using System.Text.Json.Nodes;
using Forage.Workbench;

namespace Forage.Tests.Reports;

/// <summary>The dashboard, the views and their exports, against the result files that they are made from.</summary>
public sealed class DashboardRouteTests : IDisposable
{
    private readonly Sandbox starter = Sandbox.Starter();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => starter.Dispose();

    [Fact]
    public void A_run_without_intervals_says_so_and_a_bootstrap_laid_over_it_brings_its_own()
    {
        AddAnalysis("spread", "model = 'bootstrap'\nextends = 'base'\nreplicates = 10");
        starter.Run("base", "spread").Succeeded();
        var dashboard = DashboardOf("base", "spread");
        var notes = string.Join(' ', dashboard["notes"].AsArray());
        Assert.Contains("Bands of spread: 90% interval of the bootstrap", notes, StringComparison.Ordinal);
        Assert.Contains("There are no intervals for base: a bootstrap", notes, StringComparison.Ordinal);

        var m2 = Export(dashboard["figures"][0]).Where(row => row.Text("Quantity") == "M2, age 0").ToArray();
        var saved = starter.Table("bootstrap", "spread").Where(row => row.Text("quantity") == "m2" && row["age"] == 0);
        Assert.NotEmpty(saved);
        Assert.Equal(
            saved.Select(row => (row["year"], row["estimate"], row["p05"], row["p95"])),
            m2.Where(row => row.Text("Run") == "spread")
                .Select(row => (row["Year"], row["Value"], row["Lower"], row["Upper"]))
        );
        Assert.All(m2.Where(row => row.Text("Run") == "base"), row => Assert.Equal("", row.Text("Lower")));
    }

    [Fact]
    public void A_forecast_follows_its_history_inside_its_percentiles()
    {
        AddAnalysis("ahead", "model = 'forecast'\nextends = 'vpa'\nreplicates = 20");
        starter.Run("ahead").Succeeded();
        var recruits = Export(DashboardOf("ahead")["figures"][0])
            .Where(row => row.Text("Quantity") == "Recruits, age 0")
            .ToArray();
        var history = starter.Table("historical_summary", "ahead");
        var future = starter.Table("projection", "ahead").Where(row => row.Text("quantity") == "recruits").ToArray();
        Assert.Equal(
            [.. history.Select(row => row["recruits"]), .. future.Select(row => row["p50"])],
            recruits.Select(row => row["Value"])
        );
        Assert.Equal(future[^1]["p95"], recruits[^1]["Upper"]);
        Assert.Equal("thousands", recruits[0].Text("Unit"));
    }

    [Fact]
    public void An_export_of_several_columns_names_its_stock_its_unit_and_the_plus_group()
    {
        starter.Run("base").Succeeded();
        var routes = new ResultRoutes(new Workspace(starter.Folder));
        var views = routes.Contents(new JsonObject { ["analysis"] = "base" })["views"].AsArray();
        var id = (int)views.Single(view => (string)view["title"] == "By cause and age")["id"];
        var reply = routes.View(Request($$"""{ "analyses": ["base"], "view": {{id}}, "form": "", "scale": "" }"""));
        Assert.Matches("^M1: .* M2: .* F: ", (string)reply["caption"]);
        var colours = reply["spec"]["spec"]["encoding"]["color"]["scale"];
        Assert.Equal("""["M1","M2","F"]""", colours["domain"].ToJsonString());
        Assert.DoesNotContain("#0072b2", colours["range"].ToJsonString(), StringComparison.Ordinal);

        var oldest = Export(reply)[^1];
        Assert.Equal("5+", oldest.Text("Age"));
        Assert.Equal("herring", oldest.Text("Stock"), ignoreCase: true);
        Assert.Equal("By cause and age.", oldest.Text("Title"));
        Assert.Equal(starter.Table("population")[^1]["f"], oldest["F: Mortality (per year)"]);

        using var workbook = new ZipArchive(
            new MemoryStream(Exports.Write(ExportRequest(reply, "xlsx"), Cancellation))
        );
        using var notes = new StreamReader(workbook.GetEntry("xl/worksheets/sheet2.xml").Open());
        Assert.Contains("Predation mortality", notes.ReadToEnd(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_slider_of_a_coupled_stock_closes_its_future_fishery_and_not_its_past_one()
    {
        using var coupled = Sandbox.Example("coupled-simulated");
        var request = Request("""{ "analysis": "base", "years": 1, "quantities": ["mean_f"] }""");
        request["factors"] = new JsonObject { ["Future F/whiting"] = 0.0 };
        var figures = WhatIf.Run(new Workspace(coupled.Folder), request, Cancellation)["figures"].AsArray();
        Assert.Equal("whiting", (string)figures[^1]["stock"], ignoreCase: true);
        Assert.Equal(0, (double)figures[^1]["value"]);
        Assert.True((double)figures[^2]["value"] > 0);
    }

    [Fact]
    public void The_what_if_page_names_what_stands_in_for_an_M2_of_zero()
    {
        var request = Request("""{ "analysis": "vpa", "years": 1, "quantities": ["biomass", "recruit_m2"] }""");
        var reply = WhatIf.Run(new Workspace(starter.Folder), request, Cancellation);
        Assert.Equal("yield", (string)reply["quantities"][1]);
        Assert.Contains("Yield stands in for Recruit M2", (string)reply["standIns"], StringComparison.Ordinal);
    }

    [Fact]
    public void A_retrospective_opens_on_its_peels_and_advises_no_bootstrap()
    {
        AddAnalysis("peels", "model = 'retrospective'\nextends = 'vpa'\npeels = 2");
        starter.Run("peels").Succeeded();
        var dashboard = DashboardOf("peels");
        Assert.NotNull(dashboard["lead"]["spec"]);
        Assert.DoesNotContain("bootstrap", dashboard["notes"].ToJsonString(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_food_web_of_a_production_model_gives_no_shares_of_a_diet()
    {
        using var weakfish = Sandbox.Example("weakfish");
        weakfish.Run("gompertz-predation").Succeeded();
        var request = new JsonObject { ["analyses"] = new JsonArray("gompertz-predation") };
        var web = Dashboard.Of(new SavedRuns(new Workspace(weakfish.Folder)), request)["web"];
        Assert.DoesNotMatch("(?i)in all|%|share", web.ToJsonString());
    }

    private static JsonObject Request(string json) => JsonNode.Parse(json).AsObject();

    /// <summary>What the page sends to save a figure.</summary>
    private static JsonObject ExportRequest(JsonNode figure, string format)
    {
        var request = Request(figure["data"].ToJsonString());
        request["format"] = format;
        foreach (var field in (string[])["title", "caption", "about"])
        {
            request[field] = figure[field].DeepClone();
        }

        return request;
    }

    private void AddAnalysis(string name, string keys) =>
        starter.Write("forage.toml", $"{starter.Read("forage.toml")}\n[analyses.{name}]\n{keys}\n");

    private JsonObject DashboardOf(params string[] analyses)
    {
        var request = new JsonObject { ["analyses"] = analyses.ToJsonArray() };
        return Dashboard.Of(new SavedRuns(new Workspace(starter.Folder)), request);
    }

    private CsvRow[] Export(JsonNode figure)
    {
        var path = starter.PathOf("export.csv");
        File.WriteAllBytes(path, Exports.Write(ExportRequest(figure, "csv"), Cancellation));
        return Csv.Read(path);
    }
}
