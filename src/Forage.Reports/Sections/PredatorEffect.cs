using Forage.Analyses.Forecast;
using Forage.Data.Results;

namespace Forage.Reports.Sections;

/// <summary>A column of the options table: what each option does to one predator, against the baseline.</summary>
/// <param name="Heading">The predator, and what is measured.</param>
/// <param name="Cell">The effect, given the advised stock's row of <see cref="OptionsTable"/>.</param>
internal sealed record PredatorEffect(string Heading, Func<ResultRow, string> Cell)
{
    /// <summary>What stands in place of an effect that the model cannot have.</summary>
    public const string NoLink = "no link";

    /// <summary>
    /// A predator that responds to its food is judged by its SSB in the last year. Any other would show no effect
    /// whatever the option, so it is judged by what it eats of the advised stock in the advice year, where the model
    /// says that. In later years a single run would show the steps of a recruitment model more than the option.
    /// </summary>
    public static PredatorEffect[] On(ResultView view, OptionsView options, string[] advised)
    {
        ResultRow[] predation = view[OptionPredationTable.Schema];
        string[] eaters = predation
            .Where(row => advised.Contains(row.Text(Column.Prey)) && row[OptionPredationTable.Eaten] > 0)
            .DistinctTexts(Column.Predator);

        List<PredatorEffect> effects = [];
        foreach (ResultRow stock in view[OptionStocksTable.Schema].WithNumber(OptionStocksTable.IsPredator, 1))
        {
            string predator = stock.Text(Column.Species);
            bool responds = stock[OptionStocksTable.RespondsToFood] == 1;
            if (!responds && eaters.Contains(predator))
            {
                effects.Add(OnFood(view, predator));
            }
            else if (advised.Any(other => other != predator && options.IsEaten(other)))
            {
                effects.Add(OnStock(view, options.LastYear, predator, responds));
            }
        }

        effects.AddRange(eaters.Except(view.Species).Select(predator => OnFood(view, predator)));
        return [.. effects];
    }

    private static PredatorEffect OnStock(ResultView view, string lastYear, string predator, bool responds)
    {
        ResultRow[] options = view.Of(OptionsTable.Schema, predator);
        bool hasSsb = options.Any(option => option[OptionsTable.LastSsb] > 0);

        string Effect(ResultRow advice)
        {
            ResultRow row = options.WithText(OptionsTable.Option, advice.Text(OptionsTable.Option))[0];
            double effect = row[hasSsb ? OptionsTable.SsbEffect : OptionsTable.BiomassEffect];
            bool isUnlinked = !responds && effect == 0 && !OptionsView.IsBaseline(row);
            return isUnlinked ? NoLink : Figures.Change(effect);
        }

        return new PredatorEffect($"{predator} {(hasSsb ? "SSB" : "biomass")} {lastYear} vs baseline", Effect);
    }

    private static PredatorEffect OnFood(ResultView view, string predator)
    {
        ResultRow[] meals = view.Of(OptionPredationTable.Schema, Column.Predator, predator);

        string Effect(ResultRow advice)
        {
            ResultRow[] ofStock = meals
                .WithText(Column.Prey, advice.Text(Column.Species))
                .WithNumber(Column.Year, advice[OptionsTable.Year]);
            double Eaten(string option) =>
                ofStock.WithText(OptionsTable.Option, option).FirstOrDefault()?[OptionPredationTable.Eaten]
                ?? double.NaN;

            return Figures.Change(100 * ((Eaten(advice.Text(OptionsTable.Option)) / Eaten(Option.Baseline)) - 1));
        }

        return new PredatorEffect($"Eaten by {predator} vs baseline", Effect);
    }
}
