namespace Forage.Models.Forecasting;

/// <summary>The recruits (thousands) of a year, and the SSB (tonnes) that spawned them.</summary>
internal readonly record struct StockRecruitPair(int Year, double Ssb, double Recruits);
