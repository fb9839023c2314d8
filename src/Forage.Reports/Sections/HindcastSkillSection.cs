namespace Forage.Reports.Sections;

internal static class HindcastSkillSection
{
    public static IEnumerable<Block> Blocks(ResultView view) => [];
}
