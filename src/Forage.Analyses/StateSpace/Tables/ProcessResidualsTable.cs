using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.StateSpace;
using Forage.Models.Vpa;

namespace Forage.Analyses.StateSpace;

/// <summary><c>process_residuals.csv</c>: how far each state lies from what the year before led to expect.</summary>
internal static class ProcessResidualsTable
{
    // The values of the column Process.
    public const string Recruitment = "recruitment";
    public const string Survival = "survival";
    public const string Fishing = "fishing";

    public static readonly Column Process = new("process", "", "recruitment, survival or fishing.");
    public static readonly Column Age = new("age", "years", "The age; an F that ages share has their youngest.");
    public static readonly Column Deviation = new("deviation", "", "ln N or ln F, less its expected value.");
    public static readonly Column Sd = new("sd", "", "The estimated standard deviation of the process.");

    public static readonly Column Residual = new(
        "residual",
        "",
        "deviation ÷ sd. Fitted states are smoothed, so these spread less than 1 and are not independent."
    );

    public static readonly TableSchema Schema = new(
        "process_residuals",
        "The process errors of a state-space fit, at its fitted states.",
        [Column.Species, Process, Column.Year, Age, Deviation, Sd, Residual]
    );

    public static ResultTable Of(StateSpaceHistory history) =>
        Schema.WithRows(
            history.Fit.Input.Stocks.SelectMany((stock, position) => Rows(history, stock, history.Stocks[position]))
        );

    private static IEnumerable<Cell[]> Rows(StateSpaceHistory history, StateSpaceStock stock, StockResult result)
    {
        Cell[] Row(string process, int year, int age, double deviation, string? logSd)
        {
            double sd = Math.Exp(history.EstimateOf(stock, logSd));
            return [stock.Name, process, year, age, deviation, sd, deviation / sd];
        }

        StockEstimate estimate = result.Estimate;
        foreach (int year in stock.Years.Skip(1))
        {
            foreach (int age in stock.Ages)
            {
                bool isRecruit = age == stock.Ages.First;
                double expected = isRecruit
                    ? ExpectedLogRecruits(history, stock, estimate, year)
                    : LogSurvivors(estimate, year, age);
                double deviation = Math.Log(estimate.N[year, age]) - expected;
                yield return Row(
                    isRecruit ? Recruitment : Survival,
                    year,
                    age,
                    deviation,
                    stock.ProcessAt(age).NumbersSd
                );
            }

            foreach (int age in stock.FStates())
            {
                double step = Math.Log(estimate.F[year, age] / estimate.F[year - 1, age]);
                yield return Row(Fishing, year, age, step, stock.ProcessAt(age).FStepSd);
            }
        }
    }

    /// <summary>ln(N·e^(−Z)) of the age below in the year before. A plus group also keeps its own survivors.</summary>
    private static double LogSurvivors(StockEstimate estimate, int year, int age)
    {
        double Survivors(int from) =>
            estimate.N[year - 1, from] * Math.Exp(-estimate.F[year - 1, from] - estimate.M(year - 1, from));

        bool isPlusGroup = estimate.Stock.HasPlusGroup && age == estimate.Stock.Ages.Last;
        return Math.Log(Survivors(age - 1) + (isPlusGroup ? Survivors(age) : 0));
    }

    /// <summary>Last year's, a period's mean, α + ln S − e^β·S, or α + ln S − ln(1 + e^β·S).</summary>
    private static double ExpectedLogRecruits(
        StateSpaceHistory history,
        StateSpaceStock stock,
        StockEstimate estimate,
        int year
    )
    {
        if (stock.Recruitment == RecruitmentMean.RandomWalk)
        {
            return Math.Log(estimate.N[year - 1, stock.Ages.First]);
        }

        if (stock.Recruitment == RecruitmentMean.Constant)
        {
            return history.EstimateOf(stock, StateSpaceNames.MeanRecruits(stock.RecruitmentPeriodOf(year)));
        }

        double ssb = estimate.TotalSsb(stock.Measures, Math.Max(year - stock.Ages.First, stock.Years.First));
        double crowding = Math.Exp(history.EstimateOf(stock, StateSpaceNames.RecruitBeta)) * ssb;
        double densityDependence = stock.Recruitment == RecruitmentMean.Ricker ? crowding : Math.Log(1 + crowding);
        return history.EstimateOf(stock, StateSpaceNames.RecruitAlpha) + Math.Log(ssb) - densityDependence;
    }
}
