namespace Forage.Tests.Analyses.Keys;

/// <summary>
/// The analyses in which keys are tried. Each model has one for all keys. The others switch one part of a model on or
/// off, and try the keys that this bears on.
/// </summary>
internal static class Scenes
{
    private const string Herring = "species.herring";
    private const string Method = $"{Herring}.vpa";
    private const string Indices = $"{Herring}.indices";
    private const string Seal = "biomass_predators.seal";
    private const string Bass = "biomass_stocks.bass";

    private const string SummedIndex = "{ file = 'herring-acoustic.csv', timing = 0.3, ages = [2, 3] }";

    private const string Vpa = "@.model = vpa";
    private const string TwoMethods = $"{Vpa}\n{Method}.method = xsa\n{Herring}.configurations.other.method = adapt";
    private const string Msvpa = "@.model = msvpa\n@.tolerance = 1e-3";
    private const string HerringAlone = "@.species = ['herring']";
    private const string Fit = $"@.model = statistical\n{HerringAlone}\n@.beside = []";

    /// <summary>The objective at the start values is much quicker than a fit, and shows as many changes.</summary>
    private const string Objective = "@.model = statistical\n@.fit = false";

    private const string States = "@.model = state-space\n@.fit = false";
    private const string StateFit = $"@.model = state-space\n{HerringAlone}\n@.predation = false";

    private const string OnVpa = "analyses.basis.model = vpa\n@.extends = basis";
    private const string OnHerring = $"{OnVpa}\n{HerringAlone}";
    private const string OnMsvpa = "analyses.basis.model = msvpa\n@.extends = basis\n@.tolerance = 1e-3";
    private const string OnFit = $"analyses.basis.model = statistical\n@.extends = basis\n{HerringAlone}";
    private const string Forecast = "@.model = forecast\n@.last_year = 2022\n@.replicates = 3";
    private const string ShortForecast = "@.model = forecast\n@.last_year = 2021\n@.replicates = 2";
    private const string OneRun = "@.model = forecast\n@.last_year = 2022\n@.deterministic = true";
    private const string Options = "@.model = options\n@.last_year = 2022\n@.replicates = 2";
    private const string Grid =
        "@.model = grid\n@.last_year = 2022\n"
        + "@.grid = { herring = { f = [0, 1], steps = 2 }, cod = { f = [0, 1], steps = 2 } }";
    private const string Bootstrap = "@.model = bootstrap\n@.replicates = 2";
    private const string Profile = $"{OnHerring}\n{Method}.method = adapt\n@.model = profile\n@.over = {Herring}.m1";
    private const string Production = "@.model = production\n@.searches = 2\n@.status_intervals = curvature";
    private const string OneStepAhead = $"{Production}\n@.error = process\n{Bass}.biomass = bass.csv";

    public static readonly Scene[] All =
    [
        .. OfVpa(),
        .. OfMsvpa(),
        .. OfStatistical(),
        .. OfStateSpace(),
        .. OfDerived(),
        .. OfFutures(),
        .. OfBiomass(),
    ];

    private static Scene ByMethod(string keys) =>
        new(keys, $"{Vpa}\n{HerringAlone}\n{Method} = {{ {keys} }}", Method, Indices);

    private static Scene Fishing(string keys) =>
        new(keys, $"{OnVpa}\n{Forecast}\n@.fishing.herring = {{ {keys} }}", "@.fishing", "@.max_f");

    private static Scene Recruitment(string keys) =>
        new(keys, $"{OnHerring}\n{Forecast}\n{Herring}.recruitment = {{ {keys} }}", $"{Herring}.recruitment");

