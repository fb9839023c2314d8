namespace Forage.Tests.Validation;

/// <summary>The section "The statistical model against TMB" of docs/validation.md.</summary>
public sealed class StatisticalReferenceTests : IDisposable
{
    /// <summary>The objective at TMB's optimum.</summary>
    private const double Optimum = 44637.118662250352;

    /// <summary>The docs claim 1.6e-10, absolute, for each component of the objective and for their sum.</summary>
    private const double ObjectiveTolerance = 1.5e-9;

    /// <summary>A small component must also agree in relative terms, down to the rounding of its terms.</summary>
    private const double ComponentRelativeTolerance = 1e-11;

    private const double ComponentRounding = 1e-14;

    /// <summary>The docs claim 1.1e-12, absolute, for each derivative.</summary>
    private const double GradientTolerance = 1e-11;

    /// <summary>
    /// The README claims 1e-9 for N, F and M2. The processor's rounding decides where the minimiser stops within that.
    /// </summary>
    private const double StateTolerance = 1e-8;

    /// <summary>
    /// The docs claim 5.6e-6. TMB's Hessian is exact, and Forage's comes from differences of gradients.
    /// </summary>
    private const double StandardErrorTolerance = 5e-5;

    /// <summary>TMB has millions of fish and thousands of tonnes, where Forage has thousands and tonnes.</summary>
    private const double TmbUnit = 1000;

    private const int ParameterCount = 355;

    private readonly Sandbox project = Sandbox.Example("mid-atlantic-simulated");

    public void Dispose() => project.Dispose();

    [Theory]
    [InlineData("start")]
    [InlineData("probe")]
    [InlineData("truth")]
    [InlineData("optimum")]
    public void The_objective_and_gradient_are_TMBs(string point)
    {
        var folder =
            point == "probe" ? Repository.Outside("baselines/tmb/probe") : Repository.Reference($"tmb/{point}");
        var parametersFile = Path.Combine(folder, "parameters.csv");
        project
            .RunWith("analyses.fit.fit=false", $"statistical.parameter_tables.start.file='{parametersFile}'")
            .Succeeded();

        CompareObjective(Csv.Read(Path.Combine(folder, "objective.csv")));
        CompareGradient(Csv.Read(parametersFile));
    }

    /// <summary>
    /// The first setting changes nothing, and so keeps TMB's start values. The second drops them, and so starts from
    /// the data.
    /// </summary>
    [Theory]
    [InlineData("statistical.constant=0.001")]
    [InlineData("statistical.parameter_tables={ priors = { file = 'data/selectivity-priors.csv' } }")]
    public void From_a_cold_start_or_from_the_data_it_reaches_TMBs_optimum_and_standard_errors(string start)
    {
        project.RunWith(start, "analyses.fit.beside=[]").Succeeded();

        var objective = project.Table("objective", "fit").Sum(row => row["value"]);
        Near.Equal(Optimum, objective, relative: 0, absolute: ObjectiveTolerance);
        CompareStates();
        CompareSsb();
        CompareStandardErrors();
    }

    /// <summary>Forage's name for the parameter in a row of TMB's table.</summary>
    private static string ParameterName(CsvRow row) =>
        $"{row.Text("species")}.{row.Text("parameter")}.{row.Text("key")}";

    /// <summary>The species and the kind of a component, without the name of a survey that may follow them.</summary>
    private static string SpeciesAndKind(CsvRow component)
    {
        var parts = component.Text("component").Split('.');
        return $"{parts[0]}.{parts[1]}";
    }

    private static CsvRow[] TmbOptimum(string table) => Csv.Read(Repository.Reference($"tmb/optimum/{table}.csv"));

    private void CompareObjective(CsvRow[] tmbComponents)
    {
        var rows = project.Table("objective", "fit");
        var components = rows.ToLookup(SpeciesAndKind, row => row["value"]);
        var comparison = Comparison.Absolute("components of the objective", ObjectiveTolerance);
        foreach (var tmb in tmbComponents)
        {
            if (tmb.Text("component") == "total")
            {
                comparison.Add(tmb["value"], rows.Sum(row => row["value"]), "total");
            }
            else
            {
                var name = $"{tmb.Text("species")}.{tmb.Text("component")}";
                var value = components[name].Sum();
                comparison.Add(tmb["value"], value, name);
                Near.Equal(tmb["value"], value, ComponentRelativeTolerance, ComponentRounding, name);
            }
        }

        comparison.AssertWithinTolerance();
    }

    private void CompareGradient(CsvRow[] tmbParameters)
    {
        var parameters = project.Table("parameters", "fit");
        Assert.Equal(ParameterCount, parameters.Length);
        Assert.Equal(tmbParameters.Select(ParameterName), parameters.Select(row => row.Text("parameter")));

        var comparison = Comparison.Absolute("derivatives", GradientTolerance);
        foreach (var (tmb, forage) in tmbParameters.Zip(parameters))
        {
            comparison.Add(tmb["gradient"], forage["gradient"], ParameterName(tmb));
        }

        comparison.AssertWithinTolerance();
    }

    private void CompareStates()
    {
        var population = project
            .Table("population", "fit")
            .ToDictionary(row => (row.Text("species"), row["year"], row["age"]));
        var comparison = Comparison.Relative("N, F and M2", StateTolerance);
        foreach (var tmb in TmbOptimum("states"))
        {
            var cell = (tmb.Text("species"), tmb["year"], tmb["age"]);
            var forage = population[cell];
            comparison.Add(TmbUnit * tmb["N"], forage["n"], $"N of {cell}");
            comparison.Add(tmb["F"], forage["f"], $"F of {cell}");
            comparison.Add(tmb["M2"], forage["m2"], $"M2 of {cell}");
        }

        Assert.Equal(3 * population.Count, comparison.Count);
        comparison.AssertWithinTolerance();
    }

    private void CompareSsb()
    {
        var summary = project.Table("summary", "fit");
        var comparison = Comparison.Relative("SSB", StateTolerance);
        foreach (var tmb in TmbOptimum("totals"))
        {
            var ssb = summary.ByYear(tmb.Text("species"), "ssb")[(int)tmb["year"]];
            comparison.Add(TmbUnit * tmb["ssb"], ssb, $"{tmb.Text("species")} in {tmb["year"]}");
        }

        comparison.AssertWithinTolerance();
    }

    private void CompareStandardErrors()
    {
        var comparison = Comparison.Relative("standard errors", StandardErrorTolerance);
        var parameters = project.Table("parameters", "fit").ToDictionary(row => row.Text("parameter"));
        foreach (var tmb in TmbOptimum("parameters"))
        {
            var name = ParameterName(tmb);
            comparison.Add(tmb["se"], parameters[name]["se"], name);
        }

        var ssbEstimates = project.Table("estimates", "fit").Where(row => row.Text("quantity") == "ssb").ToArray();
        foreach (var tmb in TmbOptimum("totals"))
        {
            var standardError = ssbEstimates.ByYear(tmb.Text("species"), "se")[(int)tmb["year"]];
            comparison.Add(TmbUnit * tmb["ssb_se"], standardError, $"SSB of {tmb.Text("species")} in {tmb["year"]}");
        }

        comparison.AssertWithinTolerance();
    }
}
