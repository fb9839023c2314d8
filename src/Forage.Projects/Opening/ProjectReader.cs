using Forage.Analyses;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Files;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Projects.Opening;

/// <summary>Reads <c>forage.toml</c>, and checks what holds for the project as a whole.</summary>
internal static class ProjectReader
{
    /// <summary>The project's folder, given it or its <c>forage.toml</c>.</summary>
    public static string FolderOf(string path)
    {
        bool namesTheFile = Path.GetFileName(path).Equals(ProjectKeys.FileName, StringComparison.OrdinalIgnoreCase);
        return namesTheFile ? Path.GetDirectoryName(path) ?? "" : path;
    }

    /// <inheritdoc cref="Open(InputFiles, IReadOnlyList{Override}, ProblemList)"/>
    public static ProjectSettings? Open(string folder, IReadOnlyList<Override> overrides, ProblemList problems) =>
        Open(new InputFiles(folder), overrides, problems);

    /// <summary>
    /// Null, with errors, if <c>forage.toml</c> is missing, is not TOML or is of a later format. Other errors leave a
    /// project that can be checked further.
    /// </summary>
    public static ProjectSettings? Open(InputFiles files, IReadOnlyList<Override> overrides, ProblemList problems)
    {
        InputFile? file = ReadFile(files, problems);
        if (file is null || Parse(file, problems) is not { } written)
        {
            return null;
        }

        var project = new ProjectSettings(
            ModelCatalogue.All,
            files,
            file,
            Override.Apply(written, overrides),
            overrides
        );
        var top = new Section(project.Root, KeyPath.Top, problems);
        int? format = top.Integer(ProjectKeys.Format);
        if (format > ProjectKeys.CurrentFormat)
        {
            top.Error(
                ProblemCode.Unsupported,
                ProjectKeys.Format,
                $"is {format}, but this Forage reads format {ProjectKeys.CurrentFormat}; install a later release"
            );
            return null;
        }

        UnknownKeys.Report(project.Root, project.Catalogue.Keys, problems);
        AnalysisNaming.Check(top.Named(AnalysisKeys.Analyses));
        if (top[AnalysisKeys.Analyses] is TableNode { Entries.Count: 0 })
        {
            top.Error(
                ProblemCode.MissingKey,
                AnalysisKeys.Analyses,
                "is empty; add one such as [analyses.base] with model = \"msvpa\""
            );
        }

        return project with
        {
            Defaults = ReadDefaults(project, top),
        };
    }

    private static InputFile? ReadFile(InputFiles files, ProblemList problems)
    {
        var place = new Place(ProjectKeys.FileName);
        if (files.Has(ProjectKeys.FileName))
        {
            return files.Read(ProjectKeys.FileName, Limits.ProjectBytes, place, problems);
        }

        problems.Error(
            ProblemCode.UnreadableFile,
            place,
            "the file does not exist. A project is a folder that holds a forage.toml; 'forage new' makes one"
        );
        return null;
    }

    private static TableNode? Parse(InputFile file, ProblemList problems)
    {
        string? text = TextDecoder.Decode(file, problems);
        return text is null ? null : new TomlReader(line => new Place(file.Name, line), problems).Read(text);
    }

    /// <summary>The analyses that <c>default</c> names. A project with one analysis needs no such key.</summary>
    private static string[] ReadDefaults(ProjectSettings project, Section top)
    {
        IReadOnlyList<TextNode>? named = top.Texts(ProjectKeys.Default);
        if (named is null)
        {
            return project.AnalysisNames.Count == 1 ? [project.AnalysisNames[0]] : [];
        }

        KeyPath key = top.PathOf(ProjectKeys.Default);
        return
        [
            .. named.Where(name => project.Knows(name.Value, name.Place, top.Problems, key)).Select(name => name.Value),
        ];
    }
}
