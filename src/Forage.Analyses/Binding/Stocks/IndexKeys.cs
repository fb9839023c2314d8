using Forage.Data.Keys;

namespace Forage.Analyses.Binding;

/// <summary>The keys of an index that only a VPA reads.</summary>
internal static class IndexKeys
{
    public static readonly FlagKey NextYear = new(
        "next_year",
        "Let ADAPT and ICA use its values of the year after the last catch, taking that year's F, M and biology to be "
            + "the last year's. An index of 1 January needs no such assumption, and is used without this key."
    );
}
