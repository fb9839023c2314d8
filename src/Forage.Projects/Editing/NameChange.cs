using Forage.Data;
using Forage.Data.Tables;

namespace Forage.Projects.Editing;

/// <summary>The old and the new name of a species. Names match as they do when tables are read.</summary>
internal sealed record NameChange(string From, string To)
{
    public string Apply(string name) => Names.Match(name, From) ? To : name;

    /// <summary>A cell of a table, which may give a unit after the name: "cod (t)".</summary>
    public string InCell(string cell)
    {
        if (Names.Match(cell, From))
        {
            return To;
        }

        string name = Labels.WithoutUnit(cell);
        return Names.Match(name, From) ? To + cell[name.Length..] : cell;
    }

    /// <summary>The name of a parameter, such as "cod.log_rho.herring". A species' own name may hold dots.</summary>
    public string InParameter(string parameter)
    {
        string[] parts = parameter.Split('.');
        int length = From.Split('.').Length;
        List<string> changed = [];
        int position = 0;
        while (position < parts.Length)
        {
            bool isName = Names.Match(string.Join('.', parts.Skip(position).Take(length)), From);
            changed.Add(isName ? To : parts[position]);
            position += isName ? length : 1;
        }

        return string.Join('.', changed);
    }
}
