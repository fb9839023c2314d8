using Forage.Analyses.Binding;
using Forage.Analyses.Core;
using Forage.Data.Keys;
using Forage.Data.Toml;
using Forage.Models;

namespace Forage.Analyses.Msvpa;

/// <summary>
/// The inputs that are needed only because one species eats another. The model finds these too, but only in a system
/// that is otherwise complete. Here they are found from the keys, so that they are listed with all other errors.
/// </summary>
internal sealed class FeedingNeeds(AnalysisContext context, InclusiveRange? years, SeasonBinder calendar)
{
    private readonly Community community = context.Community;

    public void Report()
    {
        WrittenDiet[] all = WrittenDiet.OfAll(community, years, calendar.Numbers);
        WrittenDiet[] predators = Array.FindAll(all, diet => diet.Feeding is not null);
        WrittenDiet[] selective = Array.FindAll(predators, diet => diet.SelectsByLength);
        if (predators.Any(diet => diet.NeedsTemperature))
        {
            calendar.RequireTemperature();
        }

        ReportSizesOfStocks(inFoodWeb: WithTheirPrey(predators), needingLengths: WithTheirPrey(selective));
        ReportClassLengths(selective);
        ReportPreySizes(selective);
        foreach (WrittenDiet diet in predators.Where(LacksOtherFood))
        {
            context.AddCheck(OtherFoodCheck.OfNone(diet.Name));
        }
    }

    private static HashSet<string> WithTheirPrey(WrittenDiet[] predators) =>
        [.. predators.SelectMany(diet => diet.Eaten.Append(diet.Name))];

    private static bool HasWeight(Section species)
    {
        var seasonal = species[IcesKeys.Seasonal] as TableNode;
        return species.Has(SpeciesKeys.Weight) || seasonal?[IcesKeys.Weight] is not null;
    }

    private bool LacksOtherFood(WrittenDiet diet) =>
        diet.Eaten.Any(community.Includes) && !community.OtherPrey.Any(prey => diet.Eaten.Contains(prey.Name));

    private void ReportSizesOfStocks(HashSet<string> inFoodWeb, HashSet<string> needingLengths)
    {
        foreach (StockBinder stock in community.Stocks)
        {
            if (inFoodWeb.Contains(stock.Name) && !HasWeight(stock.Section))
            {
                ReportSize(stock, SpeciesKeys.Weight);
            }

            if (needingLengths.Contains(stock.Name) && !stock.Section.Has(SpeciesKeys.Length))
            {
                ReportSize(stock, SpeciesKeys.Length);
            }
        }
    }

    private void ReportSize(StockBinder stock, Key key)
    {
        bool isKnown = years is not null && stock.Ages is not null;
        string extent = isKnown ? $"years {years} and ages {stock.Ages}" : "every age";
        ReportError(stock.Name, key, $"it eats or is eaten, so it needs a {key.Name} for {extent}");
    }

    private void ReportClassLengths(WrittenDiet[] selective)
    {
        const string Message =
            "with a size preference it needs lengths: the limits of its size classes, in rising order";
        foreach (WrittenDiet diet in selective)
        {
            if (!diet.IsStock && !diet.Member.Has(SystemKeys.ClassLengths))
            {
                ReportError(diet.Name, SystemKeys.ClassLengths, Message);
            }
        }
    }

    private void ReportPreySizes(WrittenDiet[] selective)
    {
        foreach ((string name, Section prey) in community.OtherPrey)
        {
            if (!prey.Has(SystemKeys.Sizes) && selective.Any(diet => diet.Eaten.Contains(name)))
            {
                ReportError(name, SystemKeys.Sizes, "a predator selects it by size, so it needs sizes");
            }
        }
    }

    private void ReportError(string subject, Key key, string message) =>
        context.Report([Finding.Error(subject, key.Name, message)]);
}
