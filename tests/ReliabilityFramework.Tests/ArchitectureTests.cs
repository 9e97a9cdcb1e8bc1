using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ReliabilityFramework.Engine.Problems;

namespace ReliabilityFramework.Tests;

public sealed class ArchitectureTests
{
    [Theory]
    [InlineData("sdk/ReliabilityFramework.Sdk")]
    [InlineData("sdk/ReliabilityFramework.Numerics")]
    [InlineData("src/ReliabilityFramework.Engine", "Sdk", "Numerics")]
    [InlineData("src/ReliabilityFramework.Host", "Engine")]
    [InlineData("src/ReliabilityFramework", "Engine")]
    [InlineData("plugins", "Sdk", "Numerics")]
    public void Projects_refer_only_to_the_layers_below(string folder, params string[] allowed)
    {
        var files = Files(folder, "*.csproj").Concat(Files(folder, "*.props")).ToList();
        var referenced = files
            .SelectMany(file => XDocument.Load(file).Descendants("ProjectReference"))
            .Select(reference => Path.GetFileNameWithoutExtension(reference.Attribute("Include")?.Value));

        Assert.NotEmpty(files);
        Assert.Empty(referenced.Except(allowed.Select(name => $"ReliabilityFramework.{name}")));
    }

    [Fact]
    public void The_sdk_depends_on_the_framework_alone()
    {
        var framework = Path.GetDirectoryName(typeof(object).Assembly.Location) ?? "";
        Assert.All(typeof(IModel).Assembly.GetReferencedAssemblies(), name => Assert.True(File.Exists(Path.Combine(framework, name.Name + ".dll")), name.Name));
    }

    [Fact]
    public void Neither_the_engine_nor_the_host_is_compiled_against_a_plugin()
    {
        Assembly[] core = [typeof(CheckedProblem).Assembly, typeof(ReliabilityFramework.Host.CommandLine).Assembly];
        var referenced = core.SelectMany(assembly => assembly.GetReferencedAssemblies()).Select(name => name.Name);
        Assert.Empty(referenced.Intersect(InProcess.Catalog.Plugins.Select(plugin => plugin.Identity.Name)));
    }

    [Fact]
    public void The_engine_names_no_solver_model_or_output()
    {
        Type[] contracts = [typeof(ISolver), typeof(IModel), typeof(IExternalCode), typeof(IOutput), typeof(IJobRunner)];
        var names =
            InProcess.Catalog.Extensions.Where(extension => contracts.Any(extension.Type.IsAssignableTo)).Select(extension => Regex.Escape(extension.Name));
        var quoted = new Regex($"[\"']({string.Join('|', names)})[\"']");

        Assert.All(Files("src/ReliabilityFramework.Engine", "*.cs"), file => Assert.DoesNotMatch(quoted, File.ReadAllText(file)));
    }

    [Fact]
    public void Our_plugins_have_no_public_types()
    {
        var ours = InProcess.OurExtensions;
        Assert.NotEmpty(ours);
        Assert.Empty(ours.SelectMany(extension => extension.Type.Assembly.GetExportedTypes()));
    }

    private static IEnumerable<string> Files(string folder, string pattern) => Directory
        .EnumerateFiles(Path.Combine(Places.Repository, folder), pattern, SearchOption.AllDirectories)
        .Where(file => !Path.GetRelativePath(Places.Repository, file).Split(Path.DirectorySeparatorChar).Intersect(["obj", "bin"]).Any());
}
