using Forage.Cli;

namespace Forage.Tests.Support;

internal sealed record Outcome(int Status, string Output, string Errors)
{
    public Outcome Succeeded()
    {
        Assert.True(Status == 0, $"exit status {Status}\n{Errors}");
        return this;
    }

    /// <summary>The command refused its input, and one line of its errors holds all the parts.</summary>
    public Outcome Refused(params string[] parts)
    {
        Assert.True(Status == 1, $"exit status {Status}\n{Errors}");
        return Said([.. parts, "error"]);
    }

    public Outcome Said(params string[] parts)
    {
        Assert.True(
            Errors.Split('\n').Any(line => parts.All(part => line.Contains(part, StringComparison.Ordinal))),
            $"no line holds all of [{string.Join("] [", parts)}] in:\n{Errors}"
        );
        return this;
    }
}

/// <summary>A project in a temporary folder, driven through the command line.</summary>
internal sealed class Sandbox : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("forage-").FullName;

    public static Sandbox Atlantic() => Example("atlantic");

    public static Sandbox Example(string name) => New("--example", name);

    public static Sandbox Starter() => New();

    /// <summary>A copy of the files in a folder, without those in its subfolders.</summary>
    public static Sandbox CopyOf(string folder)
    {
        var sandbox = new Sandbox();
        foreach (var file in Directory.GetFiles(folder))
        {
            File.Copy(file, sandbox.PathOf(Path.GetFileName(file)));
        }

        return sandbox;
    }

    public static Outcome Forage(params string[] arguments) =>
        Cancellable(arguments, TestContext.Current.CancellationToken);

    public static Outcome Cancellable(string[] arguments, CancellationToken cancellation)
    {
        using StringWriter output = new(),
            errors = new();
        var status = CommandLine.Run(arguments, new(output, errors, IsInteractive: false), cancellation);
        return new((int)status, output.ToString(), errors.ToString());
    }

    public string PathOf(string file) => Path.Combine(Folder, file);

    public Outcome Run(params string[] arguments) => Forage(["run", Folder, .. arguments]);

    /// <summary>Runs the default analysis with some keys overridden.</summary>
    public Outcome RunWith(params string[] sets) => Run([.. sets.SelectMany(set => (string[])["--set", set])]);

    public Outcome Check() => Forage("check", Folder);

    public CsvRow[] Table(string name, string analysis = "base") => Csv.Read(PathOf($"results/{analysis}/{name}.csv"));

    /// <summary>The rows of checks.csv for one kind of check.</summary>
    public CsvRow[] Checks(string check, string analysis = "base") =>
        [.. Table("checks", analysis).Where(row => row.Text("check") == check)];

    /// <summary>The population of the analysis base with some keys overridden.</summary>
    public CsvRow[] Population(params string[] sets)
    {
        RunWith(sets).Succeeded();
        return Table("population");
    }

    public string Read(string file) => File.ReadAllText(PathOf(file));

    public Sandbox Write(string file, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(PathOf(file)));
        File.WriteAllText(PathOf(file), text);
        return this;
    }

    /// <summary>Replaces the first occurrence of a text, which must be there.</summary>
    public Sandbox Replace(string file, string from, string to)
    {
        var text = Read(file);
        var at = text.IndexOf(from, StringComparison.Ordinal);
        Assert.True(at >= 0, $"{file} does not hold {from}");
        return Write(file, text[..at] + to + text[(at + from.Length)..]);
    }

    public Sandbox DropLines(string file, string start) =>
        Write(
            file,
            string.Join('\n', Read(file).Split('\n').Where(line => !line.StartsWith(start, StringComparison.Ordinal)))
        );

    /// <summary>"file:line:" for the first line that holds a text.</summary>
    public string Line(string file, string text) =>
        $"{Path.GetFileName(file)}:{Array.FindIndex(Read(file).Split('\n'), line => line.Contains(text, StringComparison.Ordinal)) + 1}:";

    /// <summary>Every file under a folder, with its contents.</summary>
    public Dictionary<string, string> Snapshot(string folder = "") =>
        Directory
            .EnumerateFiles(PathOf(folder), "*", SearchOption.AllDirectories)
            .ToDictionary(file => Path.GetRelativePath(PathOf(folder), file), File.ReadAllText);

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static Sandbox New(params string[] options)
    {
        var sandbox = new Sandbox();
        Forage(["new", sandbox.Folder, .. options]).Succeeded();
        return sandbox;
    }
}
