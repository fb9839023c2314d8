using Forage.Models.Numerics.Derivatives;

namespace Forage.Models.Statistical;

/// <summary>Each stock's one fishery (McNamee 2018, manuscript I). Vectors run by year and cell.</summary>
internal sealed class FisheryProcess(StatisticalInput input, Cells cells)
{
    /// <summary>Where nothing dies, nothing is caught: this only keeps 0 from being divided by 0.</summary>
    private const double Tiny = 1e-150;

    /// <summary>F(year, age) = F(year)·selectivity(age), per year. F is 0 in a year without a parameter.</summary>
    public Variable Mortality(ParameterVariables parameters, SelectivityCurves curves)
    {
        int PositionOfF(int stock, int year, int _) =>
            parameters.PositionOf(input.NameOf(stock), ParameterNames.LogF(year));
        int PositionOfSelectivity(int stock, int _, int age) =>
            curves.PositionOf(stock, input.Stocks[stock].Fishery, age);

        Variable yearlyF = cells.Pick(parameters.Exponentials, PositionOfF);
        Variable selectivity = cells.Pick(curves.Values, PositionOfSelectivity);
        return yearlyF * selectivity;
    }

    /// <summary>The Baranov equation, in millions: C = F/Z·(N − survivors), where survivors = N·e^(−Z).</summary>
    public static Variable Catch(Variable f, Variable z, Variable n, Variable survivors) =>
        f / (z + Tiny) * (n - survivors);

    /// <summary>Y = Σ C·W over the ages, in thousand tonnes by stock and year.</summary>
    public Variable Yield(Variable catches) =>
        cells.SumAges(catches, (stock, year, age) => input.Stocks[stock].WeightInCatch(year, age));
}
