namespace Forage.Projects.Import.Lowestoft;

/// <summary>
/// The keys in which each analysis departs from the stock's own. Those follow SAM's configuration if there is one, and
/// otherwise suit the VPA.
/// </summary>
internal sealed class AnalysisSets
{
    public List<Setting> Vpa { get; } = [];

    public List<Setting> StateSpace { get; } = [];
}
