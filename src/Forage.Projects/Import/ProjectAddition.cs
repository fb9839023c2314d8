using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Files;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Projects.Editing;

namespace Forage.Projects.Import;

/// <summary>
/// Adds an imported stock and its analyses to an existing project. The result is checked before it is saved, and
/// nothing is saved if the addition brings an error.
/// </summary>
internal sealed class ProjectAddition(HostProject host, ProjectDraft draft, ProblemList problems)
{
    private readonly TableNode imported = Parse(draft.Body)!;

    public string StockName => NamesIn(SpeciesKeys.Species).Single();

    /// <summary>The project's analyses to whose <c>exclude</c> the stock was added.</summary>
    public List<string> Excluding { get; } = [];

    /// <summary>False, with errors, if nothing was saved.</summary>
    public bool Save()
    {
        string? text = EditedText();
        if (text is null)
        {
            return false;
        }

        // forage.toml is written last, so that it never names a table that is not there.
        List<FileChange> changes = [.. draft.Tables.Select(file => new FileChange(file.Path, file.Bytes, null))];
        changes.Add(new FileChange(ProjectKeys.FileName, host.Encode(text), host.Source.Sha256));
        ReportNewErrors(changes);
        if (problems.HasErrors)
        {
            return false;
        }

        string[] conflicts = ProjectSaver.Save(host.Folder, changes);
        if (conflicts.Length > 0)
        {
            string message = $"{Prose.Some(conflicts)} changed on disk during the import; run it again";
            problems.Error(ProblemCode.CannotWrite, host.Place, message);
        }

        return conflicts.Length == 0;
    }

    private static TableNode? Parse(string text) => new TomlReader(_ => default, new ProblemList()).Read(text);

    /// <summary>The items of a list. A lone value counts as a list of one.</summary>
    private static IReadOnlyList<Node> Items(Node? node) =>
        node switch
        {
            null => [],
            ListNode list => list.Items,
            _ => [node],
        };

    private IEnumerable<string> NamesIn(string key) => ((TableNode)imported[key]!).Keys;

    private string? EditedText()
    {
        try
        {
            string text = KeepDefaultAnalysis(host.Text);
            text = ExcludeFromOtherAnalyses(text);
            text = AddAssumptions(text);
            return AddStockAndAnalyses(text);
        }
        catch (InvalidDataException failure)
        {
            string message = $"{failure.Message}, or import with --out and copy the stock from there";
            problems.Error(ProblemCode.Unsupported, host.Place, message);
            return null;
        }
    }

    /// <summary>
    /// A project's only analysis runs without being named, which it would no longer do beside another.
    /// </summary>
    private string KeepDefaultAnalysis(string text)
    {
        if (host.Root[ProjectKeys.Default] is not null || host.AnalysisNames is not [string onlyAnalysis])
        {
            return text;
        }

        var names = new ListNode(host.Place, [new TextNode(host.Place, onlyAnalysis)]);
        return TomlEditor.Set(text, [ProjectKeys.Default], names);
    }

    /// <summary>An analysis takes in every stock unless it is told otherwise, which would change its results.</summary>
    private string ExcludeFromOtherAnalyses(string text)
    {
        foreach (string name in host.AnalysisNames)
        {
            if (Analysis(name) is not { } analysis || NamesItsStocks(analysis))
            {
                continue;
            }

            Node? excluded = analysis[AnalysisKeys.Exclude];
            bool inheritsExclusions = excluded is null && analysis[AnalysisKeys.Extends] is not null;
            if (inheritsExclusions)
            {
                continue;
            }

            var names = new ListNode(host.Place, [.. Items(excluded), new TextNode(host.Place, StockName)]);
            text = TomlEditor.Set(text, [AnalysisKeys.Analyses, name, AnalysisKeys.Exclude], names);
            Excluding.Add(name);
        }

        return text;
    }

    private TableNode? Analysis(string name) => host.Root.Find([AnalysisKeys.Analyses, name]) as TableNode;

    /// <summary>Whether an analysis, or one that it extends, lists the stocks to assess.</summary>
    private bool NamesItsStocks(TableNode analysis)
    {
        HashSet<string> visited = [];
        TableNode? ancestor = analysis;
        while (ancestor is not null && ancestor[AnalysisKeys.Species] is null)
        {
            string? parent = (ancestor[AnalysisKeys.Extends] as TextNode)?.Value;
            ancestor = parent is not null && visited.Add(parent) ? Analysis(parent) : null;
        }

        return ancestor is not null;
    }

    /// <summary>Each sentence goes on a line of its own at the end of the list, after the stock's name.</summary>
    private string AddAssumptions(string text)
    {
        string[] path = [ProjectKeys.Assumptions];
        Node? existing = host.Root.Find(path);
        if (existing is not ListNode)
        {
            text = TomlEditor.Set(text, path, new ListNode(host.Place, Items(existing)));
        }

        int closingBracket = new TomlOutline(text).EntryHolding(path)!.ValueEnd - 1;
        IEnumerable<string> lines = draft.Assumptions.Select(line => $"  {Literal.Text($"{StockName}: {line}")},\n");
        string lineBreak = text[closingBracket - 1] == '\n' ? "" : "\n";
        string addition = lineBreak + string.Concat(lines);

        // The last item of the list may or may not have a comma after it.
        string withoutComma = text.Insert(closingBracket, addition);
        return Parse(withoutComma) is null ? text.Insert(closingBracket, $",{addition}") : withoutComma;
    }

    /// <summary>
    /// The import's lines go at the end with their comments, unless the project's layout forbids that.
    /// </summary>
    private string AddStockAndAnalyses(string text)
    {
        string appended = text.EndsWith('\n') ? text + draft.Body : $"{text}\n{draft.Body}";
        if (Parse(appended) is not null)
        {
            return appended;
        }

        string[] stock = [SpeciesKeys.Species, StockName];
        text = TomlEditor.Set(text, stock, imported.Find(stock));
        foreach (string name in NamesIn(AnalysisKeys.Analyses))
        {
            string[] analysis = [AnalysisKeys.Analyses, name];
            text = TomlEditor.Set(text, analysis, imported.Find(analysis));
        }

        return text;
    }

    /// <summary>Errors that the project had before are not the import's, and do not stop it.</summary>
    private void ReportNewErrors(List<FileChange> changes)
    {
        Problem[] errors = ErrorsWith(changes);
        if (errors.Length == 0)
        {
            return;
        }

        HashSet<string> earlier = [.. ErrorsWith([]).Select(error => error.Message)];
        foreach (Problem error in errors.Where(error => !earlier.Contains(error.Message)))
        {
            // The lines of files that were never saved would mean nothing to the user.
            string message = $"with the stock added, {error.Place.File} would have an error: {error.Message}";
            problems.Add(error with { Place = host.Place, Message = message });
        }
    }

    private Problem[] ErrorsWith(List<FileChange> changes)
    {
        string folder = Path.GetFullPath(Path.Combine(".", host.Folder));
        var files = new InputFiles(folder, changes.ToDictionary(change => change.Name, change => change.Bytes));
        IReadOnlyList<ProjectProblem> found;
        try
        {
            found = Project.Open(folder, files).Check();
        }
        catch (ProjectException refusal)
        {
            // A project that cannot be opened at all cannot be checked, so it is left alone.
            problems.AddRange(refusal.Problems.Select(problem => problem.Source with { Place = host.Place }));
            return [];
        }

        return [.. found.Where(problem => problem.IsError).Select(problem => problem.Source)];
    }
}
