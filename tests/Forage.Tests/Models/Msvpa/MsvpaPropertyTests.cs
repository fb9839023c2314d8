using Forage.Analyses.Core;
using Forage.Analyses.Msvpa;
using Forage.Data.Results;
using Forage.Models.Msvpa;
using Forage.Models.Vpa;

namespace Forage.Tests.Models;

public class MsvpaPropertyTests
{
    private static MsvpaResult Solve(MsvpaInput input)
    {
        var result = MsvpaModel.Run(input, null, TestContext.Current.CancellationToken);
        Assert.True(result.Convergence.Converged, result.Convergence.Message);
        return result;
    }

    private static IEnumerable<(int Year, int Age)> Cells(StockEstimate stock) =>
        from year in stock.N.Years
        from age in stock.N.Ages
        select (year, age);

    private static void AssertSame(StockEstimate expected, StockEstimate actual, double tolerance) =>
        Assert.All(Cells(expected), cell =>
        {
            Near.Equal(expected.N[cell.Year, cell.Age], actual.N[cell.Year, cell.Age], tolerance);
            Near.Equal(expected.F[cell.Year, cell.Age], actual.F[cell.Year, cell.Age], tolerance);
            Near.Equal(expected.M2[cell.Year, cell.Age], actual.M2[cell.Year, cell.Age], 0, tolerance);
        });

    [Fact]
    public void The_reported_N_F_and_M2_reproduce_every_catch_and_every_cohort() =>
        Simulation.Systems.ForAll(input =>
        {
            foreach (var stock in Solve(input).Stocks)
            {
                var lastTrueAge = stock.N.Ages.Last - (stock.Stock.HasPlusGroup ? 1 : 0);
                foreach (var (year, age) in Cells(stock))
                {
                    var (n, f, m) = (
                        stock.N[year, age],
                        stock.F[year, age],
                        stock.Stock.M1[year, age] + stock.M2[year, age]
                    );
                    Near.Equal(stock.Catch(year, age), Simulation.Baranov(n, f, m));
                    if (year < stock.N.Years.Last && age < lastTrueAge)
                    {
                        Near.Equal(n * Math.Exp(-f - m), stock.N[year + 1, age + 1]);
                    }
                }
            }
        });

    [Fact]
    public void The_loop_converges_when_scarce_other_food_makes_its_first_passes_overshoot() =>
        Simulation.Systems.ForAll(input =>
            Solve(input with { OtherPrey = [input.OtherPrey[0] with { Biomass = (_, _) => 3000 }] })
        );

    [Fact]
    public void Diet_shares_sum_to_one() =>
        Simulation.Systems.ForAll(input =>
        {
            var tables = new FeedingTables(Solve(input).Feeding)
                .All()
                .Where(table => table.Name.StartsWith("diet", StringComparison.Ordinal))
                .ToArray();
            Assert.Equal(4, tables.Length);
            foreach (var table in tables)
            {
                var labels = table.Columns.Where(column => column.Name is not ("prey" or "share")).ToArray();
                Assert.All(table.Read().GroupBy(row => string.Join('|', labels.Select(row.Cell))), diet =>
                    Near.Equal(1, diet.Sum(row => row[DietTables.Share]))
                );
            }
        });

    [Fact]
    public void The_predators_parts_add_up_to_the_M2_that_the_VPA_used() =>
        Simulation.Systems.ForAll(input =>
        {
            var result = Solve(input);
            var parts = new FeedingTables(result.Feeding)
                .All()
                .Single(table => table.Name == "m2_by_predator")
                .Read()
                .ToLookup(
                    row => (row.Text(Column.Prey), row[Column.Year], row[Column.Age]),
                    row => row[PopulationTable.M2]
                );
            Assert.All(result.Stocks, stock =>
                Assert.All(Cells(stock), cell =>
                    Near.Equal(
                        stock.M2[cell.Year, cell.Age],
                        parts[(stock.Stock.Name, cell.Year, cell.Age)].Sum(),
                        0,
                        1.01e-8
                    )
                )
            );
        });

    [Fact]
    public void Without_predators_every_stock_has_its_single_species_result() =>
        Simulation.Systems.ForAll(input =>
        {
            var result = Solve(
                input with
                {
                    Stocks = [.. input.Stocks.Select(stock => stock with { Feeding = [] })],
                    BiomassPredators = [],
                }
            );
            Assert.All(result.Stocks, stock =>
                AssertSame(VpaModel.Run(stock.Stock, TestContext.Current.CancellationToken), stock, 0)
            );
        });

    [Fact]
    public void The_order_of_the_species_and_of_their_prey_changes_nothing() =>
        Simulation.Systems.ForAll(input =>
        {
            var reversed = input with
            {
                Stocks =
                [
                    .. input
                        .Stocks.Reverse()
                        .Select(stock =>
                            stock with
                            {
                                Feeding =
                                [
                                    .. stock.Feeding.Select(habits =>
                                        habits with
                                        {
                                            Prey = [.. habits.Prey.Reverse()],
                                        }
                                    ),
                                ],
                            }
                        ),
                ],
            };
            Assert.All(Solve(input).Stocks.Zip(Solve(reversed).Stocks.Reverse()), pair =>
                AssertSame(pair.First, pair.Second, 1e-10)
            );
        });
}
