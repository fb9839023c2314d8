using Forage.Projects.Analyses;
using Forage.Projects.Settings;

namespace Forage.Projects;

/// <summary>A folder with a <c>forage.toml</c>, read once, with any overrides from the command line applied.</summary>
internal sealed class Project
{
    private Project(InputFiles files, InputFile file, TableNode root, IReadOnlyList<Override> overrides) =>
        (Files, File, Root, Overrides) = (files, file, Override.Apply(root, overrides), overrides);

    public InputFiles Files { get; }

    /// <summary><c>forage.toml</c> itself.</summary>
    public InputFile File { get; }

    public TableNode Root { get; }

    public IReadOnlyList<Override> Overrides { get; }

    public IReadOnlyList<string> AnalysisNames => [.. (Root[AnalysisKeys.Analyses] as TableNode)?.Keys ?? []];

    /// <summary>The analyses that run when none is named.</summary>
    public IReadOnlyList<string> Defaults { get; private set; } = [];

    /// <summary>The project's folder, given it or its <c>forage.toml</c>.</summary>
    public static string FolderOf(string path) =>
        Path.GetFileName(path).Equals(ProjectKeys.FileName, StringComparison.OrdinalIgnoreCase)
            ? Path.GetDirectoryName(path) ?? ""
            : path;

    /// <summary>
    /// Null, with errors, if <c>forage.toml</c> is missing, is not TOML or is of a later format. Other errors leave a
    /// project that can be checked further.
    /// </summary>
    public static Project? Open(string folder, IReadOnlyList<Override> overrides, Problems problems) =>
        Open(new InputFiles(folder), overrides, problems);

    public static Project? Open(InputFiles files, IReadOnlyList<Override> overrides, Problems problems)
    {
        var place = new Place(ProjectKeys.FileName);
        if (!files.Has(ProjectKeys.FileName))
        {
            problems.Error(
                place,
                "the file does not exist. A project is a folder that holds a forage.toml; 'forage new' makes one"
            );
            return null;
        }

        if (
            files.Read(ProjectKeys.FileName, Limits.ProjectBytes, place, problems) is not { } file
            || TextDecoder.Decode(file, problems) is not { } text
            || new TomlReader(line => place with { Line = line }, problems).Read(text) is not { } root
        )
        {
            return null;
        }

        var project = new Project(files, file, root, overrides);
        var top = new Section(project.Root, "", problems);
        if (top.Integer(ProjectKeys.Format) is > ProjectKeys.CurrentFormat and int format)
        {
            top.Error(
                ProjectKeys.Format,
                $"is {format}, but this Forage reads format {ProjectKeys.CurrentFormat}; install a later release"
            );
            return null;
        }

        UnknownKeys.Report(project.Root, ProjectKeys.Root, "", problems);
        AnalysisNaming.Check(top.Named(AnalysisKeys.Analyses));
        if (project.Root[AnalysisKeys.Analyses] is TableNode { Entries: [] })
        {
            top.Error(AnalysisKeys.Analyses, "is empty; add one such as [analyses.base] with model = \"msvpa\"");
        }

        project.Defaults =
            top.Texts(ProjectKeys.Default) is { } named
                ? [.. named.Where(name => project.Knows(name.Value, name.Place, problems)).Select(name => name.Value)]
            : project.AnalysisNames is [string only] ? [only]
            : [];
        return project;
    }

    public Project With(string[] path, Node value) => new(Files, File, Root.With(path, value), Overrides);

    /// <summary>Whether there is an analysis of this name; an error at <paramref name="place"/> if not.</summary>
    public bool Knows(string analysis, Place place, Problems problems)
    {
        bool known = AnalysisNames.Contains(analysis);
        if (!known)
        {
            problems.Error(
                place,
                $"there is no analysis {Names.Quote(analysis)}{Names.Suggest(analysis, AnalysisNames)}"
            );
        }

        return known;
    }
}
