namespace Forage.Projects.Settings;

/// <summary>The keys of an analysis.</summary>
internal static class AnalysisKeys
{
    public static readonly ChoiceKey Model = new(
        "model",
        [
            "msvpa",
            "vpa",
            "statistical",
            "forecast",
            "grid",
            "per-recruit",
            "retrospective",
            "sensitivity",
            "bootstrap",
            "relative-f",
            "production",
            "external-production",
        ],
        "MSVPA-X, each stock's VPA alone, the statistical model, a biomass model, or a model built on the one of those that it extends."
    )
    {
        Required = true,
    };

    public static readonly TextKey Extends = new(
        "extends",
        "Another analysis, whose keys and set this one starts from."
    );
    public static readonly TextKey Description = new("description", "A line for the report. It is not inherited.");
    public static readonly NamedKey Set = new(
        "set",
        null,
        "Dotted keys of the project with their values in this analysis: { \"species.menhaden.m1\" = 0.5 }."
    );
    public static readonly TextListKey Species = new("species", "The stocks to assess. Without it, all.");
    public static readonly TextListKey Exclude = new(
        "exclude",
        "Stocks, biomass predators and other prey to leave out. The remaining prey keep their order of rank."
    );
    public static readonly NumberKey Tolerance = new(
        "tolerance",
        new(1e-10, 1),
        "MSVPA stops when no M2 moves by more than this."
    )
    {
        Default = Key.Of(1e-8),
    };
    public static readonly NumberKey MaxIterations = new(
        "max_iterations",
        new(1, 1e6),
        "The most passes before MSVPA is said not to converge."
    )
    {
        Whole = true,
        Default = Key.Of(500),
    };
    public static readonly FlagKey Compare = new(
        "compare",
        "Also run every other configuration of each stock, and show them side by side."
    )
    {
        Default = Key.Of(false),
    };
    public static readonly FlagKey Workbook = new(
        "workbook",
        "Also write all tables as one xlsx workbook, as --xlsx does."
    )
    {
        Default = Key.Of(false),
    };
    public static readonly NumberKey MaxRows = new(
        "max_table_rows",
        new(0, 1e12),
        "Breakdowns of feeding that could have more rows are not written, with a warning. The default is what Excel opens."
    )
    {
        Whole = true,
        Default = Key.Of(1_048_575),
    };

    public static readonly NumberKey Replicates = new(
        "replicates",
        new(1, Limits.Replicates),
        "How many replicates to run."
    )
    {
        Whole = true,
        Default = Key.Of(1000),
    };
    public static readonly NumberKey Seed = new("seed", new(0, int.MaxValue), "The seed of the random numbers.")
    {
        Whole = true,
        Default = Key.Of(1),
    };

    private static readonly (string Choice, Key[] Keys)[] Uses =
    [
        ("forecast", [.. ForecastKeys.OfScenario, Replicates, Seed, .. ForecastKeys.OfReplicates]),
        ("grid", [ForecastKeys.Grid, ForecastKeys.ReferencePoint, .. ForecastKeys.OfScenario]),
        ("forecast+msvpa", ForecastKeys.OfDailyScenario),
        ("grid+msvpa", ForecastKeys.OfDailyScenario),
        ("forecast+statistical", StatisticalKeys.OfProjection),
        ("grid+statistical", StatisticalKeys.OfProjection),
        ("per-recruit", [PerRecruitKeys.Percentages, PerRecruitKeys.CurveMaxF, PerRecruitKeys.Flat]),
        ("retrospective", [UncertaintyKeys.Peels]),
        (
            "sensitivity",
            [UncertaintyKeys.Vary, UncertaintyKeys.Drop, UncertaintyKeys.EqualRanks, UncertaintyKeys.FullOverlap]
        ),
        ("bootstrap", [Replicates, Seed]),
        ("bootstrap+msvpa", [UncertaintyKeys.Cv]),
        ("statistical", [.. StatisticalKeys.OfFit, Seed]),
        ("msvpa", [Tolerance, MaxIterations, Compare]),
        ("vpa", [Compare]),
        ("relative-f", [ProductionKeys.Stock, ProductionKeys.Significance]),
        ("production", [.. ProductionKeys.OfProduction, Seed]),
        ("external-production", [.. ProductionKeys.OfExternal, Seed]),
    ];

    public static readonly SectionKey Analysis = new(
        "",
        [
            Model,
            Extends,
            Description,
            .. Uses.SelectMany(use => use.Keys).Distinct(),
            Set,
            Species,
            Exclude,
            Workbook,
            MaxRows,
        ],
        ""
    )
    {
        Chooser = Model,
        Uses = Uses,
    };
    public static readonly NamedKey Analyses = new(
        "analyses",
        Analysis,
        "The runs of the project. Each writes a folder of its own name."
    )
    {
        Required = true,
    };
}
