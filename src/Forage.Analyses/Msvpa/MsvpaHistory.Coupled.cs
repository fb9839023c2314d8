using Forage.Analyses.Core;
using Forage.Data.Results;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Msvpa;

// What the coupled stocks add to the results of an MSVPA.
internal sealed partial record MsvpaHistory
{
    public override IReadOnlyList<IReportedCoupledFit> CoupledFits =>
        [.. Result.CoupledFits.Cast<IReportedCoupledFit>()];

    public override IEnumerable<RunFigure> Figures() =>
        CoupledFits.SelectMany(fit => fit.Estimates()).Concat(CoupledSeries.Of(Result).SelectMany(YearlyFigures));

    public override IReadOnlyList<ResidualSeries> Residuals() =>
        [.. base.Residuals(), .. CoupledFits.SelectMany(fit => fit.Residuals())];

    /// <summary>The checks of each coupled stock's fit, and of its loss.</summary>
    public IEnumerable<Check> CoupledChecks() =>
        [.. CoupledFits.SelectMany(fit => fit.Checks()), .. CoupledSeries.Of(Result).Select(CoupledLossCheck.Of)];

    private static IEnumerable<RunFigure> YearlyFigures(CoupledSeries stock)
    {
        IEnumerable<RunFigure> EachYear(string quantity, Func<CoupledYear, double> value) =>
            stock.Years.Select(year => new RunFigure(stock.Name, quantity, year.Year, value(year)));

        return
        [
            .. EachYear(Indicator.Biomass.Name, year => year.Biomass),
            .. EachYear(Indicator.MeanF.Name, year => year.F),
            .. EachYear(CoupledTables.M2.Name, year => year.M2),
            .. EachYear(CoupledTables.Eaten.Name, year => year.Eaten),
        ];
    }

    private ResultTable[] TablesOfCoupledStocks()
    {
        if (Result.CoupledFits.Count == 0)
        {
            return [];
        }

        IEnumerable<ResultTable> ofFits = CoupledFits
            .SelectMany(fit => fit.Tables())
            .GroupBy(table => table.Name)
            .Select(alike => alike.First().Schema.WithRows(alike.SelectMany(table => table.Rows)));
        return
        [
            .. CoupledTables.IfAny(CoupledSeries.Of(Result), Result.Feeding),
            .. ofFits,
            CoupledTables.OfRounds(Result.CoupledChanges),
        ];
    }
}
