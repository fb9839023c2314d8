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
    IRecruitmentSource Recruitment,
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
        foreach ((int position, BoundStock stock) in stocks.Index())
        {
            string name = stock.Stock.Name;
            var species = context.Community.Stocks.First(candidate => candidate.Name == name);
            FishingScenario fishing = FishingScenario.StatusQuo;
            if (fishingTables.TryGetValue(name, out Section? fishingTable))
            {
                fishing = new FishingScenarioReader(fishingTable, stock, stocks, species.Reader, reader).Read();
            }

            IRecruitmentSource recruitment = ReadRecruitment(context.Analysis, species.Section, assessment, position);
            Section? recruitTable = recruitTables.GetValueOrDefault(name);
            Scheduled? givenRecruits = reader.Read(recruitTable, ForecastKeys.RecruitNumbers, species.Reader);
            Scheduled? multiplier = reader.Read(recruitTable, ScenarioKeys.Multiplier, species.Reader);
            Section benchmarkTable = species.Section.ChildOrEmpty(BenchmarkKeys.Benchmarks);
            int lastCatchYear = (assessment as IRandomProcesses)?.LastCatchYear(position) ?? stock.Stock.Years.Last;
            var benchmarks = new BenchmarkSettings(benchmarkTable, stock.Stock.Years, lastCatchYear);
            scenarios.Add(new StockScenario(fishing, recruitment, givenRecruits, multiplier, benchmarks));
        }

        return [.. scenarios];
    }

    private static IRecruitmentSource ReadRecruitment(
        Section analysis,
        Section species,
        IAssessment assessment,
        int stock
    )
    {
        Section table = species.ChildOrEmpty(RecruitmentKeys.Recruitment);
        var processes = assessment as IRandomProcesses;
        if (processes is not null && ProcessRecruitment.IsChosen(analysis, species, processes.RecruitsWalk(stock)))
        {
            table.NoteUnused(RecruitmentKeys.Recruitment.Children, "with fitted_recruitment = true");
            return new ProcessRecruitment(processes);
        }

        return new RecruitmentSettings(table, assessment.Stocks[stock], prefersRecentYears: processes is not null);
    }
}
