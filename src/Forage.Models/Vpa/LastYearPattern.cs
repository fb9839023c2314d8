namespace Forage.Models.Vpa;

/// <summary>Ties the F of the last year's other ages to that of its estimated ones.</summary>
/// <param name="Selectivity">F at each age, relative to the others.</param>
/// <param name="FullFAges">The estimated ages that set the level; null for all of them.</param>
internal sealed record LastYearPattern(Func<int, double> Selectivity, InclusiveRange? FullFAges);
