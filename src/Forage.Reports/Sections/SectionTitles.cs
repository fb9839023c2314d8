namespace Forage.Reports.Sections;

/// <summary>The titles of the sections to which an <see cref="Answer"/> may point.</summary>
internal static class SectionTitles
{
    public const string Options = "Options";
    public const string Sensitivity = "Sensitivity";
    public const string PerRecruit = "Per recruit";
    public const string Forecast = "Forecast";
    public const string Hindcast = "Hindcast";
    public const string TradeOff = "Trade-off";
    public const string Retrospective = "Retrospective";
    public const string Profile = "Profile";
    public const string Bootstrap = "Bootstrap";
    public const string Methods = "Methods compared";
    public const string RelativeF = "Relative F";
    public const string Production = "Production model";
    public const string Refits = "Refits";
    public const string Estimates = "Estimates";
    public const string Trends = "Stock trends";
}
