using System.Text;

namespace Forage.Tests.Projects;

/// <summary>Seeded mutations of good input. FORAGE_FUZZ_ROUNDS multiplies their number.</summary>
[Trait("Speed", "Slow")]
public sealed class FuzzTests : IDisposable
{
    internal static readonly int Rounds = int.TryParse(
        Environment.GetEnvironmentVariable("FORAGE_FUZZ_ROUNDS"),
        out var rounds
    )
        ? rounds
        : 1;
    private static readonly string[] Tokens =
    [
        "",
        "-1",
        "0",
        "1e308",
        "1e-320",
        "NaN",
        "inf",
        "2147483647",
        "-2147483648",
        "999999",
        "99999999999999999999",
        "1,5",
        "6+",
        "NA",
        "\"",
        "'",
        "\0",
        "\uFEFF",
        "\n",
        "\r",
        ",",
        ";",
        "\t",
        " ",
        "[",
        "]",
        "{",
        "}",
        "(",
        ")",
        "=",
        ".",
        "\\",
        "/*",
        "--",
        "#",
        "NULL",
        "true",
        "year",
        "age",
        "[]",
        "{}",
        "[[[[[[[[",
        "é",
    ];

    private readonly Sandbox project = Sandbox.Starter();

    public void Dispose() => project.Dispose();

    [Fact]
    public void Tables_and_the_project_file() =>
        Mutate(project, Directory.GetFiles(project.Folder, "*", SearchOption.AllDirectories), 300, () =>
            ["check", project.Folder]
        );

    [Fact]
    public void Lowestoft_files()
    {
        using var source = new Sandbox();
        Array.ForEach(Directory.GetFiles(Repository.Reference("xsa/menhaden"), "*.txt"), file =>
            source.Write(Path.GetFileName(file), File.ReadAllText(file))
        );
        Mutate(source, Directory.GetFiles(source.Folder), 250, () =>
            ["import", source.PathOf("index.txt"), "--out", Fresh(), "--name", "m"]
        );
    }

    [Fact]
    public void A_SAM_configuration_and_its_surveys()
    {
        using var files = new ImportSandbox("configured");
        string configuration = files.Source.PathOf("model.cfg");
        Mutate(files.Source, [configuration, configuration, files.Source.PathOf("survey.dat")], 120, () =>
            ["import", files.Source.Folder, "--out", Fresh()]
        );
    }

    [Fact]
    public void An_SQL_dump()
    {
        project.Write("dump.sql", new AtlanticDatabase().Dump());
        Mutate(project, [project.PathOf("dump.sql")], 80, () =>
            ["import", project.PathOf("dump.sql"), "--out", Fresh()]
        );
    }

    [Fact]
    public void Field_data_and_stomachs()
    {
        project.Write(
            "f.csv",
            "species,region,season,class,abundance,age,length,weight,ratio\n"
                + string.Concat(
                    Enumerable
                        .Range(1, 8)
                        .Select(i =>
                            $"{(i % 2 == 0 ? "cod" : "herring")},r{(i + 1) / 2},1,1,{i},{i},{40 - (30 / i)},{i * i},0.{i}\n"
                        )
                )
        );
        string[][] commands =
        [
            ["size-preference"],
            ["prey-sizes"],
            ["growth"],
            ["length-weight"],
            ["overlap", "--predator", "cod"],
        ];
        var turn = 0;
        Mutate(project, [project.PathOf("f.csv")], 150, () =>
            [
                "derive",
                .. commands[turn++ % commands.Length],
                project.PathOf("f.csv"),
                "--out",
                Path.Combine(Fresh(), "t.csv"),
            ]
        );
        project.Write(
            "s.csv",
            "year,season,class,prey,prey_age,share\n2014,1,1,herring,1,0.1\n2014,1,1,benthos,,0.9\n2015,2,2,herring,0,0.2\n2015,2,2,benthos,,0.8\n"
        );
        Mutate(project, [project.PathOf("s.csv")], 50, () =>
            ["check", project.Folder, "--set", "biomass_predators.cod.feeding.stomachs.file=s.csv"]
        );
    }

