namespace Forage.Reports.Sections;

internal static class ProfileSection
{
    public static IEnumerable<Block> Blocks(ResultView view) => [];
}
