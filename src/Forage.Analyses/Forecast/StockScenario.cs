using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;

namespace Forage.Analyses.Forecast;

/// <summary>All that an analysis and the project say of one stock's future.</summary>
/// <param name="Fishing">Its removals.</param>
/// <param name="Recruitment">How its recruits are drawn.</param>
/// <param name="GivenRecruits">Thousands of recruits in place of those drawn, in some years.</param>
/// <param name="RecruitMultiplier">A factor on its recruits, in some years.</param>
/// <param name="Benchmarks">The levels with which it is compared.</param>
internal sealed record StockScenario(
    FishingScenario Fishing,
    RecruitmentSettings Recruitment,
    Scheduled? GivenRecruits,
    Scheduled? RecruitMultiplier,
    BenchmarkSettings Benchmarks
)
{
    /// <summary>One for each stock, in their order.</summary>
    public static StockScenario[] ReadAll(AnalysisContext context, IAssessment assessment, ScenarioReader reader)
    {
        IReadOnlyList<BoundStock> stocks = assessment.Stocks;
        string[] names = [.. stocks.Select(stock => stock.Stock.Name)];
        Dictionary<string, Section> fishingTables = reader.ByName(
            FishingKeys.Fishing,
            [.. names, .. assessment.CoupledStocks]
        );
        Dictionary<string, Section> recruitTables = reader.ByName(ForecastKeys.Recruits, names);
        List<StockScenario> scenarios = [];
        foreach (BoundStock stock in stocks)
        {
            string name = stock.Stock.Name;
            var species = context.Community.Stocks.First(candidate => candidate.Name == name);
            FishingScenario fishing = FishingScenario.StatusQuo;
            if (fishingTables.TryGetValue(name, out Section? fishingTable))
            {
                fishing = new FishingScenarioReader(fishingTable, stock, stocks, species.Reader, reader).Read();
            }

            var recruitment = new RecruitmentSettings(species.Section.ChildOrEmpty(RecruitmentKeys.Recruitment), stock);
            Section? recruitTable = recruitTables.GetValueOrDefault(name);
            Scheduled? givenRecruits = reader.Read(recruitTable, ForecastKeys.RecruitNumbers, species.Reader);
            Scheduled? multiplier = reader.Read(recruitTable, ScenarioKeys.Multiplier, species.Reader);
            Section benchmarkTable = species.Section.ChildOrEmpty(BenchmarkKeys.Benchmarks);
            var benchmarks = new BenchmarkSettings(benchmarkTable, stock.Stock.Years);
            scenarios.Add(new StockScenario(fishing, recruitment, givenRecruits, multiplier, benchmarks));
        }

        return [.. scenarios];
    }
}
