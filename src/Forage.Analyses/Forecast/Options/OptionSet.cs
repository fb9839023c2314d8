using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data;
using Forage.Data.Keys;
using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Analyses.Forecast;

/// <summary>The options of an analysis, read and checked before the history is run.</summary>
/// <param name="Options">The baseline, then those of the lists, then the named scenarios.</param>
/// <param name="AdviceYear">The year whose catch is advised on. At least one more is projected.</param>
internal sealed record OptionSet(Option[] Options, int AdviceYear)
{
    /// <summary>Far more than a table can show, and few enough not to exhaust the machine.</summary>
    private const int MostOptions = 1_000;

    public Scenario Baseline => Options[0].Scenario;

    /// <summary>Null if there are errors.</summary>
    public static OptionSet? Bind(AnalysisContext context, IAssessment assessment, NamedKey scenariosKey)
    {
        // Every scenario inherits the analysis's own, whose faults are reported once.
        Scenario? baseline = Scenario.Bind(context, assessment);
        if (baseline is null || context.Problems.HasErrors)
        {
            return null;
        }

        Section analysis = context.Analysis;
        int adviceYear = ReadAdviceYear(analysis, baseline);
        List<Option> options = [new Option(Option.Baseline, baseline, VariedStocks: [])];
        options.AddRange(new CatchOptionsReader(analysis, assessment.Stocks, baseline, adviceYear).Read());
        foreach ((string name, Section written) in analysis.Named(scenariosKey))
        {
            if (BindScenario(context, assessment, written) is { } scenario)
            {
                options.Add(new Option(name, scenario, FishedIn(written, assessment.Stocks)));
            }
        }

        if (!context.Problems.HasErrors)
        {
            CheckNames(analysis, options, scenariosKey);
        }

        return context.Problems.HasErrors ? null : new OptionSet([.. options], adviceYear);
    }

    /// <summary>
    /// Gives each option's projection. The baseline's scenario, which the lists share, is built once.
    /// </summary>
    /// <param name="build">Joins a scenario to a history.</param>
    public Func<Option, Forecaster> Forecasters(Func<Scenario, Forecaster> build)
    {
        var baseline = new Lazy<Forecaster>(() => build(Baseline));
        return option => option.From(option.Scenario == Baseline ? baseline.Value : build(option.Scenario));
    }

    private static int ReadAdviceYear(Section analysis, Scenario baseline)
    {
        int first = baseline.Years.First;
        int last = baseline.Years.Last;
        int year = analysis.Integer(OptionsKeys.AdviceYear) ?? first;
        analysis.NoteDefault(OptionsKeys.AdviceYear, year);
        if (year < first)
        {
            analysis.Error(
                ProblemCode.OutOfRange,
                OptionsKeys.AdviceYear,
                $"is before the first projected year, {first}"
            );
        }
        else if (year >= last)
        {
            analysis.Error(
                ProblemCode.OutOfRange,
                ScenarioKeys.LastYear,
                $"must be at least {year + 1}, to show the SSB that the catch of {year} leaves"
            );
        }

        return year;
    }

    /// <summary>Reads a named scenario exactly as a forecast that extends the analysis would read its own.</summary>
    private static Scenario? BindScenario(AnalysisContext context, IAssessment assessment, Section written)
    {
        Catalogue catalogue = context.Source.Catalogue;
        ScenarioInheritance.WarnOfLosses(context.Analysis.Table, written);
        TableNode keys = Inheritance.Merge(catalogue, context.Analysis.Table, written.Table, keepsDescription: false);
        var settings = new AnalysisSettings(written.Path, context.Project.Table, keys, Changes: [], context.BaseModel);

        // A list of its own keeps the faults of one scenario from hiding those of the next.
        var inner = new AnalysisContext(context.Source, settings, context.Tables, new ProblemList());
        inner.Shared(_ => context.Community);
        Scenario? scenario = Scenario.Bind(inner, assessment);
        if (scenario is not null)
        {
            inner.Assessment = assessment;
            new UnusedScenarioKeys(inner, scenario.Years).NoteOfForecast();
        }

        context.Problems.AddRange(inner.Problems.All);
        context.Analysis.Use.Include(inner.Analysis.Use);

        // What it read goes into the record of the run, so that a change to it makes the results stale.
        foreach (string key in written.Table.Keys.Where(inner.Analysis.Resolved.ContainsKey))
        {
            written.Resolved[key] = inner.Analysis.Resolved[key]?.DeepClone();
        }

        return scenario;
    }

    private static int[] FishedIn(Section scenario, IReadOnlyList<BoundStock> stocks)
    {
        bool IsFished(int stock) => scenario.Table.Find([FishingKeys.Fishing, stocks[stock].Stock.Name]) is not null;

        return [.. Enumerable.Range(0, stocks.Count).Where(IsFished)];
    }

    private static void CheckNames(Section analysis, List<Option> options, NamedKey scenariosKey)
    {
        if (options.Count == 1)
        {
            analysis.Error(
                ProblemCode.MissingKey,
                OptionsKeys.CatchOptions,
                $"or {scenariosKey.Name} must give an option to compare, "
                    + "such as catch_options.STOCK.f_multipliers = [0, 0.5, 1.5]"
            );
        }
        else if (options.Count > MostOptions)
        {
            analysis.TableError(ProblemCode.TooLarge, $"{analysis.Path} has more than {MostOptions} options");
        }

        foreach (IGrouping<string, Option> alike in options.GroupBy(option => option.Name))
        {
            if (alike.Count() > 1)
            {
                string message = $"{analysis.Path} has more than one option called {Names.Quote(alike.Key)}";
                analysis.TableError(ProblemCode.Conflict, message);
            }
        }
    }
}
