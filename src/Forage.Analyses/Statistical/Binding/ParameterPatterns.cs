using Forage.Data;
using Forage.Models.Statistical;

namespace Forage.Analyses.Statistical;

/// <summary>
/// Finds the parameters of a fit by a pattern: a dotted name or its beginning, in which * stands for any one part.
/// </summary>
internal sealed class ParameterPatterns(Parameter[] all)
{
    private const string AnyPart = "*";

    public Parameter[] All => all;

    public Parameter[] Matching(string pattern) => Array.FindAll(All, parameter => Matches(pattern, parameter));

    public bool AnyMatches(string pattern) => Array.Exists(All, parameter => Matches(pattern, parameter));

    public static bool Matches(string pattern, Parameter parameter)
    {
        // A leading * stands for the whole name of the species, which may itself hold a dot.
        bool isOfAnySpecies = pattern.StartsWith($"{AnyPart}.", StringComparison.Ordinal);
        string name = isOfAnySpecies ? AnyPart + parameter.Name[parameter.Owner.Length..] : parameter.Name;
        string[] wanted = pattern.Split('.');
        string[] parts = name.Split('.');
        if (wanted.Length > parts.Length)
        {
            return false;
        }

        for (int i = 0; i < wanted.Length; i++)
        {
            if (wanted[i] != AnyPart && Names.Fold(wanted[i]) != Names.Fold(parts[i]))
            {
                return false;
            }
        }

        return true;
    }
}
