namespace Forage.Models.Stocks;

/// <summary>One fleet's part of a stock's catch, and the effort that took it.</summary>
/// <param name="Catch">Thousands, by year and age; NaN where it is not known.</param>
/// <param name="Effort">By year, in any unit; NaN where it is not known.</param>
internal sealed record FleetCatch(YearAgeTable Catch, Func<int, double> Effort)
{
    /// <summary>
    /// The fleet's part of F, per year: F·C(fleet) ÷ C, where C is the whole catch (Pope and Shepherd 1985).
    /// </summary>
    public double PartialF(int year, int age, double f, double wholeCatch)
    {
        double caught = Catch[year, age];
        if (caught == 0)
        {
            return 0;
        }

        return wholeCatch > 0 ? f * caught / wholeCatch : double.NaN;
    }

    /// <summary>Catch ÷ effort at some ages; NaN in a year without effort.</summary>
    public YearAgeTable PerEffort(InclusiveRange ages) =>
        new(Catch.Years, ages, (year, age) => Effort(year) > 0 ? Catch[year, age] / Effort(year) : double.NaN);
}
