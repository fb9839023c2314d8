namespace Forage.Projects.Import.Lowestoft;

/// <summary>The kinds of <see cref="Content"/>, and what messages call them.</summary>
internal static class Contents
{
    /// <summary>FLR's codes for the total catch are those of the landings plus this.</summary>
    private const int TotalCatchOffset = 23;

    /// <summary>The eight inputs of a classic index file, in its order.</summary>
    public static readonly Content[] Inputs =
    [
        Content.Landings,
        Content.CatchNumbers,
        Content.CatchWeights,
        Content.StockWeights,
        Content.NaturalMortality,
        Content.Maturity,
        Content.FBeforeSpawning,
        Content.MBeforeSpawning,
    ];

    /// <summary>The inputs that describe the fishery, and so differ between landings and total catch.</summary>
    public static readonly Content[] Fishery = [Content.Landings, Content.CatchNumbers, Content.CatchWeights];

    public static readonly Content[] Discards = [Content.DiscardTonnes, Content.DiscardNumbers, Content.DiscardWeights];

    /// <summary>The inputs without which there is no assessment.</summary>
    public static readonly Content[] Required = [Content.CatchNumbers, Content.NaturalMortality];

    /// <summary>The code of one of the <see cref="Fishery"/> inputs when it is of the total catch.</summary>
    public static int TotalCatchCode(this Content content) => (int)content + TotalCatchOffset;

    public static bool IsNumbers(this Content content) => content is Content.CatchNumbers or Content.DiscardNumbers;

    public static bool IsTonnes(this Content content) => content is Content.Landings or Content.DiscardTonnes;

    public static bool IsWeights(this Content content) =>
        content is Content.CatchWeights or Content.StockWeights or Content.DiscardWeights;

    public static string Describe(this Content content) =>
        content switch
        {
            Content.Landings => "landings in tonnes",
            Content.CatchNumbers => "catch numbers",
            Content.CatchWeights => "catch weights",
            Content.StockWeights => "stock weights",
            Content.NaturalMortality => "natural mortality",
            Content.Maturity => "maturity",
            Content.FBeforeSpawning => "F before spawning",
            Content.MBeforeSpawning => "M before spawning",
            Content.DiscardTonnes => "discards in tonnes",
            Content.DiscardNumbers => "discard numbers",
            _ => "discard weights",
        };

    /// <summary>The name of its file in a SAM folder, without the extension.</summary>
    public static string SamStem(this Content content) =>
        content switch
        {
            Content.Landings => "la",
            Content.CatchNumbers => "cn",
            Content.CatchWeights => "cw",
            Content.StockWeights => "sw",
            Content.NaturalMortality => "nm",
            Content.Maturity => "mo",
            Content.FBeforeSpawning => "pf",
            Content.MBeforeSpawning => "pm",
            Content.DiscardTonnes => "da",
            Content.DiscardNumbers => "dn",
            _ => "dw",
        };
}
