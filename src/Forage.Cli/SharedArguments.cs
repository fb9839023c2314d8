using System.CommandLine;
using System.CommandLine.Parsing;

namespace Forage.Cli;

/// <summary>The arguments and options that several commands take.</summary>
internal static class SharedArguments
{
    public static Argument<string> PathArgument(string name, string description)
    {
        var path = new Argument<string>(name) { Description = description };
        path.Validators.Add(RefuseEmpty);
        return path;
    }

    public static Argument<string> ProjectArgument() => PathArgument("PROJECT", "The folder that holds forage.toml.");

    /// <summary><c>--out DIR</c>.</summary>
    public static Option<string> OutputOption(string description)
    {
        var output = new Option<string>("--out") { Description = description, HelpName = "DIR" };
        output.Validators.Add(RefuseEmpty);
        return output;
    }

    public static Option<string[]> SetOption() =>
        new("--set")
        {
            Description =
                "Override a dotted key of forage.toml with a TOML value, as in species.menhaden.m1=0.5. "
                + "May be repeated.",
            HelpName = "KEY=VALUE",
        };

    /// <summary>An option that takes a whole number from 1 to <paramref name="most"/>.</summary>
    public static Option<int?> CountOption(string name, string description, int most)
    {
        var option = new Option<int?>(name) { Description = description, HelpName = "N" };
        option.Validators.Add(result =>
        {
            // The parser itself reports a value that is missing or is no number.
            if (result.Tokens.Count != 1 || !int.TryParse(result.Tokens[0].Value, out int count))
            {
                return;
            }

            if (count < 1 || count > most)
            {
                result.AddError($"{name} must be at least 1 and at most {most}.");
            }
        });
        return option;
    }

    private static void RefuseEmpty(SymbolResult result)
    {
        if (result.Tokens.Any(token => string.IsNullOrWhiteSpace(token.Value)))
        {
            result.AddError("A path cannot be empty.");
        }
    }
}
