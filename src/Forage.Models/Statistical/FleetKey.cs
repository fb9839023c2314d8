namespace Forage.Models.Statistical;

/// <summary>Names one source of observations of a stock: a survey, or its fishery if the survey is null.</summary>
internal readonly record struct FleetKey(int Stock, Survey? Survey)
{
    /// <summary>The survey's name, or "catch".</summary>
    public string Name => Survey?.Index.Name ?? "catch";

    public static FleetKey Fishery(int stock) => new(stock, Survey: null);
}
