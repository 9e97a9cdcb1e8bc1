using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ReliabilityFramework.Tests.Fixtures;

/// <summary>Makes real assemblies, as a customer's build would.</summary>
internal static class Compiler
{
    private const string Usings = "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;";

    private static readonly MetadataReference[] Framework =
    [
        .. from name in (string[])["Private.CoreLib", "Runtime", "Runtime.InteropServices", "Collections", "Linq", "Memory", "Threading"]
           select MetadataReference.CreateFromFile(Path.Combine(Path.GetDirectoryName(typeof(object).Assembly.Location) ?? "", $"System.{name}.dll")),
    ];

    public static string Sdk { get; } = typeof(IModel).Assembly.Location;

    /// <returns>The assembly's full path.</returns>
    public static string Compile(this Scratch scratch, string path, string source, params string[] references) =>
        scratch.Compile(path, [source], references);

    public static string Compile(this Scratch scratch, string path, IEnumerable<string> sources, params string[] references)
    {
        var compilation = CSharpCompilation.Create(
            Path.GetFileNameWithoutExtension(path),
            sources.Append(Usings).Select(source => CSharpSyntaxTree.ParseText(source)),
            [.. references.Select(file => MetadataReference.CreateFromFile(file)), .. Framework],
            new(OutputKind.DynamicallyLinkedLibrary));
        using var image = new MemoryStream();
        var result = compilation.Emit(image, win32Resources: compilation.CreateDefaultWin32Resources(true, true, null, null));
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        return scratch.Write(path, image.ToArray())[path];
    }
}
