namespace Forage.Projects.Import.Lowestoft;

/// <summary>
/// What a data file holds. The values are the content codes, of which the first eight are also the positions in a
/// classic index file. Those of discards are FLR's.
/// </summary>
internal enum Content
{
    Landings = 1,
    CatchNumbers = 2,
    CatchWeights = 3,
    StockWeights = 4,
    NaturalMortality = 5,
    Maturity = 6,
    FBeforeSpawning = 7,
    MBeforeSpawning = 8,
    DiscardTonnes = 21,
    DiscardNumbers = 22,
    DiscardWeights = 23,
}
