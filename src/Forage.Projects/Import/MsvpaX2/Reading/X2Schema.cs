namespace Forage.Projects.Import.MsvpaX2;

/// <summary>The tables of an MSVPA_X2 database that are read, with their columns in the order of its schema.</summary>
internal static class X2Schema
{
    private static readonly Dictionary<string, string> Tables = new(StringComparer.OrdinalIgnoreCase)
    {
        // The species and their data.
        ["Species"] =
            "SpeIndex SpeName MaxAge MinCatAge MaxCatAge FirstYear LastYear PlusClass CatchUnits "
            + "WtTypeIndex WtUnits SizeTypeIndex SizeUnits FixedMaturity",
        ["SpeCatch"] = "SpeIndex SpeName Year Age Catch",
        ["SpeWeight"] = "SpeIndex SpeName Year Age Variable Value",
        ["SpeSize"] = "SpeIndex SpeName Year Age Variable Value",
        ["SpeMaturity"] = "SpeIndex SpeName Year Age PMature",

        // Their single-species configurations.
        ["SpeSSVPA"] =
            "SpeIndex SSVPAName SSVPAIndex Type AgeM TermZType TermF RefAge LogCatchAge1 LogCatchAge2 "
            + "FullRecAge PartSVPA pSVPANCatYrs pSVPANMortYrs pSVPARefAge NFleets NXSAIndex "
            + "Downweight DownweightType DownweightYear Shrink ShrinkCV ShrinkYears ShrinkAge",
        ["SSVPAAgeM"] = "SpeIndex SSVPAIndex SSVPAName Age AgeM1 AgeM2 PRF",
        ["SpeXSAIndices"] = "SpeIndex SSVPAName Index IndexName Alpha Beta",
        ["SpeXSAData"] = "SpeIndex SSVPAName Index Year Age Value",
        ["SpeTuneCatch"] = "SpeName SpeIndex SSVPAName Fleet Year Age Catch",
        ["SpeTuneEffort"] = "SpeName SpeIndex SSVPAName Fleet Year Effort",

        // Biomass predators.
        ["OtherPredSpecies"] =
            "SpeIndex SpeName FirstYear LastYear BMUnitIndex BMUnits WtUnitIndex WtUnits "
            + "SizeUnitIndex SizeUnits MinSize MaxSize SizeStruc NumSizeCats",
        ["OtherPredBM"] = "SpeIndex SpeName Year Biomass",
        ["OthPredSizeData"] =
            "SpeIndex SpeName SizeCat MinLen MaxLen PropBM ConsAlpha ConsBeta SizeSelAlpha SizeSelBeta",

        // Multispecies runs.
        ["MSVPAlist"] =
            "MSVPAName NSpe NPreyOnly NOther NOtherPred FirstYear LastYear NSeasons "
            + "AnnTemps SeasSpaceO GrowthModel Complete",
        ["MSVPAspecies"] = "MSVPAName SpeName SpeIndex Type TimeRec LenRec WtRec SSVPAname SSVPAindex",
        ["MSVPASeasInfo"] = "MSVPAName Year Season Variable Value",
        ["MSVPAOthPrey"] = "MSVPAName OthPreyName MinSize MaxSize SizeAlpha SizeBeta",
        ["MSVPAOthPreyAnn"] = "MSVPAName OthPreyName Year Season Biomass",
        ["MSVPAprefs"] = "MSVPAName SpeIndex SpeType SpeName Age PreyIndex PreyName PrefRank PrefVal",
        ["MSVPASpaceO"] = "MSVPAName Season SpeIndex SpeType SpeName Age PreyIndex PreyName SpOverlap",
        ["MSVPASizePref"] = "MSVPAName SpeIndex SpeName Age EvacAlpha EvacBeta SizeAlpha SizeBeta",
        ["MSVPAStomCont"] = "MSVPAName SpeIndex SpeType SpeName Age Season MeanGutFull",
        ["Forecasts"] = "MSVPAName ForeName InitYear NYears Growth",
    };

    public static bool IsRead(string table) => Tables.ContainsKey(table);

    public static string[] ColumnsOf(string table) => Tables[table].Split(' ');
}
