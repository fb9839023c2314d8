using System.Reflection;
using System.Xml.Linq;

namespace Forage.Tests;

public class ArchitectureTests
{
    private static readonly string[] Layers =
    [
        "Forage.Models",
        "Forage.Projects",
        "Forage.Reports",
        "Forage.Workbench",
        "Forage.Cli",
    ];

    [Fact]
    public void Each_project_refers_only_to_those_before_it()
    {
        Assert.Equal(
            Layers.Order(),
            Directory.GetDirectories(Path.Combine(Repository.Root, "src")).Select(Path.GetFileName).Order()
        );
        foreach (var (position, layer) in Layers.Index())
        {
            var references = XDocument
                .Load(Path.Combine(Repository.Root, "src", layer, $"{layer}.csproj"))
                .Descendants("ProjectReference");
            Assert.All(references, reference =>
                Assert.Contains(
                    Path.GetFileNameWithoutExtension(reference.Attribute("Include").Value),
                    Layers[..position]
                )
            );
        }
    }

    [Theory]
    [InlineData("Forage.Projects")]
    [InlineData("Forage.Reports")]
    [InlineData("Forage.Workbench")]
    public void Only_the_models_have_a_public_API(string assembly) =>
        Assert.Empty(Assembly.Load(assembly).GetExportedTypes());
}
