using Forage.Data.Keys;
using Forage.Data.Toml;

namespace Forage.Analyses.ReferencePoints;

/// <summary>The keys of sums per recruit.</summary>
internal static class PerRecruitKeys
{
    public static readonly NumberListKey Percentages = new(
        "percentages",
        new Bounds(0, 100, ExcludesMin: true),
        "The percentages of unfished SSB per recruit whose F is wanted."
    )
    {
        Default = new ListNode(default, [Key.Of(10), Key.Of(40)]),
        Label = "Percentages of SPR",
        IsEssential = true,
    };

    public static readonly NumberKey CurveMaxF = new(
        "curve_max_f",
        new Bounds(0, 10, ExcludesMin: true),
        "The F at which the curves per recruit end."
    )
    {
        Default = Key.Of(2.5),
        Label = "Highest F of the curves",
        IsEssential = true,
    };

    public static readonly FlagKey FlatSelectivity = new(
        "flat_selectivity",
        "Fish all ages from the first of mean_f_ages fully, as MSVPA-X did, rather than as in each year."
    )
    {
        Default = Key.Of(false),
    };
}
