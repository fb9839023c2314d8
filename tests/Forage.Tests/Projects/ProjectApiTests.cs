using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Projects;
using Forage.Projects.Opening;

namespace Forage.Tests.Projects;

/// <summary>The public API of Forage.Projects, used as a program would use it.</summary>
public sealed class ProjectApiTests : IDisposable
{
    private readonly Sandbox starter = Sandbox.Starter();

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose() => starter.Dispose();

    [Fact]
    public void A_project_opens_by_its_folder_or_its_file_and_lists_its_analyses()
    {
        foreach (var path in new[] { starter.Folder, starter.PathOf("forage.toml") })
        {
            var project = Project.Open(path);
            Assert.Equal(starter.Folder, project.Folder);
            Assert.Equal(["base", "vpa", "hungry-cod"], project.Analyses);
            Assert.Equal(["base"], project.DefaultAnalyses);
            Assert.Empty(project.Check(Cancellation));
        }
    }

    [Fact]
    public void A_run_writes_nothing_and_its_tables_obey_the_catch_equation()
    {
        var before = starter.Snapshot();
        var result = Run(Open().With("species.herring.vpa.back_calculation", "exact"), "vpa");
        Assert.True(result.Convergence.Converged);
        Assert.Equal(before, starter.Snapshot());

        var population = result["population"];
        Assert.Equal("thousands", population.Columns.Single(column => column.Name == "n").Unit);
        Assert.NotEmpty(population.Rows);
        foreach (var row in population.Rows)
        {
            var z = row.Number("f") + 0.3;
            var caught = row.Number("n") * row.Number("f") / z * (1 - Math.Exp(-z));
            Near.Equal(row.Number("catch"), caught, 1e-8, what: $"{row.Text("year")} age {row.Text("age")}");
        }
    }

    [Fact]
    public void Overrides_of_each_kind_apply_and_leave_the_project_as_it_was()
    {
        var project = Open();
        var changed = project
            .With("species.herring.m1", 0.1 + 0.2)
            .With("years", "[2012, 2020]")
            .With("food_availability.correction", false);
        var rows = Run(changed)["population"].Rows;
        Assert.All(rows, row => Assert.Equal(0.30000000000000004, row.Number("m1")));
        Assert.Equal(2012, rows.Min(row => row.Number("year")));
        Assert.All(Run(project)["population"].Rows, row => Assert.Equal(0.3, row.Number("m1")));

        var record = JsonNode.Parse(File.ReadAllText(Path.Combine(Run(changed).Save(null, Cancellation), "run.json")));
        Assert.False((bool)record["settings"]["food_availability"]["correction"]);
    }

    [Fact]
    public void Saving_gives_the_files_of_the_command_line_but_for_the_report()
    {
        starter.Run("--out", starter.PathOf("command"), "--set", "species.herring.m1=0.25").Succeeded();
        var result = Run(Open().With("species.herring.m1", 0.25));
        Assert.Equal(starter.PathOf("results/base"), result.Save(cancellation: Cancellation));

        var expected = starter.Snapshot("command/base");
        Assert.True(expected.Remove("report.html"));
        var saved = starter.Snapshot("results/base");

        // The records differ only in whether they list the report.
        var record = JsonNode.Parse(expected["run.json"]);
        record["files"].AsArray().RemoveAll(file => (string)file["name"] == "report.html");
        Assert.True(JsonNode.DeepEquals(record, JsonNode.Parse(saved["run.json"])));
        saved["run.json"] = expected["run.json"];
        Assert.Equal(expected, saved);
        foreach (var table in result.Tables)
        {
            var lines = starter.Table(table.Name);
            Assert.Equal(lines.Length, table.Rows.Count);
            foreach (var (line, row) in lines.Zip(table.Rows))
            {
                Assert.All(table.Columns, column =>
                    Assert.Equal(line.Text(column.Name), row.Text(column.Name), ignoreCase: true)
                );
            }
        }
    }

    [Fact]
    public void Saving_refuses_a_folder_that_is_not_one_of_results()
    {
        starter.Write("results/base/notes.txt", "mine");
        var refusal = Assert.Throws<ProjectException>(() => Run(Open()).Save(cancellation: Cancellation));
        Assert.Equal("cannot-write", Assert.Single(refusal.Problems).Code);
        Assert.Equal(["notes.txt"], starter.Snapshot("results/base").Keys);
    }

    [Theory]
    [InlineData("species.herring.m1", "-1", "out-of-range", "species herring m1")]
    [InlineData("species.herring.mm1", "0.2", "unknown-key", "species herring mm1")]
    [InlineData("species.herring.vpa.method", "xsb", "invalid-value", "species herring vpa method")]
    [InlineData("analyses.base.extends", "bass", "unknown-name", "analyses base extends")]
    public void A_faulty_key_is_a_problem_with_a_code_and_that_key(string key, string value, string code, string path)
    {
        var analysis = Open().With(key, value).Prepare("base", Cancellation);
        var problem = Assert.Single(analysis.Problems);
        Assert.Equal(
            (true, code, path, "--set"),
            (problem.IsError, problem.Code, string.Join(' ', problem.Key), problem.File)
        );
        Assert.False(analysis.CanRun);
        var refusal = Assert.Throws<ProjectException>(() => analysis.Run(null, Cancellation));
        Assert.Equal(problem.ToString(), refusal.Message);
    }

