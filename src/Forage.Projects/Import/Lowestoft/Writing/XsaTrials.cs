using Forage.Analyses.Core;
using Forage.Analyses.Vpa;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Projects.Import.Lowestoft;

/// <summary>Runs XSA on an import before it is written, and tries a fixed list of other settings if it fails.</summary>
internal static class XsaTrials
{
    /// <summary>The first settings that converge; or, with a warning, the first of all if none does.</summary>
    public static XsaSettings Choose(
        LowestoftProjectWriter writer,
        LowestoftStock stock,
        InclusiveRange years,
        ProblemList problems
    )
    {
        var first = new XsaSettings(AssumedAges.FromCatch(stock, years));
        AnalysisResult? firstResult = Run(writer, first);

        // A project that cannot run has errors of its own, which no setting mends.
        if (firstResult is null)
        {
            return first;
        }

        if (firstResult.Convergence.Converged)
        {
            UnitChecks.CheckBiomass(stock, GreatestBiomass(firstResult), problems);
            return first with { Converges = true };
        }

        var place = new Place(stock.Origin);
        List<string> failures = ["its usual settings"];
        foreach (Alternative alternative in Alternatives(first, stock))
        {
            string changes = alternative.Settings.DescribeChangesFrom(first);
            AnalysisResult? result = Run(writer, alternative.Settings);
            if (result is not { Convergence.Converged: true })
            {
                failures.Add(changes);
                continue;
            }

            problems.Warning(
                ProblemCode.Assumed,
                place,
                $"XSA did not converge with {string.Join(", nor with ", failures)}. It does with {changes}, "
                    + $"which {alternative.Effect}, so the project has that"
            );
            UnitChecks.CheckBiomass(stock, GreatestBiomass(result), problems);
            return alternative.Settings with { Converges = true };
        }

        problems.Warning(
            ProblemCode.Model,
            place,
            $"XSA did not converge with {string.Join(", nor with ", failures)}. The project has the usual settings; "
                + "check the catch and the indices, or try method = \"adapt\" or model = \"statistical\""
        );
        return first;
    }

    /// <summary>The settings to try. The first keeps every age, and the last overrules the indices most.</summary>
    private static IEnumerable<Alternative> Alternatives(XsaSettings first, LowestoftStock stock)
    {
        AssumedAges ages = first.Ages;
        if (stock.Fleets.Count > 0)
        {
            int plateauAge = Math.Max(
                stock.Ages.First,
                Math.Min(ages.MostCaught + VpaRemedies.PlateauOffset, ages.OldestTrueAge - 1)
            );
            yield return new Alternative(first with { PlateauAge = plateauAge }, "gives the old ages one catchability");
        }

        foreach (int plusGroup in VpaRemedies.PlusGroupOffsets.Select(offset => ages.MostCaught + offset))
        {
            if (plusGroup < ages.PlusGroup)
            {
                var younger = new XsaSettings(ages with { PlusGroup = plusGroup });
                yield return new Alternative(younger, "gathers the sparse old ages");
            }
        }

        yield return new Alternative(
            first with
            {
                ShrinkageSe = VpaRemedies.StrongShrinkageSe,
            },
            "holds F nearer to its mean"
        );
    }

    /// <summary>The result of the project as it would be written; null if it cannot run.</summary>
    private static AnalysisResult? Run(LowestoftProjectWriter writer, XsaSettings settings)
    {
        ProjectDraft draft = writer.Write(settings, new ProblemList());
        try
        {
            Project project = draft.Open();
            return project.Prepare(project.Analyses[0]).Run(new RunOptions { Threads = 1, TriesRemedies = false });
        }
        catch (ProjectException)
        {
            return null;
        }
    }

    /// <summary>In tonnes; 0 for a stock without weights.</summary>
    private static double GreatestBiomass(AnalysisResult result)
    {
        IEnumerable<TableRow> years = result[SummaryTable.Schema.Name].Rows;
        return years.Select(year => year.Number(SummaryTable.Biomass.Name)).Where(double.IsFinite).Append(0).Max();
    }

    /// <summary>Other settings, and what they do, in words that follow "which".</summary>
    private sealed record Alternative(XsaSettings Settings, string Effect);
}
