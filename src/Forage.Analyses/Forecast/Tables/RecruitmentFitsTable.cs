using Forage.Data.Results;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary><c>recruitment_fits.csv</c>: how well each recruitment model fits each stock.</summary>
internal static class RecruitmentFitsTable
{
    public static readonly Column Model = new(
        "model",
        "",
        "The recruitment model. A state-space fit's own begins with fitted-."
    );
    public static readonly Column InUse = new("in_use", "", "1 for the model of the forecast, else 0.");
    public static readonly Column A = new("a", "", "For recruits in thousands and SSB in tonnes.");
    public static readonly Column B = new("b", "", "Likewise.");
    public static readonly Column G = new("g", "", "Shepherd's exponent.");
    public static readonly Column Pairs = new("pairs", "", "How many years are fitted.");
    public static readonly Column Sigma = new(
        "sigma",
        "",
        "The standard deviation of the log residuals, or that of a state-space fit's own process."
    );
    public static readonly Column RSquared = new(
        "r_squared",
        "",
        "The share of the variance of ln R that is explained."
    );
    public static readonly Column Autocorrelation = new("autocorrelation", "", "Of the log residuals, one year apart.");
    public static readonly Column Aic = new(
        "aic",
        "",
        "Lower is better; empty for the quartiles, which have another error law, and for a state-space fit's own."
    );
    public static readonly Column Caveat = new("caveat", "", "Why the parameters are not to be trusted.");
    public static readonly Column Basis = new("basis", "", "For the model in use, what the recruits follow, in words.");
    public static readonly Column Noise = new("noise", "", "For that model, how replicates scatter, in words.");

    public static readonly TableSchema Schema = new(
        "recruitment_fits",
        "Each recruitment model's parameters and fit, all with lognormal errors.",
        [Column.Species, Model, InUse, A, B, G, Pairs, Sigma, RSquared, Autocorrelation, Aic, Caveat, Basis, Noise]
    );

    public static ResultTable Of(IReadOnlyList<RecruitmentCurve> curves) => Schema.WithRows(curves.Select(Row));

    private static Cell[] Row(RecruitmentCurve curve)
    {
        StockRecruitFit fit = curve.Fit;
        return
        [
            curve.Species,
            curve.ModelName,
            Cell.Flag(curve.IsInUse),
            fit.A,
            fit.B,
            fit.G,
            fit.Pairs.Length,
            curve.Process?.Sigma ?? fit.Sigma(),
            fit.RSquared(),
            fit.Autocorrelation(),
            curve.Process is null ? fit.Aic() : double.NaN,
            fit.Caveat,
            curve.Basis,
            curve.Noise,
        ];
    }
}
