using System.Text.Json.Nodes;
using Forage.Data.Problems;
using Forage.Models;

namespace Forage.Data.Keys;

// What a binder says of keys that have no effect. A key that it never reads needs no word, since it is found anyway.
// A key that it reads to no effect must be set aside here. Each reason follows the words "is not used".
internal sealed partial class Section
{
    /// <summary>Which values have an effect. A table shares this with all the tables inside it.</summary>
    public KeyUse Use { get; private init; } = new();

    /// <summary>Notes what stands for a key if it is not written, for the forms to show.</summary>
    public void NoteDefault(Key key, JsonNode value) => Use.Defaults[PathOf(key)] = value;

    /// <summary>The same for a span of years or ages.</summary>
    public void NoteDefault(Key key, InclusiveRange span) => NoteDefault(key, new JsonArray(span.First, span.Last));

    /// <summary>Warns of each of some keys that is set although nothing read it.</summary>
    public void WarnOfUnread(IEnumerable<Key> keys, string reason) =>
        WarnOfUnused(keys.Where(key => !WasRead(key)), reason);

    /// <summary>Warns of each of some keys that is set although a setting beside it switches it off.</summary>
    public void WarnOfUnused(IEnumerable<Key> keys, string reason)
    {
        foreach (Key key in keys.Where(key => Has(key)))
        {
            NoteUnused([key], reason);
            Warning(ProblemCode.UnusedKey, key, $"is not used {reason}");
        }
    }

    /// <summary>
    /// Notes that some keys have no effect here. They give a warning if this analysis sets them, or if no other
    /// analysis uses them.
    /// </summary>
    public void NoteUnused(IEnumerable<Key> keys, string reason) => SetAside(keys, new Disuse(reason, IsSpare: false));

    /// <summary>As <see cref="NoteUnused"/>, for a key that another key would switch on.</summary>
    public void NoteSwitchedOff(Key key, Key bySwitch, string reason) =>
        SetAside([key], new Disuse(reason, IsSpare: false) { Switch = bySwitch });

    /// <summary>As <see cref="NoteUnused"/>, for the whole of this table.</summary>
    public void NoteTableUnused(string reason) => Use.SetAside(table, new Disuse(reason, IsSpare: false));

    /// <summary>
    /// Notes that some keys have no effect here, as the user has chosen. They give a warning only if this analysis sets
    /// them.
    /// </summary>
    public void NoteSpare(IEnumerable<Key> keys, string reason) => SetAside(keys, new Disuse(reason, IsSpare: true));

    /// <summary>As <see cref="NoteSpare"/>, for the whole of this table.</summary>
    public void NoteTableSpare(string reason) => Use.SetAside(table, new Disuse(reason, IsSpare: true));

    private void SetAside(IEnumerable<Key> keys, Disuse why)
    {
        foreach (Key key in keys)
        {
            Use.SetAside(table[key], why);
        }
    }
}
