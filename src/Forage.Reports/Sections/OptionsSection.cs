namespace Forage.Reports.Sections;

internal static class OptionsSection
{
    public static IEnumerable<Block> Blocks(ResultView view) => [];
}
