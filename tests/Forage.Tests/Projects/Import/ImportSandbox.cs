namespace Forage.Tests.Projects;

/// <summary>A copy of one of the invented sets in <c>Reference/import</c>, and a folder for its project.</summary>
internal sealed class ImportSandbox : IDisposable
{
    public ImportSandbox(string set)
    {
        foreach (var file in Directory.GetFiles(Repository.Reference($"import/{set}")))
        {
            Source.Write(Path.GetFileName(file), File.ReadAllText(file).ReplaceLineEndings("\n"));
        }
    }

    public Sandbox Source { get; } = new();

    public Sandbox Project { get; } = new();

    /// <summary>The list <c>assumptions</c> of the imported project, as it is written.</summary>
    public string Assumptions => Project.Read("forage.toml").Split("assumptions = [")[1].Split("\n]")[0];

    public void Dispose()
    {
        Source.Dispose();
        Project.Dispose();
    }

    public Outcome Import(params string[] options) =>
        Sandbox.Forage(["import", Source.Folder, "--out", Project.Folder, "--name", "s", .. options]);

    public Outcome ImportInto(Sandbox host, string name = "s") =>
        Sandbox.Forage("import", Source.Folder, "--into", host.Folder, "--name", name);

    /// <summary>Runs the project, and gives the SSB of its last year.</summary>
    public double LastSsb(params string[] sets)
    {
        Project.RunWith(sets).Succeeded();
        return Project.Table("summary", "vpa")[^1]["ssb"];
    }

    public void Rename(string file, string name) => File.Move(Source.PathOf(file), Source.PathOf(name));

    /// <summary>Rewrites each row of values of a data file, given its words and its position from 0.</summary>
    public void EditRows(string file, Func<string[], int, IEnumerable<string>> edit, int headerLines = 5)
    {
        var lines = Source.Read(file).TrimEnd().Split('\n');
        var rows = lines[headerLines..].Select((line, row) => string.Join(' ', edit(line.Split(' ', ',', '\t'), row)));
        Source.Write(file, string.Join('\n', lines[..headerLines].Concat(rows)) + "\n");
    }

    public void SetLine(string file, int number, string text)
    {
        var lines = Source.Read(file).Split('\n');
        lines[number - 1] = text;
        Source.Write(file, string.Join('\n', lines));
    }
}
