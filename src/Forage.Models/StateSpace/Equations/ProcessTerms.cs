using Forage.Models.Numerics;
using static Forage.Models.Numerics.Formula;

namespace Forage.Models.StateSpace;

/// <summary>
/// How one stock's states follow from those of the year before (Nielsen and Berg 2014). The first year's states have
/// no term, so their prior is flat. No term is corrected for bias.
/// </summary>
internal sealed class ProcessTerms(StockEquations stock, Unknowns unknowns)
{
    private readonly StateSpaceStock input = stock.Input;

    private IEnumerable<int> LaterYears => input.Years.Skip(1);

    /// <summary>ln N of the recruits is normal about its expected value.</summary>
    public IEnumerable<Formula> Recruitment() =>
        LaterYears.Select(year => NumbersTerm(year, input.Ages.First, ExpectedLogRecruits(year)));

    /// <summary>ln N of each older age is normal about the log of last year's survivors.</summary>
    public IEnumerable<Formula> Survival()
    {
        foreach (int year in LaterYears)
        {
            foreach (int age in input.Ages.Skip(1))
            {
                yield return NumbersTerm(year, age, LogSurvivors(year, age));
            }
        }
    }

    /// <summary>ln F is a random walk, whose steps are correlated between the F states.</summary>
    public IEnumerable<Formula> Fishing()
    {
        int[] fStates = input.FStates();
        Correlations correlations = CorrelationsOfSteps(fStates.Length);
        foreach (int year in LaterYears)
        {
            NormalError[] steps = Array.ConvertAll(fStates, age => StepOfLogF(year, age));
            foreach (NormalError step in correlations.InSequence(steps))
            {
                yield return step.Term();
            }
        }
    }

    private Formula NumbersTerm(int year, int age, Formula expected)
    {
        Formula residual = stock.LogN(year, age) - expected;
        return NormalError.Of(residual, unknowns, stock.Name, input.ProcessAt(age).NumbersSd).Term();
    }

    /// <summary>ln N − Z of the age below in the year before. A plus group also keeps its own survivors.</summary>
    private Formula LogSurvivors(int year, int age)
    {
        Formula fromBelow = stock.LogAlive(year - 1, age - 1, time: 1);
        bool isPlusGroup = input.Stock.HasPlusGroup && age == input.Ages.Last;
        return isPlusGroup ? LogOfSum(fromBelow, stock.LogAlive(year - 1, age, time: 1)) : fromBelow;
    }

    private Formula ExpectedLogRecruits(int year) =>
        input.Recruitment switch
        {
            RecruitmentMean.RandomWalk => stock.LogN(year - 1, input.Ages.First),
            RecruitmentMean.Constant => Parameter(StateSpaceNames.MeanRecruits(input.RecruitmentPeriodOf(year))),
            _ => LogRecruitsOnCurve(year),
        };

    /// <summary>
    /// Ricker's α + ln S − e^β·S, or Beverton and Holt's α + ln S − ln(1 + e^β·S). S is the SSB of the year of birth,
    /// or of the first year for those born before it.
    /// </summary>
    private Formula LogRecruitsOnCurve(int year)
    {
        Formula logSsb = stock.LogSsb(Math.Max(year - input.Ages.First, input.Years.First));
        Formula logCrowding = Parameter(StateSpaceNames.RecruitBeta) + logSsb;
        Formula densityDependence =
            input.Recruitment == RecruitmentMean.Ricker ? Exp(logCrowding) : LogOnePlusExp(logCrowding);
        return Parameter(StateSpaceNames.RecruitAlpha) + logSsb - densityDependence;
    }

    private NormalError StepOfLogF(int year, int age)
    {
        Formula step = stock.LogF(year, age) - stock.LogF(year - 1, age);
        return NormalError.Of(step, unknowns, stock.Name, input.ProcessAt(age).FStepSd);
    }

    private Correlations CorrelationsOfSteps(int states)
    {
        if (input.FishingCorrelation == FishingCorrelation.Independent || states < 2)
        {
            return Correlations.None;
        }

        Formula r = Tanh(Parameter(StateSpaceNames.FCorrelation));
        if (input.FishingCorrelation == FishingCorrelation.Compound)
        {
            return Correlations.OfMatrix(states, (_, _) => r);
        }

        return Correlations.OfChain([.. Enumerable.Repeat(r, states - 1)]);
    }

    private Formula Parameter(string name) => unknowns.Parameter(stock.Name, name);
}
