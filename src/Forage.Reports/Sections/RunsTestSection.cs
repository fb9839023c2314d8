namespace Forage.Reports.Sections;

internal static class RunsTestSection
{
    public static IEnumerable<Block> Blocks(ResultView view) => [];
}
