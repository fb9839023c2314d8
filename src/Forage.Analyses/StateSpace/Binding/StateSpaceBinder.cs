using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Analyses.Statistical;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Tables;
using Forage.Data.Toml;
using Forage.Models;
using Forage.Models.StateSpace;
using Forage.Models.Statistical;

namespace Forage.Analyses.StateSpace;

/// <summary>
/// Turns a whole project into a fit of the state-space model. Each step needs the one before to be free of errors: the
/// stocks as every model has them, the model's own input, and its parameters.
/// </summary>
internal sealed class StateSpaceBinder(AnalysisContext context)
{
    private readonly Section project = context.Project;
    private readonly Section analysis = context.Analysis;
    private readonly Community community = context.Community;

    private bool HasErrors => project.Problems.HasErrors;

    /// <summary>Null if there are errors.</summary>
    public StateSpaceAssessment? Bind()
    {
        bool hasPredation = analysis.Flag(StatisticalKeys.Predation) == true;
        bool fits = analysis.Flag(StatisticalKeys.Fit) == true;
        StateSpaceStock[] stocks = BindStocks(areFittedTogether: hasPredation && AnyStockIsPrey());
        if (HasErrors)
        {
            return null;
        }

        BoundPredators predators = hasPredation ? BindPredators(stocks) : BoundPredators.None;
        StateSpaceInput input = WithSettings(new StateSpaceInput(stocks, predators.All) { Fits = fits });
        var mortality = new NaturalMortalityBinder(context, input, hasPredation);
        if (HasErrors)
        {
            return null;
        }

        input = input with { Stocks = mortality.Stocks, Parameters = ReadParameters(input) };
        ResidualMethod residuals = fits ? analysis.Choice<ResidualMethod>(StateSpaceKeys.Residuals) : default;
        JitterSettings? jitter = fits ? JitterSettings.Read(analysis) : null;
        NoteUnusedKeys(input);
        if (HasErrors)
        {
            return null;
        }

        return new StateSpaceAssessment(input, predators.BiomassPredators, community.Reader)
        {
            SingleSpeciesM = mortality.SingleSpeciesM,
            ResidualMethod = residuals,
            Jitter = jitter,
        };
    }

    /// <summary>Whether the table <c>prey</c> of any predator names a stock of the analysis.</summary>
    private bool AnyStockIsPrey()
    {
        IEnumerable<Section> members = community
            .Stocks.Select(stock => stock.Section)
            .Concat(community.BiomassPredators.Select(predator => predator.Section));
        bool Eats(Section member, StockBinder prey) =>
            member.Table.Find([StatisticalStockKeys.OfStock, PredationKeys.Prey, prey.Name]) is TableNode;

        return members.Any(member => community.Stocks.Any(prey => Eats(member, prey)));
    }

    /// <summary>Those without errors.</summary>
    private StateSpaceStock[] BindStocks(bool areFittedTogether)
    {
        InclusiveRange?[] years = ModelYears.Settle(project, community, areFittedTogether);
        List<StateSpaceStock> stocks = [];
        foreach ((int position, StockBinder binder) in community.Stocks.Index())
        {
            if (binder.Bind(years[position], withGaps: true, StatisticalBinder.AllIndices) is not { } bound)
            {
                continue;
            }

            if (areFittedTogether && bound.Stock.Weight is null)
            {
                const string Message = "is missing, and a fit with predation needs the biomass of every stock";
                binder.Section.Error(ProblemCode.MissingKey, SpeciesKeys.Weight, Message);
            }

            if (new StateSpaceStockBinder(binder, bound).Bind() is { } stock)
            {
                stocks.Add(stock);
            }
        }

        return [.. stocks];
    }