    private static Scene[] OfVpa() =>
        [
            new("vpa", Vpa),
            ByMethod("method = 'xsa', f_shrinkage = false, power_model_last_age = 1"),
            ByMethod("method = 'xsa', indices = ['trawl']"),
            ByMethod("method = 'adapt'"),
            ByMethod("method = 'adapt', estimated_ages = [2, 3]"),
            ByMethod("method = 'adapt', estimated_ages = [2, 3], last_year_selectivity = [1, 2, 4, 4]"),
            new(
                "weighted residuals",
                $"{Vpa}\n{HerringAlone}\n{Method}.method = adapt\n"
                    + $"{Indices}.survey.residual_weights = herring-survey.csv",
                $"{Method}.unweighted_catchability",
                $"{Indices}.survey.residual_weights"
            ),
            ByMethod("method = 'ica', reference_age = 3"),
            new(
                "survey after the catch",
                $"{Vpa}\n{HerringAlone}\n{Method}.method = adapt\n{Indices}.survey.file = herring-later.csv",
                $"{Indices}.survey.next_year"
            ),
            ByMethod("method = 'laurec-shepherd'"),
            new(
                "fleets",
                $"{Vpa}\n{HerringAlone}\n{Method}.method = laurec-shepherd\n"
                    + $"{Herring}.fleets.seine = {{ catch = 'herring-seine.csv', effort = 'seal.csv' }}",
                $"{Herring}.fleets"
            ),
            ByMethod("method = 'separable', reference_age = 3, last_year_f_at_reference_age = 0.4"),
            ByMethod("method = 'murphy', fully_recruited_age = 2"),
            ByMethod("method = 'catch-curve', fully_recruited_age = 2"),
            ByMethod("method = 'vpa', last_year_f = 0.4"),
            ByMethod("method = 'vpa', last_year_n = 50000, oldest_true_age_f = 0.4"),
            ByMethod("method = 'vpa', last_year_f = 0.4, oldest_true_age_n = 50000"),
            new("configurations", TwoMethods, $"{Herring}.conf", "@.compare"),
            new("compared", $"{TwoMethods}\n@.compare = true", $"{Indices}.survey.weight"),
            new(
                "summed index",
                $"{Vpa}\n{Method}.method = adapt\n"
                    + $"{Indices} = {{ sum = {SummedIndex}, "
                    + "survey = { file = 'herring-survey.csv', timing = 0.6 } }",
                Indices
            ),
            new(
                "no maturity",
                $"{Vpa}\n{Herring} = {{ catch = 'herring-catch.csv', m1 = 0.3, "
                    + "indices.survey = { file = 'herring-survey.csv', timing = 0.6 } }",
                $"{Herring}.f",
                $"{Herring}.m",
                $"{Herring}.spawning"
            ),
            new(
                "growth curves",
                $"{Vpa}\n{Herring}.first_age = 1\n"
                    + $"{Herring}.weight = {{ von_bertalanffy = {{ w_inf = 0.2, k = 0.4, t0 = -0.7 }} }}",
                $"{Herring}.weight"
            ),
            new(
                "weight from length",
                $"{Vpa}\n{Herring}.first_age = 1\n"
                    + $"{Herring}.length = {{ von_bertalanffy = {{ l_inf = 32, k = 0.4, t0 = -0.7 }} }}\n"
                    + $"{Herring}.weight = {{ length_weight = {{ a = 0.0076, b = 3 }}, unit = 'g' }}",
                $"{Herring}.weight",
                $"{Herring}.length"
            ),
            new(
                "logarithm of a",
                $"{Vpa}\n{Herring}.weight = {{ length_weight = {{ log_a = -4.9, b = 3 }}, unit = 'g' }}",
                $"{Herring}.weight.length_weight"
            ),
            new("seasonal", $"{Vpa}\n{Herring}.seasonal = {{}}", $"{Herring}.seasonal", "seasons"),
            new(
                "seasonal tables",
                $"{Vpa}\n{Herring} = {{ m1 = 0.3, first_age = 0, "
                    + "indices.survey = { file = 'herring-survey.csv', timing = 0.6 }, "
                    + "seasonal = { catch = 'herring-seasons.csv', weight = 0.1 } }",
                $"{Herring}.seasonal"
            ),
        ];

    private static Scene[] OfMsvpa() =>
        [
            new("msvpa", Msvpa),
            new(
                "ranks in a file",
                $"{Msvpa}\n{HerringAlone}\n{Seal}.feeding.ranks = ranks.csv",
                $"{Seal}.feeding.ranks"
            ),
            new(
                "coupled stock",
                $"{Msvpa}\n{HerringAlone}\nanalyses.alone = {{ model = 'production', searches = 2 }}\n"
                    + "other_prey.benthos.biomass = { analysis = 'alone' }",
                "other_prey.benthos.coupled"
            ),
            new(
                "preferred ratio",
                $"{Msvpa}\n{HerringAlone}\n{Seal}.feeding.size_preference = {{ preferred_ratio = 0.2, width = 0.1 }}",
                $"{Seal}.feeding.size_preference"
            ),
            new("type II", $"{Msvpa}\nfood_availability.correction = false", "food_availability"),
            new(
                "no predators",
                $"{Msvpa}\n@.exclude = ['cod', 'seal']",
                "food_availability",
                "seasons",
                "other_prey",
                $"{Herring}.length"
            ),
            new(
                "growth",
                $"{Msvpa}\nspecies.cod.growth.follows_food = true\n{Herring}.energy = 7\nother_prey.benthos.energy = 3",
                "species.cod.growth",
                $"{Herring}.energy",
                "other_prey.benthos.energy"
            ),
            new(
                "preference by weight",
                $"{Msvpa}\n{HerringAlone}\n{Seal}.weight = [10, 30]\nother_prey.benthos.weight = 0.02\n"
                    + $"{Seal}.feeding = {{ vulnerability = {{ file = 'ranks.csv', prey.herring = 3 }}, ration = 1.5, "
                    + "weight_preference = { log_ratio = 5, sd = 1 } }",
                $"{Seal}.feeding",
                $"{Seal}.length",
                $"{Seal}.weight",
                $"{Herring}.length",
                "other_prey",
                "seasons",
                "food_availability"
            ),
            new(
                "stomachs",
                $"{Msvpa}\n{HerringAlone}\n{Seal} = {{ numbers = [40, 20], weight = [10, 30], "
                    + "feeding = { stomachs.file = 'seal-stomachs.csv', ration_per_fish = 20 } }",
                Seal,
                "other_prey"
            ),
        ];

