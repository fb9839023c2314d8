using Forage.Models;
using Forage.Models.Production;

namespace Forage.Analyses.Production;

/// <summary>The future of the external production model under one cut in mortality.</summary>
internal sealed record ExternalProjection(MortalityCut Cut, ExternalProjection.YearState[] Years)
{
    /// <summary>The scenario in words.</summary>
    public string Description
    {
        get
        {
            string cut = $"F cut by {Prose.Number(100 * Cut.Cut)}%";
            return Cut.Decline < 1 ? $"{cut}, M × {Prose.Number(Cut.Decline)} a year" : cut;
        }
    }

    public static ExternalProjection Of(
        ExternalProduction model,
        InclusiveRange years,
        int recentYears,
        MortalityCut cut
    )
    {
        IEnumerable<YearState> states = model
            .Project(years, recentYears, cut)
            .Select(state => new YearState(state.Year, state.Biomass, state.F, state.M));
        return new ExternalProjection(cut, [.. states]);
    }

    /// <summary>The first year with at least some tonnes; null if there is none.</summary>
    public int? FirstYearAtOrAbove(double biomass) => Array.Find(Years, state => state.Biomass >= biomass)?.Year;

    /// <summary>One projected year, with its biomass in tonnes and its mortalities per year.</summary>
    internal sealed record YearState(int Year, double Biomass, double F, double M);
}
