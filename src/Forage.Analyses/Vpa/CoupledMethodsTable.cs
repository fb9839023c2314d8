using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Vpa;

/// <summary><c>coupled_methods.csv</c>: the coupled stocks under each configuration of a stock with ages.</summary>
internal static class CoupledMethodsTable
{
    public static readonly Column Varied = new("varied", "", "The stock with ages whose configuration it is.");

    public static readonly Column[] Figures =
    [
        new Column("biomass", "t", "On 1 January."),
        new Column("eaten", "t", "What the predators of the MSVPA eat."),
        new Column("f", "per year", "As in coupled_stocks."),
        new Column("m2", "per year", "As in coupled_stocks."),
    ];

    public static readonly TableSchema Schema = new(
        "coupled_methods",
        "Each coupled stock, refitted under each configuration of methods.",
        [Column.Species, Varied, MethodsTable.Configuration, Column.Year, .. Figures]
    );

    /// <summary>The <see cref="Figures"/> of a run, by coupled stock and then by year.</summary>
    public static double[] ValuesOf(AssessmentResult run) =>
        [
            .. from fit in run.CoupledFits
            from year in fit.Years
            let budget = CoupledYear.Of(fit, year)
            from value in new[] { budget.Biomass, budget.Eaten, budget.F, budget.M2 }
            select value,
        ];

    /// <summary>
    /// The rows of a variant's <see cref="ValuesOf"/>, whose stocks and years are those of the basis.
    /// </summary>
    public static IEnumerable<Cell[]> Rows(AssessmentResult basis, VpaStock varied, double[] values)
    {
        var labels = basis
            .CoupledFits.Select(fit => fit.AsStockFit())
            .SelectMany(stock => stock.Years, (stock, year) => (stock.Species, Year: year));
        foreach (var (label, figures) in labels.Zip(values.Chunk(Figures.Length)))
        {
            yield return [label.Species, varied.Stock.Name, varied.Configuration.Name, label.Year, .. figures];
        }
    }
}
