using Forage.Data;
using Forage.Data.Keys;

namespace Forage.Analyses.Core;

/// <summary>The keys at the top of <c>forage.toml</c> that belong to no model, and the assumptions.</summary>
internal static class ProjectKeys
{
    public const string FileName = "forage.toml";
    public const int CurrentFormat = 1;

    public static readonly NumberKey Format = new(
        "format",
        new Bounds(1, 1e6),
        "The version of the project format; write format = 1."
    )
    {
        Whole = true,
        Required = true,
    };

    public static readonly TextKey Title = new("title", "The heading of every report.") { IsEssential = true };

    public static readonly TextListKey Assumptions = new(
        "assumptions",
        "What was assumed or calibrated in the whole project. Every report lists these."
    );

    public static readonly TextListKey AssumptionsOfMember = new(
        Assumptions.Name,
        "What was assumed about this species. The report of each analysis that uses its data lists these."
    );

    public static readonly TextListKey AssumptionsOfAnalysis = new(
        Assumptions.Name,
        "What this analysis assumes. They are added to those of the analysis that it extends; [] drops those."
    );

    public static readonly TextListKey Default = new(
        "default",
        "The analyses that run when none is named. A project with one analysis needs none."
    )
    {
        Label = "Run by default",
        IsEssential = true,
        Picks = NameLists.Analyses,
    };

    public static readonly NumberListKey Years = new(
        "years",
        new Bounds(0, Limits.LatestYear),
        "The years to assess. Without it, the years of the catch tables, which must agree in an MSVPA. "
            + "A state-space model also takes the years of the surveys."
    )
    {
        Whole = true,
        IsSpan = true,
        Label = "Years to assess",
        IsEssential = true,
        Otherwise = "those of the catch",
    };
}
