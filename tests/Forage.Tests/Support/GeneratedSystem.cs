using System.Globalization;

namespace Forage.Tests.Support;

/// <summary>
/// A simulated project of any size: stocks of 20 ages in 12 seasons, each tuned by XSA on one survey.
/// </summary>
/// <param name="Stocks">How many stocks there are. They grow larger from the first to the last.</param>
/// <param name="Predators">How many of the largest are predators.</param>
/// <param name="Prey">How many stocks each of those eats, beside an other prey.</param>
/// <param name="Years">How many years there are.</param>
/// <param name="YearlyGrowth">Whether the growth curves change every year, so that no suitability comes twice.</param>
internal sealed record GeneratedSystem(int Stocks, int Predators, int Prey, int Years, bool YearlyGrowth)
{
    private const int Ages = 20,
        Seasons = 12;

    /// <summary>Pairs of a predator's age and a prey's age or other prey, over all years and seasons.</summary>
    public long Cells => (long)Predators * Ages * ((Prey * Ages) + 1) * Years * Seasons;

    public void Write(string folder)
    {
        Directory.CreateDirectory(folder);
        File.WriteAllText(
            Path.Combine(folder, "forage.toml"),
            $$"""
            format = 1
            title = "A generated system (simulated data)"
            analyses.base.model = "msvpa"
            seasons = { days = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31], temperature = [5, 5, 6, 8, 11, 14, 16, 17, 15, 12, 9, 6] }
            other_prey.benthos = { biomass = {{20_000
                * Stocks}}, sizes = { min_length = 0.5, max_length = 20, alpha = 2, beta = 3 } }
            {{string.Concat(Enumerable.Range(0, Stocks).Select(stock => WriteStock(folder, stock)))}}
            """
        );
    }

    private static string Row(int year, IEnumerable<double> values) =>
        $"{1960 + year},{string.Join(',', values.Select(value => value.ToString("G6", CultureInfo.InvariantCulture)))}\n";

    private string WriteStock(string folder, int stock)
    {
        (string catches, string survey, string growth) = (
            $"year,{string.Join(',', Enumerable.Range(0, Ages))}+\n",
            "year,1,2,3,4,5,6,7,8\n",
            "year,l_inf,k,t0\n"
        );
        double limit = 25 + (75.0 * stock / Stocks),
            recruits = 4e9 / Math.Pow(limit, 3);
        double[] n = [.. Enumerable.Range(0, Ages).Select(age => recruits * Math.Exp(-0.45 * age))];
        for (int year = 0; year < Years; year++)
        {
            double[] f =
            [
                .. n.Select((_, age) => (0.25 + (0.1 * Math.Sin((year / 6.0) + stock))) / (1 + Math.Exp(2.5 - age))),
            ];
            catches += Row(
                year,
                n.Select((alive, age) => alive * f[age] / (f[age] + 0.25) * (1 - Math.Exp(-f[age] - 0.25)))
            );
            survey += Row(
                year,
                n[1..9].Select((alive, age) => alive * Math.Exp(0.2 * Math.Sin((7.0 * year) + (3.0 * age) + stock)))
            );
            growth += Row(year, [limit * (1 + (YearlyGrowth ? 0.03 * Math.Sin(year + stock) : 0)), 0.25, -0.5]);
            n =
            [
                recruits * Math.Exp(0.4 * Math.Sin((2.3 * year) + stock)),
                .. n.Select((alive, age) => alive * Math.Exp(-f[age] - 0.25)),
            ];
            n = [.. n[..(Ages - 1)], n[^2] + n[^1]];
        }

        foreach (
            (string name, string text) in ((string, string)[])
                [("catch", catches), ("survey", survey), ("growth", growth)]
        )
        {
            File.WriteAllText(Path.Combine(folder, $"s{stock}-{name}.csv"), text);
        }

        string menu = string.Join(
            ", ",
            Enumerable
                .Range(0, Prey)
                .Select(k => $"s{((stock * 3) + k) % Math.Max(Prey, Stocks - Predators)} = {k + 2}")
        );
        return $$"""
                [species.s{{stock}}]
                catch = { file = "s{{stock}}-catch.csv", unit = "thousands" }
                length = { von_bertalanffy.file = "s{{stock}}-growth.csv", unit = "cm" }
                weight = { length_weight = { a = 0.01, b = 3 }, unit = "g" }
                maturity = 1
                m1 = 0.2
                indices.survey = { file = "s{{stock}}-survey.csv", timing = 0 }

                """
            + (
                stock < Stocks - Predators
                    ? ""
                    : $$"""
                        feeding = { ranks.prey = { benthos = 1, {{menu}} }, size_preference = { alpha = 3, beta = 10 }, evacuation = { alpha = 0.004, beta = 0.115 }, gut_fullness = 0.01 }

                        """
            );
    }
}
