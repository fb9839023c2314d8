using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Tables;
using Forage.Models;
using Forage.Models.Statistical;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Statistical;

/// <summary>
/// Turns a whole project into a fit of the statistical model. It goes in three steps, each of which needs the one
/// before to be free of errors: the stocks as every model has them, the model's own input, and its parameters.
/// </summary>
internal sealed class StatisticalBinder
{
    private readonly AnalysisContext context;
    private readonly Section project;
    private readonly Section analysis;
    private readonly Community community;

    /// <summary>The project's table <c>statistical</c>.</summary>
    private readonly Section settings;

    private StatisticalBinder(AnalysisContext context)
    {
        this.context = context;
        project = context.Project;
        analysis = context.Analysis;
        community = context.Community;
        settings = project.ChildOrEmpty(StatisticalKeys.OfProject);
    }

    private bool HasErrors => project.Problems.HasErrors;

    /// <summary>Null if there are errors.</summary>
    public static StatisticalAssessment? Bind(AnalysisContext context) => new StatisticalBinder(context).Bind();

    /// <summary>The model fits every index of a stock, and has no use for a VPA.</summary>
    public static Tuning AllIndices((string Name, AbundanceIndex? Index)[] indices) =>
        new(new NoVpa(), [.. indices.Select(named => named.Index).OfType<AbundanceIndex>()]);

    private StatisticalAssessment? Bind()
    {
        InclusiveRange? years = project.Range(ProjectKeys.Years) ?? YearsOfAllCatches();
        BoundStock[] stocks =
        [
            .. community.Stocks.Select(stock => stock.Bind(years, withGaps: true, AllIndices)).OfType<BoundStock>(),
        ];
        bool hasPredation = analysis.Flag(StatisticalKeys.Predation) == true;
        bool fits = analysis.Flag(StatisticalKeys.Fit) == true;
        int jitteredStarts = analysis.Integer(StatisticalKeys.Jitter) ?? 0;
        if (HasErrors || years is null)
        {
            return null;
        }

        StatisticalStock[] modelStocks = BindStocks(stocks, years.Value);
        BoundPredators predators = hasPredation
            ? new PredatorBinder(project, community, years.Value).Bind(stocks)
            : BoundPredators.None;
        StatisticalInput input = WithSettings(
            new StatisticalInput(years.Value, modelStocks, predators.All) { Fits = fits }
        );
        JitterSettings? jitter = jitteredStarts > 0 && fits ? JitterSettings.Read(analysis) : null;
        if (HasErrors)
        {
            return null;
        }

        input = WithWholeM(input, hasPredation);
        stocks = [.. stocks.Zip(input.Stocks, (bound, inModel) => WithM1(bound, inModel.Stock.M1))];
        if (!hasPredation)
        {
            input = input.WithoutPredation();
        }

        input = input with { Parameters = new ParameterReader(settings, community, ParametersOf(input)).Read() };
        if (HasErrors)
        {
            return null;
        }

        new UnusedStatisticalKeys(context, input).Note();
        return new StatisticalAssessment(stocks, input, predators.BiomassPredators, jitter, community.Reader);
    }

    private static ModelParameters ParametersOf(StatisticalInput input) =>
        new([.. new ParameterSet(input).All], input.Years.First, HasPredators: input.Predators.Length > 0)
        {
            KnownStocks = [.. input.Stocks.Where(stock => stock.IsKnown).Select(stock => stock.Stock.Name)],
        };

    private static BoundStock WithM1(BoundStock bound, YearAgeTable m1) =>
        new(bound.Stock with { M1 = m1 }, bound.Measures);

    /// <summary>
    /// A stock that nothing eats takes its whole M. For a prey, that is its benchmark if it has none.
    /// </summary>
    private StatisticalInput WithWholeM(StatisticalInput input, bool hasPredation)
    {
        StatisticalStock[] stocks = [.. input.Stocks];
        foreach ((int position, StatisticalStock stock) in input.Stocks.Index())
        {
            WholeMortality wholeM = community.Stocks[position].WholeM!;
            bool hasBenchmark = stock.BenchmarkM is not null;
            if (hasBenchmark && (!hasPredation || input.IsEaten(position)))
            {
                wholeM.NoteSpare("where benchmark_m takes its place");
            }
            else if (input.IsEaten(position))
            {
                stocks[position] = stock with { BenchmarkM = wholeM.Table };
            }
            else
            {
                stocks[position] = stock with { Stock = wholeM.WhereUneaten(stock.Stock) };
            }
        }

        return input with
        {
            Stocks = stocks,
        };
    }

    /// <summary>Every year that any catch table has; null if none could be read.</summary>
    private InclusiveRange? YearsOfAllCatches()
    {
        InclusiveRange[] spans = [.. community.Stocks.Select(stock => stock.CatchYears).OfType<InclusiveRange>()];
        if (spans.Length == 0)
        {
            return null;
        }

        return new InclusiveRange(spans.Min(span => span.First), spans.Max(span => span.Last));
    }

    /// <summary>Those without errors.</summary>
    private StatisticalStock[] BindStocks(BoundStock[] stocks, InclusiveRange years)
    {
        IEnumerable<StatisticalStock?> bound = community.Stocks.Zip(stocks, (binder, stock) =>
            new StatisticalStockBinder(binder, stock, years).Bind()
        );
        return [.. bound.OfType<StatisticalStock>()];
    }

    /// <summary>Adds what concerns the model as a whole. A value with an error gets a stand-in.</summary>
    private StatisticalInput WithSettings(StatisticalInput input)
    {
        QuantityKey ecosystemKey = StatisticalKeys.Ecosystem with { Required = input.Predators.Length > 0 };
        NumberKey toleranceKey = StatisticalKeys.GradientTolerance with
        {
            Default = Key.Of(StatisticalKeys.UsualTolerance),
        };
        Quantity? ecosystemTonnes = community.Reader.Read(settings, ecosystemKey)?.Covering();
        return input with
        {
            EcosystemBiomass = ModelUnits.ToModel(ecosystemTonnes?[0] ?? 0),
            Constant = settings.Number(StatisticalKeys.Constant) ?? 1,
            MultinomialConstant = settings.Number(StatisticalKeys.MultinomialConstant) ?? 1,
            Reweighting = analysis.Choice<Reweighting>(StatisticalKeys.Reweight),
            Tolerance = analysis.Number(toleranceKey) ?? 1,
        };
    }
}
