using System.Text.RegularExpressions;
using Mono.Cecil;

namespace Forage.Tests.Support;

/// <summary>
/// One source file's use of a type in another. Both are paths inside their project, split into folders.
/// </summary>
internal sealed record FileUse(string[] From, string[] To)
{
    public override string ToString() => $"{string.Join('/', From)} uses {string.Join('/', To)}";
}

/// <summary>Which files of a project use which, read from its compiled code.</summary>
internal static partial class SourceGraph
{
    public static FileUse[] Of(string project)
    {
        var files = FilesByType(Path.Combine(Repository.Root, "src", project));
        var assembly = project == "Forage.Cli" ? "forage" : project;
        using var module = ModuleDefinition.ReadModule(Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll"));
        var uses =
            from type in module.GetTypes()
            from used in TypesUsedBy(type).SelectMany(WithArguments)
            let user = files.GetValueOrDefault(OutermostName(type))
            let target = files.GetValueOrDefault(OutermostName(used))
            where user is not null && target is not null && user != target
            select (user, target);
        return [.. uses.Distinct().Select(use => new FileUse(use.user.Split('/'), use.target.Split('/')))];
    }

    /// <summary>A way round that ends where it starts; null if there is none.</summary>
    public static string FindCycle(IEnumerable<(string From, string To)> edges)
    {
        var next = edges.Distinct().ToLookup(edge => edge.From, edge => edge.To);
        var cleared = new HashSet<string>();
        string Walk(string node, string[] path)
        {
            if (path.Contains(node))
            {
                return string.Join(" → ", path.SkipWhile(step => step != node).Append(node));
            }

            if (!cleared.Add(node))
            {
                return null;
            }

            return next[node]
                .Select(target => Walk(target, [.. path, node]))
                .FirstOrDefault(cycle => cycle is not null);
        }

        return next.Select(start => Walk(start.Key, [])).FirstOrDefault(cycle => cycle is not null);
    }

    private static Dictionary<string, string> FilesByType(string folder)
    {
        var files = new Dictionary<string, string>();
        foreach (var file in Directory.EnumerateFiles(folder, "*.cs", SearchOption.AllDirectories))
        {
            var text = File.ReadAllText(file);
            var space = Namespace().Match(text).Groups[1].Value;
            foreach (Match type in TypeDeclaration().Matches(text))
            {
                files[$"{space}.{type.Groups[1].Value}"] = Path.GetRelativePath(folder, file).Replace('\\', '/');
            }
        }

        return files;
    }

    private static string OutermostName(TypeReference type)
    {
        var outermost = type.GetElementType();
        while (outermost.DeclaringType is not null)
        {
            outermost = outermost.DeclaringType;
        }

        return outermost.FullName.Split('`')[0];
    }

    private static IEnumerable<TypeReference> TypesUsedBy(TypeDefinition type)
    {
        List<TypeReference> used = [type.BaseType];
        used.AddRange(type.Interfaces.Select(implemented => implemented.InterfaceType));
        used.AddRange(type.Fields.Select(field => field.FieldType));
        foreach (var method in type.Methods)
        {
            used.Add(method.ReturnType);
            used.AddRange(method.Parameters.Select(parameter => parameter.ParameterType));
            foreach (var instruction in method.Body?.Instructions ?? [])
            {
                used.Add(instruction.Operand as TypeReference);
                used.Add((instruction.Operand as MemberReference)?.DeclaringType);
                used.AddRange((instruction.Operand as IGenericInstance)?.GenericArguments ?? []);
            }
        }

        return used.Where(reference => reference is not null);
    }

    private static IEnumerable<TypeReference> WithArguments(TypeReference type) =>
        type switch
        {
            GenericParameter => [],
            GenericInstanceType generic => [generic.ElementType, .. generic.GenericArguments.SelectMany(WithArguments)],
            TypeSpecification wrapper => WithArguments(wrapper.ElementType),
            _ => [type],
        };

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Namespace();

    [GeneratedRegex(
        @"^(?:public|internal)[a-z ]* (?:class|struct|record|interface|enum|delegate [^(]*) ([A-Z]\w*)",
        RegexOptions.Multiline
    )]
    private static partial Regex TypeDeclaration();
}