    [Fact]
    public void Overrides()
    {
        string[] good =
        [
            "species.herring.m1=[0.3, 0.3, 0.3, 0.3, 0.3, 0.3]",
            "species.herring.length={ von_bertalanffy = { l_inf = 32, k = 0.38, t0 = -0.75 }, unit = 'cm' }",
            "years=[2011, 2020]",
            "seasons.days=[100, 265]",
            "species.herring.seasonal={ catch_shares = [1, 3], recruit_season = 1 }",
            "species.herring.plus_group_age=4",
            "biomass_predators.cod.lengths=[25, 50, 90]",
            "species.'herring'.vpa.taper_years=20",
            "analyses.f={ model = 'forecast', first_year = 2020, last_year = 2030, fishing.herring.f_multiplier = 2 }",
            "analyses.s={ model = 'sensitivity', vary.'species.herring.m1' = { range = [0.2, 0.4], steps = 3 } }",
        ];
        for (var seed = 0; seed < 400 * Rounds; seed++)
        {
            Survives(["check", project.Folder, "--set", Mutated(good[seed % good.Length], new(seed))], $"seed {seed}");
        }
    }

    internal static string Mutated(string text, Random random)
    {
        for (var count = 1 + random.Next(3); count > 0 && text.Length > 0; count--)
        {
            var (from, to) = (random.Next(text.Length), 0);
            bool InWord(int i) => i >= 0 && i < text.Length && (char.IsLetterOrDigit(text[i]) || text[i] == '.');
            for (to = from; InWord(to); to++)
            {
                from -= InWord(from - 1) ? 1 : 0;
            }

            var (start, end) = (
                text.LastIndexOf('\n', from) + 1,
                text.IndexOf('\n', from) is >= 0 and var next ? next + 1 : text.Length
            );
            text = random.Next(10) switch
            {
                0 => text[..from],
                1 => text[..start] + text[end..],
                2 => text[..end] + text[start..],
                3 => text.Remove(from, 1).Insert(from, $"{(char)random.Next(256)}"),
                4 => text.Insert(from, string.Concat(Enumerable.Repeat(Tokens[random.Next(Tokens.Length)], 3000))),
                _ => text[..from] + Tokens[random.Next(Tokens.Length)] + text[to..],
            };
        }

        return text;
    }

    /// <summary>It ends by itself, with a status and an explanation, and without asking for much memory.</summary>
    private static void Survives(string[] arguments, string what)
    {
        var run = Task.Factory.StartNew(
            () =>
                (
                    Before: GC.GetAllocatedBytesForCurrentThread(),
                    Outcome: Sandbox.Cancellable(arguments, default),
                    After: GC.GetAllocatedBytesForCurrentThread()
                ),
            TaskCreationOptions.LongRunning
        );
        Assert.True(Task.WaitAny([run], TimeSpan.FromMinutes(2)) == 0, $"{what} hangs");
        Assert.True(
            run.IsCompletedSuccessfully,
            $"{what} of {arguments[^1][..Math.Min(200, arguments[^1].Length)]}: {run.Exception?.InnerException}"
        );
        Assert.True(run.Result.Outcome is { Status: 0 } or { Status: 1 or 2, Errors.Length: > 0 }, what);
        Assert.True(
            run.Result.After - run.Result.Before < 500_000_000,
            $"{what} took {run.Result.After - run.Result.Before} bytes"
        );
    }

    private static void Mutate(Sandbox folder, string[] files, int count, Func<string[]> command)
    {
        Sandbox.Forage(command()).Succeeded();
        Array.Sort(files, StringComparer.Ordinal);
        for (var seed = 0; seed < count * Rounds; seed++)
        {
            var (file, good) = (files[seed % files.Length], File.ReadAllText(files[seed % files.Length]));
            File.WriteAllText(
                file,
                Mutated(good, new(seed)),
                seed % 7 == 0 ? Encoding.Latin1 : new UTF8Encoding(false)
            );
            Survives(command(), $"seed {seed} in {Path.GetRelativePath(folder.Folder, file)}");
            File.WriteAllText(file, good);
        }
    }

    private string Fresh()
    {
        Directory.Delete(Directory.CreateDirectory(project.PathOf("out")).FullName, recursive: true);
        return project.PathOf("out");
    }
}
