using Forage.Analyses.Binding;

namespace Forage.Projects.Import.MsvpaX2;

/// <summary>Writes a run's other prey, with their biomass and their distribution of lengths.</summary>
internal static class X2OtherPrey
{
    public static void Write(X2Context context, X2Run run)
    {
        foreach (X2Row prey in run.Rows("MSVPAOthPrey"))
        {
            string name = prey.Text("OthPreyName");
            string biomassFile = run.AddByYearAndSeason($"{name}-biomass", ReadBiomass(context, run, name));
            context.Draft.StartSection(["other_prey", name]);
            context.Draft.Set(SystemKeys.PreyBiomass, Literal.Source(biomassFile, "tonnes"));
            context.Draft.Set(SystemKeys.Sizes, Sizes(prey));
        }
    }

    private static Dictionary<YearAndSeason, double> ReadBiomass(X2Context context, X2Run run, string name)
    {
        // This table alone counts its seasons from 0.
        static YearAndSeason KeyOf(X2Row row) => new(row.WholeNumber("Year"), row.WholeNumber("Season") + 1);

        IEnumerable<X2Row> rows = run.Rows("MSVPAOthPreyAnn").Where(row => row.Is("OthPreyName", name));
        return context.Database.Lookup(rows, KeyOf, "Biomass");
    }

    private static string Sizes(X2Row prey) =>
        Literal.InlineTable(
            $"min_length = {Literal.Number(prey.Number("MinSize"))}",
            $"max_length = {Literal.Number(prey.Number("MaxSize"))}",
            $"alpha = {Literal.Number(prey.Number("SizeAlpha"))}",
            $"beta = {Literal.Number(prey.Number("SizeBeta"))}",
            $"unit = {Literal.Text(X2UnitColumn.Centimetres)}"
        );
}
