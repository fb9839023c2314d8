using Forage.Models.FieldData;

namespace Forage.Tests.Models;

public class PearsonCellsTests
{
    /// <summary>This curve has a sixth of its mass within 1e-16 of 1, so its upper quantiles round to 1.</summary>
    [Fact]
    public void No_cell_is_empty_where_quantiles_reach_1()
    {
        SampleShare[] sample = [new(0.2, 0.2, 0.1), new(0.9, 0.9, 0.3), new(0.999, 0.999, 0.6)];
        TestCell[] cells = PearsonCells.Of(sample, new BetaCurve(Alpha: 1, Beta: 0.05), size: 600);
        Assert.All(cells, cell => Assert.True(cell.Expected >= 5, $"{cell}"));
        Near.Equal(600, cells.Sum(cell => cell.Observed));
        Near.Equal(600, cells.Sum(cell => cell.Expected));
    }
}
