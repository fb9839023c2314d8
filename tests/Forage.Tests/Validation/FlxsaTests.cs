namespace Forage.Tests.Validation;

public class FlxsaTests
{
    private static readonly string[] Settings =
    [
        "defaults",
        "f-shrinkage-only",
        "weak-shrinkage",
        "strong-shrinkage",
        "long-shrinkage-window",
        "low-plateau",
        "no-taper",
        "flat-10-year-window",
        "linear-taper",
        "bisquare-taper",
        "low-se-floor",
        "high-se-floor",
        "exact-vpa",
        "power-model",
        "power-model-population-shrinkage",
        "varying-m",
        "varying-m-exact-power-model",
    ];

    public static TheoryData<string, string> PlaiceAndCod =>
        [
            .. from stock in (string[])["ple4", "cod4"] from name in Settings select (stock, name),
            ("cod4", "zero-catches"),
            ("cod4", "zero-catches-exact"),
        ];

    [Theory]
    [MemberData(nameof(PlaiceAndCod))]
    public void Xsa_matches_FLXSA_on_plaice_and_cod(string stock, string name) =>
        Compare(Repository.Outside($"data/xsa/{stock}"), name, "thousands", 1);

    [Theory]
    [InlineData("case-a")]
    [InlineData("case-a-exact")]
    public void Xsa_matches_FLXSA_on_menhaden(string name) =>
        Compare(Repository.Reference("xsa/menhaden"), name, "millions", 1000);

    private static void Compare(string stock, string name, string unit, double thousands)
    {
        using var project = new Sandbox();
        FlxsaCase.WriteProject(stock, name, project.Folder, unit);
        project.Run().Succeeded();

        var worst = 0.0;
        foreach (var (column, factor) in new[] { ("n", thousands), ("f", 1) })
        {
            var actual = project.Table("population", "vpa").AtAge("stock", column);
            var expected = Csv.Wide(Path.Combine(stock, name, $"expected-{column}.csv"));
            Assert.Equal(expected.Length, actual.Count);
            foreach (var (year, age, value) in expected)
            {
                Near.Equal(value * factor, actual[(year, age)], 1e-5, what: (column, year, age));
                worst = Math.Max(worst, value == 0 ? 0 : Math.Abs((actual[(year, age)] / factor / value) - 1));
            }
        }

        var catchabilities = project.Table("catchability", "vpa").ToDictionary(row => (row.Text("index"), row["age"]));
        foreach (var expected in Csv.Read(Path.Combine(stock, name, "expected-q.csv")))
        {
            var actual = catchabilities[(expected.Text("fleet"), expected["age"])];
            Assert.Equal(expected.Text("model"), actual.Text("model"));
            foreach (
                var column in ((string[])["q", "intercept", "slope"]).Where(column => !double.IsNaN(expected[column]))
            )
            {
                // FLXSA stretches an instant survey over 0.00001 year, which moves q by up to 5e-6·Z.
                Near.Equal(
                    expected[column] / thousands,
                    actual[column],
                    1e-5,
                    column == "intercept" ? 1e-5 : 0,
                    (expected.Text("fleet"), expected["age"], column)
                );
            }
        }

        TestContext.Current.TestOutputHelper.WriteLine($"worst relative difference in N and F: {worst:E1}");
    }
}
