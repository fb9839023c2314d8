using CsCheck;
using Forage.Analyses.Checks;
using Forage.Analyses.Core;
using Forage.Models;
using Forage.Models.Numerics;
using Forage.Models.Stocks;
using Forage.Models.Vpa;

namespace Forage.Tests.Analyses;

public class RepeatedSurveyTests
{
    private static readonly InclusiveRange Years = new(2001, 2020);
    private static readonly InclusiveRange Ages = new(1, 6);

    private static readonly Stock Stock = new()
    {
        Name = "s",
        Catch = new YearAgeTable(Years, Ages, (_, _) => 1),
        HasPlusGroup = false,
        M1 = new YearAgeTable(Years, Ages, (_, _) => 0.2),
        Vpa = new Xsa(),
        Weight = SizeAtAge.FromFunction((_, age, _) => 0.1 * age),
    };

    /// <summary>Year classes with a CV of 0.6, and a Z that swings between 0.4 and 0.8 over the years.</summary>
    private static YearAgeTable Numbers(RandomStream random)
    {
        var recruits = Enumerable.Range(1990, 40).ToDictionary(year => year, _ => Math.Exp(0.6 * random.Normal()));
        double Z(int year) => 0.6 + (0.2 * Math.Sin(year));
        return new(Years, Ages, (year, age) =>
            recruits[year - age] * Math.Exp(-Enumerable.Range(year - age, age).Sum(Z))
        );
    }

    private static AbundanceIndex Survey(string name, YearAgeTable n, double cv, RandomStream random) =>
        new()
        {
            Name = name,
            Values = new(Years, Ages, (year, age) => age * n[year, age] * Math.Exp(cv * random.Normal())),
            Timing = (0.5, 0.5),
        };

    private static AbundanceIndex InTonnes(AbundanceIndex byAge) =>
        byAge with
        {
            Name = "biomass",
            Values = new(Years, new(1, 1), (year, _) => Ages.Sum(age => byAge.Values[year, age] * 0.1 * age)),
            LastColumnThroughAge = 6,
            IsBiomass = true,
        };

    private static CheckStatus StatusOf(params AbundanceIndex[] indices) =>
        RepeatedSurveyCheck.Of(Stock, indices).Status;

    [Fact]
    public void Independent_surveys_pass_and_every_kind_of_copy_warns() =>
        Gen.Select(Gen.Int[0, 1_000_000], Gen.Double[0.25, 0.8])
            .Sample(
                (seed, cv) =>
                {
                    var random = new RandomStream(seed, 0);
                    var n = Numbers(random);
                    var first = Survey("first", n, cv, random);
                    var second = Survey("second", n, cv, random);
                    Assert.Equal(CheckStatus.Pass, StatusOf(first, second));
                    Assert.Equal(CheckStatus.Pass, StatusOf(first, InTonnes(second)));

                    Assert.Equal(
                        CheckStatus.Warn,
                        StatusOf(first, second, Survey("rescaled", first.Values, 0, random))
                    );
                    Assert.Equal(CheckStatus.Warn, StatusOf(first, Survey("weighed", first.Values, cv / 4, random)));
                    Assert.Equal(CheckStatus.Warn, StatusOf(InTonnes(first), first));
                },
                seed: "0002tXP34JM1",
                iter: 60,
                threads: 1
            );

    [Fact]
    public void Western_Channel_plaice_has_each_of_its_two_surveys_twice()
    {
        using var plaice = new Sandbox();
        var files = Repository.Outside("data/lowestoft/plaice-western-channel-2024/PLE7EIND_L.DAT");
        Sandbox.Forage("import", files, "--out", plaice.Folder, "--name", "s").Succeeded();
        plaice
            .Run("st", "--set", "analyses.st={ model = 'statistical', fit = false }")
            .Said(
                "repeated-survey warns",
                "\"FSP-7e\" and \"FSP-7e-biomass\"",
                "\"Q1SWBeam\" and \"Q1SWBeam-biomass\""
            );
        Assert.Equal(2, Assert.Single(plaice.Checks("repeated-survey", "st"))["value"]);
    }
}
