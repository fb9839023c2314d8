namespace Forage.Reports;

/// <summary>Colours for species, indices and fleets, of which the earlier ones are the furthest apart.</summary>
internal static class DistinctColours
{
    /// <summary>
    /// The first six are Okabe and Ito's. Each later one lies as far as it can from all before it, both in normal sight
    /// and without each of the three kinds of cone. None is too pale for a line, and none is the grey of "all others".
    /// </summary>
    private static readonly string[] All =
    [
        "#0072b2",
        "#e69f00",
        "#009e73",
        "#cc79a7",
        "#56b4e9",
        "#d55e00",
        "#663311",
        "#ddbb77",
        "#990066",
        "#003399",
        "#9988ff",
        "#668844",
        "#114433",
        "#88cc99",
        "#552277",
        "#666644",
        "#775500",
        "#66aa44",
        "#6655cc",
        "#886699",
        "#aabbdd",
        "#ff5577",
        "#cccc55",
        "#884455",
        "#7788dd",
        "#993399",
        "#555577",
        "#ee7799",
        "#bb5533",
        "#bb88cc",
        "#770022",
        "#996677",
    ];

    /// <summary>The colour of a place, from 0. They repeat after the last.</summary>
    public static string At(int place) => All[place % All.Length];
}
