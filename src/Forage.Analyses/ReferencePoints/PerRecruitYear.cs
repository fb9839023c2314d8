using Forage.Models.ReferencePoints;

namespace Forage.Analyses.ReferencePoints;

/// <summary>The sums per recruit of one stock, with the biology and selectivity of one year.</summary>
/// <param name="Species">The stock.</param>
/// <param name="Year">The calendar year.</param>
/// <param name="MeanF">That year's mean F.</param>
/// <param name="Sums">Yield and SSB per recruit at any F.</param>
internal sealed record PerRecruitYear(string Species, int Year, double MeanF, PerRecruit Sums);
