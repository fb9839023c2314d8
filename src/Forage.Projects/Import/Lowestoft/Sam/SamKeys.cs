namespace Forage.Projects.Import.Lowestoft;

/// <summary>A key of SAM that asks for something that Forage lacks, unless all its values are the default.</summary>
/// <param name="Name">The key.</param>
/// <param name="Default">Its default; null if that is to have no value.</param>
/// <param name="Meaning">What any other value asks for.</param>
internal sealed record UnsupportedKey(string Name, string? Default, string Meaning);

/// <summary>The keys of a configuration of SAM 0.12.</summary>
internal static class SamKeys
{
    public const string MinAge = "minAge";
    public const string MaxAge = "maxAge";
    public const string PlusGroups = "maxAgePlusGroup";
    public const string FStates = "keyLogFsta";
    public const string FCorrelation = "corFlag";
    public const string Catchability = "keyLogFpar";
    public const string Power = "keyQpow";
    public const string FStepSd = "keyVarF";
    public const string NumbersSd = "keyVarLogN";
    public const string ObservationSd = "keyVarObs";
    public const string Correlation = "obsCorStruct";
    public const string Distances = "keyCorObs";
    public const string Recruitment = "stockRecruitmentModelCode";
    public const string RecruitmentBreaks = "constRecBreaks";
    public const string ScaledYearCount = "noScaledYears";
    public const string ScaledYears = "keyScaledYears";
    public const string CatchScales = "keyParScaledYA";
    public const string MeanFAges = "fbarRange";
    public const string BiomassTypes = "keyBiomassTreat";
    public const string VarianceLink = "predVarObsLink";
    public const string WeightsAreVariances = "fixVarToWeight";

    public static readonly UnsupportedKey[] Unsupported =
    [
        new("obsLikelihoodFlag", "LN", "a likelihood of proportions at age and a total (\"ALN\")"),
        new("fracMixF", "0", "heavy tails in the steps of F"),
        new("fracMixN", "0", "heavy tails in the process of N"),
        new("fracMixObs", "0", "heavy tails in the observations"),
        new("stockWeightModel", "0", "stock weights as a random process"),
        new("catchWeightModel", "0", "catch weights as a random process"),
        new("matureModel", "0", "maturity as a random process"),
        new("mortalityModel", "0", "natural mortality as a random process"),
        new("keyXtraSd", Default: null, "extra variance for listed observations"),
        new("keyVarLogP", Default: null, "surveys of spawning components"),
        new("logNMeanAssumption", "0", "a bias correction of the process of N"),
        new("initState", "0", "a prior on the states of the first year"),
    ];

    /// <summary>Those that serve only options which are refused.</summary>
    private static readonly string[] Idle =
    [
        "keyStockWeightMean",
        "keyStockWeightObsVar",
        "keyCatchWeightMean",
        "keyCatchWeightObsVar",
        "keyMatureMean",
        "keyMortalityMean",
        "keyMortalityObsVar",
        "hockeyStickCurve",
    ];

    public static IReadOnlyList<string> All { get; } =
    [
        MinAge,
        MaxAge,
        PlusGroups,
        FStates,
        FCorrelation,
        Catchability,
        Power,
        FStepSd,
        NumbersSd,
        ObservationSd,
        Correlation,
        Distances,
        Recruitment,
        RecruitmentBreaks,
        ScaledYearCount,
        ScaledYears,
        CatchScales,
        MeanFAges,
        BiomassTypes,
        VarianceLink,
        WeightsAreVariances,
        .. Unsupported.Select(key => key.Name),
        .. Idle,
    ];
}
