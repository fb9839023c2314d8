using Forage.Data.Results;
using Forage.Models.Forecasting;

namespace Forage.Analyses.Forecast;

/// <summary><c>recruitment.csv</c>: the pairs of spawners and recruits, with each model's residuals.</summary>
internal static class RecruitmentTable
{
    public static readonly Column Model = RecruitmentFitsTable.Model;
    public static readonly Column Ssb = new("ssb", "t", "The SSB that spawns the recruits.");
    public static readonly Column Recruits = new("recruits", "thousands", "Numbers at the first age on 1 January.");
    public static readonly Column Fitted = new("fitted", "thousands", "The model's median.");
    public static readonly Column Residual = new("residual", "", "ln(observed ÷ fitted).");

    public static readonly TableSchema Schema = new(
        "recruitment",
        "The historical recruits beside each model.",
        [Column.Species, Model, Column.Year, Ssb, Recruits, Fitted, Residual]
    );

    public static ResultTable Of(IReadOnlyList<RecruitmentCurve> curves) => Schema.WithRows(curves.SelectMany(Rows));

    private static IEnumerable<Cell[]> Rows(RecruitmentCurve curve)
    {
        StockRecruitFit fit = curve.Fit;
        foreach ((StockRecruitPair pair, double residual) in fit.Pairs.Zip(fit.Residuals()))
        {
            double fitted = fit.Predict(pair.Ssb);
            yield return [curve.Species, curve.ModelName, pair.Year, pair.Ssb, pair.Recruits, fitted, residual];
        }
    }
}
