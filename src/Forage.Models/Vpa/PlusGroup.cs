using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>The plus group, which is filled in after the true ages and feeds back into none of them.</summary>
internal static class PlusGroup
{
    public static IEnumerable<Finding> Check(Stock stock, CohortTable table)
    {
        if (!stock.HasPlusGroup)
        {
            yield break;
        }

        bool Caught(int year, int age) => table.Catch[table.Cell(year, age)] > 0;
        int plus = table.Ages.Last;
        int[] empty = [.. table.Years.Where(year => !Caught(year, plus))];
        if (empty.Length > 0 && stock.Vpa.PlusGroup != PlusGroupRule.Legacy)
        {
            yield return Finding.Warning(
                stock.Name,
                "catch",
                $"the plus group takes its numbers from its catch, so it is empty in {Prose.Runs("year", empty)}"
            );
        }

        int[] withoutF =
        [
            .. table.Years.Where(year => Caught(year, plus) && !table.TrueAges.Any(age => Caught(year, age))),
        ];
        if (withoutF.Length > 0)
        {
            yield return NoF(stock.Name, withoutF);
        }

        if (stock.Vpa.PlusGroup == PlusGroupRule.Legacy)
        {
            yield return Finding.Warning(
                stock.Name,
                "vpa.plus_group",
                "the legacy plus group repeats an error of MSVPA-X; use it only to bridge from old results"
            );
        }
    }

    /// <summary>F is that of the oldest true age with a positive F, and N follows from the rule.</summary>
    public static void Fill(CohortTable table, PlusGroupRule rule)
    {
        for (int year = table.Years.First; year <= table.Years.Last; year++)
        {
            int plus = table.Cell(year, table.Ages.Last),
                oldest = plus - 1,
                source = oldest;
            while (table.F[source] == 0 && table.AgeOf(source) > table.TrueAges.First)
            {
                source--;
            }

            double f = table.F[plus] = table.F[source];
            double m = table.M[rule == PlusGroupRule.Own ? plus : oldest];
            double caught = table.Catch[rule == PlusGroupRule.Legacy ? oldest : plus];
            table.Steps?.Divide(plus, f);
            table.N[plus] =
                caught == 0 ? 0
                : table.Steps is { } steps && f > 0
                    ? steps.Back(plus, steps.SurvivorsAtF(plus, f, BackCalculation.Exact), BackCalculation.Exact).N
                : rule == PlusGroupRule.Legacy ? caught * (f + m) / f * Math.Exp(f + m)
                : caught / CatchEquation.Exploitation(f, m);
        }
    }

    private static Finding NoF(string stock, int[] years) =>
        Finding.Error(
            stock,
            "catch",
            $"only the plus group was caught in {Prose.Runs("year", years)}, so no true age can lend it an F; start the plus group at an older age"
        );
}