    [Theory]
    [InlineData("many", "not-a-number")]
    [InlineData("-4", "out-of-range")]
    [InlineData("", "missing-data")]
    public void A_faulty_cell_is_a_problem_with_its_key_file_line_and_cell(string text, string code)
    {
        const string File = "data/herring-catch.csv";
        var lines = starter.Read(File).Split('\n');
        var cells = lines[4].Split(',');
        cells[2] = text;
        lines[4] = string.Join(',', cells);
        starter.Write(File, string.Join('\n', lines));

        var problem = Assert.Single(Open().Check(Cancellation));
        Assert.Equal((code, File, 5, "C5"), (problem.Code, problem.File, problem.Line, problem.Cell));
        Assert.Equal(["species", "herring", "catch"], problem.Key);
    }

    [Fact]
    public void A_name_with_a_dot_stays_one_part_of_a_key()
    {
        starter.Write(
            "forage.toml",
            starter.Read("forage.toml") + "[analyses.\"v1.2\"]\nmodel = \"msvpa\"\ntolerance = 7\n"
        );
        Assert.Equal(
            ["analyses", "v1.2", "tolerance"],
            Assert.Single(Open().Prepare("v1.2", Cancellation).Problems).Key
        );
    }

    [Fact]
    public void What_cannot_be_opened_or_found_is_named()
    {
        var missing = Assert.Throws<ProjectException>(() => Project.Open(starter.PathOf("data")));
        Assert.Equal("unreadable-file", Assert.Single(missing.Problems).Code);
        Assert.Contains(starter.PathOf("data"), missing.Message, StringComparison.Ordinal);
        Assert.Equal(
            "syntax",
            Assert.Single(Assert.Throws<ProjectException>(() => Open().With("years", "[1,")).Problems).Code
        );
        Assert.Throws<ArgumentException>(() => Open().With("species..m1", 1));
        Assert.Equal("unknown-name", Assert.Single(Open().Prepare("bas", Cancellation).Problems).Code);

        var result = Run(Open());
        Assert.Contains(
            "did you mean \"summary\"",
            Assert.Throws<KeyNotFoundException>(() => result["sumary"]).Message,
            StringComparison.Ordinal
        );
        Assert.Throws<KeyNotFoundException>(() => result["summary"].Rows[0].Number("SSB"));
        Assert.Throws<InvalidOperationException>(() => result["summary"].Rows[0].Number("species"));
    }

    [Fact]
    public void A_run_that_does_not_converge_says_so()
    {
        var result = Run(Open().With("analyses.base.max_iterations", 1));
        Assert.False(result.Convergence.Converged);
    }

    [Fact]
    public void A_run_reports_its_progress_and_stops_when_cancelled()
    {
        var bootstrap = Open()
            .With("analyses.boot", "{ extends = 'base', model = 'bootstrap', replicates = 500 }")
            .Prepare("boot", Cancellation);
        using var stop = new CancellationTokenSource();
        var lines = new ConcurrentQueue<string>();
        var progress = new Listener(line =>
        {
            lines.Enqueue(line);
            if (line == "replicate 3 of 500")
            {
                stop.Cancel();
            }
        });
        Assert.ThrowsAny<OperationCanceledException>(() =>
            bootstrap.Run(new RunOptions { Progress = progress, Threads = 1 }, stop.Token)
        );
        Assert.StartsWith("pass 1,", lines.First(), StringComparison.Ordinal);
        Assert.Equal("replicate 3 of 500", lines.Last());
    }

    [Fact]
    public void A_fit_that_gives_an_input_is_stopped_with_the_reading()
    {
        using var weakfish = Sandbox.Example("weakfish");
        var project = ProjectReader.Open(weakfish.Folder, [], new ProblemList()) with
        {
            Cancellation = new CancellationToken(canceled: true),
        };
        var context = AnalysisContext.Of(project, "relative-f", new ProblemList());
        var source = new Section(
            new TableNode(default, [("analysis", Key.Of("gompertz"))]),
            KeyPath.Top,
            context.Problems
        );
        Assert.ThrowsAny<OperationCanceledException>(() => FittedBiomass.Of(context, source));
        Assert.ThrowsAny<OperationCanceledException>(() => Open().Check(new CancellationToken(canceled: true)));
    }

    [Fact]
    public void Several_threads_may_use_one_project()
    {
        double[] values = [0.2, 0.25, 0.3, 0.35, 0.4, 0.45];
        double Ssb(Project project, double m1) =>
            Run(project.With("species.herring.m1", m1))["summary"].Rows[^1].Number("ssb");
        var shared = Open();
        Assert.Equal(
            values.Select(m1 => Ssb(Open(), m1)),
            values.AsParallel().AsOrdered().Select(m1 => Ssb(shared, m1)).ToArray()
        );
    }

    private static AnalysisResult Run(Project project, string analysis = "base") =>
        project.Prepare(analysis, Cancellation).Run(null, Cancellation);

    private Project Open() => Project.Open(starter.Folder);

    private sealed class Listener(Action<string> hear) : IProgress<string>
    {
        public void Report(string value) => hear(value);
    }
}
