using Forage.Data.Results;
using Forage.Models.StateSpace;

namespace Forage.Analyses.StateSpace;

/// <summary><c>stock_recruit.csv</c>: the stock-recruit curves that a state-space fit estimates.</summary>
internal static class StockRecruitTable
{
    public static readonly Column Curve = new("curve", "", "Ricker or Beverton-Holt.");
    public static readonly Column Year = new("year", "", "The recruits' year; empty for a point of the curve alone.");
    public static readonly Column Ssb = new("ssb", "t", "The SSB of the year in which they were born.");
    public static readonly Column Recruits = new("recruits", "thousands", "The estimated recruits.");
    public static readonly Column Median = new("median", "thousands", "The curve's recruits at that SSB.");

    public static readonly TableSchema Schema = new(
        "stock_recruit",
        "The recruits of a state-space fit beside its stock-recruit curve, and then the curve at even steps of SSB.",
        [Column.Species, Curve, Year, Ssb, Recruits, Median]
    );

    private const int StepsOfCurve = 50;

    /// <summary>It has no rows for a stock whose recruits follow no curve.</summary>
    public static ResultTable Of(StateSpaceResult fit) =>
        Schema.WithRows(fit.Input.Stocks.Where(HasCurve).SelectMany(stock => Rows(fit, stock)));

    private static bool HasCurve(StateSpaceStock stock) =>
        stock.Recruitment is RecruitmentMean.Ricker or RecruitmentMean.BevertonHolt;

    private static IEnumerable<Cell[]> Rows(StateSpaceResult fit, StateSpaceStock stock)
    {
        double Parameter(string name) =>
            fit
                .Parameters.First(each => each.Parameter.Owner == stock.Name && each.Parameter.ShortName == name)
                .Estimate;

        bool isRicker = stock.Recruitment == RecruitmentMean.Ricker;
        string curve = isRicker ? "Ricker" : "Beverton-Holt";
        double a = Math.Exp(Parameter(StateSpaceNames.RecruitAlpha));
        double b = Math.Exp(Parameter(StateSpaceNames.RecruitBeta));
        double MedianAt(double ssb) => isRicker ? a * ssb * Math.Exp(-b * ssb) : a * ssb / (1 + (b * ssb));

        Dictionary<ReportedKey, double> logs = fit.Estimates().ToDictionary(each => each.Key, each => each.Value);
        double SsbIn(int year) => Math.Exp(logs[new ReportedKey(stock.Name, ReportedKind.LogSsb, year)]);

        int recruitAge = stock.Ages.First;
        foreach (int year in stock.Years.Skip(recruitAge))
        {
            double ssb = SsbIn(year - recruitAge);
            double recruits = Math.Exp(logs[new ReportedKey(stock.Name, ReportedKind.LogN, year, recruitAge)]);
            yield return [stock.Name, curve, year, ssb, recruits, MedianAt(ssb)];
        }

        double largestSsb = stock.Years.Max(SsbIn);
        for (int step = 0; step <= StepsOfCurve; step++)
        {
            double ssb = largestSsb * step / StepsOfCurve;
            yield return [stock.Name, curve, double.NaN, ssb, double.NaN, MedianAt(ssb)];
        }
    }
}
