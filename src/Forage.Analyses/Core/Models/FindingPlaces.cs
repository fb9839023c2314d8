using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Analyses.Core;

/// <summary>
/// Finds the line of <c>forage.toml</c> behind a model's finding, which names only a subject and a setting.
/// </summary>
internal sealed class FindingPlaces(Section project)
{
    private readonly Dictionary<string, Section> subjects = [];
    private readonly Dictionary<(string Subject, string Key), Section> redirected = [];

    /// <summary>Notes the table of a stock, predator or prey.</summary>
    public void AddSubject(string name, Section table) => subjects.TryAdd(name, table);

    /// <summary>
    /// Notes that one of a subject's keys stands for another table, as <c>vpa</c> does for a configuration.
    /// </summary>
    public void Redirect(string subject, string key, Section table) => redirected[(subject, key)] = table;

    /// <summary>A raised check as a warning, placed at the setting that it is about.</summary>
    public Problem Locate(Check check) => Locate(check.ToWarning()) with { Code = ProblemCode.Check };

    /// <summary>
    /// The finding as a problem, placed at the setting that it names or else at the nearest table around it.
    /// </summary>
    public Problem Locate(Finding finding)
    {
        Section owner = subjects.GetValueOrDefault(finding.Subject, project);
        string[] setting = finding.Setting.Split('.', 2);
        Node? node = owner[setting[0]];
        KeyPath key = finding.Setting.Length == 0 ? owner.Path : owner.PathOf(setting[0]);
        if (redirected.TryGetValue((finding.Subject, setting[0]), out Section? table))
        {
            node = table.Table;
            key = table.Path;
        }

        if (setting.Length > 1)
        {
            node = (node as TableNode)?[setting[1]] ?? node;
            key = key.Child(setting[1]);
        }

        return new Problem(finding.IsError, ProblemCode.Model, node?.Place ?? owner.Place, finding.ToString())
        {
            Key = key,
        };
    }
}
