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
        Key? key = path.Aggregate((Key?)schema, (parent, name) =>
            parent is NamedKey named
                ? named.Item
                : (parent as SectionKey)?.Children.FirstOrDefault(child => child.Name == name)
        );
        Node? node = path.Aggregate((Node?)project, (parent, name) => (parent as TableNode)?[name]);
        NumberNode Times(Node? number) => new(place, ((number as NumberNode)?.Value ?? 1) * factor);
        return (key, node ?? key?.Default) switch
        {
            _ when path.Length == 0 => null,
            (QuantityKey, _) when node is not null => new(
                [.. path, SourceKeys.Scale],
                Times(TableNode.Longhand(node)[SourceKeys.Scale])
            ),
            (_, NumberNode number) => new(path, Times(number)),
            (_, ListNode list) when list.Items.All(item => item is NumberNode) => new(
                path,
                list with
                {
                    Items = [.. list.Items.Select(Times)],
                }
            ),
            _ => null,
        };
    }
}
