using Forage.Data;
using Forage.Data.Problems;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>One line of a key's values.</summary>
internal sealed record ConfigurationLine(Place Place, string[] Words);

/// <summary>One key of a SAM configuration as it is written, with its name after the dollar sign.</summary>
internal sealed record ConfigurationEntry(string Name, Place Place, List<ConfigurationLine> Lines);

/// <summary>
/// Splits SAM's <c>model.cfg</c> into its keys. A line that starts with # is a comment, and one that starts with $
/// names a key, whose values run to the next such line.
/// </summary>
internal static class ConfigurationFile
{
    /// <summary>The keys that SAM would take from a file; null, with an error, if it is no configuration.</summary>
    public static Dictionary<string, ConfigurationEntry>? Read(string path, SourceFiles source)
    {
        string? text = source.ReadText(path, Limits.ConfigurationBytes);
        if (text is null)
        {
            return null;
        }

        string[] lines = text.Split('\n', StringSplitOptions.TrimEntries);
        List<ConfigurationEntry>? entries = Split(path, lines, source.Problems);
        if (entries is null)
        {
            return null;
        }

        if (entries.Count == 0)
        {
            const string Message = "this configuration has no keys, so the model is SAM's default";
            source.Problems.Warning(ProblemCode.Assumed, new Place(path), Message);
        }
        else if (!Array.Exists(lines, line => line.StartsWith('#')))
        {
            source.Problems.Warning(
                ProblemCode.UnusedKey,
                entries[0].Place,
                "NO key of this file is used: SAM takes its default for every key of a file without a comment line, "
                    + "and so does this import; to have them read, add a line that starts with # and import again"
            );
            return [];
        }

        return KeysInForce(entries, source.Problems);
    }

    private static List<ConfigurationEntry>? Split(string path, string[] lines, ProblemList problems)
    {
        List<ConfigurationEntry> entries = [];
        for (int i = 0; i < lines.Length; i++)
        {
            var place = new Place(path, i + 1);
            string[] words = LowestoftWords.SplitAtWhiteSpace(lines[i].Split('#')[0]);
            if (words.Length == 0)
            {
                continue;
            }

            if (words[0].StartsWith('$'))
            {
                if (!AcceptsKeyLine(words, entries.Count, place, problems))
                {
                    return null;
                }

                entries.Add(new ConfigurationEntry(words[0][1..], place, []));
            }
            else if (entries.Count > 0)
            {
                entries[^1].Lines.Add(new ConfigurationLine(place, words));
            }
            else
            {
                RefuseValuesWithoutKey(words[0], lines, place, problems);
                return null;
            }
        }

        return entries;
    }

    private static bool AcceptsKeyLine(string[] words, int earlierKeys, Place place, ProblemList problems)
    {
        if (earlierKeys == Limits.Names)
        {
            problems.Error(ProblemCode.TooLarge, place, $"there are more keys than the limit of {Limits.Names}");
            return false;
        }

        if (words.Length > 1)
        {
            string message = $"{Names.Quote(words[0])} must stand alone on its line, with its values on the next";
            problems.Error(ProblemCode.Syntax, place, message);
        }

        return words.Length == 1;
    }

    private static void RefuseValuesWithoutKey(string word, string[] lines, Place place, ProblemList problems)
    {
        bool hasKeys = Array.Exists(lines, line => line.StartsWith('$'));
        if (!hasKeys && LowestoftWords.Value(word) is not null)
        {
            problems.Error(
                ProblemCode.Unsupported,
                place,
                "this configuration has bare numbers and no $ keys, so it is for the older ADMB version of SAM, which "
                    + "is not read; give one that the R package saved with --config, or move this file away to have "
                    + "SAM's default model"
            );
            return;
        }

        problems.Error(
            ProblemCode.Syntax,
            place,
            $"expected a # comment or a key of a SAM configuration, such as $minAge, but found {Names.Quote(word)}"
        );
    }

    /// <summary>SAM passes over a key that it does not know, and over one that is given twice.</summary>
    private static Dictionary<string, ConfigurationEntry> KeysInForce(
        List<ConfigurationEntry> entries,
        ProblemList problems
    )
    {
        Dictionary<string, ConfigurationEntry> inForce = [];
        foreach (IGrouping<string, ConfigurationEntry> copies in entries.GroupBy(entry => entry.Name))
        {
            ConfigurationEntry first = copies.First();
            if (!SamKeys.All.Contains(first.Name))
            {
                string? nearest = Names.Nearest(first.Name, SamKeys.All);
                string suggestion = nearest is null ? "" : $"; did you mean ${nearest}?";
                string message = $"{Names.Quote($"${first.Name}")} is no key of SAM 0.12, and is not used{suggestion}";
                problems.Warning(ProblemCode.UnknownKey, first.Place, message);
            }
            else if (copies.ElementAtOrDefault(1) is { } second)
            {
                problems.Warning(
                    ProblemCode.Duplicate,
                    second.Place,
                    $"${first.Name} is given twice, here and on line {first.Place.Line}; SAM then uses neither and "
                        + "takes its default, and so does this import"
                );
            }
            else
            {
                inForce[first.Name] = first;
            }
        }

        return inForce;
    }
}
