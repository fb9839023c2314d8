using Forage.Data.Problems;
using Forage.Data.Toml;

namespace Forage.Data.Keys;

/// <summary>Multiplies what a project has under a key.</summary>
internal static class Scaling
{
    /// <summary>
    /// A factor acts on a quantity's scale, and on any other number itself. Null if there is nothing to multiply.
    /// </summary>
    public static Override? Of(SectionKey schema, TableNode project, string[] path, double factor, Place place)
    {
        if (path.Length == 0)
        {
            return null;
        }

        Key? key = schema.KeysAlong(path).ElementAtOrDefault(path.Length - 1);
        Node? written = project.Find(path);
        if (key is QuantityKey && written is not null)
        {
            var scaleNode = TableNode.Longhand(written)[SourceKeys.Scale] as NumberNode;
            double scale = scaleNode?.Value ?? 1;
            return new Override([.. path, SourceKeys.Scale], new NumberNode(place, scale * factor));
        }

        Node? value = written ?? key?.Default;
        if (value is NumberNode number)
        {
            return new Override(path, new NumberNode(place, number.Value * factor));
        }

        if (value is ListNode list && list.Items.All(item => item is NumberNode))
        {
            IEnumerable<NumberNode> numbers = list.Items.Cast<NumberNode>();
            Node[] scaled = [.. numbers.Select(item => new NumberNode(place, item.Value * factor))];
            return new Override(path, new ListNode(list.Place, scaled));
        }

        return null;
    }
}
