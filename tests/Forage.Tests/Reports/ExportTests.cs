using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace Forage.Tests.Reports;

public class ExportTests(AtlanticRuns runs)
{
    [Fact]
    public void The_exported_M_gives_a_single_species_run_the_multispecies_numbers()
    {
        using var project = Sandbox.Atlantic();
        project.Run("vpa", "--set", $"species.menhaden.m1='{runs.PathOf("m-menhaden.csv")}'").Succeeded();
        var alone = project.Table("population", "vpa").AtAge("menhaden", "n");
        Assert.All(runs.Table("population").AtAge("menhaden", "n"), cell => Near.Equal(cell.Value, alone[cell.Key]));
        Assert.False(File.Exists(runs.PathOf("m-weakfish.csv")));
    }

    [Fact]
    public void The_Lowestoft_file_holds_M1_plus_M2()
    {
        var lines = File.ReadAllLines(runs.PathOf("m-menhaden.dat"));
        Assert.Equal(["1\t5", "1982\t2002", "0\t6", "1"], lines[1..5]);
        Assert.Equal(
            runs.Table("population")
                .Where(row => row.Text("species") == "menhaden")
                .Select(row => row["m1"] + row["m2"]),
            lines[5..].SelectMany(line => line.Split('\t')).Select(System.Xml.XmlConvert.ToDouble)
        );
    }

    [Fact]
    public void The_workbook_holds_every_table_with_all_digits_and_no_formula()
    {
        using var project = Sandbox.Starter();
        project
            .Write(
                "forage.toml",
                project
                    .Read("forage.toml")
                    .Replace("[biomass_predators.cod", "[biomass_predators.'=1+1'", StringComparison.Ordinal)
            )
            .Run("--xlsx")
            .Succeeded();
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var sheets = new Dictionary<string, List<object[]>>();
        using (var reader = ExcelReaderFactory.CreateReader(File.OpenRead(project.PathOf("results/base/results.xlsx"))))
        {
            do
            {
                for (sheets[reader.Name] = []; reader.Read(); )
                {
                    sheets[reader.Name].Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
                }
            } while (reader.NextResult());
        }

        Assert.Equal(
            System.Text.Json.Nodes.JsonNode.Parse(project.Read("results/base/run.json"))["tables"].AsArray().Count + 2,
            sheets.Count
        );
        Assert.Equal(
            project.Table("population").Select(row => row["n"]),
            sheets["population"].Skip(1).Select(row => (double)row[3])
        );
        Assert.Equal("=1+1", sheets["predation"][1][0]);
        using var archive = ZipFile.OpenRead(project.PathOf("results/base/results.xlsx"));
        Assert.All(archive.Entries, entry =>
            Assert.DoesNotContain("<f>", new StreamReader(entry.Open()).ReadToEnd(), StringComparison.Ordinal)
        );
    }
}
