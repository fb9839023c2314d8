using Forage.Analyses.Core;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Workbench;

/// <summary>Finds the key beside whose field a problem is shown.</summary>
internal sealed class ProblemKeys
{
    private readonly Dictionary<int, KeyPath> firstOnLine = [];
    private readonly Dictionary<string, KeyPath> firstNamingFile = [];

    /// <param name="root">The project's keys; null if they could not be read.</param>
    public ProblemKeys(TableNode? root)
    {
        if (root is not null)
        {
            AddKeys(root, KeyPath.Top);
        }
    }

    /// <summary>
    /// The problem's own key. One without a key takes the first on its line of <c>forage.toml</c>, or the first that
    /// names its table file, and failing those belongs to the project as a whole.
    /// </summary>
    public KeyPath KeyOf(Problem problem)
    {
        if (!problem.Key.IsTop)
        {
            return problem.Key;
        }

        if (problem.Place.File == ProjectKeys.FileName)
        {
            return firstOnLine.GetValueOrDefault(problem.Place.Line, KeyPath.Top);
        }

        return firstNamingFile.GetValueOrDefault(problem.Place.File, KeyPath.Top);
    }

    private void AddKeys(TableNode table, KeyPath tablePath)
    {
        foreach ((string name, Node value) in table.Entries)
        {
            KeyPath path = tablePath.Child(name);
            firstOnLine.TryAdd(value.Place.Line, path);
            if (value is TextNode text)
            {
                firstNamingFile.TryAdd(text.Value.Replace('\\', '/'), path);
            }
            else if (value is TableNode inner)
            {
                AddKeys(inner, path);
            }
        }
    }
}
