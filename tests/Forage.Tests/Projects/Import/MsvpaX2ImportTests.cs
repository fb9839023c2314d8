namespace Forage.Tests.Projects;

public sealed class MsvpaX2ImportTests(AtlanticRuns runs) : IDisposable
{
    private readonly Sandbox source = new(),
        project = new();
    private readonly AtlanticDatabase database = new();

    public void Dispose()
    {
        source.Dispose();
        project.Dispose();
    }

    private Outcome ImportDump(string dump, params string[] options) =>
        Sandbox.Forage(["import", source.Write("db.sql", dump).PathOf("db.sql"), "--out", project.Folder, .. options]);

    private void AssertIsTheAtlanticRun()
    {
        project.Run("--all").Succeeded();
        Near.SamePopulation(runs.Table("population"), project.Table("population"));
        Assert.All(project.Table("population", "vpa").AtAge("menhaden", "m1").Values, m => Assert.Equal(0.5, m));
    }

    [Fact]
    public void A_dump_of_the_Atlantic_inputs_gives_the_Atlantic_run()
    {
        ImportDump(database.Dump()).Succeeded().Said("shrinkage");
        AssertIsTheAtlanticRun();
    }

    [Fact]
    public void So_does_its_CSV_folder()
    {
        foreach (var table in database.Tables.Keys)
        {
            source.Write($"inputData/{table}.csv", database.Csv(table));
        }

        Sandbox.Forage("import", source.Folder, "--out", project.Folder).Succeeded();
        AssertIsTheAtlanticRun();
    }

    [Fact]
    public void Every_kind_of_configuration_comes_over()
    {
        foreach (var (type, name) in ((string[])["cohort", "svpa", "effort tuned"]).Index())
        {
            database.AddConfiguration(0, name, type, default);
        }

        foreach (var year in Enumerable.Range(1982, 21))
        {
            database.Add(
                "SpeTuneEffort",
                ("SpeName", "menhaden"),
                ("SSVPAName", "effort tuned"),
                ("Fleet", 0),
                ("Year", year),
                ("Effort", 4)
            );
        }

        foreach (var row in database.Tables["SpeCatch"].Where(row => (string)row[1].Value == "menhaden"))
        {
            database.Add("SpeTuneCatch", [("SSVPAName", "effort tuned"), ("Fleet", 0), .. row]);
        }

        ImportDump(database.Dump()).Succeeded();
        project.RunWith("analyses.base.compare=true").Succeeded();
        Assert.Equal(
            ["xsa", "murphy", "separable", "laurec-shepherd"],
            project.Table("methods").Select(row => row.Text("method")).Distinct()
        );
        project.Population("species.menhaden.configuration=effort tuned");
        Assert.Equal(114.1 / 4, project.Table("index_fit").First(row => row.Text("index") == "fleet 0")["observed"]);
    }

    [Fact]
    public void Growth_formulas_and_pounds_come_over_from_a_dump_without_a_run()
    {
        ImportDump(
                """
                INSERT INTO Species VALUES (3,'Sam\'s "cod"',9,1,3,2000,2002,0,0.1,2,2.2,1,2.54,1);
                INSERT INTO `db`.`SpeCatch` (`Catch`,`Age`,`Year`,`SpeName`) VALUES
                (50,1,2000,'Sam''s "cod"'),(40,2,2000,'Sam''s "cod"'),(20,3,2000,'Sam''s "cod"'),(60,1,2001,'Sam''s "cod"'),(35,2,2001,'Sam''s "cod"'),
                (22,3,2001,'Sam''s "cod"'),(55,1,2002,'Sam''s "cod"'),(45,2,2002,'Sam''s "cod"'),(1.8e1,3,2002,'Sam''s "cod"');
                INSERT INTO SpeSize VALUES (3,NULL,2000,0,'vbLinf',40),(3,NULL,2001,0,'vbLinf',42),(3,NULL,2002,0,'vbLinf',44),(3,NULL,2000,0,'vbSk',0.3),(3,NULL,2000,0,'vbStzero',-0.5);
                INSERT INTO SpeWeight VALUES (3,NULL,2000,0,'WLAlpha',-8),(3,NULL,2000,0,'WLBeta',3);
                INSERT INTO SpeSSVPA (SpeIndex,SSVPAName,Type,TermF,RefAge) VALUES (3,'s',1,0.5,2);
                INSERT INTO SSVPAAgeM VALUES (3,0,'s',1,0.2,0,1),(3,0,'s',2,0.2,0,1),(3,0,'s',3,0.2,0,1);
                """
            )
            .Succeeded()
            .Said("pounds");
        project.Run().Succeeded();
        var row = project.Table("population", "vpa").Single(row => (row["year"], row["age"]) == (2001, 2));
        Assert.Equal(("Sam's \"cod\"", 3.5), (row.Text("species"), row["catch"]));
        Near.Equal(0.45359237 * Math.Exp(-8) * Math.Pow(42 * (1 - Math.Exp(-0.3 * 2.5)), 3), row["weight"]);
    }

    [Theory]
    [InlineData("INSERT INTO species VALUES (1,'cod", "not closed")]
    [InlineData("\n\nINSERT INTO SpeCatch VALUES (1,'cod',2000,1);", "db.sql:3:")]
    [InlineData("CREATE TABLE other (a int);", "0 species")]
    public void A_broken_dump_is_refused(string dump, string cause)
    {
        ImportDump(dump).Refused(cause);
        Assert.Empty(project.Snapshot());
    }

    [Fact]
    public void An_unknown_run_is_refused() =>
        ImportDump(database.Dump(), "--run", "bass").Refused("did you mean \"base\"");
}
