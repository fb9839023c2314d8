using Forage.Data.Results;
using Forage.Models.Msvpa;

namespace Forage.Analyses.Core;

/// <summary>What the fit of a coupled stock adds to the results of an MSVPA.</summary>
internal interface IReportedCoupledFit : ICoupledFit
{
    /// <summary>The stock as peels and profiles know it.</summary>
    StockFit AsStockFit();

    /// <summary>Its parameters and reference points.</summary>
    IEnumerable<RunFigure> Estimates();

    /// <summary>What it minimised.</summary>
    FitObjective Objective();

    /// <summary>The yearly residuals of its indices.</summary>
    ResidualSeries[] Residuals();

    /// <summary>Its estimates and its fit to the indices. Every fit gives the same tables in the same order.</summary>
    ResultTable[] Tables();

    /// <summary>The checks of a fit that is a solution.</summary>
    IEnumerable<Check> Checks();
}
