namespace Forage.Tests.Models;

/// <summary>A nonlinear regression of NIST's Statistical Reference Datasets, with its certified results.</summary>
internal sealed record NistProblem(
    Func<double[], double, double> Curve,
    double[] X,
    double[] Y,
    double[][] Starts,
    double[] Values,
    double[] StandardErrors,
    double SumOfSquares
)
{
    private static readonly Dictionary<string, NistProblem> All = new()
    {
        ["Misra1a"] = new NistProblem(
            Curve: (b, x) => b[0] * (1 - Math.Exp(-b[1] * x)),
            X: [77.6, 114.9, 141.1, 190.8, 239.9, 289.0, 332.8, 378.4, 434.8, 477.3, 536.8, 593.1, 689.1, 760.0],
            Y: [10.07, 14.73, 17.94, 23.93, 29.61, 35.18, 40.02, 44.82, 50.76, 55.05, 61.01, 66.40, 75.47, 81.78],
            Starts:
            [
                [500, 0.0001],
                [250, 0.0005],
            ],
            Values: [2.3894212918E+02, 5.5015643181E-04],
            StandardErrors: [2.7070075241E+00, 7.2668688436E-06],
            SumOfSquares: 1.2455138894E-01
        ),
        ["DanWood"] = new NistProblem(
            Curve: (b, x) => b[0] * Math.Pow(x, b[1]),
            X: [1.309, 1.471, 1.490, 1.565, 1.611, 1.680],
            Y: [2.138, 3.421, 3.597, 4.340, 4.882, 5.660],
            Starts:
            [
                [1, 5],
                [0.7, 4],
            ],
            Values: [7.6886226176E-01, 3.8604055871E+00],
            StandardErrors: [1.8281973860E-02, 5.1726610913E-02],
            SumOfSquares: 4.3173084083E-03
        ),
        ["BoxBOD"] = new NistProblem(
            Curve: (b, x) => b[0] * (1 - Math.Exp(-b[1] * x)),
            X: [1, 2, 3, 5, 7, 10],
            Y: [109, 149, 149, 191, 213, 224],
            Starts:
            [
                [1, 1],
                [100, 0.75],
            ],
            Values: [2.1380940889E+02, 5.4723748542E-01],
            StandardErrors: [1.2354515176E+01, 1.0455993237E-01],
            SumOfSquares: 1.1680088766E+03
        ),
        ["Rat42"] = new NistProblem(
            Curve: (b, x) => b[0] / (1 + Math.Exp(b[1] - (b[2] * x))),
            X: [9, 14, 21, 28, 42, 57, 63, 70, 79],
            Y: [8.93, 10.8, 18.59, 22.33, 39.35, 56.11, 61.73, 64.62, 67.08],
            Starts:
            [
                [100, 1, 0.1],
                [75, 2.5, 0.07],
            ],
            Values: [7.2462237576E+01, 2.6180768402E+00, 6.7359200066E-02],
            StandardErrors: [1.7340283401E+00, 8.8295217536E-02, 3.4465663377E-03],
            SumOfSquares: 8.0565229338E+00
        ),
    };

    public static NistProblem Named(string name) => All[name];

    /// <summary>The residuals in the logarithms of the parameters, as Forage's models are fitted.</summary>
    public void Residuals(ReadOnlySpan<double> logs, Span<double> residuals)
    {
        var parameters = Array.ConvertAll(logs.ToArray(), Math.Exp);
        for (var i = 0; i < X.Length; i++)
        {
            residuals[i] = Y[i] - Curve(parameters, X[i]);
        }
    }
}
