namespace Forage.Analyses.Production;

/// <summary>Proportional stock density in one year.</summary>
/// <param name="Year">The calendar year.</param>
/// <param name="Share">Of the fish of stock length or more, the share of quality length or more.</param>
/// <param name="StandardError">The binomial standard error of that share.</param>
/// <param name="Fish">How many were of stock length or more.</param>
internal sealed record YearlyStockDensity(int Year, double Share, double StandardError, double Fish);
