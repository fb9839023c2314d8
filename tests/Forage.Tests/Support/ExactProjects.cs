using Forage.Models;
using Forage.Models.Stocks;
using static System.FormattableString;

namespace Forage.Tests.Support;

/// <summary>Projects whose data are simulated without error, so that the truth is known.</summary>
internal static class ExactProjects
{
    public const double F = 0.4;

    /// <summary>The same F in every year and at every age, and a survey of all ages at mid-year.</summary>
    public static SimulatedStock Cod { get; } =
        Simulation.Stock("cod", new InclusiveRange(1, 6), (_, _) => F, Simulation.Recruits);

    /// <param name="vpa">The keys of the stock's VPA.</param>
    /// <param name="catchability">A factor on the survey in each year.</param>
    /// <param name="firstSurveyAge">The survey's youngest age.</param>
    public static Sandbox WithAges(string vpa, Func<int, double> catchability = null, int firstSurveyAge = 1)
    {
        var survey = Cod.Stock.Indices[0].Values;
        var changed = new YearAgeTable(survey.Years, new InclusiveRange(firstSurveyAge, 5), (year, age) =>
            survey[year, age] * (catchability?.Invoke(year) ?? 1)
        );
        return new Sandbox()
            .Write("catch.csv", Text(Cod.Stock.Catch))
            .Write("survey.csv", Text(changed))
            .Write(
                "forage.toml",
                $$"""
                format = 1
                [species.cod]
                catch = { file = "catch.csv", unit = "thousands" }
                weight = { value = [0.2, 0.5, 1, 1.6, 2.2, 2.8], unit = "kg" }
                maturity = [0, 0.5, 1, 1, 1, 1]
                m1 = 0.3
                indices.survey = { file = "survey.csv", timing = [0.5, 0.5] }
                vpa = { {{vpa}} }
                [analyses.base]
                model = "vpa"
                """
            );
    }

    /// <summary>A Schaefer stock with r = 0.5 and K = B0 = 1000, fished down and let recover over 24 years.</summary>
    /// <param name="one">A factor on the first index, by year from 0. The biomass that is given has it too.</param>
    /// <param name="two">The same for the second index.</param>
    public static Sandbox WithoutAges(Func<int, double> one, Func<int, double> two)
    {
        var text = "year,harvest,biomass,one,two\n";
        var biomass = 1000.0;
        for (var t = 0; t < 24; t++)
        {
            var harvest = t < 12 ? 60 + (10.0 * t) : 70;
            text += Invariant(
                $"{2000 + t},{harvest},{biomass * one(t)},{0.002 * biomass * one(t)},{7 * biomass * two(t)}\n"
            );
            biomass += (0.5 * biomass * (1 - (biomass / 1000))) - harvest;
        }

        return new Sandbox()
            .Write("d.csv", text)
            .Write(
                "forage.toml",
                """
                format = 1
                [biomass_stocks.s]
                harvest = { file = "d.csv", unit = "t" }
                indices = { one = "d.csv", two = "d.csv" }
                [analyses.base]
                model = "production"
                searches = 3
                [analyses.steps]
                extends = "base"
                error = "process"
                set = { "biomass_stocks.s.biomass" = { file = "d.csv", unit = "t" } }
                """
            );
    }

    /// <summary>Errors of a few percent, whose signs make no long runs.</summary>
    public static double Wobble(int t) => Math.Exp(0.04 * Math.Sin(2.3 * t));

    private static string Text(YearAgeTable table)
    {
        string Row(int year) =>
            $"{year},{string.Join(',', table.Ages.Select(age => Invariant($"{table[year, age]:R}")))}\n";
        return $"year,{string.Join(',', table.Ages.Select(age => age))}\n{string.Concat(table.Years.Select(Row))}";
    }
}
