using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Reports;

namespace Forage.Workbench.Inputs;

/// <summary>One place in a project that gives numbers, and how to read them.</summary>
/// <param name="Section">The keys that say where the numbers are. Its path is that of their grid.</param>
/// <param name="Key">What they are; null for a file of records, such as stomachs.</param>
/// <param name="Reader">Picks the owner's rows out of a shared table.</param>
/// <param name="Titles">
/// The titles of the keys and the names that lead to it, below its stock, predator or prey.
/// </param>
internal sealed record InputSource(Section Section, QuantityKey? Key, QuantityReader Reader, string[] Titles)
{
    /// <summary>The names and colours of the project's species.</summary>
    public required SpeciesLegend Legend { get; init; }

    /// <summary>Whether it is a column of a file that a group of parameters shares.</summary>
    public bool IsColumnOfGroup { get; init; }

    /// <summary>Whether it is one of a group of parameters, such as those of a growth curve.</summary>
    public bool IsParameter { get; init; }

    /// <summary>Whether it is an index of a stock with ages, in which 0 and -1 are no observations.</summary>
    public bool IsIndex { get; init; }

    public KeyPath Path => Section.Path;

    /// <summary>Its numbers in Forage's units; null if it has none that can be read.</summary>
    public Quantity? Read()
    {
        if (Key is null)
        {
            return null;
        }

        return IsColumnOfGroup ? Reader.Parameter(Section, Key) : Reader.From(Section, Key);
    }
}
