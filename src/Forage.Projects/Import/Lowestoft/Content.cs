namespace Forage.Projects.Import.Lowestoft;

/// <summary>
/// What a data file holds. The values are the content codes, and also the positions in a classic index file. Warnings
/// show the names as they stand here.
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
}
