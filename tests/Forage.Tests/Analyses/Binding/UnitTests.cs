using CsCheck;

namespace Forage.Tests.Analyses;

public class UnitTests(AtlanticRuns runs)
{
    private static Gen<(string, double)> AnyOf(params (string Name, double Size)[] units) =>
        Gen.Int[0, units.Length - 1].Select(i => units[i]);

    /// <summary>The <c>--set</c> that names a new unit, after a file's numbers are rewritten in it.</summary>
    private static string Convert(
        Sandbox project,
        string file,
        string key,
        (string Name, double Size) unit,
        double oldSize,
        Func<string, bool> columns
    )
    {
        var rows = Csv.Read(project.PathOf(file));
        var lines = rows.Select(row =>
                row.Columns.Select(column =>
                    columns(column) ? $"{row[column] * oldSize / unit.Size:E16}" : row.Text(column)
                )
            )
            .Prepend(rows[0].Columns);
        project.Write(file, string.Join('\n', lines.Select(line => string.Join(',', line))));
        return $"{key}.unit={unit.Name}";
    }

    [Fact]
    public void The_units_of_the_inputs_change_no_result()
    {
        var numbers = AnyOf(("fish", 1.0), ("hundreds", 100.0), ("thousands", 1e3), ("millions", 1e6));
        var weights = AnyOf(("g", 1.0), ("kg", 1e3), ("lb", 453.59237));
        var lengths = AnyOf(("mm", 1.0), ("cm", 10.0), ("inches", 25.4));
        var masses = AnyOf(("kg", 1.0), ("tonnes", 1e3), ("1000 t", 1e6), ("lb", 0.45359237));
        Gen.Select(numbers.Array[2], weights.Array[2], lengths.Array[4], masses.Array[2])
            .ForAll(
                units =>
                {
                    using var project = Sandbox.Atlantic();
                    var (n, w, l, b) = units;
                    static bool Numbers(string column) => column != "year";
                    var actual = project.Population(
                        Convert(project, "data/menhaden-catch.csv", "species.menhaden.catch", n[0], 1e6, Numbers),
                        Convert(project, "data/weakfish-catch.csv", "species.weakfish.catch", n[1], 1e3, Numbers),
                        Convert(project, "data/menhaden-weight.csv", "species.menhaden.weight", w[0], 1, Numbers),
                        Convert(project, "data/weakfish-biology.csv", "species.weakfish.weight", w[1], 1e3, column =>
                            column == "weight"
                        ),
                        Convert(project, "data/menhaden-length.csv", "species.menhaden.length", l[0], 1, Numbers),
                        Convert(project, "data/weakfish-biology.csv", "species.weakfish.length", l[1], 10, column =>
                            column == "length"
                        ),
                        Convert(
                            project,
                            "data/bluefish-biomass.csv",
                            "biomass_predators.bluefish.biomass",
                            b[0],
                            1e6,
                            Numbers
                        ),
                        Convert(
                            project,
                            "data/other-prey-biomass.csv",
                            "other_prey.anchovy.biomass",
                            b[1],
                            1e3,
                            column => column == "anchovy"
                        ),
                        $"other_prey.anchovy.sizes={{min_length={20 / l[2].Item2},max_length={110 / l[2].Item2},alpha=12.45,beta=9.69,unit='{l[2].Item1}'}}",
                        $"biomass_predators.bluefish.lengths=[{100 / l[3].Item2},{300 / l[3].Item2},{600 / l[3].Item2},{900 / l[3].Item2}]",
                        $"biomass_predators.bluefish.length_unit={l[3].Item1}"
                    );
                    Near.SamePopulation(runs.Table("population"), actual, 1e-7);
                },
                8
            );
    }

    [Theory]
    [InlineData("{ length_weight = { a = 0.008, b = 3 }, unit = 'g' }")]
    [InlineData("{ length_weight = { log_a = -11.736069016284437, b = 3 }, unit = 'kg' }")]
    [InlineData("{ length_weight = { a = 8e-6, b = 3, length_unit = 'mm' }, unit = 'g' }")]
    [InlineData("{ length_weight = { file = 'growth.csv' }, unit = 'g' }")]
    [InlineData("{ von_bertalanffy = { w_inf = 216, k = 0.4, t0 = -0.75 }, unit = 'g' }")]
    [InlineData("{ von_bertalanffy = { file = 'growth.csv', w_inf = 0.216 }, unit = 'kg' }")]
    public void Every_form_of_a_growth_curve_gives_the_same_weights(string weight)
    {
        using var project = Sandbox
            .Starter()
            .Write(
                "growth.csv",
                "year,k,t0,a,b\n"
                    + string.Concat(Enumerable.Range(2010, 15).Select(year => $"{year},0.4,-0.75,0.008,3\n"))
            );
        project.Population(
            "species.herring.length={ von_bertalanffy = { l_inf = 30, k = 0.4, t0 = -0.75 }, unit = 'cm' }",
            $"species.herring.weight={weight}"
        );
        Assert.All(project.Table("population_seasonal"), row =>
        {
            var length =
                30 * (1 - Math.Exp(-0.4 * (row["age"] + (row["season"] == 1 ? 91 / 365.0 : 273.5 / 365) + 0.75)));
            Near.Equal(length, row["length"]);
            Near.Equal(8e-6 * Math.Pow(length, 3), row["weight"]);
        });
    }

    [Fact]
    public void A_weight_in_the_wrong_unit_is_pointed_out()
    {
        using var project = Sandbox.Starter();
        project.RunWith("species.herring.weight.unit=kg").Said("warning", "175 kg at 28.5 cm", "units");
    }
}
