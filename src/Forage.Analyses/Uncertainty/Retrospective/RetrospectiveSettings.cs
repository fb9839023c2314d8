using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Analyses.Uncertainty;

/// <summary>The keys of a retrospective analysis.</summary>
/// <param name="Peels">How many last years are taken off, one by one.</param>
/// <param name="RhoRange">Where Mohn's rho gives no cause for doubt.</param>
internal sealed record RetrospectiveSettings(int Peels, RhoRange RhoRange)
{
    /// <summary>Null if there are errors.</summary>
    public static RetrospectiveSettings? Read(Section analysis)
    {
        int? peels = analysis.Integer(UncertaintyKeys.Peels);
        double[]? ends = analysis.Numbers(UncertaintyKeys.RhoRange);
        RhoRange range = ends is null ? RhoRange.OfLongLivedStocks : new RhoRange(ends[0], ends[1]);
        if (range.Lower >= 0 || range.Upper <= 0)
        {
            analysis.Error(
                ProblemCode.OutOfRange,
                UncertaintyKeys.RhoRange,
                "must run from below 0 to above 0, such as [-0.15, 0.2]"
            );
            return null;
        }

        return peels is { } count ? new RetrospectiveSettings(count, range) : null;
    }
}

/// <summary>The values of Mohn's rho that give no cause for doubt, both ends included.</summary>
internal sealed record RhoRange(double Lower, double Upper)
{
    /// <summary>The rule of thumb of Hurtado-Ferro et al. (2015).</summary>
    public static readonly RhoRange OfLongLivedStocks = new(Lower: -0.15, Upper: 0.20);

    public bool Contains(double rho) => rho >= Lower && rho <= Upper;

    public override string ToString() => $"{Prose.Number(Lower)} to {Prose.Number(Upper)}";
}