    private static Scene[] OfStateSpace() =>
        [
            new("state-space", States),
            new("state-space fit", StateFit, "@"),
            new("state-space refits", $"{StateFit}\n@.jitter = 1\n@.simulations = 2", "@.jitter", "@.seed"),
            new(
                "state-space parts",
                $"{States}\n{HerringAlone}\n{Herring}.state_space = {{ recruitment = 'constant', "
                    + "catch.correlation = 'neighbours' }\n"
                    + $"{Indices}.survey.state_space.correlation = neighbours\n"
                    + $"{Indices}.trawl = {{ file = 'herring-acoustic.csv', timing = 0.3, ages = [1, 5], "
                    + "measure = 'biomass' }",
                $"{Herring}.state_space.recruitment_breaks",
                $"{Herring}.state_space.catch.correlation_groups",
                $"{Indices}.survey.state_space.correlation_groups",
                $"{Indices}.trawl.state_space.follows"
            ),
            new(
                "state-space forecast",
                $"analyses.basis.model = state-space\n@.extends = basis\n{HerringAlone}\n@.predation = false\n"
                    + Forecast,
                "@.process_error",
                "@.fitted_recruitment"
            ),
        ];

    private static Scene[] OfStatistical() =>
        [
            new("statistical", Objective),
            new("fit", Fit, "@"),
            new("jitter", $"{Fit}\n@.jitter = 1", "@.jitter", "@.seed"),
            new(
                "parameters",
                $"{Fit}\nstatistical.parameters.\"herring.log_n1.2\" = {{ start = 4, mean = 4, sd = 1 }}",
                "statistical.parameters"
            ),
            new(
                "parameter table",
                $"{Objective}\nstatistical.parameter_tables.priors.file = start.csv",
                "statistical.parameter_tables"
            ),
            new(
                "no predation",
                $"{Objective}\n@.predation = false\n{Herring}.statistical.benchmark_m = 0.5",
                $"{Herring}.statistical.benchmark_m",
                $"{Herring}.m1",
                "statistical.eco",
                "seasons",
                Seal
            ),
            new(
                "penalties",
                $"{Objective}\n{Herring}.statistical = {{ first_year_lambda = 1, "
                    + "biomass_lambda = 1, biomass_threshold = 50000, "
                    + "fishery_selectivity.shape = 'free', survey_selectivity.shape = 'logistic' }",
                $"{Herring}.statistical.f",
                $"{Herring}.statistical.b",
                $"{Herring}.statistical.s"
            ),
            new(
                "penalty on recruits",
                $"{Fit}\n{Herring}.statistical = {{ recruit_lambda = 9, recruit_threshold = 0.01 }}",
                $"{Herring}.statistical.recruit"
            ),
            new(
                "combined surveys",
                $"{Objective}\n{HerringAlone}\n{Herring}.statistical.combine_surveys = true",
                $"{Indices}.trawl.statistical.sampl",
                $"{Indices}.trawl.statistical.cv",
                $"{Indices}.trawl.statistical.selectivity.first_age"
            ),
            new("index of one column", $"{Objective}\n{Indices} = {{ sum = {SummedIndex} }}", Indices),
            new(
                "known stock",
                $"{Objective}\n{Herring}.statistical.known = true\nstatistical.parameters.herring.start = 1",
                $"{Herring}.statistical",
                Indices
            ),
            new(
                "proportions",
                $"{Objective}\n{Herring} = {{ m1 = 0.3, weight = 0.1, "
                    + "statistical = { catch_proportions = 'herring-catch.csv', catch_total = 9000 } }",
                $"{Herring}.statistical.catch_"
            ),
            new(
                "diets",
                $"{Objective}\n{Seal}.statistical.diet.file = diet.csv\n{Seal}.statistical.consumption_ratio = 3\n"
                    + $"{Seal}.statistical.prey.herring = {{ eta = 5, sigma_below = 1, sigma_above = 2 }}",
                Seal
            ),
            new(
                "prey-dependent M",
                $"{Objective}\nspecies.cod.statistical.prey.cod = {{ eta = 3, sigma = 1 }}\n"
                    + $"species.cod.statistical.prey_dependent_m = {{ prey = 'herring', "
                    + "groups.old = { ages = [3, 5], weibull_scale = 0.3, weibull_shape = -1 } }",
                "species.cod.statistical.prey_dependent_m"
            ),
        ];

