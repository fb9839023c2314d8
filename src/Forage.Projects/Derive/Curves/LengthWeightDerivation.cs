using Forage.Data.Keys;
using Forage.Models.FieldData;

namespace Forage.Projects.Derive;

/// <summary><c>forage derive length-weight</c>: the relation of weight to length, from measured fish.</summary>
internal static class LengthWeightDerivation
{
    public static Derivation Definition { get; } =
        new(
            Name: "length-weight",
            Help: "The relation W = a·L^b.",
            Columns: "Columns: length and weight. Optional: count, species, year.",
            Options: [CurveFitting.ByYear],
            Compute
        );

    /// <summary>
    /// W = a·L^b, by the regression ln W = ln a + b·ln L, without a correction for bias. Lengths and weights keep the
    /// units of the data (docs/derive.md).
    /// </summary>
    private static Derived? Compute(FieldFile file)
    {
        var curve = new Curve(
            X: "length",
            XBounds: Bounds.Positive,
            Y: "weight",
            Parameters: ["a", "b"],
            Fit: CurveFit.LengthWeight,
            Needs: "weight must rise over at least two lengths",
            Method: "The regression of ln W on ln L. The curve is the median weight; the mean is e^(sd²/2) times that.",
            Use: Setting
        );
        return CurveFitting.Fit(file, curve);
    }

    private static string Setting(string fileName) =>
        $"weight = {{ length_weight = {{ file = {fileName}, length_unit = \"UNIT OF THE LENGTHS\" }}, "
        + "unit = \"UNIT OF THE WEIGHTS\" }";
}
