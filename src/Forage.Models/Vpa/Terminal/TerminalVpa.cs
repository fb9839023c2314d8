using Forage.Models.Stocks;

namespace Forage.Models.Vpa;

/// <summary>Untuned VPA from given terminal F or N (Gulland 1965).</summary>
public sealed record TerminalVpa : VpaMethod
{
    /// <summary>The last year, by true catch age.</summary>
    public required TerminalValues LastYear { get; init; }

    /// <summary>The oldest true age, for every year before the last; null to follow <see cref="Rule"/>.</summary>
    public TerminalValues? OldestAge { get; init; }

    /// <summary>The F at the oldest true age, where it is not given.</summary>
    public TerminalFRule Rule { get; init; } = new();

    /// <summary>How cohorts are stepped back.</summary>
    public BackCalculation BackCalculation { get; init; }

    internal override bool HasValidSettings(InclusiveRange trueAges) => Rule.IsValid;

    internal override IVpaSolver? Prepare(Stock stock, CohortTable table, List<Finding> findings) =>
        new TerminalSolver(stock.Name, this, table, findings);
}