    private static Scene[] OfDerived() =>
        [
            new("forecast", $"{OnHerring}\n{Forecast}"),
            new(
                "deterministic",
                $"{OnVpa}\n{Forecast}\n@.deterministic = true\n{Herring}.recruitment.deviations = lognormal",
                "@",
                $"{Herring}.recruitment"
            ),
            new("hindcast", $"{OnVpa}\n{Forecast}\n@.first_year = 2018", "@.follow", "@.max_f"),
            Recruitment("model = 'quartiles'"),
            Recruitment("model = 'shepherd', a = 30, b = 0.0001, g = 1"),
            Fishing("f = 0.3"),
            Fishing("f_multiplier = 0.5"),
            Fishing("mean_f = 0.3"),
            Fishing("catch = 5000"),
            Fishing("quota = 5000"),
            Fishing("rule = { f = 0.4, trigger = 200000, limit = 5000 }"),
            Fishing("spr.percent = 40"),
            new(
                "recruits",
                $"{OnVpa}\n{Forecast}\n@.recruits.herring = {{ numbers = 200000, multiplier = 1.1 }}",
                "@.rec"
            ),
            new(
                "forecast of an MSVPA",
                $"{OnMsvpa}\n{HerringAlone}\n{ShortForecast}\n@.deterministic = true\n@.temperature = 9\n"
                    + "@.biomass_predators.seal = { biomass = 900 }\n"
                    + "@.other_prey.benthos.biomass = 50000",
                "@"
            ),
            new(
                "spawner target with predation",
                $"{OnMsvpa}\n{Forecast}\n@.fishing.herring.spr.percent = 40",
                "@.fishing.herring.spr.yearly"
            ),
            new(
                "forecast of a fit",
                $"{OnFit}\n{Forecast}\n{Herring}.statistical.benchmark_m = 0.5",
                "@",
                $"{Herring}.statistical.benchmark_m"
            ),
            new("options", $"{OnHerring}\n{Options}\n@.catch_options.herring.f_multipliers = [0.5]"),
            new(
                "quota options",
                $"{OnHerring}\n{Options}\n@.catch_options.herring.quotas = [3000]\n@.last_year = 2023",
                "@.catch",
                "@.max",
                "@.advice_year"
            ),
            new(
                "named options",
                $"{OnHerring}\n{Options}\n@.deterministic = true\n@.scenarios.less.fishing.herring.f_multiplier = 0.5",
                "@"
            ),
            new("grid", $"{OnVpa}\n{Grid}"),
            new(
                "reference point",
                $"{OnVpa}\n{Grid}\n@.reference_point.predator = cod",
                "@.reference_point",
                "species.cod.benchmarks"
            ),
            new("per-recruit", $"{OnHerring}\n@.model = per-recruit"),
            new("retrospective", $"{OnHerring}\n@.model = retrospective\n@.peels = 1"),
            new("sensitivity", $"{OnVpa}\n@.model = sensitivity\n@.vary.\"{Herring}.m1\".values = [0.3]"),
            new(
                "sensitivity of an MSVPA",
                $"{OnMsvpa}\n@.model = sensitivity\n@.vary.\"{Herring}.m1\" = {{ range = [0.28, 0.3], steps = 2 }}",
                "@.vary",
                "@.equal_ranks",
                "@.full_overlap"
            ),
            new("factors", $"{OnVpa}\n@.model = sensitivity\n@.vary.\"{Herring}.m1\".factors = [0.9]", "@.vary"),
            new("profile", $"{Profile}\n@.range = [0.25, 0.35]\n@.steps = 3"),
            new("profile by values", $"{Profile}\n@.values = [0.25, 0.3, 0.35]", "@.values", "@.steps"),
            new("profile by factors", $"{Profile}\n@.factors = [0.9, 1, 1.1]", "@.factors"),
            new("bootstrap", $"{OnHerring}\n{Bootstrap}"),
            new("forecast of a bootstrap", $"{OnMsvpa}\n{ShortForecast}\n@.history = bootstrap", "@.cv"),
            new("bootstrap of an MSVPA", $"{OnMsvpa}\n{Bootstrap}", "@.cv"),
        ];

