using System.Text;
using Row = System.Collections.Generic.Dictionary<string, string>;

namespace Forage.Tests.Support;

/// <summary>Writes one of the state-space cases that TMB was run on as a project with the analysis base.</summary>
internal sealed class TmbStateSpaceProject
{
    private readonly TmbStateSpaceCase tmb;
    private readonly Sandbox folder;
    private readonly StringBuilder toml = new("format = 1\n[analyses.base]\nmodel = 'state-space'\nbeside = []\n");

    private TmbStateSpaceProject(TmbStateSpaceCase tmb, Sandbox folder)
    {
        this.tmb = tmb;
        this.folder = folder;
    }

    /// <summary>The simulated cases count millions of fish, which are taken as thousands.</summary>
    public static Sandbox Of(TmbStateSpaceCase tmb)
    {
        var project = new TmbStateSpaceProject(tmb, new Sandbox());
        foreach (Row setting in tmb.Data("settings").Take(1))
        {
            project.Add("[statistical]", $"ecosystem_biomass = {{ value = {setting["value"]}, unit = 'tonnes' }}");
            project.Add("[state_space]", "parameters.'*.log_rho' = { mean = 4, sd = 2 }");
        }

        Array.ForEach(tmb.Data("stocks"), project.AddStock);
        return project.folder.Write("forage.toml", project.toml.ToString());
    }

    /// <summary>The ages that name the same state or parameter in a column, as a list of groups.</summary>
    private static string Groups(Row[] ages, string column)
    {
        var groups = ages.Where(row => row[column] != "").GroupBy(row => row[column], row => row["age"]);
        return List(groups.Select(group => string.Join(", ", group)));
    }

    private static string List(IEnumerable<string> texts) =>
        $"[{string.Join(", ", texts.Select(text => $"'{text}'"))}]";

    private void Add(params string[] lines) => toml.AppendJoin('\n', lines).Append('\n');

    private string Table(string file, IEnumerable<Row> rows, params string[] columns)
    {
        var lines = rows.Select(row => string.Join(',', columns.Select(column => row[column])));
        folder.Write(file, string.Join('\n', lines.Prepend(string.Join(',', columns))));
        return $"'{file}'";
    }

    private void AddStock(Row settings)
    {
        string stock = settings["stock"];
        Row[] ages = tmb.Data("ages", stock);
        string Biology(string column) =>
            Table($"{stock}-{column}.csv", tmb.Data("biology", stock), "year", "age", column);

        Add(
            $"[species.{stock}]",
            $"catch = {{ file = {Observations(stock, "catch")}, unit = 'thousands' }}",
            $"weight = {{ file = {Biology("weight")}, unit = 'kg' }}",
            $"m1 = {Biology("m1")}",
            $"maturity = {Biology("maturity")}",
            $"f_before_spawning = {Biology("f_before_spawning")}",
            $"m_before_spawning = {Biology("m_before_spawning")}",
            $"plus_group_age = {ages[^1]["age"]}",
            $"mean_f_ages = [{settings["fbar_first"]}, {settings["fbar_last"]}]",
            "mean_f_weighting = 'none'",
            "female_fraction = 1",
            $"state_space.f_correlation = '{tmb.FormOfF(settings)}'",
            $"state_space.f_groups = {Groups(ages, "f_state")}",
            $"state_space.f_step_groups = {Groups(ages, "f_sd")}",
            $"state_space.process_groups = {Groups(ages, "n_sd")}",
            $"state_space.catch_scales = {List(tmb.Data("catch_scale", stock).Select(row => row["year"]))}"
        );
        foreach (var fleet in tmb.Data("fleets", stock).GroupBy(row => row["fleet"]))
        {
            AddFleet(stock, fleet.Key, [.. fleet]);
        }

        Row[] links = Array.FindAll(tmb.Data("links"), link => link["predator"] == stock);
        if (links.Length > 0)
        {
            Row[] diet = tmb.Diet();
            string file = Table("diet.csv", diet, "predator", "age", "first_year", "last_year", "prey", "proportion");
            Add($"statistical.diet = {{ file = {file}, sample_size = {diet[0]["sample_size"]} }}");
            Add($"statistical.consumption_ratio = {Biology("consumption_ratio")}");
            Array.ForEach(links, link =>
                Add($"statistical.prey.{link["prey"]} = {{ eta = {link["eta"]}, sigma = {link["sigma"]} }}")
            );
        }
    }

    private void AddFleet(string stock, string fleet, Row[] ages)
    {
        if (fleet == "catch")
        {
            Add($"state_space.catch.sd_groups = {Groups(ages, "sd")}");
            return;
        }

        Add(
            $"indices.'{fleet}'.file = {Observations(stock, fleet)}",
            $"indices.'{fleet}'.timing = {ages[0]["timing"]}",
            $"indices.'{fleet}'.state_space.sd_groups = {Groups(ages, "sd")}",
            $"indices.'{fleet}'.state_space.catchability_groups = {Groups(ages, "q")}"
        );
    }

    private string Observations(string stock, string fleet)
    {
        var rows = tmb.Data("observations", stock).Where(row => row["fleet"] == fleet);
        return Table($"{stock}-{fleet}.csv", rows, "year", "age", "value");
    }
}
