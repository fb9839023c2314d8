using Forage.Models.Numerics.Derivatives;

namespace Forage.Models.Statistical;

/// <summary>
/// The fish that enter the model. They are free parameters: neither an equilibrium nor a stock-recruit curve is assumed
/// (McNamee 2018, manuscript I).
/// </summary>
internal static class RecruitmentProcess
{
    /// <summary>Millions by year and cell: every age of the first year, later the recruits, and otherwise 0.</summary>
    public static Variable Entrants(StatisticalInput input, Cells cells, ParameterVariables parameters)
    {
        int PositionOfParameter(int stock, int year, int age)
        {
            if (year == input.Years.First)
            {
                return parameters.PositionOf(input.NameOf(stock), ParameterNames.LogFirstYearNumbers(age));
            }

            if (age == input.AgesOf(stock).First)
            {
                return parameters.PositionOf(input.NameOf(stock), ParameterNames.LogRecruits(year));
            }

            return Variable.Nowhere;
        }

        return cells.Pick(parameters.Exponentials, PositionOfParameter);
    }
}