    private BoundPredators BindPredators(StateSpaceStock[] stocks)
    {
        InclusiveRange years = stocks[0].Years;
        BoundStock[] bound = Array.ConvertAll(stocks, stock => new BoundStock(stock.Stock, stock.Measures));
        var binder = new PredatorBinder(project, community, years) { ReadsIdlePredators = false };
        BoundPredators predators = binder.Bind(bound);
        foreach (Predator predator in predators.All)
        {
            Section settings = predator.IsStock
                ? community.Stocks[predator.Stock].Section.ChildOrEmpty(StatisticalStockKeys.OfStock)
                : Array
                    .Find(community.BiomassPredators, given => given.Name == predator.Name)
                    .Section.ChildOrEmpty(PredationKeys.OfBiomassPredator);
            if (predator.PreyDependence is not null)
            {
                const string Message = "is for the statistical model; the state-space model takes M1 as given";
                settings.Error(ProblemCode.Unsupported, PreyDependenceKeys.PreyDependence, Message);
            }

            WarnOfIdleDiets(predator, settings, years);
        }

        return predators;
    }

    private void WarnOfIdleDiets(Predator predator, Section settings, InclusiveRange years)
    {
        int[] outside =
        [
            .. predator
                .Diets.Where(sample => sample.Years.Overlap(years).Count == 0)
                .SelectMany(sample => sample.Years),
        ];
        if (outside.Length > 0 && !project.Has(ProjectKeys.Years))
        {
            string message = $"is not used in {Prose.Runs("year", outside)}: the model has only the years {years}";
            settings.Warning(ProblemCode.UnusedData, PredationKeys.Diet, message);
        }
    }

    /// <summary>Adds what concerns the model as a whole. A value with an error gets a stand-in.</summary>
    private StateSpaceInput WithSettings(StateSpaceInput input)
    {
        NumberKey toleranceKey = StatisticalKeys.GradientTolerance with
        {
            Default = Key.Of(StateSpaceKeys.UsualTolerance),
        };
        input = input with { Tolerance = analysis.Number(toleranceKey) ?? 1 };
        if (input.Predators.Length == 0)
        {
            return input;
        }

        Section statistical = project.ChildOrEmpty(StatisticalKeys.OfProject);
        QuantityKey ecosystemKey = StatisticalKeys.Ecosystem with { Required = true };
        Quantity? ecosystemTonnes = community.Reader.Read(statistical, ecosystemKey)?.Covering();
        return input with
        {
            EcosystemBiomass = ModelUnits.ToModel(ecosystemTonnes?[0] ?? 0),
            DietConstant = statistical.Number(StatisticalKeys.MultinomialConstant) ?? 1,
        };
    }

    private Dictionary<string, ParameterSetting> ReadParameters(StateSpaceInput input)
    {
        static Parameter WithDefaults(StateSpaceParameter parameter) =>
            Parameter.Of(parameter.Owner, parameter.Kind.DefaultFor(parameter.ShortName), new ParameterSetting());

        var otherNames = input.Stocks.ToDictionary(stock => stock.Name, SharedParameters.OtherNames);
        IEnumerable<ParameterAlias> AliasesOf(StateSpaceParameter parameter) =>
            (otherNames.GetValueOrDefault(parameter.Owner)?[parameter.ShortName] ?? []).Select(
                name => new ParameterAlias(WithDefaults(parameter with { ShortName = name }), parameter.Name)
            );

        IReadOnlyList<StateSpaceParameter> parameters = new StateSpaceParameters(input).All;
        Parameter[] all = [.. parameters.Select(WithDefaults)];
        var model = new ModelParameters(all, input.Years.First, HasPredators: input.Predators.Length > 0)
        {
            Aliases = [.. parameters.SelectMany(AliasesOf)],
        };
        return new ParameterReader(project.ChildOrEmpty(StateSpaceKeys.OfProject), community, model).Read();
    }

    private void NoteUnusedKeys(StateSpaceInput input)
    {
        if (!input.Fits)
        {
            Key[] ofFitting = [StatisticalKeys.Jitter, StatisticalKeys.GradientTolerance, StateSpaceKeys.Residuals];
            analysis.NoteUnused(ofFitting, "with fit = false");
        }

        if (!input.Predators.Any(predator => predator.Diets.Length > 0))
        {
            Section statistical = project.ChildOrEmpty(StatisticalKeys.OfProject);
            statistical.NoteUnused([StatisticalKeys.MultinomialConstant], "by a state-space fit without diets");
        }

        foreach (StockBinder stock in community.Stocks)
        {
            stock.NoteLengthUnused("by the state-space model, which takes sizes from weights");
        }
    }
}
