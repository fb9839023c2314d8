using Forage.Analyses.Core;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Analyses.Vpa;

// What a profile needs of a VPA or an MSVPA.
internal partial record VpaAssessment : IProfiledAssessment
{
    public IReadOnlyList<ProfiledParameter> ProfiledParameters() =>
        [
            .. from stock in VpaStocks
            from name in FreeParameters(stock.Stock)
            select new ProfiledParameter(
                $"{stock.Stock.Name}.{name}",
                stock.Stock.Name,
                IsPositive: !IcaParameters.IsPower(name)
            ),
        ];

    public string? WhyNoObjective(string? stock)
    {
        static bool FitsData(Stock stock) =>
            stock.Vpa is SeparableVpa || (VpaObjective.Exists(stock.Vpa) && stock.Indices.Count > 0);

        bool fitsData = VpaStocks.Any(vpa => IsCounted(vpa.Stock, stock) && FitsData(vpa.Stock));
        return fitsData ? null : "this VPA fits no index and no catch ratios, so it has no objective";
    }

    public FitObjective ObjectiveOf(AssessmentResult run, string? stock)
    {
        IEnumerable<StockResult> counted = run.Stocks.Where(result => IsCounted(result.Stock, stock));
        return VpaObjective.Of(counted.Select(result => result.Estimate), withPredation: StocksInteract);
    }

    public FittedParameter ParameterOf(AssessmentResult run, ProfiledParameter parameter)
    {
        StockResult stock = run.Stocks.First(result => result.Stock.Name == parameter.Owner);
        string name = WithoutOwner(parameter);
        ParameterEstimate estimate = stock.Estimate.Diagnostics.Parameters.First(known => known.Name == name);
        return new FittedParameter(parameter.Name, estimate.Value, estimate.StandardError);
    }

    public IAssessment Holding(AssessmentResult run, ProfiledParameter parameter, double value)
    {
        var held = new HeldParameter(WithoutOwner(parameter), value);
        Stock Held(Stock stock) =>
            stock.Name == parameter.Owner ? stock with { Vpa = stock.Vpa with { Held = held } } : stock;

        return WithStocks(VpaStocks.Select(stock => Held(stock.Stock)));
    }

    /// <summary>The weights in a VPA's sum of squares are all given.</summary>
    public IAssessment WithWeightsOf(AssessmentResult run) => this;

    private static string WithoutOwner(ProfiledParameter parameter) => parameter.Name[(parameter.Owner.Length + 1)..];

    /// <summary>
    /// The parameters that a least-squares method searches for. Which they are depends on the data, so the stock is
    /// fitted alone to find out.
    /// </summary>
    private static IEnumerable<string> FreeParameters(Stock stock)
    {
        if (stock.Vpa is not (Adapt or Ica or SeparableVpa))
        {
            return [];
        }

        IEnumerable<string> names = VpaModel.Run(stock).Diagnostics.Parameters.Select(parameter => parameter.Name);
        if (stock.Vpa is not SeparableVpa separable)
        {
            return names;
        }

        string[] given =
        [
            SeparableFit.LevelName(stock.Years.Last),
            SeparableFit.SelectivityName(separable.ReferenceAge),
            SeparableFit.SelectivityName(stock.TrueAges.Last),
        ];
        return names.Except(given);
    }

    /// <summary>A change to one stock moves the others only if they interact.</summary>
    private bool IsCounted(Stock stock, string? profiled) =>
        StocksInteract || profiled is null || stock.Name == profiled;
}