    private static Scene FutureOfHerring(string keys, string history = HerringAlone) =>
        new(keys, $"{OnHerring}\n{OneRun}\n{history}\n@.biology.herring = {{ {keys} }}", "@.biology");

    private static Scene[] OfFutures() =>
        [
            FutureOfHerring(
                "weight = 0.1, length = 20, catch_weight = 0.12, spawning_weight = 0.11, maturity = 0.5, m1 = 0.3"
            ),
            FutureOfHerring("weight.von_bertalanffy = { w_inf = 0.2, k = 0.4, t0 = -0.7 }"),
            FutureOfHerring("length = 20, weight.length_weight = { a = 0.00001, b = 3 }"),
            FutureOfHerring("seasonal.weight = 0.1", history: $"{Herring}.seasonal = {{}}"),
            new(
                "future growth",
                $"{OnMsvpa}\n{OneRun}\n{Herring}.energy = 7\nother_prey.benthos.energy = 3\n"
                    + "@.biology.cod.growth.follows_food = true",
                "@.biology.cod.growth"
            ),
            new(
                "new size classes",
                $"{OnMsvpa}\n{HerringAlone}\n{OneRun}\n"
                    + "@.biomass_predators.seal = { lengths = [60, 110, 150], feeding = { "
                    + "ranks.prey = { herring = 2, benthos = 1 }, size_preference = { alpha = 3, beta = 14 }, "
                    + "evacuation = { alpha = 0.004, beta = 0.115 }, gut_fullness = 0.01 } }",
                "@.biomass_predators.seal.l",
                "@.biomass_predators.seal.feeding.gut",
                "@.biomass_predators.seal.feeding.equal"
            ),
            new(
                "forecast of a production model",
                "analyses.basis = { model = 'production', searches = 2, status_intervals = 'curvature' }\n"
                    + "@.error = process\n@.predators = ['shark']\n@.response = linear\n"
                    + $"{Bass}.biomass = bass.csv\n@.extends = basis\n{Forecast}",
                "@",
                $"{Bass}.benchmarks"
            ),
        ];

    private static Scene[] OfBiomass() =>
        [
            new(
                "relative-f",
                "@.model = relative-f\n"
                    + $"{Bass}.lengths = {{ file = 'lengths.csv', stock_length = 20, quality_length = 30 }}\n"
                    + $"{Bass}.juveniles = {{ age_1 = {{ file = 'bass.csv', column = 'shark' }}, "
                    + "indices = { angler = 'bass.csv', seine = 'bass.csv' } }"
            ),
            new(
                "z-scores",
                $"@.model = relative-f\n{Bass}.standardise = z-score\n{Bass}.converged_years = 2011",
                $"{Bass}.reference"
            ),
            new(
                "two biomass stocks",
                "@.model = relative-f\n@.stock = bass\nbiomass_stocks.pike = { harvest = 'bass.csv', "
                    + "indices.seine = 'bass.csv', converged_years = 2012, converged_f = 0.3 }",
                "@.stock",
                "biomass_stocks.pike"
            ),
            new("production", Production),
            new(
                "predators",
                $"{Production}\n@.predators = ['shark', 'tuna']\n@.response = linear",
                "@.pool",
                $"{Bass}.predators.shark"
            ),
            new("one predator", $"{OneStepAhead}\n@.predators = ['shark']\n@.response = linear", "@.response"),
            new(
                "combined indices",
                $"{Production}\n@.combine_indices = true",
                $"{Bass}.standardise",
                $"{Bass}.reference"
            ),
            new("extra loss", $"{OneStepAhead}\n@.extra_loss = time", "@.extra_loss_from"),
            new("robust", $"{Production}\n@.robust = true", "@.robust_threshold"),
            new("bounds", $"{Production}\n@.bounds.K.between = [5000, 20000]", "@.bounds"),
            new("process error", OneStepAhead, Bass, "@.combine"),
            new("external-production", "@.model = external-production\n@.searches = 2\n@.m_declines = [1]"),
            new("declining M", "@.model = external-production\n@.searches = 2\n@.m_declines = [0.5]", "@.m_floor"),
        ];
}
