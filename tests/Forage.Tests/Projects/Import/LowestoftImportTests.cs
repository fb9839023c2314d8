using System.Text.Json.Nodes;

namespace Forage.Tests.Projects;

public sealed class LowestoftImportTests : IDisposable
{
    /// <summary>The docs claim 3.4e-6 between XSA and FLXSA on plaice.</summary>
    private const double PlaiceTolerance = 1e-5;

    /// <summary>The docs claim 3.2e-9 on cod.</summary>
    private const double CodTolerance = 3e-8;

    /// <summary>The menhaden case with Pope's equation agrees to the ten digits of FLXSA's tables.</summary>
    private const double MenhadenTolerance = 5e-9;

    private readonly Sandbox source = new(),
        project = new();

    public LowestoftImportTests()
    {
        foreach (var file in Directory.GetFiles(Repository.Reference("xsa/menhaden")))
        {
            source.Write(Path.GetFileName(file), File.ReadAllText(file));
        }
    }

    public void Dispose()
    {
        source.Dispose();
        project.Dispose();
    }

    private Outcome Import(string path = null) =>
        Sandbox.Forage("import", path ?? source.PathOf("index.txt"), "--out", project.Folder, "--name", "fish");

    /// <summary>
    /// Runs the imported project with the settings of one of FLXSA's cases, and compares N in the units of the catch
    /// file.
    /// </summary>
    private void AssertMatchesFlxsa(string folder, double tolerance)
    {
        var settings = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "settings.json"))).AsObject();
        project
            .RunWith([
                .. settings
                    .Where(setting => setting.Key is not ("index_file" or "tuning_file" or "tolerance"))
                    .Select(setting => $"species.fish.vpa.{setting.Key}={setting.Value.ToJsonString()}"),
            ])
            .Succeeded();
        var n = project.Table("population", "vpa").AtAge("fish", "n");
        Assert.All(Csv.Wide(Path.Combine(folder, "expected-n.csv")), cell =>
            Near.Equal(cell.Value, n[(cell.Year, cell.Column)], tolerance)
        );
    }

    private void AssertIsMenhaden() =>
        AssertMatchesFlxsa(Repository.Reference("xsa/menhaden/case-a"), MenhadenTolerance);

    [Theory]
    [InlineData("ple4/index.txt", "defaults", PlaiceTolerance)]
    [InlineData("ple4/index-varying-m.txt", "varying-m", PlaiceTolerance)]
    [InlineData("cod4/index.txt", "power-model", CodTolerance)]
    [InlineData("cod4/index-varying-m.txt", "varying-m-exact-power-model", CodTolerance)]
    [InlineData("cod4/index-zeros.txt", "zero-catches", CodTolerance)]
    [InlineData("cod4/index-zeros-exact.txt", "zero-catches-exact", CodTolerance)]
    public void An_imported_stock_gives_FLXSAs_numbers(string index, string name, double tolerance)
    {
        var path = Repository.Outside($"data/xsa/{index}");
        Import(path).Succeeded();
        AssertMatchesFlxsa(Path.Combine(Path.GetDirectoryName(path), name), tolerance);
    }

    [Theory]
    [InlineData("blue-whiting-2011", 2010, 2, 222975, 3, "")]
    [InlineData("cod-greenland-inshore", 2016, 5, 9701, 2, "years 1998, 2001")]
    [InlineData("haddock-north-sea-2012/hadividx.dat", 1963, 1, 1305779, 5, "48 rows beyond")]
    [InlineData("herring-west-of-ireland-2012/index.txt", 2011, 7, 3946, 0, "no tuning fleets")]
    [InlineData(
        "plaice-western-channel-2024/PLE7EIND_L.DAT",
        1980,
        2,
        753.67,
        2,
        "\"FSP-7e-biomass\" is a biomass index"
    )]
    [InlineData("plaice-western-channel-2024/PLE7EIND_C.DAT", 2023, 3, 948.31, 2, "total catch")]
    public void A_real_stock_imports_and_runs_and_what_cannot_be_used_is_named(
        string path,
        int year,
        int age,
        double caught,
        int fleets,
        string note
    )
    {
        Import(Repository.Outside($"data/lowestoft/{path}")).Succeeded().Said(note);
        project.Run().Succeeded();
        var population = project.Table("population", "vpa");
        Assert.Equal(caught, population.AtAge("fish", "catch")[(year, $"{age}")]);
        Assert.All(population.Where(row => row["plus_group"] == 0), row =>
            Near.Equal(row["catch"], Simulation.Baranov(row["n"], row["f"], row["m1"]))
        );
        Assert.All(project.Table("summary", "vpa"), row => Assert.True(row["ssb"] > 0));
        Assert.Equal(fleets, project.Table("catchability", "vpa").Select(row => row.Text("index")).Distinct().Count());
    }

    [Fact]
    public void Ssb_counts_both_sexes_after_the_shares_of_F_and_M_before_spawning()
    {
        source.Write("fprop.txt", "F\n1 7\n1982 2002\n0 6\n3\n0.2").Write("mprop.txt", "M\n1 8\n1982 2002\n0 6\n3\n.5");
        Import().Succeeded();
        project.Run().Succeeded();
        Assert.All(project.Table("population", "vpa").Where(row => row["age"] >= 4), row =>
            Near.Equal(row["n"] * row["weight"] * Math.Exp((-0.2 * row["f"]) - (0.5 * row["m1"])), row["ssb"])
        );
    }

    [Fact]
    public void Units_that_look_wrong_are_pointed_out() =>
        Import().Succeeded().Said("the landings are 1000 times").Said("the title says \"millions\"");

    [Fact]
    public void Spare_values_comments_and_notes_shift_nothing()
    {
        var lines = source.Read("canum.txt").TrimEnd().Split('\n');
        source.Write(
            "canum.txt",
            string.Join(
                "\t\t\r\n",
                lines.Select((line, i) => i < 5 ? line : $"  {line} {(i % 2 == 0 ? "99" : "#1982")}")
            ) + "\r\n1 2 3 4 5 6 7\r\n2003 revised"
        );
        source.Replace("fleet.txt", "1\t2.481\n", "1\t2.481\n1 9.9\n");
        Import()
            .Succeeded()
            .Said("canum.txt:7:", "more values")
            .Said("canum.txt:27:", "1 row beyond")
            .Said("2003 revised")
            .Said("fleet.txt:28:", "beyond its years");
        AssertIsMenhaden();
    }

    [Theory]
    [InlineData(
        "CANUM.TXT|C:\\vpa\\weca.txt|west.txt|natmor.txt|matprop.txt|fprop.txt|mprop.txt|caton.txt|fleet.txt",
        "by its code"
    )]
    [InlineData(
        "caton.txt|canum.txt|weca.txt|west.txt|natmor.txt|matprop.txt|fprop.txt|fprop.txt|****|****|fleet.txt",
        "by its position"
    )]
    [InlineData(
        "gone.txt|canum.txt|weca.txt|west.txt|natmor.txt|matprop.txt|fprop.txt|mprop.txt",
        "is not listed, but is the only one"
    )]
    public void Position_and_content_code_are_used_together(string files, string note)
    {
        source.Write("index.txt", "Menhaden\n1\n" + files.Replace('|', '\n'));
        Import().Succeeded().Said(note);
        AssertIsMenhaden();
    }

    [Fact]
    public void A_folder_of_SAM_names_needs_no_index()
    {
        foreach (
            var (from, to) in new[] { ("canum.txt", "cn.dat"), ("natmor.txt", "NM.DAT"), ("fleet.txt", "survey.dat") }
        )
        {
            File.Move(source.PathOf(from), source.PathOf(to));
        }

        Import(source.Folder).Succeeded();
        AssertIsMenhaden();
    }

    [Fact]
    public void A_biomass_index_and_odd_names_go_into_a_project_that_adapt_can_run()
    {
        source
            .Replace("fleet.txt", "102", "103")
            .Write(
                "fleet.txt",
                source.Read("fleet.txt") + "Eggs: \"a\\b\" [x.y] = 1\n2000 2002\n1 1 0 0\n-1 -1\n1 50\n1 NA\n2 90\n"
            );
        Import().Succeeded().Said("is a biomass index", "adapt");
        AssertIsMenhaden();
        project.RunWith("species.fish.vpa.method=adapt").Succeeded();
        Assert.Equal(
            [50, 45],
            project
                .Table("index_fit", "vpa")
                .Where(row => row.Text("index") == "Eggs: \"a\\b\" [x.y] = 1")
                .Select(row => row["observed"])
        );
    }

    [Theory]
    [InlineData("canum.txt", "\t0.8\n", "\n", "canum.txt:6:", "7 numbers, but the line has 6")]
    [InlineData("canum.txt", "114.1", "114,1", "canum.txt:6:", "value 1 is \"114,1\"")]
    [InlineData("canum.txt", "114.1", "-114.1", "canum.txt:6:", "negative")]
    [InlineData("canum.txt", "1982\t2002", "1982\t2003", "canum.txt:26:", "ends before the row of 2003")]
    [InlineData("canum.txt", "1982\t2002", "1982\t2000000000", "canum.txt:3:", "limits")]
    [InlineData("natmor.txt", "\n1\n", "\n4\n", "natmor.txt:5:", "layout code is 4")]
    [InlineData("fleet.txt", "1\t2.481\n", "1\n", "fleet.txt:", "2 numbers, but the line has 1")]
    [InlineData("index.txt", "canum.txt", "lost.txt", "index.txt", "no file of catch numbers")]
    public void A_broken_file_is_refused_with_its_line_and_nothing_is_written(
        string file,
        string from,
        string to,
        string line,
        string cause
    )
    {
        source.Replace(file, from, to);
        Import().Refused(line, cause);
        Assert.Empty(project.Snapshot());
    }

    [Fact]
    public void An_import_writes_over_nothing()
    {
        project.Write("forage.toml", "mine");
        Import().Refused("not an empty folder");
        Assert.Equal("mine", project.Read("forage.toml"));
    }
}
