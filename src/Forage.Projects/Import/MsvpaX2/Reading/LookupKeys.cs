namespace Forage.Projects.Import.MsvpaX2;

// These are the keys by which values are looked up. Their text names a value that is given twice.

internal readonly record struct YearAndAge(int Year, int Age)
{
    public override string ToString() => $"({Year}, {Age})";
}

internal readonly record struct YearAndSeason(int Year, int Season)
{
    public override string ToString() => $"({Year}, {Season})";
}

/// <summary>A predator's age or size class, and the folded name of a prey.</summary>
internal readonly record struct ClassAndPrey(int Class, string Prey)
{
    public override string ToString() => $"({Class}, {Prey})";
}

/// <summary>A season, a predator's age or size class, and the folded name of a prey.</summary>
internal readonly record struct SeasonClassAndPrey(int Season, int Class, string Prey)
{
    public override string ToString() => $"({Season}, {Class}, {Prey})";
}
