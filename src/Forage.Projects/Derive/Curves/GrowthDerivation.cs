using Forage.Analyses.Binding;
using Forage.Data.Keys;
using Forage.Models.FieldData;

namespace Forage.Projects.Derive;

/// <summary><c>forage derive growth</c>: a von Bertalanffy curve from fish that were aged and measured.</summary>
internal static class GrowthDerivation
{
    private const string Length = "length";
    private const string Weight = "weight";

    private static readonly ChoiceKey Measure = new("of", [Length, Weight], "What grows.") { Default = Key.Of(Length) };

    public static Derivation Definition { get; } =
        new(
            Name: "growth",
            Help: "Von Bertalanffy parameters.",
            Columns: "Columns: age, in years from 1 January of the year of birth, and length or weight. "
                + "Optional: count, species, year.",
            Options: [Measure, CurveFitting.ByYear],
            Compute
        );

    /// <summary>
    /// L = L∞·(1 − e^(−k·(age − t0))), or W = W∞·(1 − e^(−k·(age − t0)))³, by least squares. Age is in years from
    /// 1 January, and sizes keep the unit of the data (docs/derive.md).
    /// </summary>
    private static Derived? Compute(FieldFile file)
    {
        string measure = file.Options.Choice(Measure) ?? Length;
        int power = measure == Weight ? 3 : 1;
        string asymptote = measure == Weight ? "w_inf" : "l_inf";
        var curve = new Curve(
            X: "age",
            XBounds: SpeciesKeys.Ages,
            Y: measure,
            Parameters: [asymptote, "k", "t0"],
            Fit: fish => CurveFit.VonBertalanffy(fish, power),
            Needs: "the sizes must rise and level off over at least three ages",
            Method: "Least squares, with equal errors at all ages.",
            Use: fileName => $"{measure} = {{ von_bertalanffy = {{ file = {fileName} }}, unit = \"UNIT OF THE DATA\" }}"
        );
        return CurveFitting.Fit(file, curve);
    }
}
